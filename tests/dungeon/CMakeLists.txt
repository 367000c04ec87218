crescendo_test(dungeon crescendo_dungeon)
target_compile_definitions(test_dungeon PRIVATE CATALOGUES="${CMAKE_CURRENT_SOURCE_DIR}"
    TINY_GAME="${PROJECT_SOURCE_DIR}/tests/engine/tiny_game")
# Its one case is too long for the sanitized run.
if(NOT CRESCENDO_FUZZ)
    crescendo_test_graphs(dungeon)
endif()
target_compile_definitions(test_dungeon PRIVATE READER_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")
