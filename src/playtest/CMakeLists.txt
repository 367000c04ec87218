find_package(Eigen3 REQUIRED NO_MODULE)
crescendo_part(playtest PUBLIC crescendo_live crescendo_export PRIVATE Eigen3::Eigen)
