crescendo_part(play PUBLIC crescendo_director crescendo_game PRIVATE Threads::Threads)
