crescendo_test(dungeon crescendo_dungeon)
target_compile_definitions(test_dungeon PRIVATE CATALOGUES="${CMAKE_CURRENT_SOURCE_DIR}")
crescendo_test_graphs(dungeon)
