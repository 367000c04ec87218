find_package(Boost REQUIRED CONFIG)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET GLOBAL libzstd)
crescendo_part(flare
    PUBLIC crescendo_base crescendo_mission crescendo_space crescendo_picture
    PRIVATE Boost::headers pugixml::pugixml ZLIB::ZLIB PkgConfig::ZSTD)
