find_package(rapidcheck REQUIRED)
crescendo_test(mission crescendo_mission rapidcheck)
crescendo_test_graphs(mission)
