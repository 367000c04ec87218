#include <fmt/format.h>

#include "analysis/zip.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "export/kit.hpp"
#include "playtest/plugin_game.hpp"

namespace crescendo {
namespace {

struct KitFlags {
    DesignFlags design;
    std::string out;
    std::string system = on_windows ? "windows" : "linux";
    std::string from;
    bool study = false;
};

void write_kit(const KitFlags& flags) {
    const fs::path out = flags.out;
    if (lower(out.extension().generic_string()) != ".zip")
        throw InputError({"--out"}, fmt::format("\"{}\" does not end in .zip", flags.out),
                         "name it like crypt.zip");
    const DesignRequest request = flags.design.absolute_request();
    Outputs outputs(design_inputs(request));
    outputs.claim(out, OutputKind::kit);
    const Design design = flags.design.load();
    for (const Fault& warning :
         check_launch({.request = request, .seed = flags.design.seed}, design, load_game_data(design)))
        warn(warning.text());
    const Kit kit{out.stem().generic_string(), design.title, request, flags.design.seed, flags.study};
    const System system = flags.system == "windows" ? System::windows : System::gnu_linux;
    outputs.write(out, OutputKind::kit, zipped(kit_files(kit, player_part(system, flags.from))));
    fmt::print(stderr, "A player unpacks this file, and double-clicks Play in it:\n");
    fmt::print("{}\n", flags.out);
}

}  // namespace

void add_kit_command(CLI::App& app) {
    const auto flags = std::make_shared<KitFlags>();
    CLI::App& command = *app.add_subcommand("kit", "Zip a design with all that a player needs but FLARE");
    add_design_flags(command, flags->design);
    command.add_option("--out", flags->out, "The file to write")->type_name("FILE.zip")->required();
    command.add_option("--for", flags->system, "The player's system (this one)")
        ->check(CLI::IsMember({"windows", "linux"}));
    command.add_option("--from", flags->from, "An unpacked Crescendo or kit for that system")
        ->type_name("DIR");
    command.add_flag("--study", flags->study,
                     "Ask for consent and ratings, and end with a file to send back");
    command.callback([flags] { write_kit(*flags); });
}

}  // namespace crescendo
