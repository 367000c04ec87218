crescendo_part(mission PUBLIC crescendo_base)
