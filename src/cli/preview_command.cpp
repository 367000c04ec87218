#include <fmt/format.h>

#include "base/text.hpp"
#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "flare/files/game.hpp"
#include "floor/preview.hpp"

namespace crescendo {
namespace {

struct PreviewFlags {
    DesignFlags design;
    DungeonOptions options;
    std::string out;
    std::optional<int> floor;
    int shrink = PreviewOptions().shrink;
};

/// An endless design goes as far as the round of the floor that is asked for.
Design design_to_draw(const PreviewFlags& flags) {
    Design design = flags.design.load();
    if (!design.endless || flags.floor <= design.round_floors) return design;
    DesignFlags deeper = flags.design;
    const int rounds = (std::min(*flags.floor, max_endless_floors) - 1) / design.round_floors + 1;
    deeper.request.floors = std::min(rounds * design.round_floors, max_endless_floors);
    return deeper.load();
}

void preview(const PreviewFlags& flags) {
    if (!lower(flags.out).ends_with(".png") || fs::is_directory(flags.out)) {
        throw InputError({"--out"}, fmt::format("\"{}\" cannot be a PNG file", flags.out),
                         "give a file name that ends in .png");
    }
    Outputs outputs;
    outputs.claim(flags.out, OutputKind::picture);
    const Design design = design_to_draw(flags);
    const GameData game_data = load_game_data(design);
    const Seed seed = flags.design.seed_for(design);
    const Dungeon dungeon = build_dungeon(design, game_data, flags.options, seed);
    for (const std::string& warning : dungeon.warnings) warn(warning);

    PreviewOptions options = {
        fmt::format("{}: curve {}, seed {}", design.title, design.start, seed.value()), {}, flags.shrink};
    if (flags.floor) {
        if (*flags.floor < 1 || *flags.floor > std::ssize(dungeon.floors)) {
            throw InputError({"--floor"}, fmt::format("there is no floor {}", *flags.floor),
                             fmt::format("give one from 1 to {}", dungeon.floors.size()));
        }
        options.floor = *flags.floor - 1;
    }
    const Image image = draw_preview(design, game_data.mods, dungeon, options, installed_font());
    outputs.write(flags.out, OutputKind::picture, image.png());
    fmt::print(stderr, "Wrote {} ({} by {} pixels).\n", flags.out, image.size().x, image.size().y);
}

}  // namespace

void add_preview_command(CLI::App& app) {
    const auto flags = std::make_shared<PreviewFlags>();
    CLI::App* command =
        app.add_subcommand("preview", "Draw the dungeon in the game's art, with its mission and curve");
    add_design_flags(*command, flags->design);
    add_dungeon_flags(*command, flags->design, flags->options);
    command->add_option("--out", flags->out, "The picture")->required()->type_name("FILE.png");
    command->add_option("--floor", flags->floor, "Draw only this floor, from 1")->type_name("N");
    command->add_option("--shrink", flags->shrink, "1 draws a cell 64 pixels wide, 2 half that (2)")
        ->check(CLI::IsMember({1, 2, 4, 8, 16}));
    command->callback([flags] { preview(*flags); });
}

}  // namespace crescendo
