#include "flare/files/deep_levels.hpp"

#include "base/text.hpp"
#include "base/toml.hpp"
#include "flare/files/game.hpp"

namespace crescendo {

DeepLevels read_deep_levels(const Toml& table) {
    constexpr int most_levels = 200, most_items = 100, largest_first_id = 100'000;
    table.allow_only({"last_level", "tables", "items", "every", "first_id", "chance"});
    DeepLevels deep{.last_level = table["last_level"].integer(0, most_levels),
                    .items = read_item_ids(table["items"]),
                    .every = table["every"].integer(1, most_levels),
                    .first_id = table["first_id"].integer(1, largest_first_id),
                    .chance = table["chance"].integer(1, 100)};
    if (deep.items.size() > most_items)
        table["items"].fail("this list is too long", "keep at most 100 items");
    for (const Toml& name : table["tables"].items()) {
        const std::string path = one_line(name.text());
        if (!path.starts_with("loot/") || path.rfind('/') != path.find('/') ||
            path.find("{level}") == std::string::npos)
            name.fail("this is not a loot table for each level", "write it like \"loot/level_{level}.txt\"");
        deep.tables.push_back(path);
    }
    return deep;
}

}  // namespace crescendo
