find_package(Boost REQUIRED CONFIG)
crescendo_part(space OPTIMISE full PUBLIC crescendo_base PRIVATE Boost::headers)
