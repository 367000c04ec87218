crescendo_part(run PUBLIC crescendo_dungeon PRIVATE nlohmann_json::nlohmann_json Threads::Threads)
crescendo_optimise_lightly(crescendo_run)
