#include <fmt/format.h>
#include <fmt/ranges.h>

#include <functional>

#include "analysis/report.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "flare/files/saves.hpp"
#include "playtest/export_log.hpp"
#include "playtest/floor_pictures.hpp"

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
    return lower(fs::path(path).extension().generic_string()) == extension;
}

/// The hero's save that a path names: their avatar.txt, a copy of it under another name, or its folder.
std::optional<fs::path> save_at(const std::string& path) {
    std::error_code missing;
    const fs::path file = fs::is_directory(path, missing) ? fs::path(path) / "avatar.txt" : fs::path(path);
    constexpr std::size_t largest_save = std::size_t{16} << 20;
    const bool may_be = has_extension(file.generic_string(), ".txt") && fs::is_regular_file(file, missing) &&
                        fs::file_size(file) < largest_save;
    if (!may_be) return std::nullopt;
    return lower(file.filename().generic_string()) == "avatar.txt" || is_whole_avatar(read_bytes(file))
               ? std::optional(file)
               : std::nullopt;
}

/// With the logs that each save gives in its place. They are written under `scratch`.
std::vector<fs::path> as_logs(const std::vector<std::string>& paths, const fs::path& scratch) {
    std::vector<fs::path> logs;
    for (const std::string& path : paths) {
        const std::optional<fs::path> save = save_at(path);
        if (!save) logs.emplace_back(path);
        for (const std::string& text : save ? logs_of_save(*save) : std::vector<std::string>{})
            write_atomically(logs.emplace_back(scratch / fmt::format("save-{}.jsonl", logs.size() + 1)),
                             text);
    }
    return logs;
}

/// --csv may stand with or without a file, so it can have taken a log, or mean
/// the file of --out.
void settle_csv_flag(ReportFlags& flags) {
    std::error_code missing;
    if (flags.csv && (has_extension(*flags.csv, ".jsonl") || has_extension(*flags.csv, ".zip") ||
                      save_at(*flags.csv) || fs::is_directory(*flags.csv, missing))) {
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
    const TempFolder scratch;
    FloorPictures pictures;
    if (!flags.out.empty()) study.picture_of = std::bind_front(&FloorPictures::add, &pictures);
    study.add_group(as_logs(flags.logs, scratch / "saves"));
    if (!flags.against.empty()) study.add_group(as_logs(flags.against, scratch / "against"));
    if (!flags.by.empty()) study.regroup(flags.by, {"--by"});
    if (flags.by.empty() && flags.against.empty()) study.group_designs_apart();
    Outputs outputs(study.files());
    outputs.claim(flags.out, OutputKind::report);
    outputs.claim(flags.plot, OutputKind::plot);
    outputs.claim(flags.csv.value_or(""), OutputKind::rooms_table);
    for (const std::string& note : study.notes) warn(note);

    const Report report(std::move(study));
    if (!flags.json && flags.csv != "") fmt::print("{}", verdicts_text(report.verdicts));
    std::fflush(stdout);
    const auto save = [&](const std::string& path, OutputKind kind, const std::string& bytes) {
        outputs.write(path, kind, bytes);
        fmt::print(stderr, "Wrote {}\n", path);
    };
    if (!flags.out.empty()) save(flags.out, OutputKind::report, report_html(report, pictures.json()));
    if (!flags.plot.empty()) save(flags.plot, OutputKind::plot, following_svg(report.all));
    if (flags.csv == "") {
        fmt::print("{}", rooms_csv(report.study));
    } else if (flags.csv) {
        save(*flags.csv, OutputKind::rooms_table, rooms_csv(report.study));
    }
    if (flags.json) fmt::print("{}", report_json(report));
}

}  // namespace

void add_report_command(CLI::App& app) {
    const auto flags = std::make_shared<ReportFlags>();
    CLI::App& command =
        *app.add_subcommand("report", "Set logged play against the plan, and say what to change");
    command.add_option("LOG", flags->logs,
                       "Playtest logs, bundles, or folders of them; or saves from an export");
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
