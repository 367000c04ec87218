#pragma once

#include <string>

#include "base/files.hpp"

namespace crescendo::test {

/// Writes a design whose one task is a room of 8 by 8 cells, walled as in Tiled's FLARE export, and gives its
/// path. `objects` is appended to the room, and `settings` goes at the head of the design.
inline std::string write_drawn_design(const fs::path& folder, const std::string& objects,
                                      const std::string& settings = "") {
    const std::string wall = "1,1,1,1,1,1,1,1,1,1,\n";
    std::string room =
        "[header]\nwidth=10\nheight=10\ntileset=tilesetdefs/"
        "tileset_dungeon.txt\n[layer]\ntype=collision\ndata=\n" +
        wall;
    for (int y = 0; y < 8; ++y) room += "1,0,0,0,0,0,0,0,0,1,\n";
    room += wall;
    for (const char* door : {"4,1,2,1", "4,8,2,1", "1,4,1,2", "8,4,1,2"})
        room.append("[door]\nlocation=").append(door).append("\n");
    write_atomically(folder / "room.txt", room + "[spawn]\nlocation=4,4,2,2\n" + objects);
    write_atomically(folder / "drawn.grammar", "terminal drawn: levels 0.05, room \"room.txt\";\n");
    write_atomically(folder / "drawn.toml", settings + R"(
grammar = "drawn.grammar"
curves.low = { formula = "0.05" }
segment = [{ mission = "drawn drawn" }]
)");
    return (folder / "drawn.toml").generic_string();
}

}  // namespace crescendo::test
