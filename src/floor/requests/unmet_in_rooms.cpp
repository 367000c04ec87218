#include <fmt/format.h>

#include <algorithm>

#include "base/install.hpp"
#include "design/room_story.hpp"
#include "flare/paint/kept_floor.hpp"
#include "flare/paint/theme_art.hpp"
#include "floor/requests/unmet.hpp"

namespace crescendo {
namespace {

/// One built room, set against its terminal and its story.
class RoomComparison {
public:
    RoomComparison(const Design& design, const Game& game, const FloorOrder& order, const Floor& floor,
                   int node, const Encounter& encounter, std::vector<Fault>& unmet)
        : design_(design),
          game_(game),
          theme_(design.segments[order.index].reached_by(order.planned.way).theme),
          node_(order.segment.nodes[node]),
          terminal_(*node_.terminal),
          encounter_(encounter),
          unmet_(unmet) {
        for (const Fixture& fixture : floor.fixtures) {
            if (fixture.node == node && !fixture.name.empty()) built_.push_back(&game.fixture(fixture.name));
        }
        const bool is_imported = order.planned.trace.levels.empty();
        for (const Family& family : design.grammar.families) {
            if (!is_imported && place_.file.empty() && family.terminal->symbol == terminal_.symbol)
                place_ = family.place;
            if (replaced_ == nullptr && family.terminal->symbol == terminal_.stands_in_for)
                replaced_ = &family;
        }
        if (const auto& kept = design.segments[order.index].kept) place_ = kept->place;
    }

    void compare_fixtures() {
        for (const std::string& name : terminal_.fixtures) {
            const FixtureType& wanted = game_.fixture(name);
            if (std::ranges::count(built_, &wanted) > 0) continue;
            if (!has_art(wanted)) {
                report_lack_of_art(place_, name, wanted);
            } else if (!terminal_.gauntlet) {
                report_lack(place_, name, "there is no free cell for it", "give the room more floor");
            }
        }
        if (replaced_ != nullptr && !is_shipped(replaced_->place.file)) {
            for (const std::string& name : replaced_->terminal->fixtures) {
                if (std::ranges::count(terminal_.fixtures, name) > 0) continue;
                report_lack(
                    place_, name,
                    fmt::format("a quiet variant takes no fixture from \"{}\"", terminal_.stands_in_for),
                    "add it to the variant's `with`, or make it a variant of other rooms");
            }
        }
        if (terminal_.treasure) compare_need(FixtureNeed::treasure, place_, "chest");
        if (terminal_.hazards > 0 || terminal_.gauntlet) compare_need(FixtureNeed::hazard, place_, "traps");
    }

    /// The layout warns of every other drawn room that it replaces.
    void compare_drawing(const FloorRoom& room) {
        if (room.drawn || terminal_.stands_in_for.empty() || is_shipped(place_.file) ||
            terminal_.room.empty() || terminal_.room.find_first_of("./") != std::string::npos)
            return;
        unmet_.push_back(
            {place_,
             fmt::format("the room \"{}\" has no space for the stairs, chests and enemies of a \"{}\" "
                         "room, so a generated room stands in for it",
                         terminal_.room, terminal_.stands_in_for),
             "name a larger room"});
    }

    void compare_story() {
        const RoomStory story = story_in(design_.story, terminal_);
        if (!story.books.empty()) {
            compare_need(FixtureNeed::book, story.place, "book");
        } else if (has_fixture_for(FixtureNeed::book)) {
            report_lack(place_, "book on its lectern", "the design gives it none",
                        fmt::format("add `book` to [room.{}]", terminal_.symbol));
        }
        const bool has_holder = terminal_.boss
                                    ? !encounter_.foes.empty()
                                    : std::ranges::count(built_, EventType::chest, &FixtureType::type) > 0;
        if (has_things(story) && !has_holder) {
            report_lack(story.place, "`items` or `loot`", "it has no chest or boss to give them",
                        fmt::format("see that the theme \"{}\" has art for a chest", theme_.name));
        }
        if (stories_clash(design_.story, terminal_.stands_in_for, terminal_.symbol)) {
            report_lack(
                design_.story.rooms.at(terminal_.symbol).place, "`npc`, `book` or `loot` of its own",
                fmt::format("it has that of the \"{}\" room that it stands in for", terminal_.stands_in_for),
                "give the key to only one of the two");
        }
    }

    void compare_foes() {
        const auto is_named = [&](const Combatant& foe) { return foe.species->answers_to(terminal_.foes); };
        if (terminal_.foes.empty() || node_.difficulty == 0 || std::ranges::any_of(encounter_.foes, is_named))
            return;
        const std::string what = fmt::format("foe of the kind \"{}\"", terminal_.foes);
        if (!encounter_.foes.empty()) {
            report_lack(place_, what, "none of that kind can fight there", "name other `foes`");
        } else {
            report_lack(place_, what, "its traps alone are hard enough, or it has no place for foes",
                        "give it higher `levels`, or lower `hazards`");
        }
    }

private:
    static bool meets(const FixtureType& fixture, FixtureNeed need) {
        return std::ranges::count(fixture.rule.needs, need) > 0;
    }

    bool has_art(const FixtureType& fixture) const { return theme_.art->looks_named(fixture.art) != nullptr; }

    bool has_fixture_for(FixtureNeed need) const {
        return std::ranges::any_of(built_, [&](const FixtureType* one) { return meets(*one, need); });
    }

    /// A need may go unmet by a fixture's own `chance`, or in an easy gauntlet. That is as it was asked for.
    void compare_need(FixtureNeed need, const Place& place, std::string_view what) {
        if (has_fixture_for(need)) return;
        const FixtureType* usual = nullptr;
        for (const FixtureType& fixture : game_.fixtures) {
            if (!meets(fixture, need) || fixture.rule.by_name || !fixture.rule.rooms.empty()) continue;
            if (has_art(fixture)) {
                if (!terminal_.gauntlet && fixture.rule.chance == 1 && !is_shipped(place.file))
                    report_lack(place, what, "there is no free cell", "give the room more floor");
                return;
            }
            usual = &fixture;
        }
        if (usual != nullptr) return report_lack_of_art(place, what, *usual);
        report_lack(place, what, "the game has no such fixture for it", "add one to the game file");
    }

    void report_lack(const Place& place, std::string_view what, std::string_view why, std::string mend) {
        unmet_.push_back({place,
                          fmt::format("a \"{}\" room has no {}, since {}", terminal_.symbol, what, why),
                          std::move(mend)});
    }

    void report_lack_of_art(const Place& place, std::string_view what, const FixtureType& fixture) {
        report_lack(place, what, fmt::format("the theme \"{}\" lacks the art", theme_.name),
                    fmt::format("add `{}` to the theme's [fixtures]", fixture.art.back()));
    }

    const Design& design_;
    const Game& game_;
    Theme theme_;
    const Node& node_;
    const Terminal& terminal_;
    const Encounter& encounter_;
    std::vector<Fault>& unmet_;
    std::vector<const FixtureType*> built_;
    Place place_;                       ///< Of its terminal. None in an imported graph.
    const Family* replaced_ = nullptr;  ///< If it is a variant.
};

/// A theme may leave a usual prop to its `obstacle`. One that no theme knows is a designer's own, or a slip.
void compare_props(const Theme& theme, const Floor& floor, std::vector<Fault>& unmet) {
    for (const Prop& prop : floor.props) {
        const auto has_it = [&](const Theme& one) { return one.art->props.contains(prop.name); };
        if (has_it(theme) || std::ranges::any_of(shipped_themes(), has_it)) continue;
        unmet.push_back({theme.place,
                         fmt::format("the theme has no prop \"{}\", so its `obstacle` stands in", prop.name),
                         "add it to [props], or correct its name in the shape grammar"});
    }
}

}  // namespace

std::vector<Fault> unmet_in_rooms(const Design& design, const Game& game, const FloorOrder& order,
                                  const Layout& layout, const std::vector<Encounter>& encounters) {
    std::vector<Fault> unmet;
    for (const Floor& floor : layout.floors) {
        for (const FloorRoom& room : floor.rooms) {
            RoomComparison comparison(design, game, order, floor, room.node, encounters[room.node], unmet);
            // A kept room has the fixtures that its designer left in it.
            if (!design.segments[order.index].kept) comparison.compare_fixtures();
            comparison.compare_drawing(room);
            comparison.compare_story();
            if (!encounters[room.node].has_boss() || design.segments[order.index].boss.empty())
                comparison.compare_foes();
        }
        compare_props(design.segments[order.index].reached_by(order.planned.way).theme, floor, unmet);
    }
    return unmet;
}

}  // namespace crescendo
