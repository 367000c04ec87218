#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace crescendo::studio {

/// What the window shows, for scripts.
struct ScreenAccount {
    struct Dungeon {
        std::string trace;
        std::vector<double> difficulties;
        int floor = 0;
        std::string map;
        std::vector<std::string> symbols;
    };

    std::string file;
    std::string text;
    bool unsaved = false;
    bool current = false;  ///< The dungeon is that of the text.
    std::string fault;
    std::string notice;
    std::size_t felt_rooms = 0;
    std::map<std::string, std::vector<double>> landmarks;  ///< The x and y of each.
    std::optional<Dungeon> dungeon;
    std::string grammar;
    bool checked = false;  ///< The warnings are those of the text.
    std::vector<std::string> warnings;
    std::string room;  ///< What is said of the picked one.
};

struct StudioOptions {
    std::string design;
    std::string curve;  ///< To look at first; empty for the starting one.
    std::optional<std::uint64_t> seed;
    std::function<void(const ScreenAccount&)>
        describe;  ///< If set, it is called whenever the screen settles.
};

/// Opens the window, and returns when the designer closes it. Throws InputError if it cannot start.
void run_studio(const StudioOptions& options);

}  // namespace crescendo::studio
