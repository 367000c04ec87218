#include "cli/help_format.hpp"

#include <fmt/format.h>

namespace crescendo {
namespace {

std::string help_entry(const std::string& name, const std::string& text) {
    constexpr std::size_t name_width = 28;
    if (name.size() < name_width) return fmt::format("  {:<{}}{}\n", name, name_width, text);
    return fmt::format("  {}\n  {:<{}}{}\n", name, "", name_width, text);
}

std::string help_section(const char* title, const std::string& entries) {
    return entries.empty() ? "" : fmt::format("\n{}:\n{}", title, entries);
}

}  // namespace

std::string HelpFormat::make_help(const CLI::App* app, std::string name, CLI::AppFormatMode /*mode*/) const {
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

}  // namespace crescendo
