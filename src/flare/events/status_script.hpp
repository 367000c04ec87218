#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "flare/files/key_file.hpp"

// Arithmetic for a mod with no plugin. FLARE runs a script's events in order, and each tests the statuses
// that those before it have set. That is enough to count, and to look a result up in a table.

namespace crescendo {

/// The keys of one event of a script.
using ScriptEvent = std::vector<KeyLine>;

ScriptEvent merged(ScriptEvent first, const ScriptEvent& second);

/// Something that takes one of a few values, as a script can test it.
struct Scale {
    std::vector<double> values;  ///< Ascending.
    std::vector<KeyLine>
        at_least;  ///< For each, the condition that it is that or a later one. The first is unused.
};

class Script {
public:
    /// `name` starts the statuses in which it keeps its working.
    explicit Script(std::string name) : name_(std::move(name)) {}

    void add(const ScriptEvent& event);
    /// Of the events that are added so, only the first whose conditions hold happens, until next_choice().
    void add_option(ScriptEvent event);
    void next_choice();
    /// Adds options under `conditions`, so that what `outcome` gives for the scales' values happens.
    void add_table(const ScriptEvent& conditions, const std::vector<Scale>& scales,
                   const std::function<ScriptEvent(const std::vector<double>&)>& outcome);
    /// A scale for this script's own use. An event gives it a value by setting the status in `at_least`.
    Scale new_scale(std::vector<double> values);
    /// Makes the conditions for the values below that one hold too.
    void fill_down(const Scale& scale);

    /// It ends by unsetting its working.
    std::string text() const;

private:
    std::string working_status();

    std::string name_;
    std::string text_;
    std::string chosen_;  ///< The status that the present choice's options set.
    std::vector<std::string> working_;
};

/// A whole number, with a status for each of its bits. It stops at the most that they hold.
class Counter {
public:
    Counter(std::string name, double most);

    std::vector<std::string> statuses() const;
    std::string bit(int index) const;
    int bits() const { return bits_; }

    /// The keys of an event that adds `amount`.
    ScriptEvent adding(std::int64_t amount) const;
    /// Those of one that replaces the number.
    ScriptEvent setting(std::int64_t number) const;
    /// The scripts that `adding` calls, by path.
    std::vector<std::pair<std::string, std::string>> scripts() const;
    /// Adds events that read the number: exactly up to 15, and to within a sixteenth from there.
    Scale read(Script& script) const;

private:
    std::string name_;
    int bits_;
};

}  // namespace crescendo
