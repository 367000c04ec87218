find_package(Eigen3 REQUIRED NO_MODULE)
crescendo_part(calibration PUBLIC crescendo_director crescendo_game PRIVATE crescendo_analysis Eigen3::Eigen Threads::Threads)
