#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/files.hpp"
#include "base/text.hpp"
#include "cli/outputs.hpp"
#include "cli/range_picture.hpp"
#include "cli/search_flags.hpp"
#include "design/plan.hpp"
#include "flare/files/game.hpp"

namespace crescendo {
namespace {

struct RangeFlags {
    SearchFlags search;
    int runs = 500;
    std::string x = "linearity";
    std::string y = "pattern_density";
    std::string picture;
    std::string csv;
};

Metric flag_metric(const char* flag, const std::string& name) {
    return static_cast<Metric>(flag_choice(flag, name, metric_names()));
}

std::string range_csv(const std::vector<RangeEntry>& entries, std::uint64_t first_seed) {
    std::string csv =
        fmt::format("seed,rooms,fitness,{},compression_distance,trace\n", fmt::join(metric_names(), ","));
    for (const RangeEntry& entry : entries) {
        csv += fmt::format("{},{},{:.5f},", first_seed++, entry.rooms.size(), entry.fitness);
        for (const double metric : entry.metrics) csv += fmt::format("{:.4f},", metric);
        csv += fmt::format("{:.4f},{}\n", entry.distance, entry.trace);
    }
    return csv;
}

void print_range_summary(const std::vector<RangeEntry>& entries) {
    fmt::print("{} missions, {} different\n\n{:20}  {:>7}  {:>7}  {:>7}\n", entries.size(),
               count_different(entries), "", "least", "median", "most");
    const auto row = [&](std::string_view name, const std::function<double(const RangeEntry&)>& value) {
        const Spread spread = spread_of(entries, value);
        fmt::print("{:20}  {:7.3f}  {:7.3f}  {:7.3f}\n", name, spread.least, spread.median, spread.most);
    };
    row("fitness", &RangeEntry::fitness);
    for (int i = 0; i < metric_count; ++i)
        row(metric_names()[i], [i](const RangeEntry& e) { return e.metrics[i]; });
    row("compression_distance", &RangeEntry::distance);
}

void run_range(const RangeFlags& flags) {
    const Design design = flags.search.load();
    const Metric x = flag_metric("--x", flags.x);
    const Metric y = flag_metric("--y", flags.y);
    if (!flags.picture.empty() && !lower(flags.picture).ends_with(".png"))
        throw InputError({"--out"}, "the picture's name does not end in .png",
                         "rename it; the table goes to --csv");
    Outputs outputs(design_inputs(flags.search.design.request));
    outputs.claim(flags.picture, OutputKind::picture);
    outputs.claim(flags.csv, OutputKind::missions_table);
    const fs::path font = flags.picture.empty() ? fs::path() : installed_font();
    const std::uint64_t first_seed = flags.search.design.seed_or_default().value();
    const SearchProblem problem = whole_run(design);
    const std::vector<RangeEntry> entries = expressive_range(design.grammar, flags.runs, [&](int run) {
        return replay(problem, design.search, first_plan(design, Seed(first_seed + run)).trace());
    });
    if (!flags.picture.empty())
        outputs.write(flags.picture, OutputKind::picture, draw_range(design, entries, x, y, font).png());
    if (!flags.csv.empty())
        outputs.write(flags.csv, OutputKind::missions_table, range_csv(entries, first_seed));
    print_range_summary(entries);
}

}  // namespace

void add_range_command(CLI::App& app) {
    const auto flags = std::make_shared<RangeFlags>();
    CLI::App* command =
        app.add_subcommand("range", "Chart how much a design's missions vary from seed to seed");
    add_search_flags(*command, flags->search);
    command->add_option("--runs", flags->runs, "How many seeds, from --seed up (500)")
        ->type_name("N")
        ->check(CLI::Range(2, 100'000).description(""));
    command->add_option("--out", flags->picture, "Draw the range")->type_name("FILE.png");
    command->add_option("--csv", flags->csv, "Write a row for each mission")->type_name("FILE.csv");
    command->add_option("--x", flags->x, "The metric across the histogram (linearity)")->type_name("METRIC");
    command->add_option("--y", flags->y, "The metric up the histogram (pattern_density)")
        ->type_name("METRIC");
    command->callback([flags] { run_range(*flags); });
}

}  // namespace crescendo
