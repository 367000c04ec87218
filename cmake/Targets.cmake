# The kinds of target that this project has.

set(CRESCENDO_WARNINGS -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)

# Gives a target every source file in the current folder and below it, but for the folders in EXCEPT, which are
# other targets'.
function(crescendo_sources target)
    cmake_parse_arguments(ARG "" "" "EXCEPT" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
    foreach(folder ${ARG_EXCEPT})
        list(FILTER sources EXCLUDE REGEX "^${folder}/")
    endforeach()
    target_sources(${target} PRIVATE ${sources})
    target_compile_options(${target} PRIVATE ${CRESCENDO_WARNINGS} $<$<BOOL:${CRESCENDO_WERROR}>:-Werror>)
endfunction()

# The current folder of src/ as the static library crescendo_NAME.
function(crescendo_part name)
    cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE;EXCEPT" ${ARGN})
    add_library(crescendo_${name} STATIC)
    crescendo_sources(crescendo_${name} EXCEPT ${ARG_EXCEPT})
    target_include_directories(crescendo_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
    target_link_libraries(crescendo_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()
