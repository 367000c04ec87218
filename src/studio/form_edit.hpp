#pragma once

#include <optional>
#include <string>
#include <vector>

#include "studio/toml_edit.hpp"

// What forms read from a TOML file and write to it.

namespace crescendo::studio {

/// The value as TOML, on one line.
std::string literal_of(const Toml& value);
/// A table's keys, each such as "a = 1".
std::vector<std::string> pairs_of(const Toml& table);
/// As a field shows it: text without its quotes, and a range such as "2 to 5".
std::string shown_text(const std::optional<Toml>& value);
/// The TOML for a typed number or range. Throws InputError if it is neither.
std::string numbers_literal(const std::string& typed);

/// The tables that stand by name under `path`; none if it is absent or of another type.
std::vector<Toml> tables_at(const Toml& root, const TomlPath& path);

/// A key, or one item of the list under it.
struct Slot {
    TomlPath path;
    std::optional<int> item;  ///< One past the last is a new one.
};

/// Sets the slot, or empties it. A single value becomes a list as it gains an item, and a key goes with its
/// last item.
std::string with_slot(const SourceFile& file, const Slot& slot, const std::optional<std::string>& literal);

}  // namespace crescendo::studio
