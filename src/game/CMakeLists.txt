crescendo_part(game PUBLIC crescendo_base crescendo_flare PRIVATE nlohmann_json::nlohmann_json Threads::Threads)
