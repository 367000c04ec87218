#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/command.hpp"
#include "dungeon/check.hpp"

namespace crescendo {
namespace {

nlohmann::ordered_json faults_json(const std::vector<Fault>& faults) {
    auto list = nlohmann::ordered_json::array();
    for (const auto& [place, cause, mend] : faults) {
        list.push_back({{"file", place.file}, {"line", place.line}, {"cause", cause}, {"mend", mend}});
    }
    return list;
}

void print_findings(const std::string& path, bool as_json) {
    const Findings findings = check_path(path);
    for (const Fault& fault : findings.faults) fmt::print(stderr, "{}\n", fault.text());
    for (const Fault& fault : findings.warnings) warn(fault.text());
    if (as_json) {
        const nlohmann::ordered_json json = {{"ok", findings.faults.empty()},
                                             {"kind", findings.kind},
                                             {"faults", faults_json(findings.faults)},
                                             {"warnings", faults_json(findings.warnings)}};
        fmt::print("{}\n", json.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace));
    } else if (findings.faults.empty()) {
        fmt::print("{}: no fault in this {}\n", path, findings.kind);
    }
    if (!findings.faults.empty()) throw CLI::RuntimeError(findings.unreadable ? 2 : 1);
}

}  // namespace

void add_check_command(CLI::App& app) {
    CLI::App* command =
        app.add_subcommand("check", "Find faults in a design, curve, grammar, room or generated mod");
    const CLI::Option* path =
        command->add_option("PATH", "A file, a mod's folder or a shipped name")->required();
    const CLI::Option* json = command->add_flag("--json")->description("Print the faults and warnings");
    command->callback([path, json] { print_findings(path->as<std::string>(), json->count() > 0); });
}

}  // namespace crescendo
