#include <fmt/format.h>

#include "base/install.hpp"
#include "cli/play_command.hpp"

namespace crescendo {

#define COMMAND(name) void add_##name##_command(CLI::App& app);
#include "cli/commands.inc"
#undef COMMAND

namespace {

enum ExitStatus { status_done = 0, status_failed = 1, status_bad_input = 2 };

std::string help_entry(const std::string& name, const std::string& text) {
    constexpr std::size_t name_width = 28;
    if (name.size() < name_width) return fmt::format("  {:<{}}{}\n", name, name_width, text);
    return fmt::format("  {}\n  {:<{}}{}\n", name, "", name_width, text);
}

std::string help_section(const char* title, const std::string& entries) {
    return entries.empty() ? "" : fmt::format("\n{}:\n{}", title, entries);
}

/// One layout of --help under every version of CLI11, since the man page and shell completion are read from
/// it.
class HelpFormat : public CLI::Formatter {
public:
    std::string make_help(const CLI::App* app, std::string name, CLI::AppFormatMode /*mode*/) const override {
        std::string usage = name + " [OPTIONS]";
        std::string positionals;
        std::string options;
        for (const CLI::Option* option : app->get_options()) {
            const bool positional = option->get_positional();
            if (positional) usage += ' ' + make_option_usage(option);
            (positional ? positionals : options) += help_entry(
                make_option_name(option, positional) + make_option_opts(option), option->get_description());
        }
        std::string commands;
        for (const CLI::App* command : app->get_subcommands({}))
            commands += help_entry(command->get_name(), command->get_description());
        return fmt::format("{}\nUsage: {}{}\n{}{}{}\n", app->get_description(), usage,
                           commands.empty() ? "" : " SUBCOMMAND", help_section("Positionals", positionals),
                           help_section("Options", options), help_section("Subcommands", commands));
    }
};

/// CLI11 would only say that a subcommand is required.
void refuse_unknown_command(const CLI::App& app, const std::string& word) {
    std::vector<std::string> names;
    for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
    if (word.starts_with('-') || std::ranges::count(names, word) > 0) return;
    throw InputError({"crescendo"}, fmt::format("there is no command \"{}\"", word), suggest(word, names));
}

int run_command_line(const std::vector<std::string>& arguments) {
    if (arguments.size() < 2 && own_program().stem() == "Play") return play_without_terminal();
    CLI::App app("Dungeons for FLARE that follow a difficulty curve.", "crescendo");
    app.formatter(std::make_shared<HelpFormat>());
    app.set_version_flag("--version", fmt::format("crescendo {}", version()));
    app.require_subcommand(1);
#define COMMAND(name) add_##name##_command(app);
#include "cli/commands.inc"
#undef COMMAND
    for (CLI::App* command : app.get_subcommands({})) add_data_flag(*command);
    if (arguments.size() < 2) {
        fmt::print(stderr, "{}", app.help());
        return status_bad_input;
    }
    refuse_unknown_command(app, arguments[1]);
    try {
        app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend() - 1));
    } catch (const CLI::RuntimeError& status) {
        return status.get_exit_code();
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? status_done : status_bad_input;
    }
    if (std::fflush(stdout) != 0) throw std::runtime_error("standard output cannot be written");
    return status_done;
}

}  // namespace
}  // namespace crescendo

int main(int argc, char** argv) {
    try {
        return crescendo::run_command_line(crescendo::program_arguments(argc, argv));
    } catch (const crescendo::InputError& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return crescendo::status_bad_input;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "crescendo: %s\n", error.what());
        return crescendo::status_failed;
    }
}
