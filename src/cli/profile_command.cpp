#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/report.hpp"
#include "cli/command.hpp"

namespace crescendo {
namespace {

struct ProfileFlags {
    std::vector<std::string> logs;
    std::string out;
    std::string model;
    std::uint64_t seed = 1;
    bool json = false;
};

std::string with_interval(const Estimate& estimate) {
    std::string value = fmt::format("{:.3f}", estimate.value.value_or(0));
    if (!estimate.interval) return value;
    return fmt::format("{} ({:.3f} to {:.3f})", value, estimate.interval->low, estimate.interval->high);
}

void print_profile(const StyleModel& model, const std::optional<StyleFit>& fit,
                   const std::vector<Recognition>& recognitions) {
    fmt::print("Styles fitted to {}.\n\n{:<14}{:>7}{:>13}\n", model.source, "style", "weight",
               fmt::join(style_feature_names, ""));
    for (std::size_t i = 0; i < style_names.size(); ++i) {
        fmt::print("{:<14}{:>7.2f}{:>13.2f}\n", style_names[i], model.mixture[i].weight,
                   fmt::join(model.mixture[i].mean, ""));
    }
    if (fit) {
        fmt::print(
            "\nLog-likelihood of a held-out run ({} folds, 95% intervals; "
            "higher is better):\n",
            profile_folds);
        fmt::print("  EM          {}\n  k-means     {}\n  difference  {}\n", with_interval(fit->em),
                   with_interval(fit->k_means), with_interval(fit->em_lead));
    }
    if (recognitions.empty()) return;
    fmt::print("\nShare of bots' runs whose style is recognised{}:\n",
               fit ? " (the runs that it was fitted to)" : "");
    for (const Recognition& one : recognitions) {
        fmt::print("  checkpoint {}  {} of {} runs\n", one.checkpoint, with_interval(one.share),
                   one.share.runs);
    }
}

void profile_players(const ProfileFlags& flags) {
    Study study;
    study.add_group({flags.logs.begin(), flags.logs.end()});
    study.check_output(flags.out);
    for (const std::string& note : study.notes) warn(note);

    std::optional<StyleFit> fit;
    if (flags.model.empty()) fit = fit_styles(study.all(), Seed(flags.seed), {flags.logs.front()});
    const StyleModel model =
        fit ? fit->model : parse_style_model(Sources().load("model", flags.model, {"--model"}));
    if (!flags.out.empty()) write_atomically(flags.out, format_style_model(model));

    const std::vector<Recognition> recognitions = recognise_styles(model, study.all());
    if (flags.json) {
        fmt::print("{}", profile_json(model, fit, recognitions));
    } else {
        print_profile(model, fit, recognitions);
    }
}

}  // namespace

void add_profile_command(CLI::App& app) {
    const auto flags = std::make_shared<ProfileFlags>();
    CLI::App& command = *app.add_subcommand("profile", "Cluster logged players into styles");
    command.add_option("LOG", flags->logs, "Playtest logs, or folders of them")->required();
    CLI::Option* out =
        command.add_option("--out", flags->out, "Write the fitted model, as JSON")->type_name("FILE");
    command
        .add_option("--model", flags->model,
                    "Judge this model instead of fitting one; \"styles\" is the "
                    "shipped one")
        ->type_name("MODEL")
        ->excludes(out);
    command.add_option("--seed", flags->seed, "For the starting clusters and the folds")->type_name("N");
    command.add_flag("--json", flags->json, "Print JSON");
    command.callback([flags] { profile_players(*flags); });
}

}  // namespace crescendo
