#include "flare/check/map_puzzle.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "space/geometry.hpp"

namespace crescendo {
namespace {

bool is_teleporter(const MapEvent& event) {
    return event.teleport && (event.type == EventType::portal || event.type == EventType::doorway);
}

bool opens_gate(const MapEvent& event) {
    return (event.type == EventType::door || event.type == EventType::one_way ||
            event.type == EventType::secret) &&
           event.activate == "on_trigger";
}

bool gives_tokens(const MapEvent& event) {
    return event.type == EventType::chest || event.type == EventType::lever ||
           event.type == EventType::cleared;
}

/// The cells that the event clears, or those that it blocks, sorted.
std::vector<Point> gate_cells(const MapFile& map, const MapEvent& event, bool cleared) {
    std::vector<Point> cells;
    for (const TileEdit& edit : event.mapmod) {
        if (edit.layer == Layer::collision && is_walkable(edit.tile) == cleared &&
            map.collision.contains(edit.at)) {
            cells.push_back(edit.at);
        }
    }
    std::sort(cells.begin(), cells.end());
    return cells;
}

std::vector<Point> cells_of(const MapFile& map, const Rect& area) {
    std::vector<Point> cells;
    for_each_cell(space::clipped(area, map.collision.bounds()), [&](Point p) {
        if (is_walkable(map.collision[p])) cells.push_back(p);
    });
    return cells;
}

/// Nobody walks across a teleporter, or across a gate that shuts behind them.
std::vector<Rect> stops_of(const MapFile& map) {
    std::vector<Rect> stops;
    for (const MapEvent& event : map.events) {
        if (is_teleporter(event)) stops.push_back(event.location);
        if (event.type != EventType::shut) continue;
        for (const Point cell : gate_cells(map, event, false)) stops.push_back(space::cell_at(cell));
    }
    return stops;
}

std::string event_name(const MapEvent& event) {
    const std::string_view kind = event.type == EventType::one_way   ? "one-way gate"
                                  : event.type == EventType::cleared ? "seal"
                                                                     : name_of(event.type);
    const std::string at = fmt::format("at {},{}", event.location.x, event.location.y);
    return event.tooltip.empty() ? fmt::format("the {} {}", kind, at)
                                 : fmt::format("the {} \"{}\" {}", kind, event.tooltip, at);
}

class FloorReader {
public:
    FloorReader(std::span<const MapFile> files, const ItemNames& item_names, std::vector<bool>& entered)
        : files_(files), item_names_(item_names), entered_(entered) {
        for (int index = 0; index < std::ssize(files); ++index) indices_.emplace(files[index].path, index);
    }

    MapPuzzle read(FloorEntry entry) {
        gather_maps(entry.map);
        const std::optional<int> start = arrival(entry, {files_[entry.map].path}, "the hero starts");
        puzzle().start = start.value_or(0);
        for (map_ = 0; map_ < std::ssize(floor_.maps); ++map_) note_givers();
        for (map_ = 0; map_ < std::ssize(floor_.maps); ++map_) {
            add_gates();
            for (const MapEvent& event : file().events) {
                if (event.type == EventType::room) add_target(event, regions().filling(event.location));
                if (gives_tokens(event)) add_giver(event);
                if (event.type == EventType::fixture || event.type == EventType::boon)
                    add_target(event, standing(event));
                if (is_teleporter(event)) add_teleporter(event);
                if (event.type == EventType::stairs || event.type == EventType::finish) add_way_out(event);
            }
        }
        for (const auto& [status, place] : defeats_) {
            if (tokens_.contains(status)) puzzle().pickups.push_back({place, tokens_[status]});
        }
        floor_.is_playable = add_goal(files_[entry.map]) && start.has_value();
        return std::move(floor_);
    }

private:
    Puzzle& puzzle() { return floor_.puzzle; }
    const MapFile& file() const { return files_[floor_.maps[map_].index]; }
    const Regions& regions() const { return floor_.maps[map_].regions; }
    int place_of(int region) const { return floor_.maps[map_].first_place + region; }
    Place source(const MapEvent& event) const { return {file().path, event.line}; }

    std::optional<FloorEntry> destination(const Teleport& teleport, int from) const {
        const auto found = indices_.find(teleport.map);
        if (!teleport.map.empty() && found == indices_.end()) return std::nullopt;
        const int map = teleport.map.empty() ? from : found->second;
        return FloorEntry{map, teleport.to.value_or(files_[map].hero_pos)};
    }

    void gather_maps(int first) {
        std::vector<int> found = {first};
        members_[first] = 0;
        for (std::size_t next = 0; next < found.size(); ++next) {
            const int index = found[next];
            entered_[index] = true;
            floor_.maps.push_back(
                {index, Regions(files_[index].collision, stops_of(files_[index])), puzzle().places});
            puzzle().places += floor_.maps.back().regions.count();
            for (const MapEvent& event : files_[index].events) {
                const auto to = is_teleporter(event) ? destination(*event.teleport, index) : std::nullopt;
                if (to && members_.emplace(to->map, found.size()).second) found.push_back(to->map);
            }
        }
        puzzle().place_names.resize(puzzle().places);
    }

    std::optional<int> arrival(FloorEntry entry, const Place& place, const std::string& what) {
        const MapPuzzle::Map& map = floor_.maps[members_.at(entry.map)];
        const int region = map.regions.at(entry.cell);
        if (region != Regions::none) return map.first_place + region;
        floor_.faults.push_back({place,
                                 fmt::format("{} at {},{} of {}, where nobody can stand", what, entry.cell.x,
                                             entry.cell.y, files_[entry.map].path),
                                 "move it to free floor that is not a teleporter"});
        return std::nullopt;
    }

    /// A status that keeps an enemy from coming back, and that no event sets, is set by its defeat.
    void note_givers() {
        for (const MapEvent& event : file().events) {
            if (opens_gate(event)) keys_.insert(event.remove_item.begin(), event.remove_item.end());
            if (!gives_tokens(event)) continue;
            for (const std::string& status : event.set_status) {
                set_by_events_.insert(status);
                defeats_.erase(status);
            }
        }
        for (const MapEnemy& enemy : file().enemies) {
            const std::vector<int> around = regions().within(enemy.location);
            for (const std::string& status : enemy.requires_not_status) {
                if (!around.empty() && !set_by_events_.contains(status))
                    defeats_.emplace(status, place_of(around[0]));
            }
        }
    }

    int token(const std::string& id, const Token& fresh) {
        const auto [entry, is_new] = tokens_.emplace(id, static_cast<int>(puzzle().tokens.size()));
        if (is_new) puzzle().tokens.push_back(fresh);
        return entry->second;
    }
    int status_token(const std::string& status) { return token(status, {TokenKind::lever, status}); }
    int item_token(int item) {
        const auto named = item_names_.find(item);
        return token(fmt::format("item,{}", item),
                     {keys_.contains(item) ? TokenKind::key : TokenKind::relic,
                      named == item_names_.end() ? fmt::format("item {}", item) : named->second});
    }

    Lock lock_of(const MapEvent& event) {
        Lock lock;
        for (const int item : event.requires_item) lock.needs.push_back(item_token(item));
        for (const std::string& status : event.requires_status) {
            const bool is_known = set_by_events_.contains(status) || defeats_.contains(status);
            if (is_known || event.type != EventType::cleared) lock.needs.push_back(status_token(status));
        }
        return lock;
    }

    void add_link(Link link, const MapEvent& event) {
        puzzle().links.push_back(std::move(link));
        puzzle().link_names.push_back(event_name(event));
        floor_.link_sources.push_back(source(event));
    }

    int add_place(std::string name) {
        puzzle().place_names.push_back(std::move(name));
        return puzzle().places++;
    }

    /// The region from which the hero sets off the event.
    int standing(const MapEvent& event) const {
        if (event.hotspot.empty()) return regions().filling(event.location);
        Rect near = space::clipped(event.hotspot, file().collision.bounds()).grown(1);
        if (!event.reachable_from.empty()) near = space::clipped(near, event.reachable_from);
        const std::vector<int> around = regions().within(near);
        return around.empty() ? Regions::none : around[0];
    }

    /// A place of the event's own, behind whatever it requires.
    int add_target(const MapEvent& event, int region) {
        const int place = add_place(event_name(event));
        floor_.targets.push_back({place, event_name(event), source(event), map_, region});
        if (region == Regions::none) return place;
        Lock lock = event.type == EventType::room ? Lock() : lock_of(event);
        // Enemies in the same region can always be fought, and a door for each would multiply the search.
        std::erase_if(lock.needs, [&](int token) {
            const auto defeat = defeats_.find(puzzle().tokens[token].name);
            return defeat != defeats_.end() && defeat->second == place_of(region);
        });
        add_link({place_of(region), place, lock.needs.empty() ? LinkKind::open : LinkKind::door, lock, lock},
                 event);
        if (event.type == EventType::room) puzzle().place_names[place_of(region)] = event_name(event);
        return place;
    }

    void add_giver(const MapEvent& event) {
        const int place = add_target(event, standing(event));
        for (const int item : event.reward_item) puzzle().pickups.push_back({place, item_token(item)});
        for (const std::string& status : event.set_status)
            puzzle().pickups.push_back({place, status_token(status)});
    }

    void add_teleporter(const MapEvent& event) {
        const std::optional<FloorEntry> entry = destination(*event.teleport, floor_.maps[map_].index);
        if (!entry) {
            floor_.faults.push_back(
                {source(event),
                 fmt::format("{} leads to {}, which is missing", event_name(event), event.teleport->map),
                 "add that map, or correct the name"});
            return;
        }
        const std::optional<int> to = arrival(*entry, source(event), event_name(event) + " ends");
        if (!to) return;
        const Lock lock = lock_of(event);
        for (const int region : regions().beside(cells_of(file(), event.location))) {
            int from = place_of(region);
            if (!lock.needs.empty()) {
                const int pad = add_place(event_name(event));
                add_link({std::exchange(from, pad), pad, LinkKind::door, lock, lock}, event);
            }
            add_link({from, *to, LinkKind::one_way}, event);
        }
    }

    void add_gates() {
        std::map<std::vector<Point>, std::vector<const MapEvent*>> gates;
        std::set<Point> shutting;
        for (const MapEvent& event : file().events) {
            if (opens_gate(event)) gates[gate_cells(file(), event, true)].push_back(&event);
            if (event.type != EventType::shut) continue;
            for (const Point cell : gate_cells(file(), event, false)) shutting.insert(cell);
        }
        for (const auto& [cells, openers] : gates) {
            if (!cells.empty()) add_gate(regions().beside(cells), openers, shutting.contains(cells[0]));
        }
    }

    void add_gate(std::vector<int> sides, const std::vector<const MapEvent*>& openers, bool shuts) {
        if (sides.empty()) return;
        const auto opener_at = [&](int region) -> const MapEvent* {
            for (const MapEvent* event : openers) {
                const std::vector<int> touched = regions().within(event->location);
                if (std::count(touched.begin(), touched.end(), region) > 0) return event;
            }
            return nullptr;
        };
        // Any sides beyond two are nooks, unless the gate opens from them.
        std::stable_partition(sides.begin(), sides.end(), opener_at);
        const int far_side = sides[sides.size() > 1 ? 1 : 0];
        const MapEvent* near = opener_at(sides[0]);
        const MapEvent* far = opener_at(far_side);
        const auto lock = [&](const MapEvent* event) {
            return event != nullptr ? lock_of(*event) : Lock{.barred = true};
        };
        Link link{place_of(sides[0]), place_of(far_side), LinkKind::door, lock(near), lock(far)};
        if (shuts && near != nullptr && far == nullptr && link.forward.needs.empty()) {
            link = {link.from, link.to, LinkKind::one_way};
        }
        add_link(std::move(link), near != nullptr ? *near : *openers[0]);
    }

    void add_way_out(const MapEvent& event) {
        if (event.type == EventType::stairs && event.teleport) {
            if (const std::optional<FloorEntry> entry =
                    destination(*event.teleport, floor_.maps[map_].index)) {
                if (entered_[entry->map]) return;
                floor_.stairs.push_back(*entry);
            }
        }
        const int region = standing(event);
        const std::pair way{region == Regions::none ? region : place_of(region), lock_of(event).needs};
        if (known_ways_out_.insert(way).second)
            ways_out_.emplace_back(add_target(event, region), source(event));
    }

    bool add_goal(const MapFile& first) {
        if (ways_out_.empty()) {
            floor_.faults.push_back(
                {{first.path}, "the floor has no way out", "add a \"stairs\" or a \"finish\" event"});
            return false;
        }
        puzzle().goal = ways_out_[0].first;
        if (ways_out_.size() == 1) return true;
        puzzle().goal = add_place("a way out");
        for (const auto& [place, where] : ways_out_) {
            puzzle().links.push_back({place, puzzle().goal, LinkKind::one_way});
            puzzle().link_names.push_back(puzzle().place_names[place]);
            floor_.link_sources.push_back(where);
        }
        return true;
    }

    std::span<const MapFile> files_;
    const ItemNames& item_names_;
    std::vector<bool>& entered_;
    std::map<std::string_view, int> indices_;
    std::map<int, std::size_t> members_;  ///< From an index of `files_` to one of the floor's maps.
    MapPuzzle floor_;
    int map_ = 0;  ///< The floor's map that is being read.

    std::map<std::string, int> tokens_;
    std::set<int> keys_;
    std::set<std::string> set_by_events_;
    std::map<std::string, int> defeats_;  ///< The place of the enemy for each status.
    std::set<std::pair<int, std::vector<int>>> known_ways_out_;
    std::vector<std::pair<int, Place>> ways_out_;
};

}  // namespace

MapPuzzle map_puzzle(std::span<const MapFile> maps, FloorEntry entry, const ItemNames& item_names,
                     std::vector<bool>& entered) {
    return FloorReader(maps, item_names, entered).read(entry);
}

}  // namespace crescendo
