# One doctest program holds the cases of all folders, and ctest runs it once for each folder.

find_package(doctest REQUIRED)
find_package(rapidcheck REQUIRED)
# The system's own comes first: it is the one that sees the packaged scikit-learn and Selenium.
find_program(CRESCENDO_PYTHON python3 HINTS /usr/bin REQUIRED)

set(folders base curve mission search space picture player analysis support flare tiled combat design
    floor export playtest studio cli flare-mod engine)
if(WIN32)
    # These drive the program through a shell, or a window through X.
    list(REMOVE_ITEM folders cli)
    set(left_out "/(posix/|preloads/|belongings_test|studio/(desktop|window_test))")
else()
    set(left_out "/engine/preloads/[^/]*$")
endif()

# In a unity build, each folder is one unit.
add_executable(crescendo_tests)
foreach(folder ${folders})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX ${left_out})
    target_sources(crescendo_tests PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
endforeach()
set_target_properties(crescendo_tests PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(crescendo_tests PRIVATE ${CRESCENDO_WARNINGS} $<$<CXX_COMPILER_ID:Clang>:-Wno-c2y-extensions>)

target_include_directories(crescendo_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(crescendo_tests PRIVATE
    crescendo_analysis crescendo_check crescendo_playtest crescendo_studio crescendo_plugin doctest::doctest rapidcheck)
target_compile_definitions(crescendo_tests PRIVATE
    # Under clang 22, doctest would name cases by their lines, which clash when several files are one unit.
    DOCTEST_COUNTER=__COUNTER__
    TESTS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}"
    SAMPLE_LOGS="${PROJECT_BINARY_DIR}/sample_logs"
    CRESCENDO_PROGRAM="$<TARGET_FILE:crescendo>"
    KILLER_LIBRARY="libtest_killer.so"
    REFERENCE_MIXTURE="'${CRESCENDO_PYTHON}' '${CMAKE_CURRENT_SOURCE_DIR}/base/reference_mixture.py'")
add_dependencies(crescendo_tests crescendo)

add_subdirectory(analysis)

# tools/test-windows runs the program.
if(WIN32)
    add_dependencies(crescendo_tests playable)
    # Tests pass paths where text is wanted, as Linux allows. They get a std::filesystem::path that does too.
    find_file(path_header bits/fs_path.h PATHS ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES} NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    file(READ ${path_header} text)
    string(REPLACE "operator string_type() const"
        "operator std::string() const { return generic_string(); }\noperator string_type() const" text "${text}")
    file(CONFIGURE OUTPUT lenient/bits/fs_path.h CONTENT "${text}" @ONLY)
    target_include_directories(crescendo_tests SYSTEM BEFORE PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/lenient)
    return()
endif()

set(suites ${folders})
list(REMOVE_ITEM suites support)
set(suites_with_graphs mission space floor)
if(CRESCENDO_FUZZ)
    # Sanitized code is several times slower, so it leaves out the cases that only repeat others on more or larger input.
    set(long_cases
        "evolve lands*" "the searches by generations*" "an impossible length*" "auto finds the optimum with fewer*"
        "no shipped grammar has*" "no way of playing a shipped*" "no fewer links*"
        "over many seeds*" "every seed of*" "so does every theme*" "check finds no fault*" "a preview shows*" "other people's graphs*"
        "every method keeps*" "on any grammar*" "a large tree*" "large floors*" "a side mod replaces nothing*"
        "an adaptive export has few*")
    list(JOIN long_cases "," long_cases)
    list(REMOVE_ITEM suites_with_graphs floor)
    # The packaged engine cannot load a sanitized library, so none is built for it or for a kit.
    list(REMOVE_ITEM suites engine)
    set(filter "--test-case-exclude=${long_cases},in the engine*" "--source-file-exclude=*/bot_test.cpp,*/window_test.cpp,*/kit_test.cpp")
else()
    add_dependencies(crescendo_tests playable test_killer)
endif()

function(crescendo_add_suite name folder)
    add_test(NAME ${name} COMMAND crescendo_tests --source-file=*tests/${folder}/* ${filter} ${ARGN})
    set_tests_properties(${name} PROPERTIES LABELS doctest FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endfunction()
foreach(folder ${suites})
    crescendo_add_suite(${folder} ${folder} --test-suite-exclude=graphs)
endforeach()
# The longest suite starts first.
if(NOT CRESCENDO_FUZZ)
    set_tests_properties(engine PROPERTIES COST 1000)
endif()
# The cases that need other people's graphs stand apart, so that ctest can show them as skipped.
foreach(folder ${suites_with_graphs})
    crescendo_add_suite(${folder}_graphs ${folder} --test-suite=graphs)
    set_tests_properties(${folder}_graphs PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: set CRESCENDO_GRAPHS")
endforeach()

# Tests that are scripts.
add_subdirectory(engine)
add_subdirectory(install)
add_subdirectory(manual)
