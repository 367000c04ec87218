#include "playtest/plugin_game.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/install.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/new_hero.hpp"
#include "floor/entrance_place.hpp"
#include "floor/requests/requests.hpp"
#include "floor/seasoned_hero.hpp"
#include "live/design_copy.hpp"

namespace crescendo {
namespace {

/// Those of the design that were not shipped. None if they have gone, since a run has its own copy.
std::vector<fs::path> own_files(const Launch& launch) try {
    Sources sources;
    launched_design(launch, sources);
    return sources.own_files();
} catch (const InputError&) {
    return {};
}

}  // namespace

fs::path default_home() {
    if (own_data_folder().has_root_path() || !environment_variable("XDG_DATA_HOME").empty())
        return own_data_folder() / "crescendo";
    throw InputError({"HOME"}, "it is not set, so the game has nowhere to save", "name a folder with --home");
}

PluginHome plugin_home(const fs::path& game_home, const Launch& launch) {
    const fs::path folder = fs::absolute(game_home);
    return {folder, folder / "data" / data_subfolder / "mods" / plugin_mod_name(launch)};
}

BotOptions bot_for(const Design& design, const GameData& game_data, const std::string& hero_class,
                   std::uint64_t seed) {
    const Teleport start =
        design.entrance ? way_back_from(*design.entrance, game_data.mods).teleport : Teleport{spawn_map};
    return {.hero_class = hero_class,
            .new_save = SeasonedHeroes(game_data).save(hero_class, design.level, design.level, start),
            .seed = seed,
            .ends_on_map = design.entrance ? start.map : ""};
}

std::vector<Fault> check_launch(const Launch& launch, const Design& design, const GameData& game_data) {
    const int checkpoints = static_cast<int>(design.segments.size()) - 1;
    for (const auto& [checkpoint, curve] : launch.switches) {
        if (checkpoint < 1 || checkpoint > checkpoints) {
            throw InputError({"--switch"}, fmt::format("{} has no checkpoint {}", design.name, checkpoint),
                             checkpoints == 0 ? "give it a second segment"
                                              : fmt::format("give one from 1 to {}", checkpoints));
        }
        if (!design.segments[checkpoint].may_switch) {
            throw InputError({"--switch"},
                             fmt::format("{} allows no switch at checkpoint {}", design.name, checkpoint),
                             "choose another checkpoint");
        }
        check_request(design, {curve}, {"--switch"});
    }
    const Plan plan = first_plan(design, Seed(launch.seed.value_or(1)));
    for (std::size_t i = 0; i < plan.segments.size(); ++i) {
        if (std::ssize(plan.segments[i].tasks) <= enemy_slots) continue;
        throw InputError(design.segments[i].spec.place,
                         fmt::format("a floor played with the plugin has at most {} rooms", enemy_slots),
                         "split it into segments, or export it with `generate`");
    }
    const Dungeon dungeon = build_dungeon(design, game_data, {}, Seed(launch.seed.value_or(1)), plan);
    return run_warnings(design, game_data, dungeon);
}

EngineOptions prepare_game(const GameHome& home, const Engine& engine, Launch launch, const Design& design,
                           const GameData& game_data) {
    launch.campaign = design.entrance.has_value();
    const PluginHome plugin = plugin_home(home.folder(), launch);
    launch.flare_version = engine.version;
    write_plugin_mod(plugin, launch, design, game_data);
    write_stored(plugin.launch_file(), launch);

    EngineOptions game{.engine = engine, .with_plugin = true, .own_folders = own_folders(game_data)};
    for (const std::string& mod : game_data.mod_names) game.mods.push_back(linked_mod(home, mod));
    game.mods.push_back(plugin_mod_name(launch));
    if (engine.in_flatpak) {
        for (const fs::path& file : own_files(launch)) game.own_folders.push_back(file.parent_path());
    }
    game.environment = {{"CRESCENDO_HOME", plugin.folder.generic_string()},
                        {"CRESCENDO_MOD", plugin.mod.generic_string()}};
    return game;
}

}  // namespace crescendo
