#include "combat/packs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/install.hpp"
#include "base/text.hpp"
#include "base/toml.hpp"
#include "flare/files/game.hpp"

namespace crescendo {
namespace {

constexpr int packs_format = 1;
constexpr int most_members = 16;
constexpr int furthest_level = 20;
constexpr double heaviest = 1000;
constexpr double hardest_room = 100;
constexpr int largest_power_id = 1'000'000;

template <typename Enum>
Enum choice_or_first(const Toml& table, const char* key, const std::vector<std::string>& words) {
    const std::optional<Toml> word = table.find(key);
    return static_cast<Enum>(word ? word->choice(words) : 0);
}

FoeRole read_role(const Toml& table) {
    return choice_or_first<FoeRole>(table, "role", {role_names.begin(), role_names.end()});
}

PackMember read_member(const Toml& table, PackUse use) {
    table.allow_only({"role", "foes", "count", "level", "stands", "comes", "elite"});
    PackMember member{
        .role = read_role(table),
        .category = one_line(table.text_or("foes", "")),
        .lowest_level = -1,
        .highest_level = 1,
        .post = choice_or_first<Post>(table, "stands", {post_names.begin(), post_names.end()}),
        .arrival = choice_or_first<Arrival>(
            table, "comes",
            {arrival_names.begin(), std::ranges::find(arrival_names, name_of(Arrival::reserve))}),
        .elite = table.flag_or("elite", false),
        .place = table.place()};
    if (const auto count = table.find("count"))
        std::tie(member.fewest, member.most) = count->integer_range(0, most_members);
    if (const auto level = table.find("level"))
        std::tie(member.lowest_level, member.highest_level) =
            level->integer_range(-furthest_level, furthest_level);
    if (member.arrival == Arrival::phase && use != PackUse::boss)
        table["comes"].fail("only a boss has a second phase",
                            "give the pack for = \"boss\", or write \"wave\"");
    if (use == PackUse::reserve) {
        if (table.find("comes")) table["comes"].fail("a reserve comes all at once", "remove `comes`");
        member.arrival = Arrival::reserve;
    }
    return member;
}

Pack read_pack(const Toml& table) {
    table.allow_only({"for", "weight", "difficulty", "needs_cover", "damage", "members"});
    Pack pack{.name = table.key(),
              .use = choice_or_first<PackUse>(table, "for", {"room", "boss", "reserve"}),
              .weight = table.number_or("weight", 1, 0, heaviest),
              .hardest = hardest_room,
              .needs_cover = table.flag_or("needs_cover", false),
              .place = table.place()};
    if (const auto damage = table.find("damage")) pack.damage = damage->number(least_trim, most_trim);
    if (const auto range = table.find("difficulty")) {
        std::tie(pack.easiest, pack.hardest) = range->number_range(0, 1);
        // A shift can take a room past 1.
        if (pack.hardest == 1) pack.hardest = hardest_room;
    }
    for (const Toml& member : table.items_of("members"))
        pack.members.push_back(read_member(member, pack.use));
    const bool has_foes =
        std::ranges::any_of(pack.members, [](const PackMember& one) { return one.fewest > 0; });
    if (!has_foes && pack.use != PackUse::boss && pack.weight > 0)
        table.fail("this pack may have nobody in it", "give a member a count of 1 or more");
    return pack;
}

Extras read_extras(const Toml& table) {
    Extras extras{.keys = read_key_lines(table, "keys")};
    for (const Toml& id : table.items_of("passives"))
        extras.passives.push_back(id.integer(1, largest_power_id));
    return extras;
}

Modifier read_modifier(const Toml& table) {
    constexpr double least_factor = 0.1, most_factor = 10;
    std::vector<std::string> keys = {"title",  "hint",   "role",     "weight",
                                     "health", "damage", "passives", "keys"};
    for (const auto& [key, flag] : behaviour_keys) keys.emplace_back(key);
    table.allow_only(keys);
    Modifier modifier{.name = table.key(),
                      .title = one_line(table.text_or("title", "{0} the {1}")),
                      .hint = one_line(table.text_or("hint", "")),
                      .role = read_role(table),
                      .weight = table.number_or("weight", 1, 0, heaviest),
                      .health = table.number_or("health", 1, least_factor, most_factor),
                      .damage = table.number_or("damage", 1, least_factor, most_factor),
                      .extras = read_extras(table)};
    for (const auto& [key, flag] : behaviour_keys) modifier.*flag = table.flag_or(key, false);
    return modifier;
}

std::string read_tint(const Toml& list) {
    std::vector<int> colour;
    if (list.is_text() || list.items().size() != 3)
        list.fail("a tint is red, green and blue, from 0 to 255", "write it like [255, 140, 60]");
    for (const Toml& part : list.items()) colour.push_back(part.integer(0, 255));
    return fmt::to_string(fmt::join(colour, ","));
}

/// `allowed` has the table's other keys.
BossChanges read_changes(const Toml& table, std::vector<std::string> allowed) {
    if (const auto size = table.find("size"))
        size->fail("FLARE cannot draw an enemy at another size", "give it the `look` of a larger enemy");
    allowed.insert(allowed.end(), {"title", "look", "tint", "powers", "keys", "cry"});
    table.allow_only(allowed);
    BossChanges changes{.title = one_line(table.text_or("title", "")),
                        .look = one_line(table.text_or("look", "")),
                        .keys = read_key_lines(table, "keys"),
                        .cry = one_line(table.text_or("cry", "")),
                        .place = table.place()};
    if (const auto tint = table.find("tint")) changes.tint = read_tint(*tint);
    for (const Toml& power : table.items_of("powers")) {
        changes.powers.push_back(power.is_text() ? one_line(power.text())
                                                 : std::to_string(power.integer(1, largest_power_id)));
    }
    for (const char* key :
         {"name", "animations", "categories", "rarity", "defeat_status", "convert_status"}) {
        if (std::ranges::count(changes.keys, key, &KeyLine::key) > 0)
            table["keys"].fail(fmt::format("Crescendo writes a boss's \"{}\" itself", key),
                               "remove that line");
    }
    return changes;
}

/// A few foes of a category, a little weaker than the hero.
PackMember followers(const std::string& category, int fewest, int most, const Place& place) {
    return {.category = category, .fewest = fewest, .most = most, .lowest_level = -2, .place = place};
}

void read_phase(const Toml& table, Boss& boss) {
    if (std::ssize(boss.phases) == most_phases)
        table.fail(fmt::format("a boss has at most {} phases", most_phases), "remove this one");
    for (const Toml& item : table.items_of("reinforcements")) {
        if (item.is_table() && item.find("comes"))
            item.fail("reinforcements come as their phase begins", "remove `comes`");
        PackMember member = item.is_text() ? followers(one_line(item.text()), 2, 4, item.place())
                                           : read_member(item, PackUse::boss);
        member.arrival = arrival_of_phase(static_cast<int>(boss.phases.size()));
        boss.pack.members.push_back(std::move(member));
    }
    boss.phases.push_back(read_changes(table, {"reinforcements"}));
    int fewest = static_cast<int>(boss.phases.size());
    for (const PackMember& member : boss.pack.members) fewest += member.fewest;
    if (fewest > most_members) {
        table.fail(fmt::format("with this phase the room has {} foes, and it holds at most {}", fewest,
                               most_members),
                   "lower the `count` of some reinforcements; the boss counts once for each phase");
    }
}

Boss read_boss(const Toml& table) {
    constexpr double shortest = 10, longest = 180, seconds_a_phase = 20;
    Boss boss{
        read_changes(table, {"enemy", "weight", "music", "guards", "seconds", "items", "loot", "phase"}),
        table.key()};
    boss.enemy = one_line(table.text_or("enemy", ""));
    boss.weight = table.number_or("weight", 1, 0, heaviest);
    boss.music = one_line(table.text_or("music", ""));
    boss.guards = one_line(table.text_or("guards", ""));
    boss.loot = one_line(table.text_or("loot", ""));
    if (const auto items = table.find("items")) boss.items = read_item_ids(*items);
    boss.pack = {.name = boss.name, .use = PackUse::boss, .place = boss.place};
    if (!boss.guards.empty()) boss.pack.members.push_back(followers(boss.guards, 1, 3, boss.place));
    for (const Toml& phase : table.items_of("phase")) read_phase(phase, boss);
    boss.seconds = table.number_or("seconds", seconds_a_phase * std::ssize(boss.phases), shortest, longest);
    return boss;
}

Boon read_boon(const Toml& table) {
    table.allow_only({"title", "text", "power"});
    return {table.key(), one_line(table.text_or("title", table.key())), one_line(table["text"].text()),
            table["power"].integer(1, largest_power_id), table.place()};
}

template <typename Entry>
void read_entries(const Toml& keys, const char* kind, Entry (*read)(const Toml&),
                  std::vector<Entry>& entries) {
    const std::optional<Toml> tables = keys.find(kind);
    for (const Toml& table : tables ? tables->entries() : std::vector<Toml>{}) {
        std::erase_if(entries, [&](const Entry& old) { return old.name == table.key(); });
        entries.push_back(read(table));
    }
}

/// Those that a design can have too.
void add_tables(const Toml& keys, PackBook& book) {
    read_entries(keys, "pack", read_pack, book.packs);
    read_entries(keys, "modifier", read_modifier, book.modifiers);
    read_entries(keys, "boss", read_boss, book.bosses);
    read_entries(keys, "boon", read_boon, book.boons);
    for (const Toml& id : keys.find("powers") ? keys["powers"].entries() : std::vector<Toml>{})
        book.power_names[id.key()] = id.integer(1, largest_power_id);
}

void add_packs_file(const SourceFile& file, PackBook& book) {
    const Toml keys = Toml::parse(file);
    keys.check_format("packs file", packs_format);
    keys.allow_only(
        {"format", "replace_packs", "pack", "modifier", "boss", "elites", "bosses", "powers", "boon"});
    if (keys.flag_or("replace_packs", false)) book.packs.clear();
    add_tables(keys, book);
    if (const auto elites = keys.find("elites")) {
        elites->allow_only({"names", "passives", "keys"});
        book.for_elites = read_extras(*elites);
        book.elite_names = read_lines(*elites, "names");
    }
    if (const auto bosses = keys.find("bosses")) {
        bosses->allow_only({"passives", "keys"});
        book.for_bosses = read_extras(*bosses);
    }
}

}  // namespace

bool fills(const Species& species, FoeRole role) {
    const FoeRole own = species.summons    ? FoeRole::summoner
                        : !species.walks() ? FoeRole::turret
                        : species.ranged   ? FoeRole::ranged
                                           : FoeRole::melee;
    return role == FoeRole::any || role == own;
}

double pauses_of(const Boss& boss) {
    constexpr double a_pause = 3.5;
    return boss.phases.empty() ? 0 : std::min(a_pause * (std::ssize(boss.phases) - 1), boss.seconds / 2);
}

const Boss* PackBook::new_boss(const std::string& name) const {
    const auto found = std::ranges::find(bosses, name, &Boss::name);
    return found != bosses.end() && !found->enemy.empty() ? &*found : nullptr;
}

const Boss* PackBook::boss_of(const Species& leader) const {
    const auto found = std::find_if(bosses.rbegin(), bosses.rend(), [&](const Boss& boss) {
        return leader.boss.empty() ? boss.enemy.empty() && leader.answers_to(boss.name)
                                   : boss.name == leader.boss;
    });
    return found == bosses.rend() ? nullptr : &*found;
}

std::string PackBook::title_of(const Species& leader) const {
    const Boss* own = boss_of(leader);
    return own != nullptr && !own->title.empty() && leader.boss.empty() ? own->title : leader.name;
}

PackBook read_packs(const std::vector<SourceFile>& files, const std::optional<Toml>& design) {
    PackBook book;
    for (const SourceFile& file : files) add_packs_file(file, book);
    if (design) add_tables(*design, book);
    return book;
}

void drop_shipped_without_foes(PackBook& book, const Bestiary& bestiary) {
    const auto is_gone = [&](const std::string& category, const Place& place) {
        return !category.empty() && is_shipped(place.file) && !bestiary.has_category(category);
    };
    std::erase_if(book.packs, [&](const Pack& pack) {
        return std::ranges::any_of(
            pack.members, [&](const PackMember& member) { return is_gone(member.category, member.place); });
    });
    std::erase_if(book.bosses,
                  [&](const Boss& boss) { return boss.enemy.empty() && is_gone(boss.name, boss.place); });
    for (Boss& boss : book.bosses) {
        if (is_gone(boss.guards, boss.place)) boss.guards.clear();
    }
}

void check_packs(const PackBook& book, const Bestiary& bestiary) {
    const auto check = [&](const Pack& pack) {
        for (const PackMember& member : pack.members) {
            if (!member.category.empty()) bestiary.require_category(member.category, member.place);
        }
    };
    std::ranges::for_each(book.packs, check);
    for (const Boss& boss : book.bosses) {
        try {
            bestiary.require_category(boss.enemy.empty() ? boss.name : boss.enemy, boss.place);
        } catch (const InputError& error) {
            if (!boss.enemy.empty()) throw;
            throw InputError(
                boss.place, error.fault().cause,
                "give a new boss the `enemy` that it starts from; or else " + error.fault().mend);
        }
        if (!boss.phases.empty()) check(boss.pack);
        if (!boss.guards.empty()) bestiary.require_category(boss.guards, boss.place);
    }
}

}  // namespace crescendo
