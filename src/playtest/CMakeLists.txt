add_subdirectory(launch)
find_package(Eigen3 REQUIRED NO_MODULE)
crescendo_part(playtest EXCEPT launch PUBLIC crescendo_launch crescendo_live crescendo_export PRIVATE Eigen3::Eigen)
