crescendo_part(combat PUBLIC crescendo_flare)
