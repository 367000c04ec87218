#include "flare/files/game.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "base/install.hpp"
#include "base/text.hpp"
#include "base/toml.hpp"
#include "flare/files/map_file.hpp"

namespace crescendo {
namespace {

constexpr int game_format = 1;
constexpr int most_bases = 8;
constexpr int largest_item_id = 1'000'000;
/// As a `base`, the shipped file for the installed version.
constexpr std::string_view installed_base = "installed";

/// A shipped file, as it is now and not as a stored run remembers it: it belongs with the program.
SourceFile shipped_file(const std::string& kind, const std::string& name) {
    return Sources().load(kind, name, {});
}

SourceFile installed_game_file() {
    // The oldest file says which mod's version tells the others apart.
    const Toml oldest = Toml::parse(shipped_file("game", shipped_for("game", {})));
    const ModStack campaign({find_installation().data / "mods" / oldest["mods"].items().back().text()});
    const std::string version = last_value(campaign.read_optional("settings.txt"), "version");
    return shipped_file("game", shipped_for("game", Version::parse(version)));
}

SourceFile named_file(const std::string& kind, const Toml& reference, Sources& sources) {
    const std::string name = reference.text();
    if (kind == "game" && name == installed_base) return installed_game_file();
    if (std::ranges::count(shipped_names(kind), name) > 0) return shipped_file(kind, name);
    return sources.load(kind, name, reference.place());
}

std::vector<KeyLine> key_lines_of(const Toml& list) {
    std::vector<KeyLine> lines;
    for (const Toml& line : list.items()) {
        const KeyFile parsed = parse_key_file(one_line(line.text()), line.place().file);
        if (parsed.empty() || parsed.front().lines.empty())
            line.fail("this is not one of FLARE's keys", "write it like \"restore=hp\"");
        lines.push_back(parsed.front().lines.front());
    }
    return lines;
}

template <typename Enum>
Enum choice_among(const Toml& word, std::initializer_list<Enum> allowed,
                  std::span<const std::string_view> names) {
    std::vector<std::string> choices;
    for (const Enum one : allowed) choices.emplace_back(names[static_cast<std::size_t>(one)]);
    return allowed.begin()[word.choice(choices)];
}

FixtureType read_fixture_type(const Toml& table) {
    table.allow_only({"for", "rooms", "chance", "underfoot", "art", "type", "log", "once", "tooltip",
                      "events", "other_events", "tops_up", "by_name", "lasts"});
    FixtureType fixture{.rule = read_fixture_rule(table),
                        .art = table.find("art") ? read_lines(table, "art") : std::vector{table.key()},
                        .tooltip = one_line(table.text_or("tooltip", "")),
                        .lasts = table.number_or("lasts", 0, 0, 3600),
                        .place = table.place()};
    fixture.once = table.flag_or("once", fixture.rule.kind == FixtureKind::standing);
    if (const auto type = table.find("type")) {
        fixture.type = choice_among(
            *type, {EventType::chest, EventType::lever, EventType::trap, EventType::boon, EventType::fixture},
            event_type_names);
    }
    if (const auto log = table.find("log"))
        fixture.signal = choice_among(*log, {SignalKind::loot, SignalKind::unlock}, signal_names);
    const bool gives =
        std::ranges::any_of(fixture.rule.needs, [](FixtureNeed need) { return need <= FixtureNeed::lever; });
    if (gives && (!fixture.once || (fixture.type != EventType::chest && fixture.type != EventType::lever))) {
        table.fail(
            "a fixture that gives a key, a relic or a lever must be used once, and be known to the check",
            "give it type = \"chest\" or \"lever\", and no `once`");
    }
    fixture.events = read_key_lines(table, "events");
    for (const Toml& keys : table.items_of("other_events"))
        fixture.other_events.push_back(key_lines_of(keys));
    if (const auto items = table.find("tops_up")) {
        if (!fixture.once) items->fail("only a fixture that is used once can top up", "give it once = true");
        fixture.tops_up = read_item_ids(*items);
    }
    return fixture;
}

/// A file's own fixtures come before those of its base, and replace any of the same name.
void add_fixtures(const Toml& tables, std::vector<FixtureType>& fixtures) {
    std::vector<FixtureType> own;
    for (const Toml& table : tables.entries()) {
        own.push_back(read_fixture_type(table));
        std::erase_if(fixtures, [&](const FixtureType& old) { return old.rule.name == table.key(); });
    }
    fixtures.insert(fixtures.begin(), own.begin(), own.end());
}

/// Only the names that are already there can be given.
void replace_texts(const Toml& table, std::map<std::string, std::string>& texts) {
    std::vector<std::string> names;
    for (const auto& [name, text] : texts) names.push_back(name);
    table.allow_only(names);
    for (const Toml& entry : table.entries()) {
        std::string& text = texts[entry.key()];
        if (const auto stray = stray_placeholder(text, entry.text()))
            entry.fail("this text " + *stray, "use only the placeholders of the text that it replaces");
        text = one_line(entry.text());
    }
}

Game bare_game() {
    Game game;
    game.fixed_mods = {share_folder() / "mods/crescendo"};
    game.oldest_engine = "1.14";
    game.model = {"", "[general]"};
    game.packs = {shipped_file("pack", "standard")};
    for (const Toml& entry : Toml::parse(shipped_file("message", "english")).entries())
        game.messages[entry.key()] = entry.text();
    for (const char* name : {"checkpoint", "stairs", "door", "gate", "pad", "finish", "warning", "boss"})
        game.sounds[name] = "";
    return game;
}

Game::HeroGains read_hero_gains(const Toml& table) {
    constexpr double largest = 1e6;
    table.allow_only({"health", "damage", "absorb", "avoidance", "found_absorb", "ease"});
    const auto gain = [&](const char* key) { return table.number_or(key, 0, -largest, largest); };
    return {gain("health"),    gain("damage"),       gain("absorb"),
            gain("avoidance"), gain("found_absorb"), table.number_or("ease", 0, -0.5, 1)};
}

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

void read_prize_stock(const Toml& table, PrizeStock& stock) {
    constexpr int most_gold = 100'000;
    table.allow_only({"gear", "wares", "gold", "finds"});
    stock.gear = one_line(table.text_or("gear", stock.gear));
    stock.wares = one_line(table.text_or("wares", stock.wares));
    stock.gold = table.integer_or("gold", stock.gold, 0, most_gold);
    if (const auto finds = table.find("finds")) stock.finds = read_item_ids(*finds);
}

void read_game_key(const Toml& value, Sources& sources, Game& game) {
    const std::string& key = value.key();
    if (key == "title") game.title = one_line(value.text());
    if (key == "id") game.id = one_line(value.text());
    if (key == "book") game.book = value.text();
    if (key == "oldest_engine") game.oldest_engine = one_line(value.text());
    if (key == "newest_engine") game.newest_engine = one_line(value.text());
    if (key == "model") {
        const std::optional<std::string> successor = successor_of_model(value.text());
        game.model = successor ? shipped_file("model", *successor) : named_file("model", value, sources);
    }
    if (key == "packs") {
        for (const Toml& name : value.items()) game.packs.push_back(named_file("pack", name, sources));
    }
    if (key == "last_loot_level") game.last_loot_level = value.integer(1, 1000);
    if (key == "deep") game.deep = read_deep_levels(value);
    if (key == "prizes") read_prize_stock(value, game.prizes);
    if (key == "hero_gains") game.hero_gains = read_hero_gains(value);
    if (key == "keys") game.keys = read_item_ids(value);
    if (key == "relics") game.relics = read_item_ids(value);
    if (key == "sounds") replace_texts(value, game.sounds);
    if (key == "messages") replace_texts(value, game.messages);
    if (key == "fixture") add_fixtures(value, game.fixtures);
    if (key == "mods") {
        game.mods.clear();
        for (const Toml& mod : value.items()) game.mods.push_back(mod_reference(mod.text(), mod.place()));
    }
    if (key == "fixed_files") {
        game.fixed_mods.emplace_back(mod_reference(value.text() + '/', value.place()));
        if (!fs::is_directory(game.fixed_mods.back()))
            value.fail("there is no such folder", "correct the path");
    }
}

Game read_with_bases(const SourceFile& file, Sources& sources, int depth) {
    const Toml keys = Toml::parse(file);
    keys.check_format("game", game_format);
    // `steady_model` and `export_model` do nothing, but stored game files have them.
    keys.allow_only({"format",          "base",          "title",         "id",         "mods",
                     "fixed_files",     "oldest_engine", "newest_engine", "model",      "steady_model",
                     "export_model",    "packs",         "relief",        "hero_gains", "weapon_damage",
                     "last_loot_level", "keys",          "relics",        "sounds",     "messages",
                     "fixture",         "book",          "deep",          "prizes"});
    const std::optional<Toml> base = keys.find("base");
    if (base && depth == most_bases) base->fail("the bases go round in a circle", "remove this line");
    Game game = base ? read_with_bases(named_file("game", *base, sources), sources, depth + 1) : bare_game();
    for (const char* needed : {"title", "id", "mods", "weapon_damage"}) {
        if (!base && keys[needed].items().empty())
            keys[needed].fail("this list is empty", "give it a name or more");
    }
    for (const Toml& value : keys.entries()) read_game_key(value, sources, game);
    if (keys.find("weapon_damage")) game.weapon_damage = read_lines(keys, "weapon_damage");
    if (keys.find("relief")) game.relief = read_key_lines(keys, "relief");
    return game;
}

}  // namespace

std::optional<std::string> successor_of_model(std::string_view name) {
    if (name == "damage" || name == "steady-1.14") return "damage-1.14";
    if (name == "steady-1.15") return "damage-1.15";
    return std::nullopt;
}

std::vector<std::string> Game::mods_with(const std::vector<std::string>& extra) const {
    std::vector<std::string> all = mods;
    for (const std::string& name : extra) {
        if (name != "default" && std::ranges::count(all, name) == 0) all.push_back(name);
    }
    return all;
}

const FixtureType& Game::fixture(const std::string& name) const {
    for (const FixtureType& one : fixtures) {
        if (one.rule.name == name) return one;
    }
    throw std::logic_error("the game has no fixture named " + name);
}

Message Game::say(const std::string& message, std::vector<Message> parts) const {
    return {messages.at(message), std::move(parts)};
}

Game installed_game() {
    Sources sources;
    return read_game(installed_game_file(), sources);
}

Game read_game(const SourceFile& file, Sources& sources) {
    Game game = read_with_bases(file, sources, 0);
    game.place = file.at();
    const ItemNames names = read_item_names(ModStack(game.fixed_mods));
    for (const std::vector<int>* items : {&game.keys, &game.relics}) {
        for (const int id : *items) {
            if (!names.contains(id)) {
                throw InputError(game.place, fmt::format("no item has the id {}", id),
                                 "define it in items/items.txt under `fixed_files`");
            }
            game.item_names[id] = names.at(id);
        }
    }
    return game;
}

std::vector<int> read_item_ids(const Toml& list) {
    std::vector<int> ids;
    for (const Toml& id : list.items()) ids.push_back(id.integer(1, largest_item_id));
    return ids;
}

std::vector<std::string> read_lines(const Toml& table, std::string_view key) {
    std::vector<std::string> lines;
    for (const Toml& item : table.items_of(key)) lines.push_back(one_line(item.text()));
    return lines;
}

std::vector<KeyLine> read_key_lines(const Toml& table, std::string_view key) {
    return table.find(key) ? key_lines_of(table[key]) : std::vector<KeyLine>{};
}

ItemNames read_item_names(const ModStack& mod) {
    ItemNames names;
    const fs::path file = mod.locate("items/items.txt");
    if (file.empty()) return names;
    for (const KeySection& item : split_at_ids(parse_key_file(read_text(file), file.generic_string())))
        names[Fields(item.get("id")).integer()] = item.get("name");
    return names;
}

fs::path font_for(const ModStack& mods, const std::string& language) {
    std::vector<std::string> names = {"LiberationSans-Regular.ttf"};
    for (const KeySection& font : mods.read_optional("engine/font_settings.txt")) {
        for (const KeyLine& line : font.lines) {
            if (line.key != "style" || font.get("id") != "font_regular") continue;
            Fields fields(line.value);
            const std::string_view meant_for = fields.text();
            if (meant_for == language) names.emplace(names.begin(), fields.text());
            if (meant_for == "default") names.emplace_back(fields.text());
        }
    }
    for (const std::string& name : names) {
        if (fs::path file = mods.locate("fonts/" + name); !file.empty()) return file;
    }
    throw InputError({"fonts/" + names.front()}, "FLARE's font is missing", "install flare-engine again");
}

fs::path installed_font() {
    return font_for(find_installation().mods({}));
}

int art_scale(const ModStack& mods) {
    const std::string file = "engine/tileset_config.txt";
    const KeyFile config = mods.read_optional(file);
    const Point size = Fields(last_value(config, "tile_size", "64,32")).point();
    const bool is_isometric = last_value(config, "orientation") != "orthogonal";
    const int scale = size.x / nominal_cell.x;
    if (is_isometric && scale >= 1 && size == nominal_cell * scale) return scale;
    throw InputError({mods.locate(file).generic_string()},
                     fmt::format("the game's cells are {}, and {} by {} pixels",
                                 is_isometric ? "isometric" : "orthogonal", size.x, size.y),
                     "use a game whose cells are isometric, and 64 by 32 or a whole multiple of that");
}

}  // namespace crescendo
