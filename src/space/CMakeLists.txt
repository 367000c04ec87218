find_package(Boost REQUIRED CONFIG)
crescendo_part(space PUBLIC crescendo_base PRIVATE Boost::headers)
# Boost.Graph takes as long to compile as all the rest.
set_source_files_properties(layout/planar.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
crescendo_optimise(crescendo_space 2)
