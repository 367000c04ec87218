find_package(Boost REQUIRED CONFIG)
crescendo_part(space PUBLIC crescendo_base crescendo_mission PRIVATE Boost::headers)
