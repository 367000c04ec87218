#include "studio/subprocess_bar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/json.hpp"
#include "base/text.hpp"
#include "playtest/head_start.hpp"
#include "playtest/plugin_game.hpp"

namespace crescendo::studio {
namespace {

/// Apart from the designer's own saves.
fs::path studio_home() {
    return default_home() / "studio";
}

fs::path report_file() {
    return studio_home() / "report.html";
}

SourceFile first_options(const Design& design) {
    return {
        "options",
        fmt::format("[generate]\nout = {}\n[kit]\nout = {}\n[playtest]\nruns = {}\nno-adapt = true\n",
                    toml_string(design.name + "_mod"), toml_string(design.name + "_kit.zip"), least_units)};
}

std::pair<std::string, Sight> run_in_sight(const Session& session) {
    return {session.document.file().text + session.document.grammar().text,
            {session.sight.curve, session.sight.checkpoint}};
}

std::vector<std::string> flags_of(const std::vector<Toml>& options) {
    std::vector<std::string> flags;
    for (const Toml& option : options)
        flags.push_back("--" + option.key() + (literal_of(option) == "true" ? "" : "=" + shown_text(option)));
    return flags;
}

}  // namespace

SubprocessBar::SubprocessBar(Session& session, Picker& picker)
    : session_(session), options_(session, picker, first_options(*session.document.design())) {}

std::optional<Toml> SubprocessBar::option(const std::string& command, const std::string& key) const {
    return value_at(options_.root(), {command, key});
}

bool SubprocessBar::show_options(const std::string& command, const std::string& go) {
    ImGui::SetNextWindowSize({420, 0});
    if (!ImGui::BeginPopup(command.c_str())) return false;
    options_.show(command, {command});
    if (command == "generate" || command == "kit")
        paragraph("Paths are relative to " + fs::current_path().generic_string());
    const bool pressed = button(session_, go, "");
    if (command == "generate") {
        ImGui::SameLine();
        const bool saved = !session_.document.unsaved();
        wants_kit_ = button(session_, "A kit to send...",
                            saved ? "The design with the plugin, for a player or tester who has only FLARE."
                                  : "Save the design first.",
                            saved);
    }
    if (pressed || wants_kit_) {
        options_.settle(true);
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
    return pressed;
}

void SubprocessBar::show() {
    options_.settle();
    if (job_) return show_progress();
    const bool ready = !session_.fault();
    if (button(session_, "Play",
               "Starts FLARE on this design, saved or not, as a player would. Your own saves are left alone.",
               ready))
        play({});
    ImGui::SameLine();
    if (button(session_, "Bots...", "Bots play in the real engine, and the chart shows what they felt.",
               ready))
        ImGui::OpenPopup("playtest");
    if (show_options("playtest", "Run")) start_bots();
    ImGui::SameLine();
    const bool as_generated = session_.sight.checkpoint == 0;
    if (button(session_, "Export...",
               as_generated ? "Writes these floors as a mod that plays without the plugin."
                            : "A what-if cannot be exported.",
               ready && as_generated)) {
        ImGui::OpenPopup("generate");
    }
    if (show_options("generate", "Export")) start("generate", {});
    if (std::exchange(wants_kit_, false)) ImGui::OpenPopup("kit");
    if (show_options("kit", "Pack")) start("kit", {});
}

void SubprocessBar::show_progress() {
    if (button(session_, "Stop", "", !job_->stopped)) {
        job_->process->stop();
        job_->stopped = true;
    }
    ImGui::SameLine();
    if (job_->command == "playtest") {
        ImGui::ProgressBar(felt_.progress / runs_, ImVec2(220, 0),
                           fmt::format("bots: {:.0f}%", 100 * felt_.progress / runs_).c_str());
    } else if (job_->command == "play") {
        ImGui::TextUnformatted("FLARE is running.");
    } else {
        ImGui::Text("Running %s... %s", job_->command.c_str(), job_->process->last_words().c_str());
    }
}

void SubprocessBar::show_play_from_here() {
    const Scene& scene = *session_.scene();
    const bool free = !job_ || job_->command == "play";
    const bool as_generated = session_.sight.checkpoint == 0;
    if (button(
            session_, "Play from here",
            as_generated
                ? "Opens FLARE at the door of the room that you clicked, or else at the start of this floor."
                : "A what-if cannot be played from a room.",
            free && as_generated && !session_.fault())) {
        std::vector<std::string> place = {fmt::format("--floor={}", scene.sight.floor + 1)};
        if (session_.picked)
            place.push_back(fmt::format("--room={}", scene.floor.rooms[*session_.picked].room));
        std::ranges::copy(flags_of(tables_at(options_.root(), {"hero"})), std::back_inserter(place));
        play(place);
    }
    ImGui::SameLine();
    if (button(session_, "Hero...", "Who plays from here.")) ImGui::OpenPopup("hero");
    show_options("hero", "Done");
}

void SubprocessBar::show_results() {
    if (game_) {
        game_->show();
    } else if (button(session_, "Follow a running game", "One that `crescendo play` started.")) {
        follow_any_game();
    }
    ImGui::Separator();
    show_verdicts();
    const bool shipped = session_.document.shipped();
    if (button(session_, "Calibrate...",
               shipped ? "Save the design as a copy first."
                       : "A bot rehearses this design's fights. If the new damage model is better, the "
                         "design takes it.",
               !job_ && !shipped && !session_.fault())) {
        ImGui::OpenPopup("calibrate");
    }
    if (show_options("calibrate", "Calibrate"))
        start("calibrate", {"--json", "--out=" + model_file().generic_string()});
    ImGui::SameLine();
    if (button(session_, "Report", "Opens the bots' report in your browser.", bots_ && !job_)) {
        session_.attempt([&] {
            job_ = Job{"report", nullptr,
                       std::make_unique<Subprocess>(
                           std::vector<std::string>{"report", (bots_->scratch() / "logs").generic_string(),
                                                    "--out=" + report_file().generic_string()})};
        });
    }
    ImGui::SameLine();
    if (button(session_, "Clear the chart", "", !felt_.rooms.empty())) felt_ = {};
    paragraph(output_);
}

void SubprocessBar::show_verdicts() {
    if (verdicts_.empty()) paragraph("Press Bots... for a verdict on this design.");
    for (const Verdict& verdict : verdicts_) {
        paragraph(verdict.headline, verdict.state == "sound" ? colours::sky : colours::orange);
        paragraph(verdict.detail, colours::ink);
        for (const Advice& advice : verdict.advice) {
            ImGui::Spacing();
            paragraph(advice.finding, colours::yellow);
            paragraph(advice.evidence);
            paragraph(advice.edit, colours::ink);
        }
    }
}

void SubprocessBar::start(const std::string& command, const std::vector<std::string>& flags) {
    const Design& design = *session_.document.design();
    const Sight& sight = session_.sight;
    job_.reset();
    output_.clear();
    session_.notice.clear();
    session_.attempt([&] {
        Job job = {command, std::make_unique<Draft>(session_.document)};
        std::vector<std::string> arguments = flags_of(tables_at(options_.root(), {command}));
        arguments.insert(arguments.begin(), command);
        arguments.insert(arguments.end(), flags.begin(), flags.end());
        if (command == "kit") {
            arguments.push_back(session_.document.file().path);
        } else if (!option(command, "log")) {
            arguments.insert(arguments.end(),
                             {job.draft->path().generic_string(), fmt::format("--seed={}", design.seed),
                              "--curve=" + (sight.checkpoint == 0 ? sight.curve : design.start)});
            if (design.endless && command != "play" && !option(command, "floors"))
                arguments.push_back(fmt::format("--floors={}", design.round_floors));
        }
        job.process = std::make_unique<Subprocess>(arguments);
        job_ = std::move(job);
    });
}

void SubprocessBar::play(const std::vector<std::string>& place) {
    std::vector<std::string> flags = place.empty() ? std::vector<std::string>{"--new"} : place;
    flags.insert(flags.end(), {"--designer", "--home", studio_home().generic_string()});
    start("play", flags);
    if (job_)
        game_.emplace(session_, place.empty() ? studio_home() : trial_home(studio_home()),
                      fs::file_time_type::clock::now());
}

void SubprocessBar::start_bots() {
    const Sight& sight = session_.sight;
    std::vector<std::string> flags = {"--out={scratch}/logs"};
    if (sight.checkpoint > 0) flags.push_back(fmt::format("--switch={}={}", sight.checkpoint, sight.curve));
    runs_ = std::max(parse_integer(shown_text(option("playtest", "runs"))).value_or(1), 1);
    felt_ = {};
    felt_by_ = "bots";
    felt_under_ = run_in_sight(session_);
    verdicts_.clear();
    game_.reset();
    bots_.reset();
    start("playtest", flags);
}

void SubprocessBar::follow_any_game() {
    for (const fs::path& home : {trial_home(default_home()), default_home()}) {
        if (!GameHome::in_use(home)) continue;
        std::error_code starting;
        game_.emplace(session_, home, fs::last_write_time(plugin_home(home).launch_file(), starting));
        return;
    }
    session_.notice = "No game is running in " + default_home().generic_string();
}

bool SubprocessBar::poll() {
    bool news = false;
    const bool followed = session_.game.has_value();
    if (game_ && game_->poll()) {
        felt_ = felt_in({*session_.game});
        felt_by_ = "the player";
        felt_under_ = run_in_sight(session_);
        news = !followed;
    }
    const bool going = session_.attempt([&] {
        if (!job_) return;
        const bool ended = job_->process->ended();
        if (job_->command == "playtest") felt_ = felt_in(runs_under(job_->process->scratch()));
        if (job_->command == "play") job_->draft->follow(session_.document);
        if (ended) news = finish(*std::exchange(job_, std::nullopt));
    });
    if (!going) job_.reset();
    if (game_ && !(job_ && job_->command == "play") && !game_->running()) game_.reset();
    return news;
}

bool SubprocessBar::finish(Job job) {
    const bool succeeded = job.process->succeeded();
    std::string output = job.process->output();
    session_.notice = job.stopped ? "Stopped." : succeeded ? "" : job.process->last_words();
    if (job.draft) {
        for (std::string* text : {&output, &session_.notice})
            *text = filled_in(*text, job.draft->path().generic_string(),
                              fs::path(session_.document.file().path).filename().generic_string());
    }
    if (job.command == "playtest") take_verdicts(job);
    if (job.stopped) return false;
    if (!succeeded || job.command == "generate") output_ = output;
    if (!succeeded) return true;
    if (job.command == "generate") {
        session_.notice = fmt::format("Exported to {}. Copy it into FLARE's mods and enable it last.",
                                      fs::absolute(shown_text(option("generate", "out"))).generic_string());
    } else if (job.command == "kit") {
        session_.notice = fmt::format("Packed {}. A player unpacks it, and double-clicks Play.",
                                      fs::absolute(shown_text(option("kit", "out"))).generic_string());
    } else if (job.command == "playtest") {
        session_.notice =
            fmt::format("The bot completed {} of {} runs. Deaths: {}.", felt_.completed, runs_, felt_.deaths);
    } else if (job.command == "calibrate") {
        take_model(output);
    } else if (job.command == "report") {
        open_file(session_, report_file());
    }
    return job.command != "play" && job.command != "kit";
}

void SubprocessBar::take_verdicts(Job& bots) {
    const fs::path logs = bots.process->scratch() / "logs";
    if (runs_under(logs).empty()) return;
    Study study;
    study.add_group({logs});
    verdicts_ = verdicts_of(study);
    bots_ = std::move(bots.process);
}

fs::path SubprocessBar::model_file() const {
    return fs::path(session_.document.file().path).replace_extension(".model.toml");
}

void SubprocessBar::take_model(const std::string& output) {
    // Its lines of progress come first.
    const std::size_t start = output.rfind("\n{\n") + 1;
    const Json result = parse_json(output.substr(start));
    if (result.at("recommended"))
        session_.set({"model"}, toml_string(model_file().filename().generic_string()));
    session_.notice = result.at("verdict").get<std::string>() +
                      (result.at("recommended") ? " The design now uses it." : "");
    output_ = output.substr(0, start) + session_.notice;
}

std::string SubprocessBar::felt_name() const {
    return felt_by_ + (felt_under_ == run_in_sight(session_) ? " felt" : " felt, before changes");
}

}  // namespace crescendo::studio
