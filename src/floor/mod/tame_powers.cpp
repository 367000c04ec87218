#include "floor/mod/tame_powers.hpp"

#include <fmt/format.h>

#include "combat/enemy_powers.hpp"

namespace crescendo {
namespace {

/// The script with a message in place of each teleport. None if it has no teleport.
std::optional<std::string> without_teleports(const KeyFile& script, const std::string& message) {
    std::string text;
    bool changed = false;
    for (const KeySection& event : script) {
        if (!event.name.empty()) text += fmt::format("[{}]\n", event.name);
        for (const KeyLine& line : event.lines) {
            const bool teleports = is_teleport_key(line.key);
            text +=
                teleports ? fmt::format("msg={}\n", message) : fmt::format("{}={}\n", line.key, line.value);
            changed = changed || teleports;
        }
    }
    return changed ? std::optional(text) : std::nullopt;
}

bool is_inside_a_mod(const fs::path& path) {
    return path.is_relative() && *path.lexically_normal().begin() != "..";
}

}  // namespace

void tame_powers(const GameData& game_data, ModFiles& files) {
    const EnemyPowers powers(game_data.mods);
    for (const auto& [path, script] : powers.scripts()) {
        const auto text = without_teleports(script, game_data.game.messages.at("no_way_out"));
        if (text && is_inside_a_mod(path)) files.try_emplace(path, *text);
    }
    // FLARE 1.15 would raise a walker on a pit or on furniture, and can then loop for ever in trying to push
    // it off. 1.14 would not, and there a second entry for a power wipes the first.
    if (!game_data.game.is_for({1, 15})) return;
    constexpr const char* summons = "powers/crescendo_summons.txt";
    files[summons] = "# The game's own powers that summon.\n";
    for (const int id : powers.summoning())
        files[summons] += fmt::format("\n[power]\nid={}\nmovement_type=ground\n", id);
    files["powers/powers.txt"] += fmt::format("INCLUDE {}\n", summons);
}

}  // namespace crescendo
