#include "audit.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <stdexcept>

namespace crescendo::test {
namespace {

struct BrokenPromise : std::runtime_error {
    using std::runtime_error::runtime_error;
};

void promise(bool kept, const char* what, Point at = {}) {
    if (!kept) throw BrokenPromise(fmt::format("{} (at {},{})", what, at.x, at.y));
}

class FloorAudit {
public:
    FloorAudit(const Segment& segment, const Floor& floor)
        : segment_(segment),
          floor_(floor),
          room_at_(floor.cells.width(), floor.cells.height(), -1),
          blocked_(floor.cells.width(), floor.cells.height()) {}

    void run() {
        check_rooms();
        check_thickness();
        place_objects();
        check_reach();
        for (const Fixture& fixture : floor_.fixtures) {
            if (fixture.kind == FixtureKind::gate) check_gate(fixture);
        }
    }

    /// Every passage must join just the rooms of one link, or of the links that meet in a lobby.
    void check_passages() const {
        std::set<std::pair<int, int>> lacking;
        for (const Link& link : segment_.links) lacking.insert(std::minmax(link.from, link.to));
        Grid<std::uint8_t> seen(room_at_.width(), room_at_.height());
        for_each_cell(room_at_.bounds(), [&](Point start) {
            if (seen[start] != 0 || room_at_[start] >= 0 || !is_ground(start)) return;
            const std::set<int> rooms = rooms_along(start, seen, false);
            if (std::ranges::none_of(rooms, [&](int room) { return may_have_lobby(room); })) {
                promise(rooms.size() == 2 && lacking.erase({*rooms.begin(), *rooms.rbegin()}) == 1,
                        "a passage is not a link", start);
            }
            std::erase_if(lacking, [&](const auto& ends) {
                return rooms.contains(ends.first) && rooms.contains(ends.second) &&
                       (may_have_lobby(ends.first) || may_have_lobby(ends.second));
            });
        });
        promise(lacking.empty(), "a link has no passage");
        for (const Fixture& gate : floor_.fixtures) {
            if (gate.kind != FixtureKind::gate) continue;
            const Link& link = segment_.links[gate.link];
            for (const auto& [room, way] : {std::pair(link.from, 1), std::pair(link.to, -1)}) {
                Grid<std::uint8_t> side(room_at_.width(), room_at_.height());
                const std::set<int> rooms =
                    rooms_along(gate.area.corner() + step(gate.facing) * way, side, true);
                promise(rooms.contains(room) && (rooms.size() == 1 || may_have_lobby(room)),
                        "a gate does not stand between its rooms", gate.area.corner());
            }
        }
    }

private:
    bool is_ground(Point p) const {
        const Cell cell = floor_.cells.at_or(p, Cell::rock);
        return cell == Cell::floor || cell == Cell::paving;
    }
    bool may_have_lobby(int room) const {
        return segment_.nodes[room].terminal->gauntlet || floor_.rooms[room].drawn;
    }
    bool is_drawn(Point p) const { return room_at_[p] >= 0 && floor_.rooms[room_at_[p]].drawn; }

    /// Where the pad whose corner this is leads.
    std::vector<Point> jumps_from(Point p) const {
        std::vector<Point> ends;
        if (blocked_[p] != pad_corner) return ends;
        const auto here =
            std::ranges::find(floor_.fixtures, p, [](const Fixture& f) { return f.area.corner(); });
        for (const Fixture& other : floor_.fixtures) {
            if (other.kind == FixtureKind::pad && other.link == here->link)
                ends.push_back(other.approach.corner());
        }
        return ends;
    }

    std::set<int> rooms_along(Point start, Grid<std::uint8_t>& seen, bool gates_shut) const {
        std::set<int> rooms;
        for (std::vector<Point> open{start}; !open.empty();) {
            const Point p = open.back();
            open.pop_back();
            if (!is_ground(p) || (gates_shut && blocked_[p] == gate_cell)) continue;
            if (room_at_[p] >= 0) rooms.insert(room_at_[p]);
            if (room_at_[p] >= 0 || std::exchange(seen[p], 1) != 0) continue;
            for_each_cell(Rect{p.x, p.y, 1, 1}.grown(1), [&](Point q) { open.push_back(q); });
            for (const Point end : jumps_from(p)) open.push_back(end);
        }
        return rooms;
    }

    void check_rooms() {
        for (int index = 0; index < static_cast<int>(floor_.rooms.size()); ++index) {
            const Rect& area = floor_.rooms[index].area;
            for_each_cell(area.grown(4), [&](Point p) {
                promise(room_at_.contains(p) && room_at_[p] < 0, "rooms are less than 4 cells apart", p);
            });
            room_at_.fill(area, index);
        }
    }

    void check_thickness() const {
        const Rect inland = floor_.cells.bounds().grown(-2);
        for_each_cell(floor_.cells.bounds(), [&](Point p) {
            const Cell kind = floor_.cells[p];
            promise(inland.contains(p) || kind == Cell::rock, "the border is not rock", p);
            if (is_ground(p) || is_drawn(p)) return;
            const auto same = [&](int x, int y) {
                return floor_.cells.at_or(p + Point{x, y}, Cell::rock) == kind;
            };
            promise((same(-1, 0) || same(1, 0)) && (same(0, -1) || same(0, 1)), "rock or pit is thin", p);
            for (const int x : {-1, 1}) {
                promise(!same(x, 1) || same(x, 0) || same(0, 1), "rock or pit meets at a corner only", p);
            }
        });
    }

    void put(const Rect& area, std::uint8_t mark) {
        for_each_cell(area, [&](Point p) {
            promise(is_ground(p) && blocked_[p] == 0, "an object stands on another, or off the floor", p);
            blocked_[p] = mark;
        });
    }

    void place_objects() {
        for (const FloorRoom& room : floor_.rooms) {
            if (!room.drawn) continue;
            for_each_cell(room.drawn->cells.bounds(), [&](Point p) {
                promise(floor_.cells[p + room.drawn_at] == room.drawn->cells[p], "a drawn room was changed",
                        p);
                if (room.drawn->occupied[p] != 0) blocked_[p + room.drawn_at] = solid;
            });
        }
        for (const Prop& prop : floor_.props) put(prop.area, solid);
        for (const Fixture& fixture : floor_.fixtures) {
            const bool trodden = fixture.kind == FixtureKind::pad || fixture.kind == FixtureKind::doorway;
            put(fixture.area, fixture.kind == FixtureKind::gate ? gate_cell : trodden ? way_out : solid);
            if (fixture.kind == FixtureKind::pad) blocked_[fixture.area.corner()] = pad_corner;
            if (fixture.kind == FixtureKind::stairs_down) blocked_.fill(fixture.approach, way_out);
        }
    }

    /// Traps count as solid, since none may be the only way through.
    void check_reach() const {
        Grid<std::uint8_t> reached(room_at_.width(), room_at_.height());
        std::vector<Point> open{floor_.rooms.front().spawns.at(0)};
        while (!open.empty()) {
            const Point p = open.back();
            open.pop_back();
            if (!is_ground(p) || blocked_[p] == solid || std::exchange(reached[p], 1) != 0) continue;
            for (const Side side : all_sides) open.push_back(p + step(side));
            for (const Point end : jumps_from(p)) open.push_back(end);
        }
        for_each_cell(reached.bounds(), [&](Point p) {
            promise(!is_ground(p) || blocked_[p] == solid || reached[p] != 0 || is_drawn(p),
                    "floor is cut off", p);
        });
        for (const Fixture& fixture : floor_.fixtures) {
            promise(fixture.kind == FixtureKind::underfoot || !fixture.approach.empty(),
                    "a fixture has no approach");
            for_each_cell(fixture.approach,
                          [&](Point p) { promise(reached[p] != 0, "an approach is cut off", p); });
        }
        for (const FloorRoom& room : floor_.rooms) {
            const std::set<Point> spawns(room.spawns.begin(), room.spawns.end());
            const bool is_task = segment_.nodes[room.node].terminal->role == Role::task;
            promise(!is_task || spawns.size() >= (room.drawn ? 1U : 10U), "too few spawns",
                    room.area.corner());
            for (const Point p : spawns) {
                promise(room.area.contains(p) && reached[p] != 0 && blocked_[p] == 0, "a spawn is not free",
                        p);
                for_each_cell(Rect{p.x, p.y, 1, 1}.grown(room.drawn ? 0 : 2), [&](Point q) {
                    promise(room.area.contains(q) || !is_ground(q), "a spawn is by a door", p);
                });
            }
        }
    }

    void check_gate(const Fixture& gate) const {
        promise(gate.area.w * gate.area.h == 2, "a gate is not 2 wide", gate.area.corner());
        for (const int steps : {-3, -2, -1, 1, 2, 3}) {
            for_each_cell(gate.area.moved(step(gate.facing) * steps), [&](Point p) {
                promise(is_ground(p) && blocked_[p] == 0 && room_at_[p] < 0, "a gate lacks clear corridor",
                        p);
            });
        }
        const Point along = gate.area.w == 2 ? Point{1, 0} : Point{0, 1};
        promise(!is_ground(gate.area.corner() - along) && !is_ground(gate.area.corner() + along * 2),
                "a gate can be walked round", gate.area.corner());
    }

    enum Mark : std::uint8_t { solid = 1, gate_cell, way_out, pad_corner };

    const Segment& segment_;
    const Floor& floor_;
    Grid<int> room_at_;
    Grid<std::uint8_t> blocked_;
};

void check_inventory(const Segment& segment, const FloorStyle& style, const Layout& layout) {
    using enum FixtureKind;
    // The kind, the name, the node, and the token or link.
    std::multiset<std::tuple<FixtureKind, std::string, int, int>> owed;
    owed.emplace(stairs_up, "", 0, -1);
    if (style.stairs_down) owed.emplace(stairs_down, "", segment.exit, -1);
    for (int node = 0; node < static_cast<int>(segment.nodes.size()); ++node) {
        const Terminal& terminal = *segment.nodes[node].terminal;
        if (terminal.treasure) owed.emplace(standing, "chest", node, -1);
        if (terminal.role == Role::start || terminal.role == Role::checkpoint)
            owed.emplace(standing, "supplies", node, -1);
        for (const int token : segment.nodes[node].gives) {
            const TokenKind kind = segment.tokens[token].kind;
            if (kind != TokenKind::cleared)
                owed.emplace(standing, kind == TokenKind::lever ? "lever" : "key_chest", node, token);
        }
    }
    for (int index = 0; index < static_cast<int>(segment.links.size()); ++index) {
        const Link& link = segment.links[index];
        if (link.kind != LinkKind::open) owed.emplace(gate, "", link.from, index);
        if (style.map_per_room) owed.insert({{doorway, "", link.from, index}, {doorway, "", link.to, index}});
    }
    int pads = 0;
    for (const Floor& floor : layout.floors) {
        for (const Fixture& fixture : floor.fixtures) {
            const FixtureKind kind = fixture.kind;
            const auto entry =
                owed.find({kind, fixture.name, fixture.node, std::max(fixture.token, fixture.link)});
            const Terminal& terminal = *segment.nodes[fixture.node].terminal;
            const bool designed = terminal.gauntlet || !terminal.room.empty();
            pads += kind == pad ? 1 : 0;
            promise(entry != owed.end() || kind == pad || (kind == underfoot && terminal.hazards > 0) ||
                        (designed &&
                         (kind == underfoot || fixture.name == "chest" || fixture.name == "supplies")),
                    "a fixture was not asked for", fixture.area.corner());
            if (entry != owed.end()) owed.erase(entry);
        }
    }
    promise(owed.empty(), "a fixture is missing");
    promise(pads == 2 * layout.teleporters, "the teleporters are miscounted");
}

}  // namespace

std::string audit(const Segment& segment, const FloorStyle& style, const Layout& layout) {
    try {
        int node = 0;
        for (const Floor& floor : layout.floors) {
            for (const FloorRoom& room : floor.rooms) promise(room.node == node++, "rooms are out of order");
            FloorAudit floor_audit(segment, floor);
            floor_audit.run();
            if (!style.map_per_room) floor_audit.check_passages();
        }
        promise(node == static_cast<int>(segment.nodes.size()), "a room is missing");
        promise(layout.floors.size() == (style.map_per_room ? segment.nodes.size() : 1),
                "the floors are miscounted");
        check_inventory(segment, style, layout);
    } catch (const BrokenPromise& broken) {
        return broken.what();
    }
    return "";
}

Layout audited(const Segment& segment, const FloorStyle& style, int seed) {
    Layout layout = lay_out(segment, style, Seed(seed));
    CHECK_EQ(audit(segment, style, layout), "");
    return layout;
}

}  // namespace crescendo::test
