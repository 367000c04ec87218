find_package(doctest REQUIRED)

# The system's own comes first: it is the one that sees the packaged scikit-learn and Selenium.
find_program(CRESCENDO_PYTHON python3 HINTS /usr/bin REQUIRED)

# Under clang 22, doctest would name cases by their lines, which clash when several files are one unit.
add_compile_definitions(DOCTEST_COUNTER=__COUNTER__)

crescendo_precompile(test_headers <doctest/doctest.h>)
target_compile_options(test_headers PRIVATE -O0)
target_link_libraries(test_headers PRIVATE doctest::doctest)

add_library(test_support STATIC support/main.cpp support/support.cpp)
set_target_properties(test_support PROPERTIES UNITY_BUILD OFF)
target_compile_options(test_support PRIVATE -O0)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_support PRIVATE SUPPORT="${CMAKE_CURRENT_SOURCE_DIR}/support")
target_link_libraries(test_support PUBLIC doctest::doctest crescendo_base)

add_custom_target(unit_tests)

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite ${suites})
    get_filename_component(folder ${suite} DIRECTORY)
    add_subdirectory(${folder})
endforeach()
