#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/toml.hpp"

// Edits to the text of a TOML file that leave its comments, order and spacing alone. Each gives the new
// text, and throws InputError rather than give one that is not TOML.

namespace crescendo::studio {

/// Keys and array indices, from the root.
using TomlPath = std::vector<std::variant<std::string, int>>;

TomlPath operator/(TomlPath path, TomlPath::value_type step);

std::optional<Toml> value_at(const Toml& root, const TomlPath& path);

/// The path of an array's item. As in Toml::items, any other value counts as an array of one.
TomlPath item_path(const Toml& root, const TomlPath& array, int index);

/// Replaces the value, or adds its key and any tables that lead to it. `literal` is TOML.
std::string with_value(const SourceFile& file, const TomlPath& path, const std::string& literal);

/// Adds an item to an array, making the array if need be. An `index` past the end appends.
std::string with_item(const SourceFile& file, const TomlPath& array, int index, const std::string& literal);

/// Adds a table to an array of tables, in the form that the others have. `pairs` are such as "a = 1".
std::string with_table(const SourceFile& file, const TomlPath& array, int index,
                       const std::vector<std::string>& pairs);

/// Removes a key or an item, if it is there. Comments on lines of their own stay.
std::string without(const SourceFile& file, const TomlPath& path);

std::string toml_string(std::string_view text);

/// In quotes if it needs them.
std::string toml_key(const std::string& key);

/// To three decimals, without trailing zeros.
std::string toml_number(double value);

}  // namespace crescendo::studio
