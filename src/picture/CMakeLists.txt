pkg_check_modules(SDL2_EXTRAS REQUIRED IMPORTED_TARGET SDL2_ttf SDL2_image)
crescendo_part(picture PUBLIC crescendo_base PkgConfig::SDL2 PRIVATE PkgConfig::SDL2_EXTRAS)
