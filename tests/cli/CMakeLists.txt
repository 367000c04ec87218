crescendo_test(cli crescendo_dungeon nlohmann_json::nlohmann_json)
add_dependencies(test_cli crescendo)
crescendo_test_plays(cli playable)
target_compile_definitions(test_cli PRIVATE CRESCENDO_PROGRAM="$<TARGET_FILE:crescendo>"
    SAMPLE_LOGS="${PROJECT_BINARY_DIR}/sample_logs")
