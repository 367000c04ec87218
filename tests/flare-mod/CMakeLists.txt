crescendo_test(plugin crescendo_plugin)
target_compile_definitions(test_plugin PRIVATE SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/samples")
