crescendo_test(plugin crescendo_plugin nlohmann_json::nlohmann_json)
crescendo_test_plays(plugin crescendo_bot)
target_compile_definitions(test_plugin PRIVATE SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/samples")
