#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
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

/// The last value of `key` in any section.
std::string last_value(const KeyFile& file, std::string_view key, std::string otherwise = {});

/// A file of items or powers with a section for each `id` line. FLARE goes by those, not by headings, and an
/// INCLUDE of a file that APPENDs starts a section in the middle of an item.
KeyFile split_at_ids(KeyFile file);

/// A list such as "4,5,6".
std::vector<int> integers_of(std::string_view value);

/// A duration such as "2s" or "500ms"; `otherwise` if it is not one.
double seconds_of(std::string_view duration, double otherwise = 0);

/// Takes a value apart as FLARE does: at commas and semicolons, with 0 for a number that is missing.
class Fields {
public:
    explicit Fields(std::string_view value) : rest_(value) {}

    bool done() const { return rest_.empty(); }
    std::string_view text();
    int integer();
    double number();
    Point point();
    Rect rect();
    std::string_view rest() const { return rest_; }

private:
    std::string_view rest_;
};

/// Why FLARE, which takes bytes as they come, would misread all or part of this file; none if it would not.
std::optional<Fault> misreading(std::string_view bytes, const std::string& file);

/// The text that FLARE makes of a mod's file: without its first line, if a byte-order mark hides a key there.
/// Throws InputError if it would lose more than that.
std::string read_as_flare(const fs::path& file, std::size_t limit = max_file_bytes);

/// Parses one file by itself; APPEND and INCLUDE lines are passed over.
KeyFile parse_key_file(std::string_view text, const std::string& file);

/// Mod folders in FLARE's order: a later one overrides or appends to an earlier one.
class ModStack {
public:
    explicit ModStack(std::vector<fs::path> mods) : mods_(std::move(mods)) {}

    /// The last mod's copy of a file; empty if no mod has it.
    fs::path locate(const std::string& name) const;
    /// Every mod's copy of a file, the first mod's first.
    std::vector<fs::path> copies(const std::string& name) const;
    /// The names of the files directly in a folder of any mod, such as "enemies/goblin.txt", sorted.
    std::vector<std::string> list(const std::string& folder, const std::string& extension = ".txt") const;
    /// Reads as FLARE does, with APPEND and INCLUDE. Throws InputError if no mod has the file, or one
    /// that it includes, if it includes itself, and as read_as_flare does.
    KeyFile read(const std::string& name) const;
    /// The same, but a file that no mod has is empty.
    KeyFile read_optional(const std::string& name) const {
        return locate(name).empty() ? KeyFile{} : read(name);
    }
    /// The text with each INCLUDE replaced by that file's lines. One of a file that APPENDs stays, since
    /// FLARE begins a section at each copy. It does not guard against loops: `read` must have accepted them.
    std::string written_out(std::string_view text) const;

private:
    std::vector<fs::path> mods_;
};

}  // namespace crescendo
