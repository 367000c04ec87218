crescendo_test(flare crescendo_flare)
