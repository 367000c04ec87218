#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "studio/choices.hpp"
#include "studio/session.hpp"
#include "studio/thumbnails.hpp"

namespace crescendo::studio {

/// A box that shows a value by its name and picture, and opens a list to search.
class Picker {
public:
    Picker(Session& session, Window& window) : session_(session), thumbnails_(window) {}

    /// Before each frame.
    void update();
    bool loading() const { return thumbnails_.loading(); }

    /// The game's lists are empty until there is a scene.
    std::vector<Choice> choices(const std::string& list);
    /// Shows the choice with this literal, or else `unset`. Gives the literal that was picked in this frame.
    /// What is typed can be picked too. `name` is its landmark.
    std::optional<std::string> show(const std::string& name, const std::vector<Choice>& choices,
                                    const std::string& literal, const std::string& unset);

private:
    std::optional<std::string> show_list(const std::vector<Choice>& choices, const std::string& literal);
    /// Within the last item, which is `height` high.
    void draw(const Choice& choice, float height);

    Session& session_;
    Thumbnails thumbnails_;
    std::shared_ptr<const GameData> game_data_;
    std::map<std::string, std::vector<Choice>> game_lists_;
    std::string search_;
};

}  // namespace crescendo::studio
