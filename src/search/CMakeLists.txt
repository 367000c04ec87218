find_package(ZLIB REQUIRED)
crescendo_part(search PUBLIC crescendo_curve crescendo_mission PRIVATE ZLIB::ZLIB)
