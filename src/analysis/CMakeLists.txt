pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
crescendo_part(analysis PUBLIC crescendo_player PRIVATE PkgConfig::LIBZIP)
