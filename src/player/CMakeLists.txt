find_package(Eigen3 REQUIRED NO_MODULE)
crescendo_part(player PUBLIC crescendo_base PRIVATE nlohmann_json::nlohmann_json Eigen3::Eigen)
crescendo_optimise(crescendo_player g)
