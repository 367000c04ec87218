#include "flare/files/ids.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr auto keys_with_powers = std::to_array<std::string_view>(
    {"power", "pre_power", "post_power", "wall_power", "expire_power", "passive_powers", "power_filter",
     "replace_by_effect", "replace_power", "buff_party_power_id"});
constexpr auto keys_with_items =
    std::to_array<std::string_view>({"requires_item", "requires_not_item", "reward_item", "remove_item",
                                     "loot", "reward_loot", "constant_stock"});

/// Null for a key that holds no ids.
const MovedIds* moves_for(std::string_view key, const IdMoves& moves) {
    if (std::ranges::count(keys_with_powers, key) > 0) return &moves.powers;
    return std::ranges::count(keys_with_items, key) > 0 ? &moves.items : nullptr;
}

}  // namespace

std::set<int> defined_ids(const KeyFile& file) {
    std::set<int> ids;
    for (const KeySection& section : file) {
        for (const KeyLine& line : section.lines) {
            if (line.key == "id") ids.insert(Fields(line.value).integer());
        }
    }
    return ids;
}

std::string with_moved_numbers(std::string_view text, const MovedIds& moved) {
    std::string out;
    while (!text.empty()) {
        const std::string_view field = text.substr(0, text.find_first_of("=,:; []\"\t\r\n"));
        const auto move = moved.find(parse_integer(field).value_or(0));
        out += move == moved.end() ? std::string(field) : std::to_string(move->second);
        out += text.substr(field.size(), 1);
        text.remove_prefix(std::min(field.size() + 1, text.size()));
    }
    return out;
}

std::string with_moved_ids(const KeyLine& line, const IdMoves& moves) {
    const MovedIds* moved = moves_for(line.key, moves);
    return moved == nullptr ? line.value : with_moved_numbers(line.value, *moved);
}

std::string with_moved_ids(const std::string& path, std::string_view text, const IdMoves& moves) {
    if (!path.ends_with(".txt") || (moves.powers.empty() && moves.items.empty())) return std::string(text);
    const MovedIds* defined = path.starts_with("powers/")  ? &moves.powers
                              : path.starts_with("items/") ? &moves.items
                                                           : nullptr;
    std::string out;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
        text.remove_prefix(line.size());
        const std::string_view key = trim(line.substr(0, line.find('=')));
        const MovedIds* moved = key == "id" ? defined : moves_for(key, moves);
        out += moved == nullptr ? std::string(line) : with_moved_numbers(line, *moved);
    }
    return out;
}

}  // namespace crescendo
