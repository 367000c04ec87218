#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/report.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"

namespace crescendo {
namespace {

struct ReportFlags {
    std::vector<std::string> logs;
    std::vector<std::string> against;
    std::string by;
    std::string out;
    std::optional<std::string> csv;  ///< Empty for standard output.
    std::string plot;
    bool json = false;
};

bool has_extension(const std::string& path, std::string_view extension) {
    return lower(fs::path(path).extension().string()) == extension;
}

/// --csv may stand with or without a file, so it can have taken a log, or mean
/// the file of --out.
void settle_csv_flag(ReportFlags& flags) {
    std::error_code missing;
    if (flags.csv && (has_extension(*flags.csv, ".jsonl") || has_extension(*flags.csv, ".zip") ||
                      fs::is_directory(*flags.csv, missing))) {
        flags.logs.insert(flags.logs.begin(), std::exchange(*flags.csv, ""));
    }
    if (flags.csv.value_or("").empty() && has_extension(flags.out, ".csv"))
        flags.csv = std::exchange(flags.out, "");
}

void write_report(ReportFlags flags) {
    settle_csv_flag(flags);
    if (flags.logs.empty())
        throw InputError({"report"}, "no log is given", "name .jsonl files, or folders of them");
    if (flags.json && flags.csv == "") {
        throw InputError({"--csv"}, "it and --json would both go to standard output", "give --csv a file");
    }

    Study study;
    study.add_group({flags.logs.begin(), flags.logs.end()});
    if (!flags.against.empty()) study.add_group({flags.against.begin(), flags.against.end()});
    if (!flags.by.empty()) study.regroup(flags.by, {"--by"});
    for (const std::string& output : {flags.out, flags.csv.value_or(""), flags.plot})
        study.check_output(output);
    for (const std::string& note : study.notes) warn(note);

    const Report report(std::move(study));
    if (!flags.json && flags.csv != "") fmt::print("{}", verdicts_text(report.verdicts));
    std::fflush(stdout);
    const auto save = [](const std::string& path, const std::string& bytes) {
        write_atomically(path, bytes);
        fmt::print(stderr, "Wrote {}\n", path);
    };
    if (!flags.out.empty()) save(flags.out, report_html(report));
    if (!flags.plot.empty()) save(flags.plot, following_svg(report.all));
    if (flags.csv == "") {
        fmt::print("{}", rooms_csv(report.study));
    } else if (flags.csv) {
        save(*flags.csv, rooms_csv(report.study));
    }
    if (flags.json) fmt::print("{}", report_json(report));
}

}  // namespace

void add_report_command(CLI::App& app) {
    const auto flags = std::make_shared<ReportFlags>();
    CLI::App& command =
        *app.add_subcommand("report", "Set logged play against the plan, and say what to change");
    command.add_option("LOG", flags->logs, "Playtest logs, bundles, or folders of them");
    command.add_option("--out", flags->out, "Write the report, as one HTML page")->type_name("FILE");
    CLI::Option* csv =
        command.add_option("--csv", "Write a table of rooms, to standard output if no file follows")
            ->expected(0, 1)
            ->type_name("[FILE]");
    command.add_flag("--json", flags->json,
                     "Print the verdicts, and the figures with their intervals and counts");
    command.add_option("--plot", flags->plot, "Write the plot of felt against target, as SVG")
        ->type_name("FILE");
    CLI::Option* against =
        command.add_option("--against", flags->against, "A second group of logs, shown beside the first")
            ->type_name("LOG");
    command
        .add_option("--by", flags->by,
                    fmt::format("Group the runs by one of: {}", fmt::join(grouping_keys(), ", ")))
        ->type_name("KEY")
        ->excludes(against);
    command.callback([flags, csv] {
        if (*csv) flags->csv = csv->results().back();
        write_report(*flags);
    });
}

}  // namespace crescendo
