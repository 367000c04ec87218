crescendo_part(live PUBLIC crescendo_floor PRIVATE Threads::Threads)
