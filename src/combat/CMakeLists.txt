crescendo_part(combat OPTIMISE light PUBLIC crescendo_flare PRIVATE crescendo_player)
