// A designer's items. FLARE forgets what lies on the ground when a map loads, so each item is owed to the
// hero until it has been seen in their hands.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "flare/events/stitching.hpp"

namespace crescendo {

void add_rewards(const Stitching& stitching, int node, const std::string& earned, const Rect& spot,
                 MapFile& map) {
    const RoomStory* story = stitching.story_of(node);
    if (story == nullptr) return;
    for (const int item : std::set(story->items.begin(), story->items.end())) {
        const std::vector<int> stack(std::ranges::count(story->items, item), item);
        const std::string dropped = stitching.status(fmt::format("dropped{}_", node), item);
        const std::string taken = stitching.status(fmt::format("taken{}_", node), item);
        const MapEvent owed{.type = EventType::reward,
                            .activate = "static",
                            .requires_status = {earned},
                            .requires_not_status = {taken}};

        MapEvent dropping = owed;
        dropping.hotspot = spot;
        dropping.requires_not_item = {item};
        dropping.set_status = {dropped};
        // FLARE 1.14 would apply this drop's count of items to a chest that is opened on the same frame.
        dropping.other = {{"loot", fmt::format("{0},fixed,{1},{1}", item, stack.size())}, {"delay", "100ms"}};

        MapEvent seen_held = owed;
        seen_held.requires_item = {item};
        seen_held.set_status = {taken};
        MapEvent picked_up = seen_held;
        picked_up.requires_status.push_back(dropped);

        // If the hero has one already, there is no telling when they pick up another. So it is handed over.
        MapEvent handing = seen_held;
        handing.requires_not_status.push_back(dropped);
        handing.reward_item = stack;

        // So it is as they leave the map or die, since they may never come back. It may not fit in their bag.
        MapEvent parting = owed;
        parting.reward_item = stack;
        parting.activate = seen_held.activate = "on_mapexit";
        map.events.insert(map.events.end(), {once_a_load(dropping), picked_up, handing, parting, seen_held});
    }
}

}  // namespace crescendo
