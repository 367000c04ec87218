#pragma once

#include <windows.h>

#include <memory>
#include <string>
#include <system_error>

#include "platform/disk.hpp"

// What the files of this folder share. Windows takes text as UTF-16.

namespace crescendo {

inline std::wstring wide(const std::string& text) {
    std::wstring result(text.size(), 0);
    const int size = static_cast<int>(text.size());
    result.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, result.data(), size));
    return result;
}

inline std::string narrow(std::wstring_view text) {
    std::string result(3 * text.size(), 0);
    const int size = static_cast<int>(text.size());
    result.resize(
        WideCharToMultiByte(CP_UTF8, 0, text.data(), size, result.data(), 3 * size, nullptr, nullptr));
    return result;
}

/// For a call that fills a buffer with a path, and gives its length.
template <typename Call>
std::wstring wide_result(const Call& call) {
    constexpr DWORD longest = 32'768;
    std::wstring text(longest, 0);
    text.resize(call(text.data(), longest));
    return text;
}

inline std::error_code last_windows_error() {
    return {static_cast<int>(GetLastError()), std::system_category()};
}

struct HandleCloser {
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, HandleCloser>;

/// Null if it fails. Others may still read, write and replace the file.
inline Handle open_shared(const fs::path& path, DWORD access, DWORD creation) {
    HANDLE file = CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                              nullptr, creation, FILE_ATTRIBUTE_NORMAL, nullptr);
    return Handle(file == INVALID_HANDLE_VALUE ? nullptr : file);
}

}  // namespace crescendo
