#include "playtest/export_log.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/install.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/saves.hpp"
#include "floor/hero_levels.hpp"
#include "live/run_log.hpp"

namespace crescendo {
namespace {

constexpr const char* nothing_changed = "No rule changed the curve";

MetFloor met_floor(const Design& design, int index, const WiredFloor& built, const PlannedSegment& planned,
                   const Hero& hero) {
    return {built.stitched.maps.front().path, floor_facts(design, index, built, planned, hero),
            trapped_nodes(built)};
}

/// A stock floor's rooms were planned for another heading and hero, perhaps, and numbered in another run.
void restate_rooms(const Design& design, const GameData& game_data, const Heading& heading, const Hero& hero,
                   double edge, int first_room, WiredFloor& built) {
    const Curve curve = design.shifted_curve(heading.curve, heading.shift);
    for (std::size_t node = 0; node < built.rooms.size(); ++node) {
        RoomFacts& room = built.rooms[node];
        room.room = first_room + static_cast<int>(node);
        if (!room.task) continue;
        room.target = curve.at(room.progress);
        room.edge = edge;
        room.planned = game_data.model.predict(built.encounters[node], hero).damage / design.full_damage;
    }
}

event::Checkpoint checkpoint_into(int floor, const Heading& before, const Heading& after,
                                  std::string reason) {
    return {.segment = floor,
            .curve_before = before.curve,
            .curve_after = after.curve,
            .shift = after.shift,
            .reason = std::move(reason)};
}

/// The boons that the bot took, up to and on the floor that this sighting shows it coming to.
std::vector<const Boon*> boons_taken(const PackBook& packs, const std::vector<Sighting>& diary,
                                     const Sighting& arrival) {
    // A side dungeon gives its statuses another start.
    constexpr std::string_view own_start = "crescendo";
    std::vector<const Boon*> taken;
    for (const Sighting& seen : diary) {
        if (&seen > &arrival && seen.kind == Sighting::Kind::map && seen.map != arrival.map) break;
        for (const Boon& boon : packs.boons) {
            if (seen.kind == Sighting::Kind::boon &&
                seen.map.ends_with(boon_status(boon.name).substr(own_start.size())))
                taken.push_back(&boon);
        }
    }
    return taken;
}

std::string chooser_of(std::optional<int> reason) {
    return !reason ? "none" : *reason == chosen_reason ? "switch" : "rule";
}

void log_sighting(const Sighting& seen, const std::vector<RoomFacts>& rooms, RunLog& log) {
    const auto room = std::ranges::find_if(
        rooms, [&](const RoomFacts& one) { return Rect{one.x, one.y, one.w, one.h}.contains(seen.at); });
    const int node = static_cast<int>(room - rooms.begin());
    switch (seen.kind) {
        case Sighting::Kind::room:
            return log.enter_room(node);
        case Sighting::Kind::step:
            log.move_to(seen.at);
            return log.note_step();
        case Sighting::Kind::hit:
            log.move_to(seen.at);
            return log.hit(seen.amount);
        case Sighting::Kind::death:
            log.move_to(seen.at);
            return log.die();
        case Sighting::Kind::kill:
            return log.add_at<event::Kill>(node);
        case Sighting::Kind::loot:
            return log.add_at<event::Loot>(node);
        case Sighting::Kind::unlock:
            return log.add_at<event::Unlock>(node);
        case Sighting::Kind::map:
        case Sighting::Kind::boon:
            return;
    }
}

std::string log_of(const SavedRun& run, const KeySection& save) {
    std::string text;
    const auto add = [&](Event event) { text += format_log_line({0, std::move(event)}) + '\n'; };
    add(event::RunStart{.run = run.mod,
                        .design = run.design,
                        .seed = run.seed,
                        .curve = run.floors.front().heading.curve,
                        .player = save.get("name"),
                        .hero_class = std::string(Fields(save.get("class")).text()),
                        .adapt = run.adapts,
                        .full_damage = run.full_damage,
                        .versions = {std::string(version()), save.get("engine_version")}});
    add(event::Note{
        "This run was read from a save, so each floor is shown as one room, with the mean of its rooms"});
    for (int index = 0; index < std::ssize(run.floors); ++index) {
        const SavedFloor& floor = run.floors[index];
        if (index > 0) {
            event::Checkpoint line =
                checkpoint_into(index, run.floors[index - 1].heading, floor.heading,
                                !floor.reason                    ? nothing_changed
                                : *floor.reason == chosen_reason ? "Chosen by the player"
                                                                 : "A rule of the design");
            line.by = chooser_of(floor.reason);
            line.stairs = floor.stairs;
            add(line);
        }
        const RoomFacts whole{.room = index,
                              .w = 1,
                              .h = 1,
                              .symbol = "floor",
                              .progress = floor.progress,
                              .target = floor.target,
                              .planned = floor.target};
        add(event::Floor{.segment = index,
                         .title = fmt::format("Floor {}", index + 1),
                         .curve = floor.heading.curve,
                         .shift = floor.heading.shift,
                         .rooms = {whole}});
        if (floor.entered == 0 || floor.rooms == 0) continue;
        add(event::RoomEnter{index, index});
        add(event::RoomSummary{.segment = index,
                               .room = index,
                               .target = floor.target,
                               .planned = floor.target,
                               .felt = floor.lost / run.full_damage / (floor.entered * floor.rooms),
                               .deaths = floor.deaths});
    }
    add(event::RunEnd{run.finished ? "completed" : "quit"});
    return text;
}

}  // namespace

std::vector<MetFloor> met_floors(const Design& design, const GameData& game_data, const Dungeon& dungeon,
                                 const std::string& hero_class) {
    const std::string fitted = dungeon.class_floors.contains(hero_class) ? hero_class : "";
    const std::vector<WiredFloor>& built = fitted.empty() ? dungeon.floors : dungeon.class_floors.at(fitted);
    std::vector<MetFloor> floors;
    for (int index = 0; index < std::ssize(dungeon.floors); ++index) {
        floors.push_back(met_floor(design, index, built[index], dungeon.plan.segments[index],
                                   planned_hero(design, game_data, index, fitted)));
        if (index == 0) continue;
        event::Checkpoint& line = floors.back().checkpoint.emplace(
            checkpoint_into(index, {design.start}, {design.start}, "Adaptation is off"));
        line.plan_before = line.plan_after = dungeon.plan.difficulties(index);
    }
    return floors;
}

std::vector<MetFloor> met_floors(const Design& design, const GameData& game_data, SteeredMod& mod,
                                 const SavedRun& run, const std::string& hero_class,
                                 const std::vector<Sighting>& diary) {
    std::vector<MetFloor> floors;
    Heading before;
    int first_room = 0;
    std::ptrdiff_t held = 0;
    for (const Sighting& seen : diary) {
        if (seen.kind != Sighting::Kind::map) continue;
        const int index = static_cast<int>(floors.size());
        const auto stocked = std::ranges::find_if(mod.stock->floors(), [&](const StockFloor& one) {
            return one.index == index && one.built.stitched.maps.front().path == seen.map;
        });
        if (stocked == mod.stock->floors().end() || index >= std::ssize(run.floors)) continue;
        const SavedFloor& saved = run.floors[index];
        Heading heading = saved.heading;
        for (const std::string& curve : design.curve_names()) {
            if (status_word(curve) == saved.heading.curve) heading.curve = curve;
        }
        const UsualHero& usual = mod.stock->hero(index, hero_class, static_cast<int>(seen.amount));
        const std::vector<const Boon*> boons = boons_taken(game_data.packs, diary, seen);
        Hero hero = usual.figures;
        hero.boons.clear();
        for (const Boon* boon : boons) hero.boons[boon->name] = 1;
        WiredFloor built = stocked->built;
        restate_rooms(design, game_data, heading, hero, usual.edge, first_room, built);
        first_room += static_cast<int>(built.rooms.size());
        floors.push_back(met_floor(
            design, index, built,
            {.curve_choice = {heading.curve, heading.shift}, .trace = stocked->trace, .way = stocked->way},
            hero));
        if (std::ssize(boons) > std::exchange(held, std::ssize(boons)))
            floors.back().boon = event::Boon{index, boons.back()->name, boons.back()->title};
        if (index > 0) {
            event::Checkpoint& line =
                floors.back().checkpoint.emplace(checkpoint_into(index, before, heading,
                                                                 saved.reason ? mod.reasons.at(*saved.reason)
                                                                 : run.adapts ? nothing_changed
                                                                              : "Adaptation is off"));
            line.by = chooser_of(saved.reason);
            line.stairs = saved.stairs;
            if (saved.stairs) {
                Way way = mod.stock->ways_into(index).at(*saved.stairs - 1);
                way.look = stocked->way.look;
                line.way = Translations().render(way_label(design, game_data.game, index, way));
            }
            line.plan_before = mod.stock->plan(before).difficulties(index);
            line.plan_after = mod.stock->plan(heading).difficulties(index);
        }
        before = heading;
    }
    return floors;
}

void write_export_log(const fs::path& file, const event::RunStart& start, const std::vector<MetFloor>& floors,
                      const BotResult& result) {
    RunLog log(file);
    log.open(start);
    const MetFloor* present = nullptr;
    int reached = 0;
    double seconds = 0;
    for (const Sighting& seen : result.diary) {
        log.pass_time(seen.seconds - std::exchange(seconds, seen.seconds));
        if (present != nullptr) log_sighting(seen, present->facts.rooms, log);
        if (seen.kind == Sighting::Kind::boon && present != nullptr && present->boon) log.add(*present->boon);
        if (seen.kind != Sighting::Kind::map) continue;
        const auto floor = std::ranges::find(floors, seen.map, &MetFloor::map);
        present = floor == floors.end() ? nullptr : &*floor;
        if (present == nullptr) continue;
        if (present->facts.segment > reached) {
            reached = present->facts.segment;
            log.end_floor();
            event::Checkpoint line = *present->checkpoint;
            const Skill skill = estimate_skill(log.record());
            line.skill = {skill.mean, skill.spread};
            log.add(line);
        }
        log.enter_floor({.map = present->map, .facts = present->facts, .trapped = present->trapped});
    }
    log.pass_time(result.game_seconds - seconds);
    log.close(std::string(outcome_name(result.outcome)));
}

std::vector<std::string> logs_of_save(const fs::path& avatar) {
    const Place place{avatar.generic_string()};
    const std::string text = read_text(avatar);
    const KeyFile file = parse_key_file(text, place.file);
    if (!is_whole_avatar(text) || file.empty())
        throw InputError(place, "this is not a whole save of FLARE's",
                         "name a hero's avatar.txt, or a .jsonl log");
    std::vector<std::string> logs;
    for (const SavedRun& run : read_ledgers(file.front().get("campaign"), place))
        logs.push_back(log_of(run, file.front()));
    if (!logs.empty()) return logs;
    throw InputError(place, "this hero has no record of a run",
                     "name one who has entered a side dungeon, or a mod from `generate --adaptive`");
}

}  // namespace crescendo
