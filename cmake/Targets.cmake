# The kinds of target that this project has.

set(CRESCENDO_WARNINGS -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)

if(WIN32)
    set(other_system posix)
else()
    set(other_system windows)
endif()

# Gives a target every source file in the current folder and below it, but for the folders in EXCEPT, which are
# other targets', and a folder named for another system.
function(crescendo_sources target)
    cmake_parse_arguments(ARG "" "" "EXCEPT" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
    foreach(folder ${ARG_EXCEPT} ${other_system})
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

# A kit for Linux carries its libraries in this folder, relative to the target. Unlike a RUNPATH, an RPATH also
# serves the libraries' own needs.
function(crescendo_finds_libraries_in target folder)
    set_target_properties(${target} PROPERTIES INSTALL_RPATH $ORIGIN/${folder} BUILD_WITH_INSTALL_RPATH ON)
    target_link_options(${target} PRIVATE $<$<NOT:$<BOOL:${WIN32}>>:-Wl,--disable-new-dtags>)
endfunction()
