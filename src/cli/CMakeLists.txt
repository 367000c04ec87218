find_package(CLI11 REQUIRED)
add_executable(crescendo)
crescendo_sources(crescendo)
get_property(parts GLOBAL PROPERTY CRESCENDO_PARTS)
target_link_libraries(crescendo PRIVATE ${parts} CLI11::CLI11 nlohmann_json::nlohmann_json)
# The commands only read flags and print, and optimising CLI11 would triple their build time.
target_compile_options(crescendo PRIVATE -O0)
add_dependencies(playable crescendo)
# The linker keeps the first copy of each template that it meets, and that must be the parts' optimised one.
list(TRANSFORM parts REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE archives)
target_link_options(crescendo PRIVATE -Wl,--whole-archive ${archives} -Wl,--no-whole-archive)
