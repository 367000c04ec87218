crescendo_test(base)
