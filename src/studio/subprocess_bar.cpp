#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "playtest/launch/bot.hpp"
#include "playtest/plugin_game.hpp"
#include "studio/panels.hpp"

namespace crescendo::studio {
namespace {

std::pair<std::string, Sight> run_in_sight(const Session& session) {
    return {session.document.file().text + session.document.grammar().text,
            {session.sight.curve, session.sight.checkpoint}};
}

}  // namespace

void SubprocessBar::show(Session& session) {
    if (subprocess_) {
        if (kind_ == Kind::bots) {
            ImGui::ProgressBar(felt_.progress / runs_, ImVec2(220, 0),
                               fmt::format("bots: {:.0f}%", 100 * felt_.progress / runs_).c_str());
        } else {
            ImGui::TextUnformatted(kind_ == Kind::play ? "FLARE is running." : "Exporting...");
        }
        ImGui::SameLine();
        if (button(session, "Stop", "", !stopped_)) {
            subprocess_->stop();
            stopped_ = true;
        }
        return;
    }
    const bool ready = !session.fault();
    if (button(session, "Play",
               "Starts a new run of this design in FLARE, saved or not. Your own saves are left alone.",
               ready)) {
        start(session, Kind::play);
    }
    ImGui::SameLine();
    if (button(session, "Bots...", "Bots play in the real engine, and the chart shows what they felt.",
               ready))
        ImGui::OpenPopup("bots");
    show_bots_popup(session);
    ImGui::SameLine();
    const bool as_generated = session.sight.checkpoint == 0;
    if (button(session, "Export...",
               as_generated ? "Writes these floors as a mod that plays without the plugin."
                            : "A what-if cannot be exported.",
               ready && as_generated)) {
        if (folder_.empty()) folder_ = session.document.design()->name + "_mod";
        ImGui::OpenPopup("export");
    }
    show_export_popup(session);
}

void SubprocessBar::show_bots_popup(Session& session) {
    ImGui::SetNextWindowSize({300, 0});
    if (!ImGui::BeginPopup("bots")) return;
    const std::vector<std::string> bots = bot_names();
    if (const auto chosen = choose(session, labelled("Bot"), bot_, bots)) bot_ = bots[*chosen];
    ImGui::SliderInt(labelled("Runs").c_str(), &runs_, 1, 40, "%d", ImGuiSliderFlags_AlwaysClamp);
    landmark(session, "Runs");
    tip("The first is the dungeon on the screen; the others take the next seeds.");
    ImGui::Checkbox("Let the rules switch and shift", &adapt_);
    if (button(session, "Run", "")) {
        start(session, Kind::bots);
        ImGui::CloseCurrentPopup();
    }
    ImGui::SameLine();
    if (button(session, "Clear the chart", "", !felt_.rooms.empty())) felt_ = {};
    ImGui::EndPopup();
}

void SubprocessBar::show_export_popup(Session& session) {
    ImGui::SetNextWindowSize({420, 0});
    if (!ImGui::BeginPopup("export")) return;
    const bool entered =
        ImGui::InputText(labelled("Folder").c_str(), &folder_, ImGuiInputTextFlags_EnterReturnsTrue);
    landmark(session, "Folder");
    paragraph("Relative to " + fs::current_path().string());
    if (button(session, "Export", "", !folder_.empty()) || (entered && !folder_.empty())) {
        start(session, Kind::export_mod);
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

void SubprocessBar::start(Session& session, Kind kind) {
    const Design& design = *session.document.design();
    const Sight& sight = session.sight;
    std::vector<std::string> flags = {fmt::format("--seed={}", design.seed),
                                      "--curve=" + (sight.checkpoint == 0 ? sight.curve : design.start)};
    if (design.endless && kind != Kind::play)
        flags.push_back(fmt::format("--floors={}", design.round_floors));
    kind_ = kind;
    stopped_ = false;
    session.notice.clear();
    session.attempt([&] {
        if (kind == Kind::play) {
            flags.insert(flags.end(),
                         {"--new", "--designer", "--home", (default_home() / "studio").string()});
            subprocess_.emplace(session.document, "play", flags);
        } else if (kind == Kind::bots) {
            flags.insert(flags.end(), {"--bot", bot_, "--runs", std::to_string(runs_)});
            if (!adapt_) flags.emplace_back("--no-adapt");
            if (sight.checkpoint > 0)
                flags.push_back(fmt::format("--switch={}={}", sight.checkpoint, sight.curve));
            felt_ = {};
            felt_under_ = run_in_sight(session);
            subprocess_.emplace(session.document, "playtest", flags);
        } else {
            flags.push_back("--out=" + folder_);
            subprocess_.emplace(session.document, "generate", flags);
        }
    });
}

void SubprocessBar::poll(Session& session) {
    if (!subprocess_) return;
    const bool going = session.attempt([&] {
        const std::optional<std::string> failure = subprocess_->failure();
        if (kind_ == Kind::bots) felt_ = read_bot_play(subprocess_->scratch());
        if (kind_ == Kind::play) subprocess_->follow(session.document);
        if (!failure) return;
        session.notice = stopped_ ? "Stopped." : failure->empty() ? outcome() : *failure;
        subprocess_.reset();
    });
    if (!going) subprocess_.reset();
}

std::string SubprocessBar::outcome() const {
    if (kind_ == Kind::play) return "";
    if (kind_ == Kind::export_mod)
        return fmt::format("Exported to {}. Copy it into FLARE's mods and enable it last.",
                           fs::absolute(folder_).string());
    return fmt::format("The bot completed {} of {} runs. Deaths: {}.", felt_.completed, runs_, felt_.deaths);
}

std::string SubprocessBar::felt_name(const Session& session) const {
    return felt_under_ == run_in_sight(session) ? "bots felt" : "bots felt, before changes";
}

}  // namespace crescendo::studio
