#include "base/json.hpp"
#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "studio/studio.hpp"

namespace crescendo {
namespace {

std::string screen_json(const studio::ScreenAccount& screen) {
    Json json = {{"file", screen.file},
                 {"text", screen.text},
                 {"unsaved", screen.unsaved},
                 {"current", screen.current},
                 {"fault", screen.fault},
                 {"notice", screen.notice},
                 {"felt_rooms", screen.felt_rooms},
                 {"grammar", screen.grammar},
                 {"checked", screen.checked},
                 {"warnings", screen.warnings},
                 {"room", screen.room}};
    if (!screen.landmarks.empty()) json["landmarks"] = screen.landmarks;
    if (const auto& dungeon = screen.dungeon) {
        json["trace"] = dungeon->trace;
        json["difficulties"] = dungeon->difficulties;
        json["floor"] = dungeon->floor;
        json["map"] = dungeon->map;
        json["symbols"] = dungeon->symbols;
    }
    return json_text(json);
}

}  // namespace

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
        if (!describe->empty())
            options.describe = [&](const studio::ScreenAccount& screen) {
                outputs.write(*describe, OutputKind::screen_account, screen_json(screen));
            };
        studio::run_studio(options);
    });
}

}  // namespace crescendo
