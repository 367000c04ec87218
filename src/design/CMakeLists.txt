pkg_check_modules(MUPARSER REQUIRED IMPORTED_TARGET muparser)
crescendo_part(design
    PUBLIC crescendo_curve crescendo_mission crescendo_search crescendo_space crescendo_tiled crescendo_player
    PRIVATE PkgConfig::MUPARSER)
