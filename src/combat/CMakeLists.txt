crescendo_part(combat OPTIMISE light PUBLIC crescendo_flare)
