crescendo_test(curve crescendo_curve)
