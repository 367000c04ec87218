#pragma once

#include "cli/command.hpp"

namespace crescendo {

/// A design, and what overrides its [search] table.
struct SearchFlags {
    DesignFlags design;
    std::optional<std::string> method;
    std::optional<std::string> fitness;
    std::optional<std::string> profile;
    std::optional<std::string> length;
    std::optional<std::string> tolerance;

    Design load() const;
};

/// The design's flags, then --search, --fitness, --profile, --length and --tolerance.
void add_search_flags(CLI::App& command, SearchFlags& flags);

/// The index of a flag's word among `choices`. Throws InputError with a suggestion.
int flag_choice(const char* flag, const std::string& word, const std::vector<std::string>& choices);

/// The whole run under the starting curve.
SearchProblem whole_run(const Design& design);

}  // namespace crescendo
