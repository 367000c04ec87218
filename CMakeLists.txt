cmake_minimum_required(VERSION 3.22)
project(Crescendo VERSION 0.1.0 LANGUAGES C CXX)

option(CRESCENDO_TESTS "Build the tests and benchmarks" OFF)
option(CRESCENDO_WERROR "Treat warnings in the product's source as errors" OFF)

include(cmake/Settings.cmake)
include(cmake/Targets.cmake)

# All that playing needs.
add_custom_target(playable)

foreach(part base curve mission search space picture flare player analysis director game play cli)
    if(EXISTS ${PROJECT_SOURCE_DIR}/src/${part}/CMakeLists.txt)
        add_subdirectory(src/${part})
    endif()
endforeach()
foreach(part flare-mod tools/bot)
    if(EXISTS ${PROJECT_SOURCE_DIR}/${part}/CMakeLists.txt)
        add_subdirectory(${part})
    endif()
endforeach()

include(cmake/Install.cmake)

if(CRESCENDO_TESTS)
    enable_testing()
    add_subdirectory(tests)
    if(EXISTS ${PROJECT_SOURCE_DIR}/tools/bench/CMakeLists.txt)
        add_subdirectory(tools/bench)
    endif()
endif()
