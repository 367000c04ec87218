#include <fmt/format.h>

#include "analysis/report.hpp"
#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "cli/scaled_model.hpp"

namespace crescendo {
namespace {

struct ProfileFlags {
    std::vector<std::string> logs;
    std::string out;
    std::string model;
    std::string damage_out;
    DesignFlags design;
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
    if (!model.source.empty()) fmt::print("Styles fitted to {}.\n\n", model.source);
    fmt::print("{:<14}{:>7}", "style", "weight");
    for (const std::string_view feature : style_feature_names) fmt::print("{:>13}", feature);
    for (std::size_t i = 0; i < style_names.size(); ++i) {
        fmt::print("\n{:<14}{:>7.2f}", style_names[i], model.mixture[i].weight);
        for (const double mean : model.mixture[i].mean) fmt::print("{:>13.2f}", mean);
    }
    fmt::print("\n");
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

void print_skill(const SkillFit& skill) {
    if (!skill.ratio.value) return;
    fmt::print("\nSkill of {}: felt over planned is {}. Eight in ten lie from {:.2f} to {:.2f}.\n",
               counted(skill.players, "player"), with_interval(skill.ratio), skill.spread.low,
               skill.spread.high);
}

void profile_players(const ProfileFlags& flags) {
    Study study;
    study.add_group({flags.logs.begin(), flags.logs.end()});
    Outputs outputs(study.files());
    outputs.claim(flags.out, OutputKind::style_model);
    outputs.claim(flags.damage_out, OutputKind::damage_model);
    for (const std::string& note : study.notes) warn(note);

    const SkillFit skill = fit_skill(study.all());
    std::string damage_model;
    if (!flags.damage_out.empty()) {
        const Design design = flags.design.load();
        const ScaledModel scaled = scale_to_players(design, load_game_data(design), study, {"--damage-out"});
        damage_model = scaled.model.text({scaled.account + ", by `crescendo profile`."});
    }
    // Skill alone needs fewer runs than styles do.
    const bool fits_styles = flags.model.empty() && (flags.damage_out.empty() || !flags.out.empty());
    std::optional<StyleFit> fit;
    if (fits_styles) fit = fit_styles(study.all(), Seed(flags.seed), {flags.logs.front()});
    const StyleModel model = fit ? fit->model
                             : flags.model.empty()
                                 ? flags.design.load().styles
                                 : parse_style_model(Sources().load("model", flags.model, {"--model"}));
    if (!flags.out.empty()) outputs.write(flags.out, OutputKind::style_model, format_style_model(model));
    if (!flags.damage_out.empty()) outputs.write(flags.damage_out, OutputKind::damage_model, damage_model);

    const std::vector<Recognition> recognitions = recognise_styles(model, study.all());
    if (flags.json) {
        fmt::print("{}", profile_json(model, fit, recognitions, skill));
    } else {
        print_profile(model, fit, recognitions);
        print_skill(skill);
    }
}

}  // namespace

void add_profile_command(CLI::App& app) {
    const auto flags = std::make_shared<ProfileFlags>();
    CLI::App& command = *app.add_subcommand("profile", "Fit styles and skill to logged players");
    command.add_option("LOG", flags->logs, "Playtest logs, bundles, or folders of them")->required();
    CLI::Option* out =
        command.add_option("--out", flags->out, "Write the fitted model, as JSON")->type_name("FILE");
    command
        .add_option("--model", flags->model,
                    "Judge this model instead of fitting one; \"styles-composed\" is the one that designs "
                    "use by default")
        ->type_name("MODEL")
        ->excludes(out);
    CLI::Option* damage_out = command
                                  .add_option("--damage-out", flags->damage_out,
                                              "Write a damage model for which their typical skill is 50")
                                  ->type_name("FILE.toml");
    command.add_option("--design", flags->design.request.design, "The design that they played (descent)")
        ->type_name("DESIGN")
        ->needs(damage_out);
    command.add_option("--seed", flags->seed, "For the starting clusters and the folds")->type_name("N");
    command.add_flag("--json", flags->json, "Print JSON");
    command.callback([flags] { profile_players(*flags); });
}

}  // namespace crescendo
