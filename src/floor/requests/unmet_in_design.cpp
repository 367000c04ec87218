#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "base/install.hpp"
#include "design/room_story.hpp"
#include "flare/paint/kept_floor.hpp"
#include "floor/requests/unmet.hpp"
#include "mission/grammar/growth.hpp"
#include "mission/grammar/variants.hpp"

namespace crescendo {
namespace {

/// The least and the greatest difficulty of the design's curves, with no shift.
std::pair<double, double> drawn_range(const Design& design) {
    double least = 1, most = 0;
    for (const NamedCurve& curve : design.curves) {
        for (const double value : sample(curve.target.difficulty, 0)) {
            least = std::min(least, value);
            most = std::max(most, value);
        }
    }
    return {least, most};
}

Fault story_in_no_room(const RoomStory& story, const std::string& symbol, std::string_view why,
                       std::string mend) {
    std::vector<std::string> parts;
    if (story.npc) parts.push_back(fmt::format("the npc \"{}\"", story.npc->name));
    if (!story.lines.empty()) parts.emplace_back("the story");
    if (has_things(story)) parts.emplace_back("the loot");
    if (!story.books.empty()) parts.emplace_back("the book");
    if (parts.empty()) parts.emplace_back("the table");
    return {story.place,
            fmt::format("{} of [room.{}] {} in no room, since {}", fmt::join(parts, " and "), symbol,
                        parts.size() > 1 ? "are" : "is", why),
            std::move(mend)};
}

Fault story_on_no_floor(const RoomStory& story, const Terminal& terminal) {
    const std::string& symbol = terminal.symbol;
    if (terminal.role == Role::checkpoint) {
        return story_in_no_room(story, symbol, "a design of one floor has no checkpoint",
                                "add a second [[segment]], or use [room.start]");
    }
    if (terminal.role == Role::end)
        return story_in_no_room(story, symbol, "an endless design has no end room",
                                "give it to the last boss's room");
    return story_in_no_room(story, symbol, "no segment's mission or recipe gives such a room",
                            "use the terminal in one, or remove this table");
}

/// Floors take the books in turn, whether or not they have the room.
void find_unread_books(const Design& design, const RoomStory& story, std::size_t family,
                       std::vector<Fault>& unmet) {
    if (design.endless || story.books.size() < 2) return;
    std::set<std::size_t> taken;
    for (std::size_t floor = 0; floor < design.segments.size(); ++floor) {
        // A kept floor is one of the seeds that could have had the room.
        if (design.segments[floor].kept || families_on(design, design.segments[floor])[family])
            taken.insert(floor % story.books.size());
    }
    for (std::size_t book = 0; book < story.books.size(); ++book) {
        if (taken.contains(book)) continue;
        unmet.push_back(
            {story.place,
             fmt::format("the book \"{}\" is in no room, since its turn falls on no floor with a \"{}\" room",
                         story.books[book].title, design.grammar.families[family].terminal->symbol),
             "change the list's order or length: its first book is floor 1's"});
    }
}

void strike_off_rooms(const Segment& segment, std::set<std::string>& missing) {
    for (const Node& node : segment.nodes) {
        missing.erase(node.terminal->symbol);
        missing.erase(node.terminal->stands_in_for);
    }
}

/// A grammar may allow a room that the search never takes. Returns the number of plans made.
int strike_off_rooms_of_other_seeds(const Design& design, std::set<std::string>& missing) {
    constexpr int most_plans = 40, most_rooms = 3000;
    int plans = 0;
    for (int rooms = 0; !missing.empty() && plans < most_plans && rooms < most_rooms; ++plans) {
        Plan plan;
        try {
            plan = replan(design, {}, 0, {.curve = design.curves[plans % design.curves.size()].name},
                          Seed(plans));
        } catch (const InputError&) {
            break;  // A seed whose pins cannot be kept must not stop the one that was asked for.
        }
        for (int i = 0; i < std::ssize(plan.segments); ++i) {
            strike_off_rooms(segment_of(design, plan, i), missing);
            rooms += plan.segments[i].rooms;
        }
    }
    return plans;
}

void compare_stories(const Design& design, std::span<const WiredFloor> built, std::vector<Fault>& unmet) {
    std::vector<bool> possible = families_in(design);
    if (design.endless) possible[checkpoint_family] = true;
    std::set<std::string> missing, compared;
    for (std::size_t family = 0; family < possible.size(); ++family) {
        const Terminal& terminal = *design.grammar.families[family].terminal;
        const auto story = design.story.rooms.find(terminal.symbol);
        // A kept floor's rooms are terminals too, and repeat the grammar's symbols.
        if (story == design.story.rooms.end() || !compared.insert(terminal.symbol).second) continue;
        if (!possible[family]) {
            unmet.push_back(story_on_no_floor(story->second, terminal));
            continue;
        }
        if (terminal.role == Role::task) missing.insert(terminal.symbol);
        find_unread_books(design, story->second, family, unmet);
    }
    for (const WiredFloor& floor : built) strike_off_rooms(floor.segment, missing);
    const int plans = strike_off_rooms_of_other_seeds(design, missing);
    for (const std::string& symbol : missing) {
        unmet.push_back(story_in_no_room(design.story.rooms.at(symbol), symbol,
                                         fmt::format("none of {} dungeons drawn has such a room", plans + 1),
                                         "give it more weight and levels that suit the curve, or pin it"));
    }
}

/// Warns of a boss, a key or a relic that a floor names and cannot have.
void compare_floor(const Design& design, std::size_t index, std::vector<Fault>& unmet) {
    const SegmentDesign& segment = design.segments[index];
    const FloorStory& story = design.story.floors[index];
    const std::vector<bool> possible = families_on(design, segment);
    std::set<TokenKind> given;
    bool has_boss = false;
    for (std::size_t i = 0; i < possible.size(); ++i) {
        if (!possible[i]) continue;
        given.insert(design.grammar.families[i].gives);
        has_boss = has_boss || design.grammar.families[i].terminal->boss;
    }
    const auto report = [&](const Place& place, std::string_view key, std::string_view property) {
        unmet.push_back({place,
                         fmt::format("`{}` has no effect, since floor {} has no such room", key, index + 1),
                         fmt::format("give its mission or recipe a terminal that has `{}`", property)});
    };
    if (!segment.boss.empty() && !has_boss) report(segment.boss_place, "boss", "boss");
    if (!story.keys.empty() && !given.contains(TokenKind::key)) report(story.place, "keys", "gives key");
    if (!story.relics.empty() && !given.contains(TokenKind::relic))
        report(story.place, "relics", "gives relic");
}

void compare_variant_levels(const Design& design, const Family& variant, std::vector<Fault>& unmet) {
    const Terminal& terminal = *variant.terminal;
    const auto is_pinned = [&](const SegmentDesign& segment) {
        return std::ranges::count(segment.pins, terminal.symbol, &Pin::symbol) > 0;
    };
    if (variant.weight == 0 || std::ranges::any_of(design.own_segments(), is_pinned)) return;
    const auto report = [&](std::string_view why, std::string mend) {
        unmet.push_back({variant.place,
                         fmt::format("the variant \"{}\" is in no room, since {}", terminal.symbol, why),
                         std::move(mend)});
    };
    const auto suits = [&](int base) {
        const Terminal& room = *design.grammar.families[base].terminal;
        return is_quiet(variant)
                   ? room.levels.front() <= rest_difficulty
                   : can_have_level(design, room, terminal.levels.front(), terminal.levels.back());
    };
    if (is_quiet(variant) && drawn_range(design).first > rest_difficulty) {
        report(fmt::format("it is quiet and no curve falls to {}", rest_difficulty),
               "draw a rest in a curve, or pin it");
    } else if (std::ranges::none_of(variant.bases, suits)) {
        report("the rooms that it stands in for never have its `levels`",
               "change its levels, theirs, or the curve");
    }
}

void compare_form(const Family& family, std::vector<Fault>& unmet) {
    const Terminal& terminal = *family.terminal;
    const bool is_drawn = !terminal.room.empty();
    if (int{is_drawn} + int{terminal.gauntlet} + int{!terminal.shape.empty()} < 2) return;
    unmet.push_back(
        {family.place,
         fmt::format("\"{}\" has more than one of `room`, `gauntlet` and `shape`, and only its `{}` is built",
                     terminal.symbol, is_drawn ? "room" : "gauntlet"),
         "keep one"});
}

void compare_rules(const Design& design, std::vector<Fault>& unmet) {
    const std::vector<Rule>& rules = design.adaptation.rules;
    if (rules.empty()) return;
    const auto after_checkpoints = design.own_segments().subspan(design.endless ? 0 : 1);
    const auto changes_curve = [](const Rule& rule) { return !rule.curve.empty() || rule.shift; };
    if (after_checkpoints.empty()) {
        unmet.push_back({design.place,
                         "no [[rule]] is ever tried, since a design of one floor has no checkpoint",
                         "add a second [[segment]], or remove the rules"});
    } else if (std::ranges::none_of(after_checkpoints, &SegmentDesign::may_switch) &&
               std::ranges::any_of(rules, changes_curve)) {
        unmet.push_back({design.place,
                         "no [[rule]] can change the curve, since every checkpoint has switch = false",
                         "allow a switch at one, or remove those rules"});
    }
}

}  // namespace

std::vector<bool> families_on(const Design& design, const SegmentDesign& segment) {
    std::vector<bool> used = usage_of(design.grammar, segment.spec).families;
    for (std::size_t i = 0; i < used.size(); ++i) {
        const Family& family = design.grammar.families[i];
        if (std::ranges::any_of(family.bases, [&](int base) -> bool { return used[base]; })) used[i] = true;
    }
    if (segment.kept) {
        std::set<std::string> symbols;
        for (const Node& node : segment.kept->segment.nodes)
            symbols.insert({node.terminal->symbol, node.terminal->stands_in_for});
        for (std::size_t i = safe_family_count; i < used.size(); ++i)
            used[i] = symbols.contains(design.grammar.families[i].terminal->symbol);
    }
    if (segment.last_room >= 0) used[segment.last_room] = true;
    used[segment.spec.first ? start_family : checkpoint_family] = true;
    used[end_family] = segment.spec.last;
    return used;
}

std::vector<bool> families_in(const Design& design) {
    std::vector<bool> used(design.grammar.families.size());
    for (const SegmentDesign& segment : design.own_segments()) {
        const std::vector<bool> here = families_on(design, segment);
        for (std::size_t i = 0; i < used.size(); ++i) used[i] = used[i] || here[i];
    }
    return used;
}

bool can_have_level(const Design& design, const Terminal& terminal, double least, double most) {
    // The search may overshoot a turn of the curve, or trade some accuracy for variety.
    const double slack = 0.05 + design.search.tolerance;
    auto [lowest, highest] = drawn_range(design);
    lowest += design.adaptation.least_shift - slack;
    highest += design.adaptation.most_shift + slack;
    for (const SegmentDesign& segment : design.own_segments()) {
        if (segment.trace) std::tie(lowest, highest) = std::pair(0, 1);
        for (const Pin& pin : segment.pins) {
            lowest = std::min(lowest, pin.difficulty);
            highest = std::max(highest, pin.difficulty);
        }
    }
    const auto first = terminal.levels.begin() + nearest_level(terminal, lowest);
    const auto last = terminal.levels.begin() + nearest_level(terminal, highest);
    return std::any_of(first, last + 1, [&](double level) { return level >= least && level <= most; });
}

std::vector<Fault> unmet_in_design(const Design& design, std::span<const WiredFloor> built) {
    std::vector<Fault> unmet;
    compare_stories(design, built, unmet);
    for (std::size_t floor = 0; floor < design.own_segments().size(); ++floor)
        compare_floor(design, floor, unmet);
    const std::vector<bool> possible = families_in(design);
    bool has_gauntlet = false;
    for (std::size_t i = safe_family_count; i < possible.size(); ++i) {
        const Family& family = design.grammar.families[i];
        has_gauntlet = has_gauntlet || (possible[i] && family.terminal->gauntlet);
        if (!possible[i] || is_shipped(family.place.file)) continue;
        if (!family.bases.empty()) compare_variant_levels(design, family, unmet);
        compare_form(family, unmet);
    }
    const GauntletStyle usual;
    if (!has_gauntlet && (design.gauntlet.genome != usual.genome || design.gauntlet.curve != usual.curve)) {
        unmet.push_back({design.place, "[gauntlet] has no effect, since no floor can have a gauntlet",
                         "use a terminal that has `gauntlet`, or remove the table"});
    }
    compare_rules(design, unmet);
    return unmet;
}

}  // namespace crescendo
