#pragma once

#include "mission/grammar/hand_edit.hpp"
#include "studio/widgets.hpp"

// The tabs beside the views. They are shown only while the design's text is TOML.

namespace crescendo::studio {

class CurvesPanel {
public:
    void show(Session& session, Form& form);

private:
    std::string new_name_;
};

void show_floors_panel(Session& session, Form& form);
void show_rules_panel(Session& session, Form& form);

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
