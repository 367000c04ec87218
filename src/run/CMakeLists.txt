crescendo_part(run OPTIMISE light PUBLIC crescendo_dungeon PRIVATE Threads::Threads)
