pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
crescendo_part(analysis PUBLIC crescendo_player PRIVATE nlohmann_json::nlohmann_json Threads::Threads PkgConfig::LIBZIP)
crescendo_optimise_lightly(crescendo_analysis)
