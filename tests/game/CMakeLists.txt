crescendo_test(game crescendo_game)
crescendo_test_plays(game crescendo_bot)
