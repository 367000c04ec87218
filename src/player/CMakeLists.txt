crescendo_part(player PUBLIC crescendo_base)
