crescendo_part(run PUBLIC crescendo_dungeon PRIVATE Threads::Threads)
