#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "flare/files/key_file.hpp"

// All mods that are on share one set of ids for powers, and one for items. Our files are written with ids
// from 9000 up, which move where other mods have them.

namespace crescendo {

/// New ids by old ones.
using MovedIds = std::map<int, int>;

struct IdMoves {
    MovedIds powers;
    MovedIds items;

    int power(int id) const { return powers.contains(id) ? powers.at(id) : id; }
    int item(int id) const { return items.contains(id) ? items.at(id) : id; }
};

/// Those of a file of items or powers.
std::set<int> defined_ids(const KeyFile& file);

/// Replaces each whole number in the text that is an old id.
std::string with_moved_numbers(std::string_view text, const MovedIds& moved);

/// The value of one of FLARE's keys, with the ids that it refers to moved.
std::string with_moved_ids(const KeyLine& line, const IdMoves& moves);

/// A file of a mod, with the ids that it defines and refers to moved. `path` is the file's within the mod.
std::string with_moved_ids(const std::string& path, std::string_view text, const IdMoves& moves);

}  // namespace crescendo
