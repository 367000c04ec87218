#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/command.hpp"
#include "cli/mod_zip.hpp"
#include "dungeon/choices.hpp"
#include "dungeon/mod_files.hpp"
#include "run/replay.hpp"

namespace crescendo {
namespace {

struct GenerateFlags {
    DesignFlags design;
    DungeonOptions options;
    std::string out;
    std::string log;
    bool choices = false;
    bool zip = false;
    bool json = false;
};

nlohmann::ordered_json enemies_json(const std::vector<FoeFacts>& enemies) {
    auto list = nlohmann::ordered_json::array();
    for (const FoeFacts& foe : enemies) {
        list.push_back({{"name", foe.name},
                        {"file", foe.file},
                        {"level", foe.level},
                        {"count", foe.count},
                        {"comes", foe.comes},
                        {"elite", foe.elite},
                        {"boss", foe.boss}});
    }
    return list;
}

nlohmann::ordered_json dungeon_json(const Dungeon& dungeon) {
    nlohmann::ordered_json json = {{"maps", nlohmann::ordered_json::array()},
                                   {"rooms", nlohmann::ordered_json::array()}};
    int corridor_length = 0;
    int teleporters = 0;
    for (int segment = 0; const BuiltFloor& floor : dungeon.floors) {
        for (const MapFile& map : floor.stitched.maps) json["maps"].push_back(map.path);
        for (std::size_t node = 0; const RoomFacts& room : floor.rooms) {
            json["rooms"].push_back({{"id", room.room},
                                     {"map", room.map},
                                     {"x", room.x},
                                     {"y", room.y},
                                     {"w", room.w},
                                     {"h", room.h},
                                     {"symbol", room.symbol},
                                     {"target", room.target},
                                     {"planned", room.planned},
                                     {"segment", segment},
                                     {"task", room.task},
                                     {"foes", room.foes},
                                     {"pack", room.pack},
                                     {"enemies", enemies_json(room.enemies)},
                                     {"name", floor.segment.nodes[node++].name}});
        }
        corridor_length += floor.corridor_length;
        teleporters += floor.teleporters;
        ++segment;
    }
    for (const StitchedFloor& floor : dungeon.others) {
        for (const MapFile& map : floor.maps) json["other_maps"].push_back(map.path);
    }
    json["fitness"] = dungeon.plan.fitness;
    json["corridor_length"] = corridor_length;
    json["teleporters"] = teleporters;
    json["warnings"] = dungeon.warnings;
    return json;
}

Replay build_as_flagged(const GenerateFlags& flags) {
    if (!flags.log.empty()) return rebuild_from_log(flags.log, flags.options);
    Design design = flags.design.load();
    GameData game_data = load_game_data(design);
    const Seed seed = flags.design.seed_for(design);
    Dungeon dungeon = flags.choices ? build_dungeon_with_choices(design, game_data, flags.options, seed)
                                    : build_dungeon(design, game_data, flags.options, seed);
    return {std::move(design), std::move(game_data), std::move(dungeon)};
}

void generate(GenerateFlags flags) {
    require_replaceable(flags.out);
    flags.options.name = mod_name(flags.out);
    const auto [design, game_data, dungeon] = build_as_flagged(flags);
    for (const std::string& warning : dungeon.warnings) warn(warning);
    const ModFiles files = exported_mod(design, game_data, dungeon, flags.options.name);
    const std::string zipped = flags.zip ? zipped_mod(files, flags.options.name, game_data) : "";
    write_mod(flags.out, files);

    auto json = dungeon_json(dungeon);
    json["game"] = game_data.game.title;
    fmt::print(
        stderr,
        "Wrote {} rooms in {} map{} to {}, for {}.\n"
        "To play it, copy that folder into FLARE's mods (~/.local/share/flare/mods) and enable it last.\n",
        json["rooms"].size(), json["maps"].size(), json["maps"].size() == 1 ? "" : "s", flags.out,
        game_data.game.title);
    if (flags.zip) {
        const std::string archive = fs::canonical(flags.out).string() + ".zip";
        write_atomically(archive, zipped);
        json["zip"] = archive;
        fmt::print(stderr, "To share it, send {}.\n", archive);
    }
    if (flags.json)
        fmt::print("{}\n", json.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace));
}

}  // namespace

void add_generate_command(CLI::App& app) {
    const auto flags = std::make_shared<GenerateFlags>();
    CLI::App* command = app.add_subcommand("generate", "Write a mod that plays without the plugin");
    add_design_flags(*command, flags->design);
    add_dungeon_flags(*command, flags->design, flags->options);
    add_floors_flag(*command, flags->design);
    command->add_option("--out", flags->out, "The mod's folder")->required()->type_name("DIR");
    command->add_flag("--choices", flags->choices, "Let the player choose a curve at each checkpoint")
        ->excludes("--mission");
    command->add_option("--log", flags->log, "Rebuild the floors of a logged run")
        ->type_name("FILE.jsonl")
        ->excludes("DESIGN", "--seed", "--curve", "--theme", "--mission", "--map-per", "--choices", "--level",
                   "--floors");
    command->add_flag("--zip", flags->zip, "Also write DIR.zip, ready to share");
    command->add_flag("--json", flags->json, "Print the maps and rooms");
    command->callback([flags] { generate(*flags); });
}

}  // namespace crescendo
