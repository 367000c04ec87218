pkg_check_modules(MUPARSER REQUIRED IMPORTED_TARGET muparser)
crescendo_part(curve PUBLIC crescendo_base PRIVATE PkgConfig::MUPARSER)
