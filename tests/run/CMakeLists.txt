crescendo_test(run crescendo_run)
