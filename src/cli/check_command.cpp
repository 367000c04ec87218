#include <fmt/format.h>

#include "base/json.hpp"
#include "check/check.hpp"
#include "cli/command.hpp"

namespace crescendo {
namespace {

Json faults_json(const std::vector<Fault>& faults) {
    Json list = Json::array();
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
        const Json json = {{"ok", findings.faults.empty()},
                           {"kind", findings.kind},
                           {"faults", faults_json(findings.faults)},
                           {"warnings", faults_json(findings.warnings)}};
        fmt::print("{}\n", json_text(json));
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
