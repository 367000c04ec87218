#include <fmt/format.h>

#include <algorithm>

#include "base/install.hpp"
#include "floor/pack_warnings.hpp"
#include "floor/requests/possible_rooms.hpp"
#include "floor/requests/unmet.hpp"

namespace crescendo {
namespace {

using Terminals = std::vector<const Terminal*>;

/// Rules out the rooms by each of the pack's conditions in turn, and blames the one that leaves none.
std::optional<Fault> pack_without_room(const Design& design, const Pack& pack, Terminals rooms) {
    constexpr int most_foes_in_room = 16;
    const auto fault = [&](std::string_view why, std::string mend) {
        return Fault{pack.place, fmt::format("the pack \"{}\" is in no room, since {}", pack.name, why),
                     std::move(mend)};
    };
    if (pack.use == PackUse::reserve && design.pacing.waves == 0)
        return fault("it is a reserve and the design sends none", "give [pacing] some `waves`");

    int fewest = pack.use == PackUse::boss ? 1 : 0;
    for (const PackMember& member : pack.members) fewest += member.fewest;
    if (fewest > most_foes_in_room) {
        return fault(fmt::format("it needs {} foes and a room holds at most {}", fewest, most_foes_in_room),
                     "lower its members' `count`");
    }

    std::erase_if(rooms, [&](const Terminal* room) { return room->boss != (pack.use == PackUse::boss); });
    if (rooms.empty()) {
        return fault(pack.use == PackUse::boss ? "no floor has a boss" : "every room has a boss",
                     "change its `for`, or add such a terminal");
    }

    const auto names_foes = [](const PackMember& member) { return !member.category.empty(); };
    if (std::ranges::any_of(pack.members, names_foes))
        std::erase_if(rooms, [](const Terminal* room) { return !room->foes.empty(); });
    if (rooms.empty())
        return fault("it names its foes and so does every terminal", "remove `foes` from its members");

    const auto suits = [&](const Terminal* room) {
        return can_have_level(design, *room, pack.easiest, pack.hardest);
    };
    if (std::ranges::any_of(rooms, suits)) return std::nullopt;
    return fault("none comes within its `difficulty`", "widen that range, or change the curve");
}

/// A boss is any leader, unless its terminal names some.
bool can_be_boss(const Boss& boss, const Terminals& rooms, const Bestiary& bestiary) {
    return std::ranges::any_of(rooms, [&](const Terminal* room) {
        return room->boss && std::ranges::any_of(bestiary.species, [&](const Species& one) {
                   return one.answers_to(boss.name) &&
                          (room->foes.empty() ? one.leader : one.answers_to(room->foes));
               });
    });
}

}  // namespace

std::vector<Fault> unmet_in_packs(const Design& design, const GameData& game_data) {
    const std::vector<bool> possible = families_in(design);
    Terminals rooms;
    for (std::size_t i = safe_family_count; i < possible.size(); ++i) {
        const Family& family = design.grammar.families[i];
        if (possible[i] && family.bases.empty()) rooms.push_back(family.terminal.get());
    }
    // A game's packs serve many designs, so only the design's own must all be used.
    const auto is_own = [&](const Place& place) {
        return std::ranges::count(design.fights.packs, place.file, &SourceFile::path) > 0 &&
               !is_shipped(place.file);
    };
    std::vector<Fault> unmet = pack_warnings(game_data.packs, design, game_data);
    if (game_data.model.predates_packs()) {
        unmet.push_back(
            {design.model.value_or(game_data.game.model).at(),
             "this model was fitted to the steady foes of an earlier version, so rooms may be much easier "
             "than planned",
             "fit it again with `crescendo calibrate`, or remove the `model` line that names it"});
    }
    for (const Pack& pack : game_data.packs.packs) {
        if (pack.weight == 0 || !is_own(pack.place)) continue;
        if (auto fault = pack_without_room(design, pack, rooms)) unmet.push_back(std::move(*fault));
    }
    for (const Boss& boss : game_data.packs.bosses) {
        if (boss.weight == 0 || !is_own(boss.place) || can_be_boss(boss, rooms, game_data.bestiary)) continue;
        unmet.push_back(
            {boss.place,
             fmt::format("the boss \"{}\" is in no room, since no `boss` terminal can have it", boss.name),
             fmt::format("give a terminal `boss, foes {}`", boss.name)});
    }
    return unmet;
}

}  // namespace crescendo
