find_package(ZLIB REQUIRED)
crescendo_part(search OPTIMISE full PUBLIC crescendo_curve crescendo_mission PRIVATE ZLIB::ZLIB)
