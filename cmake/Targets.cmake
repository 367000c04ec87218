# The kinds of target that this project has.

set(CRESCENDO_WARNINGS -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)

# The library headers that nearly every unit reads, precompiled. Such a header suits only units that are
# optimised, or not, as it was.
foreach(kind optimised unoptimised)
    file(CONFIGURE OUTPUT ${kind}_headers.cpp CONTENT "")
    add_library(${kind}_headers OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/${kind}_headers.cpp)
    target_link_libraries(${kind}_headers PRIVATE fmt::fmt)
    target_compile_options(${kind}_headers PRIVATE ${CRESCENDO_WARNINGS})
    target_precompile_headers(${kind}_headers PRIVATE <algorithm> <array> <chrono> <cmath> <filesystem> <functional>
        <map> <memory> <numeric> <optional> <set> <span> <sstream> <string> <variant> <vector> <fmt/format.h>)
endforeach()
target_compile_options(unoptimised_headers PRIVATE -O0)

# How far the default build optimises a target, since optimising is half of the time that a build takes:
#   full   where the program spends its time;
#   light  for what mostly reads, writes or calls others;
#   none   for what runs once, or waits for a person.
# Other build types optimise the whole product alike, and the sanitized build optimises only what is `full`.
function(crescendo_optimise target level)
    if((CRESCENDO_FUZZ AND NOT level STREQUAL "full") OR (CMAKE_BUILD_TYPE STREQUAL "Release" AND level STREQUAL "none"))
        target_compile_options(${target} PRIVATE -O0)
        target_precompile_headers(${target} REUSE_FROM unoptimised_headers)
    else()
        target_compile_options(${target} PRIVATE $<$<AND:$<CONFIG:Release>,$<STREQUAL:${level},light>>:-Og>)
        target_precompile_headers(${target} REUSE_FROM optimised_headers)
    endif()
endfunction()

# Gives a target every source file in the current folder and below it, but for the folders in EXCEPT, which are
# other targets'. OPTIMISE is a level of crescendo_optimise.
function(crescendo_sources target)
    cmake_parse_arguments(ARG "" "OPTIMISE" "EXCEPT" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
    foreach(folder ${ARG_EXCEPT})
        list(FILTER sources EXCLUDE REGEX "^${folder}/")
    endforeach()
    target_sources(${target} PRIVATE ${sources})
    target_compile_options(${target} PRIVATE ${CRESCENDO_WARNINGS} $<$<BOOL:${CRESCENDO_WERROR}>:-Werror>)
    crescendo_optimise(${target} ${ARG_OPTIMISE})
endfunction()

# The current folder of src/ as the static library crescendo_NAME.
function(crescendo_part name)
    cmake_parse_arguments(ARG "" "OPTIMISE" "PUBLIC;PRIVATE" ${ARGN})
    add_library(crescendo_${name} STATIC)
    crescendo_sources(crescendo_${name} OPTIMISE ${ARG_OPTIMISE})
    target_include_directories(crescendo_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
    target_link_libraries(crescendo_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
    set_property(GLOBAL APPEND PROPERTY CRESCENDO_PARTS_${ARG_OPTIMISE} crescendo_${name})
endfunction()

# Links a program to every part. The linker keeps the first copy of each template that it meets, so the most
# optimised parts come first, and all come before the program's own code.
function(crescendo_link_parts target)
    foreach(level full light none)
        get_property(some GLOBAL PROPERTY CRESCENDO_PARTS_${level})
        list(APPEND parts ${some})
    endforeach()
    target_link_libraries(${target} PRIVATE ${parts})
    list(TRANSFORM parts REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE archives)
    target_link_options(${target} PRIVATE -Wl,--whole-archive ${archives} -Wl,--no-whole-archive)
endfunction()
