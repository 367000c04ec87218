find_package(CLI11 REQUIRED)
add_executable(crescendo)
crescendo_sources(crescendo)
get_property(parts GLOBAL PROPERTY CRESCENDO_PARTS)
target_link_libraries(crescendo PRIVATE ${parts} CLI11::CLI11 nlohmann_json::nlohmann_json)
# The commands only read flags and print, and optimising CLI11 would triple their build time.
target_compile_options(crescendo PRIVATE -O0)
add_dependencies(playable crescendo)
