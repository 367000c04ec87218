crescendo_test(director crescendo_director)
target_compile_definitions(test_director PRIVATE CATALOGUE="${CMAKE_CURRENT_SOURCE_DIR}/catalogue.txt")
