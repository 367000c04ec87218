#include "flare/events/vocabulary.hpp"

#include <fmt/format.h>

#include "mission/grammar/grammar.hpp"

namespace crescendo {
namespace {

constexpr int first_key_item = 9001;
constexpr int first_relic_item = first_key_item + max_segment_keys;

}  // namespace

std::string room_status(int node) {
    return fmt::format("crescendo_room{}", node);
}

std::string slot_category(int slot) {
    return fmt::format("crescendo_slot_{}", slot);
}

std::string signal_path(std::string_view kind, int number) {
    return fmt::format("crescendo/signals/{}_{}.txt", kind, number);
}

const ItemNames& item_names() {
    static const ItemNames names = [] {
        ItemNames all;
        int id = first_key_item;
        for (const char* name : {"Iron Key", "Brass Key", "Silver Key", "Bone Key", "Jade Key", "Gold Key",
                                 "Sun Sigil", "Moon Sigil", "Star Sigil", "Storm Sigil"}) {
            all[id++] = name;
        }
        return all;
    }();
    return names;
}

std::vector<int> token_items(const Segment& segment) {
    int keys = 0;
    int relics = 0;
    std::vector<int> items;
    for (const Token& token : segment.tokens) {
        const bool key = token.kind == TokenKind::key;
        items.push_back(key                              ? first_key_item + keys++
                        : token.kind == TokenKind::relic ? first_relic_item + relics++
                                                         : 0);
    }
    if (keys > max_segment_keys || relics > max_segment_relics) {
        throw InputError({"the mission"},
                         fmt::format("a floor has {} kinds of key and {} relics", keys, relics),
                         fmt::format("use at most {} and {}", max_segment_keys, max_segment_relics));
    }
    return items;
}

}  // namespace crescendo
