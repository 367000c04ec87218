crescendo_test(run crescendo_run)
target_compile_definitions(test_run PRIVATE SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/samples")
