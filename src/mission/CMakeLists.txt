pkg_check_modules(CGRAPH REQUIRED IMPORTED_TARGET libcgraph)
crescendo_part(mission PUBLIC crescendo_base PRIVATE PkgConfig::CGRAPH)
# cgraph.h defines macros with common names, which must not reach the files batched after it.
set_source_files_properties(dot_graph.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
