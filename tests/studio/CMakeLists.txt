crescendo_test(studio crescendo_studio nlohmann_json::nlohmann_json)
target_compile_definitions(test_studio PRIVATE CRESCENDO_PROGRAM="$<TARGET_FILE:crescendo>")
crescendo_test_plays(studio playable)
