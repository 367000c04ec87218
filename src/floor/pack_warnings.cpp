#include "floor/pack_warnings.hpp"
#include "base/install.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace crescendo {
namespace {

/// The foes from which a member is drawn in any room of the design, whatever their role.
std::vector<const Species*> foes_for(const PackMember& member, PackUse use, const Design& design,
                                     const GameData& game_data) {
    if (!member.category.empty()) return game_data.bestiary.rank_and_file({member.category});
    std::vector<const Species*> foes;
    const auto add = [&](const std::vector<std::string>& categories) {
        std::ranges::copy(game_data.bestiary.rank_and_file(categories), std::back_inserter(foes));
    };
    for (const SegmentDesign& segment : design.own_segments()) add(segment.theme.foes);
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
