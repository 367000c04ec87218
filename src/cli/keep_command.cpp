#include <fmt/format.h>

#include "base/text.hpp"
#include "cli/command.hpp"
#include "floor/keep.hpp"
#include "studio/toml_edit.hpp"

namespace crescendo {
namespace {

struct KeepFlags {
    DesignFlags design;
    int floor = 0;
};

void keep(const KeepFlags& flags) {
    const Design design = flags.design.load();
    if (flags.floor < 1 || flags.floor > design.round_floors) {
        throw InputError({"--floor"}, fmt::format("the design has no [[segment]] {}", flags.floor),
                         fmt::format("give a floor from 1 to {}", design.round_floors));
    }
    const int index = flags.floor - 1;
    const SourceFile file = {design.place.file, read_text(design.place.file)};
    const auto naming = [&](const std::string& map) {
        using studio::operator/;
        return studio::with_value(file, studio::item_path(Toml::parse(file), {"segment"}, index) / "kept",
                                  studio::toml_string(map));
    };
    naming("");  // Throws before anything is written.
    const Seed seed = flags.design.seed_for(design);
    const std::string map = keep_floor(design, load_game_data(design), first_plan(design, seed), index, seed);
    const bool has_crlf = read_bytes(file.path).find("\r\n") != std::string::npos;
    write_durably(file.path, has_crlf ? filled_in(naming(map), "\n", "\r\n") : naming(map));
    fmt::print(
        "Kept floor {0} of seed {1} as {2}, and named it in {3}. Next:\n  tiled {2}\n  crescendo check {3}\n",
        flags.floor, seed.value(), (fs::path(file.path).parent_path() / map).generic_string(), file.path);
}

}  // namespace

void add_keep_command(CLI::App& app) {
    const auto flags = std::make_shared<KeepFlags>();
    CLI::App* command = app.add_subcommand("keep", "Save a floor as a Tiled map, and name it in the design");
    add_design_flags(*command, flags->design);
    command->add_option("--floor", flags->floor, "The floor, from 1")->required()->type_name("N");
    command->callback([flags] { keep(*flags); });
}

}  // namespace crescendo
