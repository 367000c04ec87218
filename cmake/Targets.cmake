# The kinds of target that this project has.

set(CRESCENDO_WARNINGS -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)

# The target NAME precompiles the library headers that nearly every unit reads, and any further ones given.
function(crescendo_precompile name)
    file(CONFIGURE OUTPUT ${name}.cpp CONTENT "")
    add_library(${name} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
    target_link_libraries(${name} PRIVATE fmt::fmt)
    target_precompile_headers(${name} PRIVATE <algorithm> <array> <chrono> <cmath> <filesystem> <functional> <map>
        <memory> <numeric> <optional> <set> <span> <sstream> <string> <variant> <vector>
        <fmt/format.h> <fmt/ranges.h> ${ARGN})
endfunction()
crescendo_precompile(crescendo_headers)
target_compile_options(crescendo_headers PRIVATE ${CRESCENDO_WARNINGS})
if(CRESCENDO_FUZZ)
    crescendo_precompile(unoptimised_headers)
    target_compile_options(unoptimised_headers PRIVATE -O0)
endif()

# Every source file in the current folder and below it, but for the folders given, which are other targets'.
function(crescendo_find_sources result)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
    foreach(folder ${ARGN})
        list(FILTER sources EXCLUDE REGEX "^${folder}/")
    endforeach()
    set(${result} ${sources} PARENT_SCOPE)
endfunction()

# Gives a target those source files.
function(crescendo_sources target)
    crescendo_find_sources(sources ${ARGN})
    target_sources(${target} PRIVATE ${sources})
    target_precompile_headers(${target} REUSE_FROM crescendo_headers)
    target_compile_options(${target} PRIVATE ${CRESCENDO_WARNINGS} $<$<BOOL:${CRESCENDO_WERROR}>:-Werror>)
endfunction()

# The current folder of src/ as the static library crescendo_NAME.
function(crescendo_part name)
    cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
    add_library(crescendo_${name} STATIC)
    crescendo_sources(crescendo_${name})
    target_include_directories(crescendo_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
    target_link_libraries(crescendo_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
    set_property(GLOBAL APPEND PROPERTY CRESCENDO_PARTS crescendo_${name})
endfunction()

# For a target that mostly reads, writes or calls others, where optimising would only lengthen the build.
function(crescendo_optimise_lightly target)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Og>)
    crescendo_sanitize_unoptimised(${target})
endfunction()

# For a target in which the sanitized tests spend less time than optimising it would take.
function(crescendo_sanitize_unoptimised target)
    if(CRESCENDO_FUZZ)
        target_compile_options(${target} PRIVATE -O0)
        # A precompiled header suits only units that are optimised, or not, as it was.
        target_precompile_headers(${target} REUSE_FROM unoptimised_headers)
    endif()
endfunction()

# Sanitized code is several times slower, so it leaves out the cases that only repeat others on more or larger input.
if(CRESCENDO_FUZZ)
    set(long_cases
        "evolve lands*" "the searches by generations*" "an impossible length*" "auto finds the optimum with fewer*"
        "no shipped grammar has*" "no way of playing a shipped*" "no fewer links*"
        "over many seeds*" "every seed of*" "so does every theme*" "check finds no fault*" "a preview shows*" "other people's graphs*"
        "every method keeps*" "on any grammar*" "a large tree*" "large floors*" "a side mod replaces nothing*")
    list(JOIN long_cases "," long_cases)
    # The packaged engine cannot load a sanitized library.
    set(CRESCENDO_TEST_FILTER "--test-case-exclude=${long_cases},in the engine*"
        "--source-file-exclude=*/bot_test.cpp,*/window_test.cpp")
endif()

# The current folder of tests/ as the doctest program test_NAME, linked to the other arguments.
function(crescendo_test name)
    crescendo_find_sources(sources preloads)
    add_executable(test_${name} ${sources})
    # Tests spend their time in the product, so optimising them would only lengthen the build.
    target_compile_options(test_${name} PRIVATE -O0)
    target_precompile_headers(test_${name} REUSE_FROM test_headers)
    target_link_libraries(test_${name} PRIVATE test_support ${ARGN})
    add_test(NAME ${name} COMMAND test_${name} --test-suite-exclude=graphs ${CRESCENDO_TEST_FILTER})
    if(NOT name STREQUAL "engine")
        set_tests_properties(${name} PROPERTIES LABELS unit)
        add_dependencies(unit_tests test_${name})
    endif()
endfunction()

# The cases of test_NAME that need other people's graphs, apart, so that ctest can show them as skipped.
function(crescendo_test_graphs name)
    add_test(NAME ${name}_graphs COMMAND test_${name} --test-suite=graphs ${CRESCENDO_TEST_FILTER})
    set_tests_properties(${name}_graphs PROPERTIES LABELS unit SKIP_REGULAR_EXPRESSION "skipped: set CRESCENDO_GRAPHS")
endfunction()

# What a suite's cases in the engine need built. The sanitized run leaves those cases out.
function(crescendo_test_plays name needed)
    if(NOT CRESCENDO_FUZZ)
        add_dependencies(test_${name} ${needed})
    endif()
endfunction()
