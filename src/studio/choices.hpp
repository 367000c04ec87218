#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "floor/game_data.hpp"
#include "studio/document.hpp"

// The lists that pickers offer. data/studio/forms.toml says which field takes which.

namespace crescendo::studio {

struct Choice {
    std::string literal;  ///< What is written in the design, as TOML.
    std::string name;
    std::string detail;
    std::string art;  ///< As ArtReader takes it; empty for none.
};

Choice word_choice(const std::string& word);

/// None unless the list is one that comes from the design or from Crescendo. These are quick to make.
std::optional<std::vector<Choice>> design_choices(const std::string& list, const Document& document);

/// A list from the game's files, or the files that fit a pattern such as "music/*.ogg".
std::vector<Choice> game_choices(const std::string& list, const GameData& game_data);

/// Those that have every word of the search, whatever its case. An exact name or value comes first.
std::vector<Choice> matching(std::vector<Choice> choices, std::string_view search);

}  // namespace crescendo::studio
