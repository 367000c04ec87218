#include "flare/check/map_check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "flare/check/map_puzzle.hpp"
#include "space/geometry.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_targets_named = 12;

/// Checking takes time for each cell under each event, so that has a limit.
void require_modest_events(const MapFile& map) {
    constexpr std::int64_t most_layers = 16;
    constexpr std::int64_t spare_cells = 100'000;
    const Rect bounds = map.collision.bounds();
    std::int64_t cells = 0;
    const auto add = [&](const Rect& area) {
        const Rect inside = space::clipped(area, bounds);
        cells += std::int64_t{inside.w} * inside.h;
    };
    for (const MapEvent& event : map.events) {
        add(event.location);
        add(event.hotspot);
    }
    for (const MapEnemy& enemy : map.enemies) add(enemy.location);
    if (cells <= most_layers * bounds.w * bounds.h + spare_cells) return;
    throw InputError({map.path}, fmt::format("its events cover the map over {} times", most_layers),
                     "make their locations smaller");
}

/// For each place, whether it could be reached if every door were open.
std::vector<bool> joined_to_start(const Puzzle& puzzle) {
    Puzzle bare{.places = puzzle.places, .start = puzzle.start, .goal = puzzle.start};
    for (const Link& link : puzzle.links) {
        bare.links.push_back({link.from, link.to, link.kind == LinkKind::door ? LinkKind::open : link.kind});
    }
    return explore(bare).reached;
}

std::string obstacle_text(const MapFile& file, const MapPuzzle::Map& map, int region,
                          const std::vector<bool>& joined) {
    const auto first = joined.begin() + map.first_place;
    const std::optional<Point> cell =
        map.regions.obstacle(file.collision, {first, first + map.regions.count()}, region);
    return cell ? fmt::format(": the nearest way is blocked at {},{}", cell->x, cell->y) : "";
}

void check_floor(std::span<const MapFile> files, const MapPuzzle& floor, std::vector<Fault>& faults) {
    const Solvability solvability = explore(floor.puzzle);
    const auto is_reached = [&](int place) { return solvability.reached[place]; };
    const bool all_reached = std::ranges::all_of(floor.targets, is_reached, &MapPuzzle::Target::place);
    if (all_reached && !solvability.dead_end && !solvability.too_large) return;

    // What is walled off comes first, since a door may be shut only because its key is.
    const std::vector<bool> joined = joined_to_start(floor.puzzle);
    std::size_t named = 0;
    for (const MapPuzzle::Target& target : floor.targets) {
        if (joined[target.place] || named == max_targets_named) continue;
        const MapPuzzle::Map& map = floor.maps[target.map];
        std::string why = ": no free floor is by it";
        if (target.region != Regions::none) {
            why = named == 0 ? obstacle_text(files[map.index], map, target.region, joined) : "";
        }
        faults.push_back(
            {target.source, fmt::format("{} is out of reach{}", target.name, why), "clear a way to it"});
        ++named;
    }
    for (PuzzleFault& fault : find_link_faults(floor.puzzle, solvability)) {
        const Place place =
            fault.link ? floor.link_sources[*fault.link] : Place{files[floor.maps[0].index].path};
        faults.push_back({place, std::move(fault.cause), std::move(fault.mend)});
    }
}

}  // namespace

std::vector<Fault> check_maps(std::span<const MapFile> maps, const ItemNames& item_names, int entrances) {
    std::vector<Fault> faults;
    if (maps.empty()) return faults;
    std::for_each(maps.begin(), maps.end(), require_modest_events);
    std::vector<bool> entered(maps.size());
    std::vector<FloorEntry> entries;
    for (int map = 0; map < entrances; ++map) entries.push_back({map, maps[map].hero_pos});
    for (std::size_t next = 0; next < entries.size(); ++next) {
        if (entered[entries[next].map]) continue;
        const MapPuzzle floor = map_puzzle(maps, entries[next], item_names, entered);
        faults.insert(faults.end(), floor.faults.begin(), floor.faults.end());
        if (floor.is_playable) check_floor(maps, floor, faults);
        entries.insert(entries.end(), floor.stairs.begin(), floor.stairs.end());
    }
    for (std::size_t index = 0; index < maps.size(); ++index) {
        if (entered[index] || std::ranges::count(maps[index].events, EventType::room, &MapEvent::type) == 0)
            continue;
        faults.push_back(
            {{maps[index].path}, "no stairs or doorway leads to this map", "add one, or remove the map"});
    }
    return faults;
}

}  // namespace crescendo
