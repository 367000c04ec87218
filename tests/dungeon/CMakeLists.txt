crescendo_test(dungeon crescendo_dungeon)
target_compile_definitions(test_dungeon PRIVATE CATALOGUE="${CMAKE_CURRENT_SOURCE_DIR}/catalogue.txt")
crescendo_test_graphs(dungeon)
