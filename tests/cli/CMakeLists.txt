crescendo_test(cli nlohmann_json::nlohmann_json)
add_dependencies(test_cli crescendo)
target_compile_definitions(test_cli PRIVATE CRESCENDO_PROGRAM="$<TARGET_FILE:crescendo>")
