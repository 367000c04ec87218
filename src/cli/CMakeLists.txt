find_package(CLI11 REQUIRED)
add_library(crescendo_cli OBJECT)
crescendo_sources(crescendo_cli)
target_link_libraries(crescendo_cli PUBLIC crescendo_analysis crescendo_check crescendo_playtest crescendo_studio CLI11::CLI11)

add_executable(crescendo)
target_link_libraries(crescendo PRIVATE crescendo_cli)
crescendo_finds_libraries_in(crescendo lib/crescendo)
add_dependencies(playable crescendo)

# The same program, which Windows starts with no console.
if(WIN32)
    add_executable(Play WIN32)
    target_link_libraries(Play PRIVATE crescendo_cli)
    add_dependencies(playable Play)
endif()
