#include <fmt/format.h>

#include "base/json.hpp"
#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "export/choices.hpp"
#include "export/mod_zip.hpp"
#include "export/plain_export.hpp"
#include "export/steered_mod.hpp"
#include "floor/entrance_place.hpp"
#include "playtest/replay.hpp"

namespace crescendo {
namespace {

struct GenerateFlags {
    DesignFlags design;
    DungeonOptions options;
    std::string out;
    std::string log;
    bool adaptive = false;
    bool choices = false;
    bool zip = false;
    bool json = false;
};

Json enemies_json(const std::vector<FoeFacts>& enemies) {
    Json list = Json::array();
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

/// `path_of` gives the path that a map has in the mod.
Json dungeon_json(const Dungeon& dungeon, const std::function<std::string(const std::string&)>& path_of) {
    Json json = {{"maps", Json::array()}, {"rooms", Json::array()}};
    int corridor_length = 0;
    int teleporters = 0;
    for (int segment = 0; const WiredFloor& floor : dungeon.floors) {
        for (const MapFile& map : floor.stitched.maps) json["maps"].push_back(path_of(map.path));
        for (std::size_t node = 0; const RoomFacts& room : floor.rooms) {
            json["rooms"].push_back({{"id", room.room},
                                     {"map", path_of(room.map)},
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
    const auto add_other = [&](const StitchedFloor& floor) {
        for (const MapFile& map : floor.maps) json["other_maps"].push_back(path_of(map.path));
    };
    std::ranges::for_each(dungeon.others, add_other);
    for (const auto& [hero_class, floors] : dungeon.class_floors) {
        for (const WiredFloor& floor : floors) add_other(floor.stitched);
    }
    json["fitness"] = dungeon.plan.fitness;
    json["corridor_length"] = corridor_length;
    json["teleporters"] = teleporters;
    json["warnings"] = dungeon.warnings;
    return json;
}

void require_side_dungeon_flags(const GenerateFlags& flags, const Design& design) {
    const char* flag = flags.choices                    ? "--choices"
                       : flags.options.map_per_room     ? "--map-per"
                       : !flags.options.mission.empty() ? "--mission"
                                                        : nullptr;
    if (flag == nullptr) return;
    throw InputError(
        {flag}, fmt::format("{} has an [entrance], so its floors are chosen as the hero comes", design.name),
        "leave the flag out; --adaptive lets the player choose a curve");
}

/// `town` is where a side dungeon is entered.
void write_export(const GenerateFlags& flags, const GameData& game_data, const Dungeon& dungeon,
                  ModFiles files, const std::optional<WayBack>& town = {}) {
    for (const std::string& mod : game_data.mod_names) {
        if (std::error_code missing; mod.starts_with('/') && fs::equivalent(mod, flags.out, missing))
            throw InputError({flags.out}, "the design needs this mod, so it is left as it is",
                             "name another folder");
    }
    const std::string archive = flags.zip ? zip_path(flags.out, game_data.game) : "";
    Outputs outputs;
    outputs.claim(archive, OutputKind::mod_zip);
    const std::string& name = flags.options.name;
    const bool is_steered = flags.adaptive || town;
    const std::string ending = is_steered ? "" : make_replacing(game_data.game, name, files);
    keep_save_prefix(flags.out, files);
    for (const std::string& warning : dungeon.warnings) warn(warning);
    const std::string zipped = flags.zip ? zipped_mod(files, flags.out, town, game_data) : "";
    write_mod(flags.out, files);

    Json json =
        dungeon_json(dungeon, [&](const std::string& path) { return with_ending(path, name, ending); });
    json["game"] = game_data.game.title;
    const std::size_t maps = json["maps"].size();
    fmt::print(
        stderr,
        "Wrote {} rooms in {} map{} to {}, for {}.\n"
        "To play it, copy that folder into FLARE's mods (~/.local/share/flare/mods) and enable it last.\n",
        json["rooms"].size(), maps, maps == 1 ? "" : "s", flags.out, game_data.game.title);
    if (flags.zip) {
        outputs.write(archive, OutputKind::mod_zip, zipped);
        json["zip"] = archive;
        fmt::print(stderr, "To share it, send {}.\n", archive);
    }
    if (flags.json) fmt::print("{}\n", json_text(json));
}

void generate(GenerateFlags flags) {
    require_replaceable(flags.out);
    flags.options.name = mod_name(flags.out);
    const std::string& name = flags.options.name;
    if (!flags.log.empty()) {
        const Replay replay = rebuild_from_log(flags.log, flags.options);
        return write_export(flags, replay.game_data, replay.dungeon, replay.files);
    }
    const Design design = flags.design.load();
    const GameData game_data = load_game_data(design);
    const Seed seed = flags.design.seed_for(design);
    if (design.entrance) require_side_dungeon_flags(flags, design);
    if (design.entrance || flags.adaptive) {
        const SteeredMod mod = steered_mod(design, game_data, name, seed, flags.adaptive);
        return write_export(flags, game_data, mod.usual, mod.files, way_back_of(design, game_data));
    }
    const Dungeon dungeon = for_every_class(game_data, flags.options, [&](const DungeonOptions& options) {
        return flags.choices ? build_dungeon_with_choices(design, game_data, options, seed)
                             : build_dungeon(design, game_data, options, seed);
    });
    write_export(flags, game_data, dungeon, exported_mod(design, game_data, dungeon, name));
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
    command->add_flag("--adaptive", flags->adaptive, "Have the mod follow the design's rules by itself")
        ->excludes("--mission", "--map-per", "--choices");
    command->add_option("--log", flags->log, "Write the floors that a logged run reached")
        ->type_name("FILE.jsonl")
        ->excludes("DESIGN", "--seed", "--curve", "--theme", "--mission", "--map-per", "--choices", "--level",
                   "--floors", "--adaptive");
    command->add_flag("--zip", flags->zip, "Also write DIR-flare-VERSION.zip, ready to share");
    command->add_flag("--json", flags->json, "Print the maps and rooms");
    command->callback([flags] { generate(*flags); });
}

}  // namespace crescendo
