#include "flare/files/random_items.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"

namespace crescendo {
namespace {

std::set<int> ids_in(const std::string& random_items) {
    return defined_ids(parse_key_file(random_items, random_items_file));
}

/// The items' own lines are "id=ID,BASE", where BASE is the item that a random one was made from.
std::string with_moved_definitions(const std::string& random_items, const MovedIds& moved) {
    std::string out;
    for (const KeySection& item : split_at_ids(parse_key_file(random_items, random_items_file))) {
        out += "[item]\n";
        for (const auto& [key, value, line] : item.lines) {
            Fields fields(value);
            const auto move = key == "id" ? moved.find(fields.integer()) : moved.end();
            out += move == moved.end() ? fmt::format("{}={}\n", key, value)
                                       : fmt::format("id={},{}\n", move->second, fields.rest());
        }
        out += '\n';
    }
    return out;
}

/// The stashes that all heroes share, and each hero's own files.
std::vector<fs::path> files_with_items(const fs::path& saves) {
    std::vector<fs::path> files;
    for (auto entry = fs::recursive_directory_iterator(saves); entry != end(entry); ++entry) {
        if (entry.depth() > 0) entry.disable_recursion_pending();
        if (entry->is_regular_file() && entry->path().extension() == ".txt") files.push_back(entry->path());
    }
    return files;
}

}  // namespace

int first_random_id(const ModStack& mods) {
    const std::set<int> items = defined_ids(mods.read_optional("items/items.txt"));
    const std::string offset = last_value(mods.read_optional("engine/loot.txt"), "extended_items_offset");
    return std::max(items.empty() ? 0 : *items.rbegin() + 1, Fields(offset).integer());
}

MovedIds merge_random_items(const std::string& theirs, std::string& ours) {
    const std::set<int> brought = ids_in(theirs), taken = ids_in(ours);
    MovedIds moved;
    for (const int id : brought) {
        if (!taken.contains(id)) continue;
        const int next = std::max(*brought.rbegin(), *taken.rbegin()) + 1 + static_cast<int>(moved.size());
        moved[id] = next;
    }
    if (!brought.empty()) ours += '\n' + with_moved_definitions(theirs, moved);
    return moved;
}

std::string with_moved_items(const std::string& text, const MovedIds& moved) {
    std::vector<std::string> lines;
    for (const std::string_view line : split(text, '\n')) {
        const std::string_view key = line.substr(0, line.find('='));
        const bool lists_items =
            key == "equipped" || key == "carried" || key == "item" || key == "buyback_item";
        lines.push_back(lists_items ? with_moved_numbers(line, moved) : std::string(line));
    }
    return fmt::to_string(fmt::join(lines, "\n"));
}

void raise_random_items(const fs::path& saves, int first_id) {
    const fs::path list = saves / random_items_file;
    if (!fs::is_regular_file(list)) return;
    const std::string random_items = read_bytes(list);
    const std::set<int> ids = ids_in(random_items);
    MovedIds moved;
    for (int next = first_id; const int id : ids) {
        if (id >= first_id) break;
        while (ids.contains(next)) ++next;
        moved[id] = next++;
    }
    if (moved.empty()) return;
    for (const fs::path& file : files_with_items(saves)) {
        const std::string before = read_bytes(file), after = with_moved_items(before, moved);
        if (after == before) continue;
        // `play` resumes the hero who was saved last.
        const fs::file_time_type saved = fs::last_write_time(file);
        write_durably(file, after);
        fs::last_write_time(file, saved);
    }
    // Last, since the new ids follow from this file alone.
    write_durably(list, with_moved_definitions(random_items, moved));
}

}  // namespace crescendo
