crescendo_part(check PUBLIC crescendo_export)
