#pragma once

#include "mission/grammar/hand_edit.hpp"
#include "studio/form.hpp"
#include "studio/widgets.hpp"

// The bar above the views, and the tabs beside them. A tab is shown only while the design's text is TOML.

namespace crescendo::studio {

/// Saving, undoing and rerolling, with their keys and questions.
class FileBar {
public:
    void show(Session& session);
    /// Closes at once, or asks first if there is unsaved work.
    void ask_to_close(const Session& session);
    bool closed() const { return closed_; }

private:
    void save(Session& session);
    bool save_to(Session& session, const fs::path& path);
    void show_save_as(Session& session);
    void show_close_question(Session& session);

    const char* popup_ = nullptr;  ///< To be opened.
    std::string path_;
    std::string refusal_;
    bool closing_ = false;
    bool closed_ = false;
};

class CurvesPanel {
public:
    void show(Session& session, Form& form);

private:
    std::string new_name_;
};

void show_floors_panel(Session& session, Form& form);

/// The grammar's text, with its fault and its warnings marked at their lines.
class GrammarPanel {
public:
    void show(Session& session);
    /// Brings a line into view when it is next shown.
    void go_to(int line) { wanted_line_ = line; }
    bool is_wanted() const { return wanted_line_.has_value(); }

private:
    std::optional<int> wanted_line_;
    std::optional<std::string> typed_;  ///< The field's text, while it has the keyboard.
    int field_ = 0;
};

class RoomPanel {
public:
    /// Gives the nodes that the rule under the mouse matches.
    std::vector<int> show(Session& session);

private:
    std::vector<int> show_offers(Session& session);

    std::pair<std::shared_ptr<const Scene>, int> offered_for_;
    std::vector<HandEdit> offers_;
};

}  // namespace crescendo::studio
