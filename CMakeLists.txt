cmake_minimum_required(VERSION 3.22)
project(Crescendo VERSION 0.3.0 LANGUAGES C CXX)

option(CRESCENDO_TESTS "Build the tests and benchmarks" OFF)
option(CRESCENDO_WERROR "Treat warnings in the product's source as errors" OFF)
option(CRESCENDO_FUZZ "Build with ASan and UBSan, and build the fuzzer (needs clang)" OFF)

include(cmake/Settings.cmake)
include(cmake/Targets.cmake)

# All that playing needs.
add_custom_target(playable)

# Each part links only to those before it.
foreach(part platform base curve mission search space picture player analysis flare tiled combat design
        floor live export check playtest studio cli)
    add_subdirectory(src/${part})
endforeach()
add_subdirectory(flare-mod)
add_subdirectory(flare-mod/bot)

include(cmake/Install.cmake)

if(CRESCENDO_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(CRESCENDO_TESTS AND NOT WIN32)
    add_subdirectory(tools/bench)
    add_subdirectory(tools/fuzz)
endif()
