#include "platform/environment.hpp"

#include <algorithm>

#include "platform/windows/wide.hpp"

namespace crescendo {
namespace {

fs::path file_of(HMODULE module) {
    return wide_result([&](wchar_t* text, DWORD size) { return GetModuleFileNameW(module, text, size); });
}

}  // namespace

std::string environment_variable(const char* name) {
    return narrow(wide_result(
        [&](wchar_t* text, DWORD size) { return GetEnvironmentVariableW(wide(name).c_str(), text, size); }));
}

void set_environment_variable(const char* name, const std::string& value) {
    // This sets the C library's copy too.
    _wputenv(wide(name + ('=' + value)).c_str());
}

std::vector<std::string> program_arguments(int /*argc*/, char** /*argv*/) {
    int count = 0;
    wchar_t** const words = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments(count);
    std::transform(words, words + count, arguments.begin(), narrow);
    LocalFree(static_cast<void*>(words));
    return arguments;
}

fs::path own_program() {
    return file_of(nullptr);
}

fs::path own_folder() {
    HMODULE own = nullptr;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                       reinterpret_cast<const wchar_t*>(&own_folder), &own);
    return file_of(own).parent_path();
}

void* loaded_function(const char* library, const char* name) {
    HMODULE loaded = GetModuleHandleA(library);
    return loaded != nullptr ? reinterpret_cast<void*>(GetProcAddress(loaded, name)) : nullptr;
}

bool load_library(const fs::path& library) {
    return LoadLibraryW(fs::path(library).make_preferred().c_str()) != nullptr;
}

fs::path user_folder() {
    return environment_variable("USERPROFILE");
}

Account own_account() {
    return {environment_variable("USERNAME")};
}

std::optional<fs::path> narrow_path(const fs::path& folder) {
    const auto is_ascii = [](const std::wstring& name) {
        return !name.empty() && std::ranges::max(name) < 0x80;
    };
    if (is_ascii(folder.native())) return folder;
    const std::wstring short_name =
        wide_result([&](wchar_t* text, DWORD size) { return GetShortPathNameW(folder.c_str(), text, size); });
    return is_ascii(short_name) ? std::optional<fs::path>(short_name) : std::nullopt;
}

std::optional<fs::path> ask_for_file(const std::string& title, const std::string& name) {
    const std::wstring heading = wide(title), filter = wide(name + '\0' + name + '\0');
    const std::wstring chosen = wide_result([&](wchar_t* text, DWORD size) {
        OPENFILENAMEW dialog{.lStructSize = sizeof dialog,
                             .lpstrFilter = filter.c_str(),
                             .lpstrFile = text,
                             .nMaxFile = size,
                             .lpstrTitle = heading.c_str(),
                             .Flags = OFN_FILEMUSTEXIST | OFN_HIDEREADONLY | OFN_NOCHANGEDIR};
        return GetOpenFileNameW(&dialog) != 0 ? std::wcslen(text) : 0;
    });
    return chosen.empty() ? std::nullopt : std::optional<fs::path>(chosen);
}

}  // namespace crescendo
