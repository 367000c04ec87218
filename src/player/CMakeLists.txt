crescendo_part(player OPTIMISE light PUBLIC crescendo_base)
