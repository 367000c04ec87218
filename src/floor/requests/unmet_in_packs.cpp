#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/install.hpp"
#include "floor/requests/requests.hpp"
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

/// A boss is any leader, unless its floor or its terminal names some, or there is a new boss that none names.
bool can_be_boss(const Boss& boss, const Design& design, const GameData& game_data) {
    const bool has_unnamed = std::ranges::any_of(game_data.packs.bosses, [](const Boss& other) {
        return !other.enemy.empty() && !other.is_named && other.weight > 0;
    });
    const auto can_have = [&](const std::string& named) {
        if (!boss.enemy.empty()) return named.empty() ? !boss.is_named : named == boss.name;
        return std::ranges::any_of(game_data.bestiary.species, [&](const Species& one) {
            return one.answers_to(boss.name) &&
                   (named.empty() ? one.leader && !has_unnamed : one.answers_to(named));
        });
    };
    for (const SegmentDesign& segment : design.own_segments()) {
        const std::vector<bool> possible = families_on(design, segment);
        for (std::size_t i = 0; i < possible.size(); ++i) {
            const Terminal& room = *design.grammar.families[i].terminal;
            if (possible[i] && room.boss && can_have(segment.boss.empty() ? room.foes : segment.boss))
                return true;
        }
    }
    return false;
}

/// The foes from which a member is drawn in any room of the design, whatever their role.
std::vector<const Species*> foes_for(const PackMember& member, PackUse use, const Design& design,
                                     const GameData& game_data) {
    if (!member.category.empty()) return game_data.bestiary.rank_and_file({member.category});
    std::vector<const Species*> foes;
    const auto add = [&](const std::vector<std::string>& categories) {
        std::ranges::copy(game_data.bestiary.rank_and_file(categories), std::back_inserter(foes));
    };
    for (const SegmentDesign& segment : design.own_segments()) {
        for (const Theme* theme : segment.themes()) add(theme->foes);
    }
    for (const Family& family : design.grammar.families) add({family.terminal->foes});
    for (const Boss& boss : game_data.packs.bosses) {
        if (use == PackUse::boss) add({boss.guards});
    }
    return foes;
}

/// Says so if even the nearest of `foes` must be changed so much, to suit the hero on any floor, that rooms
/// take other packs instead.
std::optional<std::string> far_from_level(const PackMember& member, const std::vector<const Species*>& foes,
                                          const Design& design, const Bestiary& bestiary) {
    constexpr double largest_factor = 1.75;  // Of a foe's damage.
    // There a hero can be of any level.
    if (design.entrance || design.endless) return std::nullopt;
    const int last_level = design.level + static_cast<int>(design.segments.size()) - 1;
    const int lowest = std::max(design.level + member.lowest_level, 1);
    const int highest = std::max(last_level + member.highest_level, 1);
    const auto change = [&](const Species* foe) {
        return std::abs(std::log(bestiary.growth(*foe, std::clamp(foe->level, lowest, highest)).damage));
    };
    const auto is_near = [&](const Species& foe) { return change(&foe) <= std::log(largest_factor); };
    const Species& nearest = *std::ranges::min(foes, {}, change);
    if (is_near(nearest) || std::ranges::none_of(bestiary.species, is_near)) return std::nullopt;
    return fmt::format("near levels {} to {} (the nearest is {}, of level {})", lowest, highest, nearest.name,
                       nearest.level);
}

std::optional<Fault> member_warning(const Pack& pack, const PackMember& member, const Design& design,
                                    const GameData& game_data) {
    const std::string among = member.category.empty() ? "this design's rooms" : '"' + member.category + '"';
    const std::string_view role = role_names[static_cast<std::size_t>(member.role)];
    const std::string no_foe = fmt::format("no foe of {} has the role \"{}\"", among, role);
    const auto warning = [&](std::string_view result, std::string_view cause, std::string mend) {
        return Fault{member.place,
                     fmt::format("the pack \"{}\" {}, since nobody can be its member {}: {}", pack.name,
                                 result, &member - pack.members.data() + 1, cause),
                     std::move(mend)};
    };
    const char* result = member.fewest > 0 ? "is in no room" : "is never whole";
    std::vector<const Species*> foes = foes_for(member, pack.use, design, game_data);
    if (foes.empty()) {
        return warning(result,
                       fmt::format("every foe of {} summons, and a side dungeon has no summoners", among),
                       "name other `foes`");
    }
    std::erase_if(foes, [&](const Species* foe) { return !fills(*foe, member.role); });
    if (foes.empty()) return warning(result, no_foe, "give it another `role`, or other `foes`");

    const bool has_rival = std::ranges::any_of(game_data.packs.packs, [&](const Pack& other) {
        return other.use == pack.use && other.weight > 0 && other.name != pack.name;
    });
    const std::optional<std::string> far = far_from_level(member, foes, design, game_data.bestiary);
    if (!far || !has_rival || member.fewest == 0) return std::nullopt;
    return warning("loses its rooms to other packs", no_foe + ' ' + *far,
                   "give it another `role` or other `foes`, or change the design's `level`");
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
        return (place.file == design.place.file ||
                std::ranges::count(design.fights.packs, place.file, &SourceFile::path) > 0) &&
               !is_shipped(place.file);
    };
    std::vector<Fault> unmet = pack_warnings(game_data.packs, design, game_data);
    for (const Pack& pack : game_data.packs.packs) {
        if (pack.weight == 0 || !is_own(pack.place)) continue;
        if (auto fault = pack_without_room(design, pack, rooms)) unmet.push_back(std::move(*fault));
    }
    for (const Boss& boss : game_data.packs.bosses) {
        if (boss.weight == 0 || !is_own(boss.place) || can_be_boss(boss, design, game_data)) continue;
        unmet.push_back(
            {boss.place,
             fmt::format("the boss \"{}\" is in no room, since no `boss` terminal can have it", boss.name),
             fmt::format("give a terminal `boss, foes {0}`, or its floor boss = \"{0}\"", boss.name)});
    }
    return unmet;
}

std::vector<Fault> pack_warnings(const PackBook& book, const Design& design, const GameData& game_data) {
    std::vector<Fault> warnings;
    for (const Pack& pack : book.packs) {
        if (pack.weight == 0 || is_shipped(pack.place.file)) continue;
        for (const PackMember& member : pack.members) {
            if (auto warning = member_warning(pack, member, design, game_data))
                warnings.push_back(std::move(*warning));
        }
    }
    return warnings;
}

}  // namespace crescendo
