#include "export/own_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "base/text.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/random_items.hpp"

namespace crescendo {
namespace {

constexpr std::string_view own_start = "crescendo_";

bool has_random_items(const Game& game) {
    return game.is_for({1, 15});
}

/// The first block, from the one that is drawn on, in which the game and the design's mods have no id.
int free_block(const Entrance& entrance, const GameData& game_data, Random& random) {
    std::set<int> taken = defined_ids(game_data.mods.read_optional("powers/powers.txt"));
    taken.merge(defined_ids(game_data.mods.read_optional("items/items.txt")));
    int first = entrance.first_id.value_or(first_side_id + side_ids_a_block * random.below(side_id_blocks));
    while (taken.lower_bound(first) != taken.lower_bound(first + side_ids_a_block)) first += side_ids_a_block;
    return first;
}

/// Ids for the mod's keys, and for any other item of its own that would move the start of the random items.
/// They are drawn from the free ids below the game's highest.
MovedIds items_below_highest(const ModFiles& files, const GameData& game_data, const Entrance& entrance,
                             Random& random) {
    const int limit = first_random_id(game_data.mods);
    const auto own = files.find("items/items.txt");
    std::vector<int> moving;
    for (const int id : own == files.end() ? std::set<int>{} : defined_ids(parse_key_file(own->second, ""))) {
        if (id >= limit || game_data.game.item_names.contains(id)) moving.push_back(id);
    }
    if (moving.empty()) return {};
    const int count = static_cast<int>(moving.size());
    const std::set<int> taken = defined_ids(game_data.all_mods().read("items/items.txt"));
    std::vector<int> free_runs;
    for (int first = 1; first + count <= limit; first += count) {
        if (taken.lower_bound(first) == taken.lower_bound(first + count)) free_runs.push_back(first);
    }
    if (free_runs.empty()) {
        throw InputError(
            entrance.place,
            fmt::format("the game has no {} free item ids in a row below {}, and higher ones would "
                        "make FLARE drop every hero's random items",
                        count, limit),
            "give the game's last item a higher id before players have saves, or leave out [entrance]");
    }
    int next = free_runs[random.below(static_cast<int>(free_runs.size()))];
    MovedIds moved;
    for (const int id : moving) moved[id] = next++;
    return moved;
}

/// With each word that starts with "crescendo_" replaced.
std::string renamed(std::string_view text, const std::function<std::string(const std::string&)>& replace) {
    constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz0123456789_";
    std::string out;
    for (std::size_t start = text.find(own_start); start != std::string_view::npos;
         start = text.find(own_start)) {
        const std::string word(text.substr(start, text.find_first_not_of(letters, start) - start));
        const bool starts_word = start == 0 || letters.find(text[start - 1]) == std::string_view::npos;
        out.append(text.substr(0, start)).append(starts_word ? replace(word) : word);
        text.remove_prefix(start + word.size());
    }
    return out.append(text);
}

/// Those in the powers' files, and in the scripts that powers run, but for the scripts that each mod adds to.
std::set<std::string> names_that_powers_use(const ModFiles& files) {
    std::set<std::string> names;
    const auto note = [&](const std::string& name) { return *names.insert(name).first; };
    for (const auto& [path, text] : files) {
        if (path.starts_with("powers/")) renamed(fmt::format("{}\n{}", path, text), note);
    }
    for (const auto& [path, text] : files) {
        const bool is_run =
            path.starts_with("scripts/") && names.contains(fs::path(path).stem().generic_string());
        if (is_run && !text.starts_with("APPEND")) renamed(text, note);
    }
    return names;
}

}  // namespace

std::string own_name(const std::string& mod, const std::string& name) {
    return hash_proof("crescendo_" + mod) + name.substr(own_start.size() - 1);
}

ModFiles with_own_names(const ModFiles& files, const std::string& mod, const Entrance& entrance,
                        const GameData& game_data) {
    Random random(Seed().stream(mod));
    const int block = free_block(entrance, game_data, random);
    const IdMoves& present = game_data.game.moves;
    IdMoves moves;
    for (int i = 0; i < side_ids_a_block; ++i) {
        moves.powers[present.power(first_own_id + i)] = block + i;
        moves.items[present.item(first_own_id + i)] = block + i;
    }
    if (has_random_items(game_data.game))
        moves.items = items_below_highest(files, game_data, entrance, random);

    const std::set<std::string> of_powers = names_that_powers_use(files);
    const auto rename = [&](const std::string& name) {
        if (of_powers.contains(name)) return own_name(std::to_string(block), name);
        // The mod's own name may start as ours do.
        return mod.starts_with(own_start) && name.starts_with(mod) ? name : own_name(mod, name);
    };
    ModFiles own;
    for (const auto& [path, text] : files) {
        const bool is_data = path.ends_with(".txt") && path != "settings.txt";
        own[listable(renamed(path, rename))] =
            is_data ? renamed(with_moved_ids(path, text, moves), rename) : text;
    }
    return own;
}

std::optional<Fault> random_items_warning(const Design& design, const GameData& game_data) {
    if (!has_random_items(game_data.game)) return std::nullopt;
    const int without = first_random_id(find_installation().mods(game_data.game.mods));
    if (first_random_id(game_data.mods) == without) return std::nullopt;
    return Fault{
        design.place,
        fmt::format("the design's mods raise the id at which random items start from {}, so FLARE will "
                    "drop the random items of a player who turns those mods on",
                    without),
        fmt::format("give their items free ids below {}, and set no extended_items_offset", without)};
}

}  // namespace crescendo
