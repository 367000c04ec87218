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
