#include <fmt/format.h>

#include "analysis/advice/cohort.hpp"
#include "analysis/bundle.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "playtest/plugin_game.hpp"

namespace crescendo {
namespace {

struct BundleFlags {
    std::vector<std::string> logs;
    std::string out = "crescendo_logs.zip";
    std::optional<std::string> home;
    std::optional<std::string> tester;
};

fs::path logs_of_home(const BundleFlags& flags) {
    fs::path folder =
        plugin_home(flags.home ? fs::path(*flags.home) : default_home()).log_file(1).parent_path();
    std::error_code missing;
    if (!fs::is_directory(folder, missing)) {
        throw InputError({folder.generic_string()}, "there are no logs here",
                         "play first, or give the --home that `crescendo play` had");
    }
    return folder;
}

void write_bundle(const BundleFlags& flags) {
    if (lower(fs::path(flags.out).extension().generic_string()) != ".zip")
        throw InputError({"--out"}, fmt::format("\"{}\" does not end in .zip", flags.out),
                         "name it like T07.zip");
    Outputs outputs;
    outputs.claim(flags.out, OutputKind::bundle);

    std::vector<fs::path> paths(flags.logs.begin(), flags.logs.end());
    if (paths.empty()) paths.push_back(logs_of_home(flags));
    std::vector<std::string> notes;
    const Bundle bundle = bundle_logs(find_logs(paths, notes), user_names(), flags.tester);
    notes.insert(notes.end(), bundle.notes.begin(), bundle.notes.end());
    for (const std::string& note : notes) warn(note);
    if (bundle.logs.empty() && flags.tester) {
        throw InputError({"--tester"}, fmt::format("no log has the label \"{}\"", *flags.tester),
                         "give the one that `crescendo play --tester` had, or leave the flag out");
    }
    if (bundle.logs.empty())
        throw InputError({paths.front().generic_string()}, "holds no whole line of a log", "play first");
    outputs.write(flags.out, OutputKind::bundle, zipped(bundle.logs));
    fmt::print(stderr, "Bundled {}, with no path or user name. Nothing has been sent; the file to send is:\n",
               counted(std::ssize(bundle.logs), "log"));
    fmt::print("{}\n", flags.out);
}

}  // namespace

void add_bundle_command(CLI::App& app) {
    const auto flags = std::make_shared<BundleFlags>();
    CLI::App& command =
        *app.add_subcommand("bundle", "Zip a tester's logs, with no path or user name in them");
    CLI::Option* logs = command.add_option("LOG", flags->logs, "Logs, or folders of them (the home's)");
    command.add_option("--out", flags->out, "The file to write (crescendo_logs.zip)")->type_name("FILE.zip");
    command.add_option("--tester", flags->tester, "Take only the runs with this label")->type_name("LABEL");
    command.add_option("--home", flags->home, "Where saves, runs and logs are kept")
        ->type_name("DIR")
        ->excludes(logs);
    command.callback([flags] { write_bundle(*flags); });
}

}  // namespace crescendo
