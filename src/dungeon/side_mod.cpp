#include "dungeon/side_mod.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/version.hpp"

namespace crescendo {
namespace {

constexpr const char* fixed_quest = "quests/0000_crescendo.txt";
constexpr const char* seen_status = "crescendo_seen";
constexpr Version first_with_random_items = {1, 15};

bool is_own_id(int id) {
    return id >= first_own_id && id < first_own_id + side_ids_a_block;
}

/// Without its entries for the campaign's own powers.
std::string own_powers_only(std::string_view text) {
    std::string kept;
    bool own = true;
    for (const std::string_view line : split(text, '\n')) {
        if (line.starts_with("id=")) own = is_own_id(Fields(line.substr(line.find('=') + 1)).integer());
        if (own || line.starts_with("INCLUDE") || line.starts_with('[')) kept.append(line).append("\n");
    }
    return kept;
}

/// The fixed quest, under the design's title and after a step that leads to the entrance.
std::string quest_text(const Design& design, const std::string& invitation, const std::string& fixed) {
    return fmt::format(
        "name={}\ncomplete_status={}\n\n[quest]\nrequires_status={}\nrequires_not_status={}\nquest_text={}"
        "\n\n{}",
        design.title, finished_status, seen_status, descending_status, invitation,
        fixed.substr(std::min(fixed.find("[quest]"), fixed.size())));
}

bool lists_ids(std::string_view key) {
    constexpr auto keys = std::to_array<std::string_view>(
        {"id", "power", "pre_power", "post_power", "wall_power", "passive_powers", "requires_item",
         "requires_not_item", "reward_item", "remove_item"});
    return std::ranges::count(keys, key) > 0;
}

std::string renumbered(std::string_view text, int first_id) {
    std::string out;
    while (!text.empty()) {
        const std::size_t length = std::min(text.find('\n'), text.size() - 1) + 1;
        std::string_view line = text.substr(0, length);
        text.remove_prefix(length);
        const bool has_ids = lists_ids(line.substr(0, line.find('=')));
        while (has_ids && !line.empty()) {
            const std::size_t end = std::min(line.find_first_of("=,:\n"), line.size());
            const int id = parse_integer(trim(line.substr(0, end))).value_or(0);
            out += is_own_id(id) ? std::to_string(id - first_own_id + first_id)
                                 : std::string(line.substr(0, end));
            out += line.substr(end, 1);
            line.remove_prefix(std::min(end + 1, line.size()));
        }
        out += line;
    }
    return out;
}

}  // namespace

void join_campaign(const Design& design, const GameData& game_data, const std::vector<KeyLine>& entering,
                   ModFiles& files) {
    std::erase_if(files, [&](const auto& file) {
        const auto& [path, text] = file;
        const bool adds_own =
            text.starts_with("APPEND") && (path.starts_with("items/") || path.starts_with("powers/"));
        return path != "settings.txt" && !adds_own && !game_data.mods.locate(path).empty();
    });
    for (auto& [path, text] : files) {
        if (path.starts_with("powers/crescendo_")) text = own_powers_only(text);
    }
    const Game& game = game_data.game;
    // FLARE numbers random items on from the last id that it knows, where a later mod's items might fall.
    if (Version::parse(game.oldest_engine) >= first_with_random_items) {
        files["engine/loot.txt"] = fmt::format("APPEND\nextended_items_offset={}\n",
                                               first_side_id + side_ids_a_block * side_id_blocks);
    }

    const Entrance& entrance = *design.entrance;
    const std::string invitation =
        !entrance.quest.empty()
            ? entrance.quest
            : game_data.language.render(game.say("invitation", {design.title, game_data.way_back->title}));
    files["quests/crescendo_quest.txt"] = quest_text(design, invitation, files[fixed_quest]);
    files.erase(fixed_quest);
    const Rect cell = {entrance.at.x, entrance.at.y, 1, 1};
    MapEvent way_in{.type = EventType::stairs,
                    .location = cell,
                    .hotspot = cell,
                    .tooltip = design.title,
                    .other = entering};
    way_in.other.insert(way_in.other.end(),
                        {{"soundfx", game.sounds.at("pad")}, {"show_on_minimap", "true"}});
    const MapEvent telling{.type = EventType::story,
                           .activate = "on_load",
                           .requires_not_status = {seen_status},
                           .set_status = {seen_status},
                           .other = {{"msg", invitation}}};
    files[entrance.map] = write_appended(
        {way_in, glow_event(entrance.at, rune_power), glow_event(entrance.at, portal_power), telling});
}

std::string own_name(const std::string& mod, const std::string& name) {
    return filled_in(name, "crescendo_", hash_proof("crescendo_" + mod) + '_');
}

ModFiles with_own_names(const ModFiles& files, const std::string& mod, const Entrance& entrance) {
    const int block = Random(Seed().stream(mod)).below(side_id_blocks);
    const int first_id = entrance.first_id.value_or(first_side_id + side_ids_a_block * block);
    ModFiles own;
    for (const auto& [path, text] : files) {
        const bool is_data = path.ends_with(".txt") && path != "settings.txt";
        own[own_name(mod, path)] = is_data ? own_name(mod, renumbered(text, first_id)) : text;
    }
    return own;
}

}  // namespace crescendo
