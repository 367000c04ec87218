#include "flare/check/map_check.hpp"

#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

constexpr int iron_key = 7;

/// Three rooms in a row, of 3 by 3 at x = 1, 7 and 13, joined by corridors at y = 2 and ending in a finish.
struct RowOfRooms {
    MapFile map{.path = "maps/row.txt", .hero_pos = {2, 2}, .collision = Grid<Tile>(17, 5, wall)};

    RowOfRooms() {
        map.collision.fill({1, 2, 15, 1}, walkable);
        for (const auto& [x, name] : {std::pair{1, "West"}, {7, "Middle"}, {13, "East"}}) {
            map.collision.fill({x, 1, 3, 3}, walkable);
            add(EventType::room, {x, 1, 3, 3}).tooltip = name;
        }
        add(EventType::finish, {15, 2, 1, 1});
    }

    MapEvent& add(EventType type, Rect location) {
        const int line = 10 * static_cast<int>(map.events.size() + 1);
        return map.events.emplace_back(MapEvent{.type = type, .location = location, .line = line});
    }

    /// Across the corridor at `x`, opened from the cell at `from`.
    MapEvent& gate(EventType type, int x, int from) {
        map.collision[{x, 2}] = wall;
        MapEvent& event = add(type, {from, 2, 1, 1});
        event.mapmod = {{Layer::collision, {x, 2}, walkable}};
        return event;
    }

    void key_door(int x, int from, const std::string& name) {
        MapEvent& door = gate(EventType::door, x, from);
        door.requires_item = door.remove_item = {iron_key};
        door.tooltip = name;
    }

    MapEvent& fixture(EventType type, Point at) {
        map.collision[at] = low;
        MapEvent& event = add(type, {at.x, at.y, 1, 1});
        event.hotspot = event.location;
        return event;
    }

    void key_chest(Point at) { fixture(EventType::chest, at).reward_item = {iron_key}; }
};

std::string faults_in(const std::vector<MapFile>& maps) {
    std::string all;
    for (const Fault& fault : check_maps(maps, {{iron_key, "Iron Key"}})) {
        all += fault.place.text() + ": " + fault.cause + "\n";
    }
    return all;
}

}  // namespace

TEST_CASE_FIXTURE(RowOfRooms, "a map with its key before its door has no fault") {
    key_door(11, 10, "Iron Door");
    key_chest({1, 1});
    CHECK(faults_in({map}) == "");
}

TEST_CASE_FIXTURE(RowOfRooms, "a key behind its door is caught on the tiles") {
    key_door(11, 10, "Iron Door");
    key_chest({13, 1});
    CHECK(faults_in({map}) ==
          "maps/row.txt:50: the door \"Iron Door\" at 10,2 needs \"Iron Key\", which is out of reach in the "
          "chest at 13,1\n");
}

TEST_CASE_FIXTURE(RowOfRooms, "a key wasted on the wrong door is caught on the tiles") {
    map.hero_pos = {8, 2};
    key_door(5, 6, "Vault");
    key_door(11, 10, "Way On");
    key_chest({7, 1});
    CHECK(faults_in({map}) ==
          "maps/row.txt:50: a player who spends a key on the door \"Vault\" at 6,2 (needs \"Iron Key\") can "
          "never open "
          "the door \"Way On\" at 10,2 (needs \"Iron Key\")\n");
    key_chest({1, 1});
    CHECK(faults_in({map}) == "");
}

TEST_CASE_FIXTURE(RowOfRooms, "a prop that blocks a corridor is found by its cell") {
    map.collision[{11, 2}] = low;
    CHECK(faults_in({map}).starts_with(
        "maps/row.txt:30: the room \"East\" at 13,1 is out of reach: the nearest way is blocked at 11,2\n"));
}

TEST_CASE_FIXTURE(RowOfRooms, "a side room out of reach is a fault although the goal is not") {
    map.hero_pos = {8, 2};
    map.collision[{5, 2}] = wall;
    CHECK(faults_in({map}) ==
          "maps/row.txt:10: the room \"West\" at 1,1 is out of reach: the nearest way is blocked at 5,2\n");
}

TEST_CASE_FIXTURE(RowOfRooms, "a chest that props shut in is out of reach") {
    key_chest({1, 1});
    for (const Point p : {Point{2, 1}, {1, 2}, {2, 2}}) map.collision[p] = low;
    map.hero_pos = {3, 2};
    CHECK(mentions(faults_in({map}), "the chest at 1,1 is out of reach: no free floor is by it"));
}

TEST_CASE_FIXTURE(RowOfRooms, "a one-way gate can leave a lever behind, and a plain gate cannot") {
    fixture(EventType::lever, {1, 1}).set_status = {"pulled"};
    gate(EventType::door, 11, 10).requires_status = {"pulled"};
    gate(EventType::one_way, 5, 4);
    CHECK(faults_in({map}) == "");
    add(EventType::shut, {7, 2, 1, 1}).mapmod = {{Layer::collision, {5, 2}, wall}};
    CHECK(mentions(faults_in({map}),
                   "a player who takes the one-way gate at 4,2 too soon can never open the door at 10,2"));
}

TEST_CASE_FIXTURE(RowOfRooms, "a door opens only from a side that has an event") {
    gate(EventType::door, 11, 12);
    CHECK(mentions(faults_in({map}), "opens only from the side that is out of reach"));
    gate(EventType::door, 11, 10);
    CHECK(faults_in({map}) == "");
}

TEST_CASE_FIXTURE(RowOfRooms, "a room cannot be cleared if one of its enemies is behind the seal") {
    MapEvent& seal = add(EventType::cleared, {7, 1, 3, 3});
    seal.requires_status = {"slain"};
    seal.set_status = {"open"};
    gate(EventType::door, 11, 10).requires_status = {"open"};
    map.enemies = {{"goblin", {8, 1, 1, 1}, {"slain", "open"}}};
    CHECK(faults_in({map}) == "");
    map.enemies[0].location.x = 14;
    CHECK(mentions(faults_in({map}), "needs \"slain\", which is out of reach in the room \"East\""));
}

TEST_CASE_FIXTURE(RowOfRooms, "many fights before a one-way gate do not overwhelm the check") {
    gate(EventType::one_way, 11, 10);
    add(EventType::shut, {13, 2, 1, 1}).mapmod = {{Layer::collision, {11, 2}, wall}};
    for (int fight = 0; fight < 40; ++fight) {
        const std::string slain = "slain_" + std::to_string(fight);
        map.enemies.push_back({"goblin", {8, 1, 1, 1}, {slain}});
        add(EventType::cleared, {7, 1, 3, 3}).requires_status = {slain};
        add(EventType::chest, {7, 1, 1, 1}).requires_status = {slain};
    }
    CHECK(faults_in({map}) == "");
}

TEST_CASE_FIXTURE(RowOfRooms, "a portal carries the hero over a wall, but nobody walks across its pad") {
    map.collision[{11, 2}] = wall;
    add(EventType::portal, {9, 1, 1, 1}).teleport = Teleport{"", Point{13, 2}};
    CHECK(faults_in({map}) == "");
    map.events.back().location = {5, 2, 1, 1};
    CHECK(mentions(faults_in({map}), "\"Middle\" at 7,1 is out of reach: the nearest way is blocked at 5,2"));
    map.events.back().teleport->to = Point{0, 0};
    CHECK(
        mentions(faults_in({map}), "the portal at 5,2 ends at 0,0 of maps/row.txt, where nobody can stand"));
}

TEST_CASE("a key is carried through a doorway, but not down the stairs") {
    RowOfRooms first;
    RowOfRooms second;
    second.map.path = "maps/next.txt";
    second.key_door(11, 10, "Iron Door");
    first.map.events.back().type = EventType::doorway;
    first.map.events.back().teleport = Teleport{"maps/next.txt"};
    first.key_chest({1, 1});
    CHECK(mentions(faults_in({first.map, second.map}), "takes the doorway at 15,2 too soon"));
    second.add(EventType::doorway, {1, 2, 1, 1}).teleport = Teleport{"maps/row.txt", Point{14, 2}};
    CHECK(faults_in({first.map, second.map}) == "");
    CHECK(mentions(faults_in({first.map}), "leads to maps/next.txt, which is missing"));

    second.map.events.pop_back();
    first.map.events[3].type = EventType::stairs;
    CHECK(faults_in({first.map, second.map}) ==
          "maps/next.txt:50: the door \"Iron Door\" at 10,2 needs \"Iron Key\", which nothing gives\n");
    first.map.events[3].teleport.reset();
    CHECK(faults_in({first.map, second.map}) == "maps/next.txt: no stairs or doorway leads to this map\n");
}

TEST_CASE_FIXTURE(RowOfRooms, "a map needs free floor to start on and a way out that can open") {
    map.events.back().requires_status = {"never"};
    CHECK(mentions(faults_in({map}), "the finish at 15,2 needs \"never\", which nothing gives"));
    map.events.pop_back();
    CHECK(faults_in({map}) == "maps/row.txt: the floor has no way out\n");
    map.hero_pos = {-5, 99};
    CHECK(mentions(faults_in({map}), "the hero starts at -5,99"));
}

TEST_CASE_FIXTURE(RowOfRooms, "events that cover a map many times over are refused") {
    map.events.resize(2000, {.location = map.collision.bounds()});
    CHECK(mentions(error_of([&] { faults_in({map}); }), "cover the map over 16 times"));
}
