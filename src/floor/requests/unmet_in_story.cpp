#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "design/room_story.hpp"
#include "floor/requests/possible_rooms.hpp"
#include "floor/requests/unmet.hpp"

namespace crescendo {
namespace {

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
        if (families_on(design, design.segments[floor])[family]) taken.insert(floor % story.books.size());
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

}  // namespace

std::vector<Fault> unmet_in_story(const Design& design, std::span<const WiredFloor> built) {
    std::vector<Fault> unmet;
    std::vector<bool> possible = families_in(design);
    if (design.endless) possible[checkpoint_family] = true;
    std::set<std::string> missing;
    for (std::size_t family = 0; family < possible.size(); ++family) {
        const Terminal& terminal = *design.grammar.families[family].terminal;
        const auto story = design.story.rooms.find(terminal.symbol);
        if (story == design.story.rooms.end()) continue;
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
    return unmet;
}

}  // namespace crescendo
