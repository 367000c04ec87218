#include "playtest/arena.hpp"

#include <fmt/format.h>

#include <map>

#include "base/text.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/new_hero.hpp"
#include "floor/boons.hpp"
#include "floor/mod/mod_files.hpp"
#include "playtest/arena_maps.hpp"
#include "playtest/launch/bot.hpp"

namespace crescendo {
namespace {

constexpr const char* arena_mod = "crescendo_arena";

/// A fight, and the numbers of the maps on which it is played.
struct Bout {
    Encounter encounter;
    std::array<std::size_t, plays_a_trial> maps = {};
    bool walked = false;
    double pause = 0;
};

/// The arena's mod, as it is put together floor by floor.
struct ArenaMod {
    ModFiles files;
    std::vector<Bout> bouts;
    std::size_t maps = 0;

    /// All its rooms are played, and then all of them again.
    void add(const Game& game, const BuiltFloor& built, const WiredFloor& wired) {
        for (const FoeFile& foe : wired.stitched.foes) files["enemies/" + foe.category + ".txt"] = foe.text;
        const std::vector<ArenaRoom> rooms = cut_into_rooms(game, built, wired);
        for (std::size_t i = 0; i < rooms.size(); ++i) {
            Bout bout = {wired.encounters[rooms[i].node], {}, rooms[i].walked, rooms[i].pause};
            for (std::size_t play = 0; play < plays_a_trial; ++play) {
                const MapFile map = in_sequence(rooms[i], bout.maps[play] = maps + play * rooms.size() + i);
                files[map.path] = write_map(map);
            }
            if (rooms[i].node > 0) bouts.push_back(std::move(bout));
        }
        maps += plays_a_trial * rooms.size();
    }
};

/// Keeps the hero at their level, and makes a death cost them nothing.
void freeze_hero(const Bestiary& bestiary, int level, ModFiles& files) {
    std::string& table = files["engine/xp_table.txt"] = "";
    for (int own = 1; own <= level; ++own)
        table += fmt::format("level={},{}\n", own, bestiary.experience.at(own - 1));
    files["engine/death_penalty.txt"] = "enable=false\n";
}

/// Turns off what FLARE works at in every frame or load, and no fight depends on: fog, saves, quests, and the
/// powers on other classes' tabs.
void spare_the_engine(const ModStack& mods, const std::string& class_name, ModFiles& files) {
    files["engine/misc.txt"] += "fogofwar=0\nsave_onload=false\n";
    for (const std::string& quest : mods.list("quests")) files[quest] = "\n";
    const KeySection kind = hero_class(mods, class_name);
    const std::string own_tab = kind.get("default_power_tab");
    if (own_tab.empty()) return;
    const std::string path = kind.get("power_tree", "powers/trees/default.txt");
    const std::vector<int> first_powers = integers_of(kind.get("powers"));
    std::string& tree = files[path] = "";
    for (const KeySection& section : mods.read(path)) {
        const bool is_owned = std::ranges::count(first_powers, Fields(section.get("id")).integer()) > 0;
        if (section.name == "power" && section.get("tab", own_tab) != own_tab && !is_owned) continue;
        if (!section.name.empty()) tree += fmt::format("[{}]\n", section.name);
        for (const KeyLine& line : section.lines) tree += fmt::format("{}={}\n", line.key, line.value);
    }
}

std::vector<Trial> trials_of(const std::vector<Bout>& bouts, const Hero& hero, const BotResult& play) {
    std::map<std::string, std::vector<MapLoad>> tries;
    for (const MapLoad& load : play.loads) tries[load.map].push_back(load);
    std::vector<Trial> trials;
    for (const Bout& bout : bouts) {
        // Unless the hero came to the next map, the fight was not played to its end.
        if (!tries.contains(arena_path(bout.maps.back() + 1))) break;
        Trial& trial = trials.emplace_back(Trial{bout.encounter, hero});
        bool is_timed = !bout.walked;
        for (std::size_t i = 0; i < plays_a_trial; ++i) {
            const std::vector<MapLoad>& own = tries[arena_path(bout.maps[i])];
            for (const MapLoad& load : own) {
                trial.losses[i] += load.lost;
                trial.seconds += (load.seconds - arena_wait_seconds - bout.pause) / plays_a_trial;
            }
            is_timed = is_timed && own.size() == 1;
        }
        if (!is_timed) trial.seconds = 0;
    }
    return trials;
}

}  // namespace

ArenaResult play_in_arena(const Engine& engine, const Design& design, const GameData& game_data,
                          const std::vector<BuiltFloor>& floors, const std::string& save, Seed seed) {
    const std::map<std::string, double>& boons = floors.front().order.hero.boons;
    MapEvent start{.set_status = {boons_status}, .teleport = Teleport{arena_path(0)}};
    for (const auto& [boon, chance] : boons) start.set_status.push_back(boon_status(boon));
    ArenaMod mod = {common_mod_files(design, game_data, arena_mod, {start})};
    for (const BuiltFloor& floor : floors) {
        const Wiring wiring = {.id = fmt::format("arena{}", mod.maps), .path = "maps/floor", .last = true};
        mod.add(game_data.game, floor, wire_floor(design, game_data, floor, wiring));
    }
    mod.files[arena_path(mod.maps)] = write_map(last_map());
    const Hero at_first = game_data.heroes.saved(save, game_data.bestiary);
    freeze_hero(game_data.bestiary, at_first.level, mod.files);
    spare_the_engine(game_data.mods, at_first.hero_class, mod.files);
    if (!boons.empty()) add_to_trees(game_data, boon_cells(game_data.packs), mod.files);

    const TempFolder folder;
    const GameHome home(folder.path());
    write_mod(home.mods_folder() / arena_mod, mod.files);
    BotOptions options = {.game = {.engine = engine},
                          .new_save = filled_in(save, "permadeath=1", "permadeath=0"),
                          .seed = seed.value(),
                          .in_arena = true};
    for (const std::string& name : game_data.mod_names) options.game.mods.push_back(linked_mod(home, name));
    options.game.mods.emplace_back(arena_mod);
    const BotResult play = run_bot(home, options);

    // The bot spends the hero's last points at the first entrance.
    Hero hero = game_data.heroes.saved(play.last_save, game_data.bestiary);
    hero.boons = boons;
    const bool finished = play.outcome == BotOutcome::completed;
    return {.trials = trials_of(mod.bouts, hero, play),
            .trouble = finished ? "" : fmt::format("{}: {}", outcome_name(play.outcome), play.reason),
            .interrupted = play.engine.interrupted};
}

}  // namespace crescendo
