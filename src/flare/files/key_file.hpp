#pragma once

#include <string>
#include <vector>

#include "base/files.hpp"
#include "base/grid.hpp"

namespace crescendo {

/// One `key=value` line of a FLARE file. A layer's rows are the value of its `data` key.
struct KeyLine {
    std::string key;
    std::string value;
    int line = 0;
};

/// The lines under one `[name]`. Lines before any heading are in a section with no name.
struct KeySection {
    std::string name;
    std::vector<KeyLine> lines;
    std::string file;  ///< Where the section starts.

    /// The last value of `key`, as FLARE would keep it.
    std::string get(std::string_view key, std::string_view otherwise = {}) const;
};

using KeyFile = std::vector<KeySection>;

/// Takes a value apart as FLARE does: at commas and semicolons, with 0 for a number that is missing.
class Fields {
public:
    explicit Fields(std::string_view value) : rest_(value) {}

    bool done() const { return rest_.empty(); }
    std::string_view text();
    int integer();
    Point point();
    Rect rect();
    std::string_view rest() const { return rest_; }

private:
    std::string_view rest_;
};

/// Parses one file by itself; APPEND and INCLUDE lines are passed over.
KeyFile parse_key_file(std::string_view text, const std::string& file);

/// Mod folders in FLARE's order: a later one overrides or appends to an earlier one.
class ModStack {
public:
    explicit ModStack(std::vector<fs::path> mods) : mods_(std::move(mods)) {}

    /// The last mod's copy of a file; empty if no mod has it.
    fs::path locate(const std::string& name) const;
    /// The names of the .txt files directly in a folder of any mod, such as "enemies/goblin.txt", sorted.
    std::vector<std::string> list(const std::string& folder) const;
    /// Reads as FLARE does, with APPEND and INCLUDE. Throws InputError if no mod has the file, or one
    /// that it includes, and if it includes itself.
    KeyFile read(const std::string& name) const;

private:
    std::vector<fs::path> mods_;
};

}  // namespace crescendo
