# Builds the two libraries whose sources have no CMake that serves: Graphviz's cgraph and Dear ImGui. It also
# describes every library to find_package and pkg-config, in the forms that Crescendo asks for.
cmake_minimum_required(VERSION 3.22)
project(CrescendoLibraries LANGUAGES C CXX)
set(prefix ${CMAKE_INSTALL_PREFIX})

set(graphviz ${SOURCES}/graphviz/lib)
find_package(BISON REQUIRED)
find_package(FLEX REQUIRED)
bison_target(grammar ${graphviz}/cgraph/grammar.y ${PROJECT_BINARY_DIR}/grammar.c
    DEFINES_FILE ${PROJECT_BINARY_DIR}/grammar.h COMPILE_FLAGS "-Wno-yacc -p aag")
flex_target(scan ${graphviz}/cgraph/scan.l ${PROJECT_BINARY_DIR}/scan.c COMPILE_FLAGS -Paag)
add_flex_bison_dependency(scan grammar)
file(GLOB sources ${graphviz}/cdt/*.c ${graphviz}/cgraph/*.c)
list(FILTER sources EXCLUDE REGEX "/(main.?|tester|cmpnd)\\.c$")
add_library(cgraph STATIC ${sources} ${BISON_grammar_OUTPUTS} ${FLEX_scan_OUTPUTS})
file(CONFIGURE OUTPUT config.h CONTENT [[#define PACKAGE_VERSION ""]])
target_include_directories(cgraph PRIVATE ${PROJECT_BINARY_DIR} ${graphviz}/cdt)
target_compile_definitions(cgraph PRIVATE yylval=aaglval yyerror=aagerror yyin=aagin YY_NO_UNISTD_H)
target_compile_options(cgraph PRIVATE -w -fpermissive -idirafter ${graphviz}/cgraph)
# Its headers take a program for Windows to import it from a DLL.
foreach(header cdt/cdt.h cgraph/cgraph.h cgraph/cghdr.h cgraph/agxbuf.h)
    file(READ ${graphviz}/${header} text)
    string(REGEX REPLACE "__declspec\\(dll(im|ex)port\\)" "extern" text "${text}")
    file(CONFIGURE OUTPUT ${graphviz}/${header} CONTENT "${text}" @ONLY)
    install(FILES ${graphviz}/${header} TYPE INCLUDE)
endforeach()

set(imgui ${SOURCES}/imgui)
file(GLOB sources ${imgui}/*.cpp)
list(FILTER sources EXCLUDE REGEX "demo")
add_library(imgui STATIC ${sources} ${imgui}/misc/cpp/imgui_stdlib.cpp ${imgui}/backends/imgui_impl_sdl2.cpp)
target_include_directories(imgui PRIVATE ${imgui} ${prefix}/include/SDL2 ${prefix}/include/stb)
install(TARGETS cgraph imgui)

function(describe_to_pkg_config name flags libraries)
    file(WRITE ${prefix}/lib/pkgconfig/${name}.pc
        "Name: ${name}\nDescription: ${name}\nVersion: 0\nCflags: ${flags}\nLibs: -L${prefix}/lib ${libraries}\n")
endfunction()
describe_to_pkg_config(sdl2 "-I${prefix}/include/SDL2 -DSDL_MAIN_HANDLED" -lSDL2)
describe_to_pkg_config(SDL2_image "" -lSDL2_image)
describe_to_pkg_config(SDL2_ttf "" -lSDL2_ttf)
describe_to_pkg_config(imgui "-I${prefix}/include/imgui -I${prefix}/include/stb" "-limgui -lSDL2 -limm32")
describe_to_pkg_config(libcgraph "" -lcgraph)
describe_to_pkg_config(libzip -DZIP_STATIC "-lzip ${ZLIB_LIBRARY}")
describe_to_pkg_config(muparser -DMUPARSER_STATIC -lmuparser)

# These are only headers.
foreach(target Boost::headers CLI11::CLI11 Eigen3::Eigen doctest::doctest nlohmann_json::nlohmann_json
        tomlplusplus::tomlplusplus)
    string(REGEX REPLACE "::.*" "" name ${target})
    file(WRITE ${prefix}/lib/cmake/${name}/${name}Config.cmake
        "if(NOT TARGET ${target})\nadd_library(${target} INTERFACE IMPORTED)\nendif()\n")
endforeach()
