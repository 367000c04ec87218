crescendo_test(game crescendo_game)
add_dependencies(test_game crescendo_bot)
