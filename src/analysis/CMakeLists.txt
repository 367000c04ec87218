crescendo_part(analysis PUBLIC crescendo_player PRIVATE nlohmann_json::nlohmann_json Threads::Threads)
crescendo_optimise(crescendo_analysis g)
