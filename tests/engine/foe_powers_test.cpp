// Whether foes, as Crescendo writes their files, really cast their powers in the packaged engine.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "export/plain_export.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/new_hero.hpp"
#include "side_game.hpp"
#include "support/one_floor_design.hpp"
#include "support/stock_data.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// A room for each of the game's species, a leader as its boss, and one with an elite of each modifier.
std::string write_menagerie(const fs::path& folder) {
    constexpr int rooms_a_floor = 8;
    std::string grammar = "terminal elites: levels 1, shape Hall;\n";
    std::string design =
        "full_damage = 3\ngrammar = \"g.grammar\"\nfights.packs = \"packs.toml\"\ncurves.flat.formula = "
        "\"0.2\"\n"
        "[[segment]]\nmission = \"elites";
    for (int room = 0; const Species& one : stock_data().bestiary.species) {
        grammar += fmt::format("terminal t{}: levels 0.05, foes {}{};\n", room,
                               fs::path(one.file).stem().generic_string(), one.leader ? ", boss" : "");
        design +=
            fmt::format("{}t{}", room % rooms_a_floor == 0 ? "\"\n[[segment]]\nmission = \"" : " ", room);
        ++room;
    }
    std::string packs = R"(pack.elites.difficulty = [0.9, 1]
pack.elites.members = [{ role = "melee", elite = true, count = 10 }, { count = 2 }]
)";
    for (const Pack& pack : stock_data().packs.packs) packs += fmt::format("pack.{}.weight = 0\n", pack.name);
    write_atomically(folder / "g.grammar", grammar);
    write_atomically(folder / "packs.toml", packs);
    write_atomically(folder / "design.toml", design + "\"\n");
    return (folder / "design.toml").generic_string();
}

struct Exhibit {
    std::string title;
    KeyFile file;
    std::set<int> powers;  ///< All that it should cast, but for its call to others.
};

Exhibit exhibit_of(const ModStack& mods, const KeyFile& powers, const std::string& path) {
    Exhibit foe{.file = mods.read(path)};
    const std::string passives = last_value(foe.file, "passive_powers");
    const std::string text = read_bytes(mods.locate(path));
    foe.title = fmt::format("{} with the passives [{}]", text.substr(0, text.find('\n')), passives);
    for (const int passive : integers_of(passives)) foe.powers.insert(passive);
    for (const KeySection& power : powers) {
        const bool is_aura = power.get("passive") == "true" && !power.get("post_power").empty();
        if (is_aura && foe.powers.contains(Fields(power.get("id")).integer()))
            foe.powers.insert(Fields(power.get("post_power")).integer());
    }
    for (const KeySection& section : foe.file) {
        for (const KeyLine& line : section.lines) {
            Fields fields(line.value);
            if (line.key == "power" && fields.text() != "beacon") foe.powers.insert(fields.integer());
        }
    }
    return foe;
}

/// FLARE does not say who cast a power. So foes that share a field share no power, but for the commonest.
std::vector<std::vector<Exhibit>> share_out(const std::map<std::string, Exhibit>& foes) {
    constexpr int common = 6;
    constexpr std::size_t foes_a_field = 14;
    std::map<int, int> owners;
    for (const auto& [title, foe] : foes) {
        for (const int power : foe.powers) ++owners[power];
    }
    std::vector<std::vector<Exhibit>> fields;
    for (const auto& entry : foes) {
        const Exhibit& foe = entry.second;
        const auto clashes = [&](const Exhibit& other) {
            return std::ranges::any_of(foe.powers, [&](int power) {
                return owners[power] <= common && other.powers.contains(power);
            });
        };
        const auto field = std::ranges::find_if(fields, [&](const std::vector<Exhibit>& others) {
            return others.size() < foes_a_field && std::ranges::none_of(others, clashes);
        });
        (field == fields.end() ? fields.emplace_back() : *field).push_back(foe);
    }
    return fields;
}

std::string cast_status(std::size_t field, int power) {
    return hash_proof(fmt::format("cast_{}_on_{}", power, field));
}

/// The foe stands still and takes the hero to be near or far. It attacks with hardly a pause, with all its
/// attacks alike, so that the rare ones are soon seen.
std::string eager_copy(const Exhibit& foe, const std::string& category, bool near) {
    std::string text;
    for (const KeySection& section : foe.file) {
        for (KeyLine line : section.lines) {
            if (line.key == "power" && (line.value.starts_with("melee") || line.value.starts_with("ranged")))
                line.value = line.value.substr(0, line.value.rfind(',')) + ",100";
            text += fmt::format("{}={}\n", line.key, line.value);
        }
    }
    return text + fmt::format(
                      "categories={}\nmelee_range={}\nspeed=0\nchance_flee=0\ncooldown=100ms\nxp=0\n"
                      "combat_style=aggressive\nthreat_range=64\nstat=hp,1000\nstat_per_level=hp,0\n"
                      "stat=hp_regen,0\nstat=poise,100\n",
                      category, near ? 64 : 0);
}

constexpr int wounding_power = 8000;

/// Its foes fight for 15 seconds, are then worn down until they die, and the hero goes on to the next.
void add_field(const std::vector<Exhibit>& foes, std::size_t index, bool last, ModFiles& files) {
    const Grid<Tile> empty(24, 24);
    MapFile map{.tileset = "tilesetdefs/tileset_dungeon.txt",
                .hero_pos = {12, 12},
                .background = empty,
                .object = empty,
                .collision = empty};
    const std::string here = hash_proof(fmt::format("field_{}", index));
    std::set<int> powers;
    for (int place = 0; const Exhibit& foe : foes) {
        for (const bool near : {true, false}) {
            const std::string category = fmt::format("exhibit_{}_{}", index, place);
            files[fmt::format("enemies/{}.txt", category)] = eager_copy(foe, category, near);
            map.enemies.push_back({category, {7 + place % 6 * 2, 7 + place / 6 * 2, 1, 1}});
            ++place;
        }
        powers.insert(foe.powers.begin(), foe.powers.end());
    }
    for (const int power : powers) {
        files[fmt::format("scripts/cast_{}.txt", power)] +=
            fmt::format("[event]\nrequires_status={}\nset_status={}\n", here, cast_status(index, power));
    }
    map.events = {{.activate = "on_load", .set_status = {here}, .unset_status = {"wounding"}},
                  {.activate = "on_mapexit", .unset_status = {here}},
                  {.activate = "on_load", .set_status = {"wounding"}, .other = {{"delay", "15s"}}},
                  {.activate = "static",
                   .location = {12, 12, 1, 1},
                   .requires_status = {"wounding"},
                   .other = {{"power", std::to_string(wounding_power)}, {"cooldown", "500ms"}}},
                  {.activate = "on_load",
                   .other = {last ? KeyLine{"set_status", "seen_all"}
                                  : KeyLine{"intermap", fmt::format("maps/field_{}.txt", index + 1)},
                             {"delay", "25s"}}}};
    files[fmt::format("maps/field_{}.txt", index)] = write_map(map);
}

/// All the powers in their order, so that a later entry does to an earlier one what it did before. The first
/// entry of each runs its script in `files`, if it has one.
std::string telltale_powers(const KeyFile& powers, const ModFiles& files) {
    std::string text;
    std::set<std::string> seen;
    for (const KeySection& power : powers) {
        const std::string script = fmt::format("scripts/cast_{}.txt", power.get("id"));
        for (const KeyLine& line : power.lines) {
            if (line.key != "script") text += fmt::format("{}={}\n", line.key, line.value);
        }
        if (files.contains(script) && seen.insert(script).second) text += "script=on_cast," + script + '\n';
    }
    return text + fmt::format(
                      "id={}\ntype=fixed\nuse_hazard=true\nmultitarget=true\nsource_type=hero\nradius=64\n"
                      "lifespan=33ms\nbase_damage=melee\nmodifier_damage=absolute,80,80\n"
                      "trait_armor_penetration=true\n",
                      wounding_power);
}

}  // namespace

TEST_CASE("every shipped foe, modifier and boss casts each of its powers") {
    const TempFolder folder;
    SideGame game(write_menagerie(folder.path()), 1);
    // One species' file may be named as another's category.
    for (Species& one : game.game_data.bestiary.species) {
        std::erase_if(one.categories, [&](const std::string& category) {
            return std::ranges::count(game.game_data.bestiary.species, "enemies/" + category + ".txt",
                                      &Species::file) > 0;
        });
    }
    const Dungeon dungeon = build_dungeon(game.design, game.game_data, {"menagerie"}, Seed(1));
    std::set<const Species*> species;
    std::set<const Modifier*> modifiers;
    for (const WiredFloor& floor : dungeon.floors) {
        for (const Encounter& encounter : floor.encounters) {
            for (const Combatant& foe : encounter.foes) {
                species.insert(foe.species);
                if (foe.modifier != nullptr) modifiers.insert(foe.modifier);
            }
        }
    }
    REQUIRE(species.size() == game.game_data.bestiary.species.size());
    REQUIRE(modifiers.size() == game.game_data.packs.modifiers.size());
    const fs::path exported = game.home.mods_folder() / "menagerie";
    write_mod(exported, exported_mod(game.design, game.game_data, dungeon, "menagerie"));

    BotOptions bot = game.bot("Brute", {"menagerie"});
    const ModStack mods = mod_stack(game.home, bot.game.mods);
    const KeyFile powers = split_at_ids(mods.read("powers/powers.txt"));
    std::map<std::string, Exhibit> foes;
    for (const std::string& path : ModStack({exported}).list("enemies")) {
        const Exhibit foe = exhibit_of(mods, powers, path);
        foes.emplace(foe.title, foe);
        // FLARE would read them all again.
        fs::remove(exported / path);
    }
    const std::vector<std::vector<Exhibit>> fields = share_out(foes);
    ModFiles files = {
        {"settings.txt", "game=flare-game\n"},
        {"engine/stats.txt", "APPEND\nstat=hp,100000000\n"},
        {spawn_map,
         write_map({.events = {{.activate = "on_load", .teleport = Teleport{"maps/field_0.txt"}}}})}};
    for (std::size_t i = 0; i < fields.size(); ++i) add_field(fields[i], i, i + 1 == fields.size(), files);
    files["powers/powers.txt"] = telltale_powers(powers, files);
    write_mod(game.home.mods_folder() / "fields", files);

    bot.game.mods.emplace_back("fields");
    bot.finished_status = "seen_all";
    bot.die_after_seconds = 0;
    const BotResult result = run_bot(game.home, bot);
    check_completed(result);
    for (std::size_t i = 0; i < fields.size(); ++i) {
        for (const Exhibit& foe : fields[i]) {
            for (const int power : foe.powers)
                CHECK_MESSAGE(mentions(result.last_save, cast_status(i, power)), foe.title, ": ", power);
        }
    }
}

// A grave has no attack of its own.
TEST_CASE("what a cursed grave raises hurts the hero") {
    const TempFolder folder;
    const std::string design = write_one_floor_design(folder.path(), "graves", 0.1);
    write_atomically(folder / "floor.grammar", "terminal graves: levels 0.1, foes cursed_grave, seals;\n");
    BotGame game({.request = {design}, .seed = 1});
    CHECK(game.play({.quit_after_seconds = 30, .die_after_seconds = 0}).health_lost > 0);
}

TEST_CASE("Crescendo's powers need none of the effects that a mod may take away") {
    const TempFolder folder;
    write_atomically(folder / "plain/settings.txt", "game=flare-game\n");
    write_atomically(folder / "plain/powers/effects.txt", "[effect]\nid=nothing\n");
    BotGame game(
        {.request = {write_one_floor_design(folder.path(), "fight", 0.1, "", "mods = [\"./plain\"]")}});
    game.play({.quit_after_seconds = 1});
    const std::string log = read_bytes(game.home().engine_log());
    REQUIRE(mentions(log, "Unknown effect 'slow_ice'"));
    for (const std::string_view line : split(log, '\n'))
        CHECK_FALSE_MESSAGE((mentions(line, "ERROR") && mentions(line, "powers/crescendo_")), line);
}
