crescendo_test(space crescendo_space crescendo_mission)
# The audit visits every cell of every floor many times over.
set_source_files_properties(audit.cpp PROPERTIES COMPILE_OPTIONS -O1 SKIP_UNITY_BUILD_INCLUSION ON
    SKIP_PRECOMPILE_HEADERS ON)
crescendo_test_graphs(space)
