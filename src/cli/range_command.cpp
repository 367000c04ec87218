#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "cli/outputs.hpp"
#include "cli/search_flags.hpp"
#include "design/plan.hpp"
#include "flare/files/game.hpp"
#include "picture/chart.hpp"
#include "search/range.hpp"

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

constexpr int range_bins = 40;

int bin_of(double metric) {
    return std::clamp(static_cast<int>(metric * range_bins + 1e-9), 0, range_bins - 1);
}

std::string metric_label(int metric) {
    std::string name = metric_names()[metric];
    std::ranges::replace(name, '_', ' ');
    return name;
}

/// Between two corners on the plot's axes, less a pixel that parts it from its neighbours.
void fill_between(Canvas& canvas, const Plot& plot, Xy least, Xy most, Colour colour) {
    const Xy top_left = plot.pixel({least.x, most.y});
    const Xy bottom_right = plot.pixel({most.x, least.y});
    const auto whole = [](double pixels) { return static_cast<int>(std::lround(pixels)); };
    canvas.box(
        {whole(top_left.x), whole(top_left.y), std::max(whole(bottom_right.x) - whole(top_left.x) - 1, 1),
         std::max(whole(bottom_right.y) - whole(top_left.y) - 1, 1)},
        colour);
}

void draw_heat_map(Canvas& canvas, const Rect& area, const std::vector<RangeEntry>& entries, Metric x,
                   Metric y) {
    std::vector<int> counts(range_bins * range_bins);
    for (const RangeEntry& entry : entries)
        ++counts[bin_of(entry.metrics[y]) * range_bins + bin_of(entry.metrics[x])];
    const int most = std::ranges::max(counts);
    const Plot plot =
        draw_chart(canvas, area,
                   {.title = fmt::format("Missions in each cell, from 1 (dark) to {} (light)", most),
                    .x = {metric_label(x)},
                    .y = {metric_label(y)}});
    constexpr double side = 1.0 / range_bins;
    for (int row = 0; row < range_bins; ++row) {
        for (int column = 0; column < range_bins; ++column) {
            const int count = counts[row * range_bins + column];
            const Xy corner = {column * side, row * side};
            if (count > 0)
                fill_between(canvas, plot, corner, corner + Xy{side, side},
                             heat_colour(0.15 + 0.85 * count / most));
        }
    }
}

void draw_mission_curves(Canvas& canvas, const Rect& area, const Design& design,
                         const std::vector<RangeEntry>& entries) {
    const std::size_t shown = std::min<std::size_t>(entries.size(), 40);
    Chart chart = {.title = fmt::format("The first {} missions", shown)};
    for (std::size_t i = 0; i < shown; ++i) {
        Series series = {
            i == 0 ? "planned" : "", {}, colours::planned.faded(i == 0 ? 1 : 0.3), Stroke::line, 1};
        for (std::size_t room = 0; room < entries[i].rooms.size(); ++room) {
            const RoomAim& aim = entries[i].rooms[room];
            if (!aim.skipped) series.points.push_back({aim.progress, entries[i].difficulties[room]});
        }
        chart.series.push_back(std::move(series));
    }
    const Curve& curve = design.curve(design.start).difficulty;
    chart.series.push_back(
        {"target", sampled([&](double progress) { return curve.at(progress); }), colours::target});
    draw_chart(canvas, area, chart);
}

void draw_histogram(Canvas& canvas, const Rect& area, const std::string& name,
                    const std::vector<RangeEntry>& entries,
                    const std::function<double(const RangeEntry&)>& value) {
    std::vector<int> counts(range_bins);
    for (const RangeEntry& entry : entries) ++counts[bin_of(value(entry))];
    const Plot plot =
        draw_chart(canvas, area,
                   {.title = name,
                    .x = {fmt::format("median {:.2f}", spread_of(entries, value).median), 0, 1, 2},
                    .y = {"", 0, static_cast<double>(std::ranges::max(counts)), 0}});
    for (int bin = 0; bin < range_bins; ++bin) {
        if (counts[bin] == 0) continue;
        fill_between(canvas, plot, {bin / double{range_bins}, 0},
                     {(bin + 1) / double{range_bins}, static_cast<double>(counts[bin])}, colours::sky);
    }
}

/// A histogram of two metrics, the missions' curves over the target, and each metric's own histogram.
Image draw_range(const Design& design, const std::vector<RangeEntry>& entries, Metric x, Metric y,
                 const fs::path& font) {
    Image image({1240, 800}, colours::paper);
    {
        Canvas canvas(image, font);
        canvas.text({24, 16},
                    fmt::format("{}, curve {}: {} missions, {} different, median error {:.3f}", design.title,
                                design.start, entries.size(), count_different(entries),
                                spread_of(entries, &RangeEntry::fitness).median),
                    {.size = 20, .bold = true});
        draw_heat_map(canvas, {20, 60, 520, 520}, entries, x, y);
        draw_mission_curves(canvas, {570, 60, 650, 520}, design, entries);
        const auto panel = [](int i) { return Rect{20 + 202 * i, 600, 190, 185}; };
        for (int i = 0; i < metric_count; ++i)
            draw_histogram(canvas, panel(i), metric_label(i), entries,
                           [i](const RangeEntry& e) { return e.metrics[i]; });
        draw_histogram(canvas, panel(metric_count), "compression distance", entries, &RangeEntry::distance);
    }
    return image;
}

void run_range(const RangeFlags& flags) {
    const Design design = flags.search.load();
    const auto x = static_cast<Metric>(flag_choice("--x", flags.x, metric_names()));
    const auto y = static_cast<Metric>(flag_choice("--y", flags.y, metric_names()));
    if (!flags.picture.empty() && !lower(flags.picture).ends_with(".png"))
        throw InputError({"--out"}, "the picture's name does not end in .png",
                         "rename it; the table goes to --csv");
    Outputs outputs(design_inputs(flags.search.design.request));
    outputs.claim(flags.picture, OutputKind::picture);
    outputs.claim(flags.csv, OutputKind::missions_table);
    const fs::path font = flags.picture.empty() ? fs::path() : installed_font();
    const std::uint64_t first_seed = flags.search.design.seed_or_default().value();
    const std::vector<RangeEntry> entries = expressive_range(design.grammar, flags.runs, [&](int run) {
        return replay_run(design, first_plan(design, Seed(first_seed + run)).trace());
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
