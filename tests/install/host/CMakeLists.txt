# A project of its own, built against an installed Crescendo as a FLARE fork would be.
cmake_minimum_required(VERSION 3.16)
project(Host LANGUAGES CXX)

find_package(Crescendo 0.1 REQUIRED)

add_executable(host host.cpp)
set_target_properties(host PROPERTIES CXX_STANDARD 98 CXX_EXTENSIONS OFF NO_SYSTEM_FROM_IMPORTED ON)
target_compile_options(host PRIVATE -Wall -Wextra -pedantic-errors -Werror)
target_link_libraries(host PRIVATE Crescendo::Crescendo)
