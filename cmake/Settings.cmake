# Compiler and layout settings that hold for every target.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# The static parts end up inside libraries that share a process with the game.
add_compile_options(-fPIC)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# Fused multiply-add rounds differently, and a seed must give the same dungeon on any machine.
add_compile_options(-ffp-contract=off)

if(WIN32)
    if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS 14)
        message(FATAL_ERROR "Use MinGW 14 or later, as in Debian 13: an older one does not read paths as UTF-8.")
    endif()
    add_compile_options(-Wa,-mbig-obj)
    # Threads get as much stack as on Linux.
    add_link_options(-Wl,--stack,8388608)
endif()

if(CRESCENDO_FUZZ)
    set(sanitizers -fsanitize=address,undefined,fuzzer-no-link)
    # Tracing every comparison would slow the unit tests several times, and does little for text formats.
    # Clang takes libstdc++ 12's own stable_sort for deprecated code of ours.
    add_compile_options(-O1 ${sanitizers} -fno-sanitize-recover=all -fno-sanitize-coverage=trace-cmp,stack-depth
        -gline-tables-only -D_GLIBCXX_ASSERTIONS -Wno-deprecated-declarations)
    add_link_options(${sanitizers} -fuse-ld=lld)
endif()

option(CMAKE_UNITY_BUILD "Compile each target as one unit, which parses the libraries' headers once" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Binaries find their data in share/crescendo beside them, so none holds a path of the checkout.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/crescendo)
foreach(folder data mods)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/crescendo/${folder} SYMBOLIC)
endforeach()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(SDL2 REQUIRED IMPORTED_TARGET sdl2)
