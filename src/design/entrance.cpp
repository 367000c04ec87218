#include "design/entrance.hpp"

#include "base/text.hpp"

namespace crescendo {

Entrance read_entrance(const Toml& table) {
    constexpr int furthest_cell = 4095;
    table.allow_only({"map", "at", "quest", "first_id"});
    Entrance entrance{.map = one_line(table["map"].text()),
                      .quest = one_line(table.text_or("quest", "")),
                      .place = table["at"].place()};
    if (!entrance.map.starts_with("maps/")) entrance.map = "maps/" + entrance.map;
    if (!entrance.map.ends_with(".txt")) entrance.map += ".txt";
    if (entrance.map.find("..") != std::string::npos)
        table["map"].fail("this leads out of the game's maps", "write it like maps/perdition_harbor.txt");
    const std::vector<Toml> cell = table["at"].items();
    if (cell.size() != 2) table["at"].fail("this is not a cell of the map", "write it like at = [20, 23]");
    entrance.at = {cell[0].integer(0, furthest_cell), cell[1].integer(0, furthest_cell)};
    if (const auto id = table.find("first_id"))
        entrance.first_id =
            id->integer(first_side_id, first_side_id + side_ids_a_block * (side_id_blocks - 1));
    return entrance;
}

}  // namespace crescendo
