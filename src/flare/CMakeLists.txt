find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
crescendo_part(flare
    PUBLIC crescendo_base crescendo_mission crescendo_space crescendo_picture
    PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml Threads::Threads ZLIB::ZLIB)
crescendo_sanitize_unoptimised(crescendo_flare)
