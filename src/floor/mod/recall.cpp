#include "floor/mod/recall.hpp"

#include <fmt/format.h>

#include "combat/passives.hpp"
#include "flare/events/status_script.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {

void add_recall(const GameData& game_data, ModFiles& files) {
    constexpr const char* arrival_path = "scripts/crescendo_arrival.txt";
    Script recall("recall");
    ScriptEvent forgetting = {{"unset_status", away_status}};
    for (auto& [path, text] : files) {
        if (!path.starts_with("maps/") || path.starts_with("maps/parallax/") || path == spawn_map) continue;
        const std::string left = fmt::format("crescendo_left_{:012x}", Seed().stream(path).value() >> 16);
        text += write_events(
            {{.type = EventType::memory, .activate = "on_load", .other = {{"script", arrival_path}}},
             {.type = EventType::memory, .activate = "on_mapexit", .set_status = {away_status, left}}});
        recall.add({{"requires_status", left}, {"intermap", path}});
        forgetting.push_back({"unset_status", left});
    }
    Script arrival("arrival");
    arrival.add(forgetting);
    files[arrival_path] = arrival.text();
    files[recall_script] = recall.text();
    for (const std::string& tree : power_trees(game_data.mods))
        files.try_emplace(tree, "APPEND\n").first->second += recall_cell(game_data.game.moves);
}

}  // namespace crescendo
