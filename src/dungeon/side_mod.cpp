#include "dungeon/side_mod.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/random_items.hpp"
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

/// Ids for the mod's keys, and for any other item of its own that would move the start of the random items.
/// They are drawn from the free ids below the game's highest.
MovedIds items_below_highest(const ModFiles& files, const GameData& game_data, const Entrance& entrance,
                             Random& random) {
    const int limit = first_random_id(game_data.mods);
    const auto own = files.find("items/items.txt");
    std::vector<int> moving;
    for (const int id : own == files.end() ? std::set<int>{} : defined_ids(parse_key_file(own->second, ""))) {
        if (id >= limit || game_data.game.item_names.contains(id)) moving.push_back(id);
    }
    if (moving.empty()) return {};
    const int count = static_cast<int>(moving.size());
    const std::set<int> taken = defined_ids(game_data.all_mods().read("items/items.txt"));
    std::vector<int> free_runs;
    for (int first = 1; first + count <= limit; first += count) {
        if (taken.lower_bound(first) == taken.lower_bound(first + count)) free_runs.push_back(first);
    }
    if (free_runs.empty()) {
        throw InputError(
            entrance.place,
            fmt::format("the game has no {} free item ids in a row below {}, and higher ones would "
                        "make FLARE drop every hero's random items",
                        count, limit),
            "give the game's last item a higher id before players have saves, or leave out [entrance]");
    }
    int next = free_runs[random.below(static_cast<int>(free_runs.size()))];
    MovedIds moved;
    for (const int id : moving) moved[id] = next++;
    return moved;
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

ModFiles with_own_names(const ModFiles& files, const std::string& mod, const Entrance& entrance,
                        const GameData& game_data) {
    Random random(Seed().stream(mod));
    const int first_id =
        entrance.first_id.value_or(first_side_id + side_ids_a_block * random.below(side_id_blocks));
    IdMoves moves;
    for (int i = 0; i < side_ids_a_block; ++i) moves.powers[first_own_id + i] = first_id + i;
    const bool has_random_items = Version::parse(game_data.game.oldest_engine) >= first_with_random_items;
    moves.items = has_random_items ? items_below_highest(files, game_data, entrance, random) : moves.powers;
    ModFiles own;
    for (const auto& [path, text] : files) {
        const bool is_data = path.ends_with(".txt") && path != "settings.txt";
        own[own_name(mod, path)] = is_data ? own_name(mod, with_moved_ids(path, text, moves)) : text;
    }
    return own;
}

}  // namespace crescendo
