find_package(Eigen3 REQUIRED NO_MODULE)
crescendo_part(combat PUBLIC crescendo_flare PRIVATE crescendo_player Eigen3::Eigen)
