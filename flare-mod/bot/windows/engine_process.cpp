#include "../engine_process.hpp"

#include <windows.h>

#include <array>
#include <map>
#include <string>

namespace crescendo::bot {
namespace {

/// What lies at an offset in the running program's image.
template <typename Part>
Part* in_program(ULONGLONG offset) {
    return reinterpret_cast<Part*>(reinterpret_cast<std::byte*>(GetModuleHandleW(nullptr)) + offset);
}

IMAGE_NT_HEADERS* program_headers() {
    return in_program<IMAGE_NT_HEADERS>(in_program<IMAGE_DOS_HEADER>(0)->e_lfanew);
}

/// Does what LD_PRELOAD does: the program's calls to a library go to our function of that name, if we export
/// one. Gives the functions that were replaced.
std::map<std::string, void*> redirect_imports() noexcept {
    HMODULE own = nullptr;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                       reinterpret_cast<const wchar_t*>(&redirect_imports), &own);
    std::map<std::string, void*> replaced;
    const DWORD imports =
        program_headers()->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
    for (auto* library = in_program<IMAGE_IMPORT_DESCRIPTOR>(imports); library->Name != 0; ++library) {
        void** slot = in_program<void*>(library->FirstThunk);
        for (auto* name = in_program<ULONGLONG>(library->OriginalFirstThunk); *name != 0; ++name, ++slot) {
            if (IMAGE_SNAP_BY_ORDINAL(*name)) continue;
            const char* function = in_program<IMAGE_IMPORT_BY_NAME>(*name)->Name;
            auto* const wrapper = reinterpret_cast<void*>(GetProcAddress(own, function));
            DWORD before = 0;
            if (wrapper == nullptr ||
                VirtualProtect(static_cast<void*>(slot), sizeof *slot, PAGE_READWRITE, &before) == 0)
                continue;
            replaced[function] = *slot;
            *slot = wrapper;
            VirtualProtect(static_cast<void*>(slot), sizeof *slot, before, &before);
        }
    }
    return replaced;
}

const std::map<std::string, void*> replaced_imports = redirect_imports();

}  // namespace

void* wrapped_function(const char* name) {
    if (replaced_imports.contains(name)) return replaced_imports.at(name);
    return reinterpret_cast<void*>(GetProcAddress(GetModuleHandleA("SDL2.dll"), name));
}

bool copy_from(const void* address, void* to, std::size_t size) {
    MEMORY_BASIC_INFORMATION page{};
    return VirtualQuery(address, &page, sizeof page) != 0 && page.State == MEM_COMMIT &&
           ReadProcessMemory(GetCurrentProcess(), address, to, size, nullptr) != 0;
}

std::size_t block_size(const void* address) {
    // Which heap malloc uses depends on the program's C library.
    std::array<HANDLE, 64> heaps{};
    GetProcessHeaps(heaps.size(), heaps.data());
    for (HANDLE heap : heaps) {
        if (heap != nullptr && address != nullptr && HeapValidate(heap, 0, address) != 0)
            return HeapSize(heap, 0, address);
    }
    return 0;
}

std::vector<std::span<const std::byte>> zeroed_globals() {
    IMAGE_NT_HEADERS* const headers = program_headers();
    std::vector<std::span<const std::byte>> parts;
    for (const auto& section :
         std::span(IMAGE_FIRST_SECTION(headers), headers->FileHeader.NumberOfSections)) {
        if ((section.Characteristics & IMAGE_SCN_CNT_UNINITIALIZED_DATA) != 0)
            parts.emplace_back(in_program<std::byte>(section.VirtualAddress), section.Misc.VirtualSize);
    }
    return parts;
}

}  // namespace crescendo::bot
