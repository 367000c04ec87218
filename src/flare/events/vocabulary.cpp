#include "flare/events/vocabulary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/random.hpp"
#include "base/text.hpp"

namespace crescendo {

std::string hash_proof(const std::string& name) {
    return fmt::format("{}_{:08x}", name, Seed().stream(name).value() >> 32);
}

bool is_hash_proof(std::string_view name) {
    return hash_proof(std::string(name.substr(0, name.rfind('_')))) == name;
}

std::string plain_name(const std::string& name) {
    constexpr std::size_t longest = 60;
    std::string plain = lower(name).substr(0, longest);
    std::ranges::replace_if(plain, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); }, '_');
    return plain == name ? plain : fmt::format("{}_{:08x}", plain, Seed().stream(name).value() >> 32);
}

std::string recall_cell(const IdMoves& moves) {
    return fmt::format("\n[power]\nid={}\nposition=-1000,-1000\nvisible=false\nrequires_status={}\n",
                       moves.power(recall_power), away_status);
}

std::string boon_status(const std::string& boon) {
    return hash_proof("crescendo_boon_" + plain_name(boon));
}

std::string way_status(int stairs) {
    return fmt::format("crescendo_way{}", stairs);
}

std::string room_status(int node) {
    return fmt::format("crescendo_room{}", node);
}

std::string slot_category(int slot) {
    return fmt::format("crescendo_slot_{}", slot);
}

std::string slot_path(int slot) {
    return fmt::format("enemies/{}.txt", slot_category(slot));
}

std::optional<int> slot_of_path(std::string_view path) {
    const std::size_t digits = path.rfind('_') + 1;
    const int slot = parse_integer(path.substr(digits, path.rfind('.') - digits)).value_or(-1);
    if (slot < 0 || !path.ends_with(slot_path(slot))) return std::nullopt;
    return slot;
}

std::string quest_status(int floor) {
    return fmt::format("crescendo_quest{}", floor + 1);
}

std::vector<int> token_items(const Segment& segment, const Game& game, const FloorStory& floor) {
    const auto keys = std::ranges::count(segment.tokens, TokenKind::key, &Token::kind);
    const auto relics = std::ranges::count(segment.tokens, TokenKind::relic, &Token::kind);
    if (keys > std::ssize(game.keys) || relics > std::ssize(game.relics)) {
        throw InputError({"the mission"},
                         fmt::format("a floor has {} kinds of key and {} relics", keys, relics),
                         fmt::format("use at most {} and {}", game.keys.size(), game.relics.size()));
    }
    const auto named_first = [&](std::vector<int> ids, const std::vector<std::string>& names) {
        std::ranges::stable_sort(ids, {}, [&](int id) {
            return std::ranges::find(names, game.item_names.at(id)) - names.begin();
        });
        return ids;
    };
    const std::vector<int> key_ids = named_first(game.keys, floor.keys);
    const std::vector<int> relic_ids = named_first(game.relics, floor.relics);
    auto key = key_ids.begin();
    auto relic = relic_ids.begin();
    std::vector<int> items;
    for (const Token& token : segment.tokens)
        items.push_back(token.kind == TokenKind::key     ? *key++
                        : token.kind == TokenKind::relic ? *relic++
                                                         : 0);
    return items;
}

}  // namespace crescendo
