# A target of its own, since the bot's library needs it and none of the rest.
crescendo_part(launch PUBLIC crescendo_flare)
