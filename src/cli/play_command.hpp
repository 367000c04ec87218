#pragma once

#include "cli/command.hpp"

namespace crescendo {

struct PlayFlags {
    DesignFlags design;
    bool names_design = false;
    bool names_group = false;
    bool fresh = false;
    Launch launch;
    std::string group = "adaptive";
    StartRequest start;
    std::string hero_class;
    std::optional<std::string> hero;
    std::optional<std::string> home;
    std::optional<std::string> flare;
};

/// Starts or resumes a run, and returns when the game is closed.
void play(const PlayFlags& flags);

/// What the program does under the name Play, for someone who has double-clicked it: it plays the kit that it
/// is in, or else the default design. It says everything in windows, and gives the exit status.
int play_without_terminal();

}  // namespace crescendo
