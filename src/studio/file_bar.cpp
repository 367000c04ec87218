#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <utility>

#include "base/text.hpp"
#include "studio/panels.hpp"

namespace crescendo::studio {
namespace {

constexpr const char* save_as_title = "Save the design as";
constexpr const char* close_title = "Unsaved changes";

bool begin_question(const char* title) {
    ImGui::SetNextWindowSize({480, 0});
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5, 0.5});
    return ImGui::BeginPopupModal(title, nullptr, ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
}

void show_seed(Session& session) {
    const auto shown = static_cast<int>(session.document.design()->seed);
    int seed = shown;
    ImGui::TextDisabled("Seed");
    ImGui::SameLine();
    ImGui::SetNextItemWidth(96);
    ImGui::BeginDisabled(session.document.fault().has_value());
    // Newer versions of ImGui can wait for Enter only in a field of text.
    std::string typed = std::to_string(shown);
    if (ImGui::InputText("##seed", &typed,
                         ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_CharsDecimal))
        seed = parse_integer(typed).value_or(shown);
    tip("Type one and press Enter.");
    ImGui::SameLine();
    if (button(session, "Reroll", "Takes the next seed. Pinned rooms and fixed missions stay."))
        seed = shown % max_design_seed + 1;
    ImGui::EndDisabled();
    if (seed != shown && seed >= 0) session.set({"seed"}, std::to_string(seed));
}

}  // namespace

void FileBar::show(Session& session) {
    Document& document = session.document;
    if (button(session, "Save", "Ctrl+S", document.unsaved()) || control_and(SDLK_s)) save(session);
    ImGui::SameLine();
    if (button(session, "Save as...", "")) popup_ = save_as_title;
    ImGui::SameLine(0, 24);
    const bool shift = ImGui::GetIO().KeyShift;
    if (button(session, "Undo", "Ctrl+Z", document.can_undo()) || (control_and(SDLK_z) && !shift))
        document.undo();
    ImGui::SameLine();
    if (button(session, "Redo", "Ctrl+Y", document.can_redo()) || control_and(SDLK_y) ||
        (control_and(SDLK_z) && shift))
        document.redo();
    ImGui::SameLine(0, 24);
    show_seed(session);

    if (popup_ == save_as_title) {
        const fs::path own = document.file().path;
        path_ = document.shipped()
                    ? (fs::current_path() / ("my_" + own.filename().generic_string())).generic_string()
                    : own.generic_string();
        refusal_.clear();
    }
    if (popup_ != nullptr) ImGui::OpenPopup(std::exchange(popup_, nullptr));
    show_save_as(session);
    show_close_question(session);
}

void FileBar::ask_to_close(const Session& session) {
    closed_ = !session.document.unsaved();
    if (!closed_) popup_ = close_title;
}

void FileBar::save(Session& session) {
    if (session.document.shipped()) {
        popup_ = save_as_title;
    } else if (!save_to(session, session.document.file().path)) {
        closing_ = false;
    }
}

bool FileBar::save_to(Session& session, const fs::path& path) {
    if (!session.attempt([&] { session.document.save_as(path); })) return false;
    session.notice = "Saved " + session.document.file().path;
    closed_ = closing_;
    return true;
}

void FileBar::show_save_as(Session& session) {
    if (!begin_question(save_as_title)) return;
    if (session.document.shipped())
        paragraph("A shipped design stays as it is, so your changes go into a copy.");
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    const bool entered = ImGui::InputText("##path", &path_, ImGuiInputTextFlags_EnterReturnsTrue);
    std::error_code missing;
    const bool replaces =
        fs::exists(path_, missing) && !fs::equivalent(path_, session.document.file().path, missing);
    if (replaces) paragraph("There is a file of that name already.", colours::orange);
    if (!refusal_.empty()) paragraph(refusal_, colours::orange);
    if (button(session, replaces ? "Replace it" : "Save there", "", !path_.empty()) ||
        (entered && !replaces)) {
        if (save_to(session, path_)) {
            ImGui::CloseCurrentPopup();
        } else {
            refusal_ = std::exchange(session.notice, "");
        }
    }
    ImGui::SameLine();
    if (button(session, "Cancel", "")) {
        closing_ = false;
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

void FileBar::show_close_question(Session& session) {
    if (!begin_question(close_title)) return;
    paragraph(fmt::format("Save the changes to {} before closing?",
                          fs::path(session.document.file().path).filename().generic_string()),
              colours::ink);
    if (button(session, "Save and close", "")) {
        closing_ = true;
        save(session);
        ImGui::CloseCurrentPopup();
    }
    ImGui::SameLine();
    if (button(session, "Close without saving", "")) closed_ = true;
    ImGui::SameLine();
    if (button(session, "Cancel", "")) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace crescendo::studio
