find_package(Boost REQUIRED CONFIG)
pkg_check_modules(CGRAPH REQUIRED IMPORTED_TARGET libcgraph)
crescendo_part(mission PUBLIC crescendo_base PRIVATE Boost::headers PkgConfig::CGRAPH)
include(CheckLibraryExists)
check_library_exists(cgraph agreadline "" CRESCENDO_HAS_AGREADLINE)
target_compile_definitions(crescendo_mission PRIVATE $<$<BOOL:${CRESCENDO_HAS_AGREADLINE}>:CRESCENDO_HAS_AGREADLINE>)
# cgraph.h defines macros with common names, which must not reach the files batched after it.
set_source_files_properties(dot/dot_graph.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
