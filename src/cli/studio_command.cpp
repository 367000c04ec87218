#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "studio/studio.hpp"

namespace crescendo {

void add_studio_command(CLI::App& app) {
    const auto flags = std::make_shared<DesignFlags>();
    const auto describe = std::make_shared<std::string>();
    CLI::App* command = app.add_subcommand("studio", "Edit a design, and see its dungeon follow");
    add_design_flags(*command, *flags);
    command->get_option("--curve")->description("The design's curve to look at first");
    command
        ->add_option("--describe", *describe, "Keep a JSON account of the screen in this file, for scripts")
        ->type_name("FILE");
    command->callback([flags, describe] {
        studio::StudioOptions options{flags->request.design, flags->request.curve, flags->seed};
        Outputs outputs;
        outputs.claim(*describe, OutputKind::screen_account);
        const auto write = [&](const std::string& json) {
            outputs.write(*describe, OutputKind::screen_account, json);
        };
        if (!describe->empty()) options.describe = write;
        ask_for_missing_game();
        studio::run_studio(options);
    });
}

}  // namespace crescendo
