#include <SDL_misc.h>
#include <fmt/format.h>

#include <random>

#include "analysis/bundle.hpp"
#include "base/install.hpp"
#include "base/text.hpp"
#include "cli/play_command.hpp"
#include "export/kit.hpp"
#include "picture/notice.hpp"
#include "playtest/plugin_game.hpp"

namespace crescendo {
namespace {

/// The label under which this person takes part, once they have agreed to.
std::optional<std::string> consenting_tester(const Kit& kit, const fs::path& home) {
    const fs::path file = home / "tester.txt";
    if (fs::exists(file)) return std::string(trim(read_text(file)));
    if (!has_display() ||
        show_notice({kit.title, kit_note(kit, "consent.txt"), {"I agree, and play", "No, thank you"}},
                    installed_font()) != 0)
        return std::nullopt;
    std::string label = fmt::format("T{:08X}", std::random_device()());
    write_atomically(file, label);
    return label;
}

/// Beside the program, where the tester will look, or else in the home.
fs::path write_results(const Kit& kit, const fs::path& home, const std::string& tester,
                       const ZipEntries& logs) {
    const std::string name = fmt::format("{}_{}.zip", kit.name, tester);
    try {
        write_atomically(install_root() / name, zipped(logs));
        return install_root() / name;
    } catch (const std::runtime_error&) {
        write_atomically(home / name, zipped(logs));
        return home / name;
    }
}

void show_file_to_send(const Kit& kit, const fs::path& home, const std::string& tester) {
    if (std::error_code none; fs::is_empty(home / "logs", none) || none) return;
    std::vector<std::string> notes;
    const fs::path file = write_results(
        kit, home, tester, bundle_logs(find_logs({home / "logs"}, notes), user_names(), tester).logs);
    const std::string text = filled_in(kit_note(kit, "thanks.txt"), "{file}", file.generic_string());
    if (show_notice({kit.title, text, {"Close", "Show its folder"}}, installed_font()) == 1)
        SDL_OpenURL(file.parent_path().generic_string().c_str());
}

void play_kit(const Kit& kit) {
    const fs::path home = default_home() / (kit.study ? "studies" : "kits") / kit.name;
    PlayFlags flags{.design = {kit.request, kit.seed},
                    .launch = {.may_choose = !kit.study && !kit.seed},
                    .home = home.generic_string()};
    if (!kit.study) return play(flags);
    flags.launch.tester = consenting_tester(kit, home);
    if (!flags.launch.tester) return;
    flags.launch.rate = true;
    flags.group = "random";
    try {
        play(flags);
    } catch (...) {
        // What was played before a crash counts too.
        show_file_to_send(kit, home, *flags.launch.tester);
        throw;
    }
    show_file_to_send(kit, home, *flags.launch.tester);
}

/// Empty if FLARE is missing.
fs::path font_if_any() try { return installed_font(); } catch (const InputError&) {
    return {};
}

}  // namespace

int play_without_terminal() try {
    ask_for_missing_game();
    if (fs::exists(install_root() / kit_file)) {
        play_kit(read_kit(install_root()));
    } else {
        play({.launch = {.may_choose = true}});
    }
    return 0;
} catch (const CLI::RuntimeError& told) {
    return told.get_exit_code();
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    if (has_display()) show_notice({"Crescendo cannot play", error.what()}, font_if_any());
    return 1;
}

}  // namespace crescendo
