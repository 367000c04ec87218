#include "playtest/trials.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "flare/files/new_hero.hpp"
#include "floor/mod/mod_files.hpp"
#include "playtest/launch/bot.hpp"

namespace crescendo {
namespace {

constexpr const char* trial_mod = "crescendo_trial";
constexpr const char* landing_path = "maps/landing.txt";

/// Where every floor's stairs lead. The bot quits on arriving.
std::string landing_text(const MapFile& floor) {
    return write_map({.tileset = floor.tileset, .background = {1, 1}, .object = {1, 1}, .collision = {1, 1}});
}

std::string back_at_spawn(std::string avatar) {
    const std::size_t start = avatar.find("\nspawn=") + 1;
    return avatar.replace(start, avatar.find('\n', start) - start, "spawn=maps/spawn.txt,0,0");
}

/// Any difficulty in any fight, and now and then a leader, whom a design may have on any floor.
void vary_rooms(Segment& segment, Random& random) {
    for (Node& node : segment.nodes) {
        if (node.difficulty == 0) continue;
        node.difficulty = 0.04 + 0.96 * random.unit();
        if (!random.chance(0.1)) continue;
        Terminal led = *node.terminal;
        led.boss = true;
        node.terminal = std::make_shared<const Terminal>(std::move(led));
    }
}

void add_trials(const WiredFloor& floor, const Hero& hero, const BotResult& play,
                std::vector<Trial>& trials) {
    for (std::size_t node = 0; node < floor.rooms.size(); ++node) {
        const RoomFacts& room = floor.rooms[node];
        std::optional<double> lost;
        for (const MapLoad& load : play.loads) {
            const auto found = load.rooms.find({room.x, room.y});
            if (found != load.rooms.end()) lost = lost.value_or(0) + found->second;
        }
        if (room.task && lost && floor.segment.nodes[node].difficulty > 0)
            trials.push_back({floor.encounters[node], hero, *lost});
    }
}

}  // namespace

TrialRunResult play_trial_run(const Engine& engine, Design design, const GameData& game_data,
                              const std::vector<Theme>& themes, const TrialRun& trial_run) {
    const TempFolder folder;
    const GameHome home(folder.path());
    BotOptions options = {.game = {.engine = engine}, .quit_on_map = 2};
    for (const std::string& mod : game_data.mod_names) options.game.mods.push_back(linked_mod(home, mod));
    options.game.mods.emplace_back(trial_mod);
    // A trial run goes on past its deaths, also in a game that has permadeath.
    const std::string hero =
        filled_in(new_hero(game_data.mods, trial_run.hero_class, "Bot", Attacks::also_on_keys),
                  "permadeath=1", "permadeath=0");
    const fs::path avatar = add_save(home, trial_mod, hero).avatar;
    const Plan plan = first_plan(design, trial_run.seed);
    Random random(trial_run.seed.stream("trials"));
    TrialRunResult result;
    for (int number = 0; number < trial_run.floors && result.trouble.empty(); ++number) {
        const int index = number % static_cast<int>(design.segments.size());
        SegmentDesign& segment = design.segments[index];
        segment.theme = random.pick(themes);
        segment.natural_from = segment.theme.natural_from;
        segment.natural_to = segment.theme.natural_to;

        const std::string saved = read_bytes(avatar);
        FloorOrder order = export_order(design, game_data, {}, plan, index, segment_of(design, plan, index));
        order.hero = game_data.heroes.saved_in(avatar, game_data.bestiary).value();
        order.stairs_down = true;
        const Wiring wiring = {.id = fmt::format("trial{}", number),
                               .path = fmt::format("maps/trial_{}", number),
                               .stairs_to = Teleport{landing_path}};
        vary_rooms(order.segment, random);
        const WiredFloor floor = wire_floor(
            design, game_data, build_floor(design, game_data, order, trial_run.seed.stream(number)), wiring);

        const MapFile& map = floor.stitched.maps.front();
        ModFiles files = common_mod_files(design, game_data, trial_mod, {{.teleport = Teleport{map.path}}});
        add_floor_files(floor.stitched, files);
        files[landing_path] = landing_text(map);
        write_mod(home.mods_folder() / trial_mod, files);
        write_atomically(avatar, back_at_spawn(saved));

        options.seed = trial_run.seed.stream(number).value();
        const BotResult play = run_bot(home, options);
        if (play.engine.interrupted) throw std::runtime_error("interrupted; nothing was written");
        result.game_seconds += play.game_seconds;
        result.cpu_seconds += play.engine.cpu_seconds;
        if (play.outcome == BotOutcome::quit) {
            add_trials(floor, order.hero, play, result.trials);
        } else {
            result.trouble = fmt::format("{}: {}", outcome_name(play.outcome), play.reason);
        }
    }
    return result;
}

std::string trials_csv(const std::vector<Trial>& trials, const DamageModel& model) {
    std::string text =
        "class,level,health,damage,absorb,accuracy,avoidance,melee,foes,strength,toughness,traps,"
        "trap_damage,floor_cells,gauntlet,depth,predicted,spread,lost,pack,levels,elites,comes\n";
    for (const auto& [room, hero, lost] : trials) {
        std::vector<std::string> foes, levels, elites, arrivals;
        for (const Combatant& foe : room.foes) {
            foes.push_back(fs::path(foe.species->file).stem());
            levels.push_back(std::to_string(foe.level()));
            arrivals.emplace_back(name_of(foe.arrival));
            if (foe.modifier != nullptr) elites.push_back(foe.modifier->name);
        }
        const auto cell = [](const std::vector<std::string>& words) {
            return csv_text(fmt::to_string(fmt::join(words, " ")));
        };
        const Forecast forecast = model.predict(room, hero);
        text += fmt::format(
            "{},{},{},{},{},{},{},{:d},{},{:.4f},{:.4f},{},{:.1f},{},{:d},{:.3f},{:.4f},{:.4f},{:.4f},{},{},{"
            "},{}\n",
            csv_text(hero.hero_class), hero.level, hero.health, hero.damage, hero.absorb, hero.accuracy,
            hero.avoidance, hero.melee, cell(foes), room.strength, room.toughness, room.traps,
            room.trap_damage, room.floor_cells, room.gauntlet, room.depth, forecast.damage, forecast.spread,
            lost, room.pack != nullptr ? csv_text(room.pack->name) : "", cell(levels), cell(elites),
            cell(arrivals));
    }
    return text;
}

}  // namespace crescendo
