// The commands, in the order of --help. COMMAND(x) stands for add_x_command in x_command.cpp.
COMMAND(play)
COMMAND(switch)
COMMAND(init)
COMMAND(mission)
COMMAND(generate)
COMMAND(check)
COMMAND(playtest)
COMMAND(range)
