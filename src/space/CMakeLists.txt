find_package(Boost REQUIRED)
crescendo_part(space PUBLIC crescendo_base PRIVATE Boost::headers)
# Boost.Graph takes as long to compile as all the rest.
set_source_files_properties(planar.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
