#include "floor/game_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/install.hpp"
#include "combat/boss_forms.hpp"
#include "combat/enemy_powers.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/mod_order.hpp"
#include "floor/boons.hpp"
#include "floor/entrance_place.hpp"
#include "floor/hero_levels.hpp"
#include "floor/story_check.hpp"

namespace crescendo {
namespace {

/// Those of our `count` ids that are taken move to the free ones from `next` on, in steps of `step`.
MovedIds moves_around(const std::set<int>& taken, int count, int next, int step) {
    MovedIds moved;
    for (auto id = taken.lower_bound(first_own_id); id != taken.lower_bound(first_own_id + count); ++id) {
        while (taken.contains(next)) next += step;
        moved[*id] = next;
        next += step;
    }
    return moved;
}

void move_ids(std::vector<KeyLine>& lines, const IdMoves& moves) {
    for (KeyLine& line : lines) line.value = with_moved_ids(line, moves);
}

/// Gives other ids to those of Crescendo's powers and items whose ids the mods use. It fills in `game.moves`,
/// and applies it to the keys and to the shipped fixtures. Where a designer's own file names such an id, it
/// means the mod's.
void move_own_ids(const ModStack& mods, Game& game) {
    const auto taken = [&](const char* file) { return defined_ids(mods.read_optional(file)); };
    IdMoves& moves = game.moves;
    moves.powers = moves_around(taken("powers/powers.txt"), own_power_ids, first_own_id + own_power_ids, 1);
    // Downward, since a higher id would move the start of the random items.
    moves.items = moves_around(taken("items/items.txt"), own_item_ids, first_own_id - 1, -1);

    for (std::vector<int>* items : {&game.keys, &game.relics, &game.prizes.finds}) {
        for (int& id : *items) id = moves.item(id);
    }
    for (auto& [id, name] : std::exchange(game.item_names, {}))
        game.item_names[moves.item(id)] = std::move(name);
    for (FixtureType& fixture : game.fixtures) {
        if (!is_shipped(fixture.place.file)) continue;
        move_ids(fixture.events, moves);
        for (std::vector<KeyLine>& event : fixture.other_events) move_ids(event, moves);
    }
}

KeyFile finds_of(const ModStack& mods, const IdMoves& moves) {
    KeyFile items = mods.read_optional(finds_file);
    for (KeySection& item : items) {
        for (KeyLine& line : item.lines) {
            if (line.key == "id") line.value = with_moved_numbers(line.value, moves.items);
        }
    }
    return items;
}

PackBook packs_for(const Design& design, const Game& game) {
    std::vector<SourceFile> files = game.packs;
    files.insert(files.end(), design.fights.packs.begin(), design.fights.packs.end());
    for (SourceFile& file : files) {
        if (is_shipped(file.path)) file.text = with_moved_numbers(file.text, game.moves.powers);
    }
    return read_packs(files, design.fights.own);
}

/// Gives the floors' names to the game's keys, or to its relics, from the last one down. FLARE reads its
/// items only once, and these are the ones that every run's mod has.
void name_items(const Story& story, std::vector<std::string> FloorStory::* kind, std::vector<int> ids,
                ItemNames& item_names) {
    const std::size_t most = ids.size();
    std::set<std::string> given;
    for (const FloorStory& floor : story.floors) {
        for (const std::string& name : floor.*kind) {
            if (!given.insert(name).second) continue;
            if (ids.empty()) {
                throw InputError(
                    floor.place,
                    fmt::format("\"{}\" is one name too many, since the game has {} such items", name, most),
                    "use a name of an earlier floor again");
            }
            item_names[ids.back()] = name;
            ids.pop_back();
        }
    }
}

/// Checks the foes and bosses that floors and terminals name, and notes which bosses those are.
void check_named_foes(const Design& design, GameData& data) {
    const auto check = [&](const std::string& name, bool is_boss, const Place& place) {
        for (Boss& boss : data.packs.bosses) boss.is_named = boss.is_named || (is_boss && boss.name == name);
        if (name.empty() || data.bestiary.only_unfit(name) ||
            (is_boss && data.packs.new_boss(name) != nullptr))
            return;
        data.bestiary.require_category(name, place);
    };
    for (const Family& family : design.grammar.families)
        check(family.terminal->foes, family.terminal->boss, family.place);
    for (const SegmentDesign& segment : design.own_segments()) check(segment.boss, true, segment.boss_place);
}

void prepare_bosses(const Design& design, GameData& data) {
    make_boss_forms(data.packs, data.bestiary, data.all_mods());
    for (const Boss& boss : data.packs.bosses) {
        for (const auto& [file, forms] : boss.forms) {
            if (design.entrance && std::ranges::any_of(forms, &Species::summons))
                throw InputError(boss.place, "a side dungeon's boss cannot have a power that summons",
                                 "give a phase `reinforcements` instead");
        }
    }
}

void check_theme(const Theme& theme, const GameData& data) {
    check_fixture_names(theme, data.game);
    // A shipped theme makes do with those of its foes that the mods have left.
    if (is_shipped(theme.place.file) && !data.bestiary.rank_and_file(theme.foes).empty()) return;
    for (const std::string& foes : theme.foes) data.bestiary.require_category(foes, theme.place);
}

void check_boons(const Design& design, const GameData& data) {
    std::optional<EnemyPowers> powers;
    const ModStack mods = data.all_mods();
    for (const Boon* boon : boons_of(design, data)) {
        if (is_shipped(boon->place.file)) continue;
        if (!powers) powers.emplace(mods);
        if (powers->has(boon->power) && powers->needs_of(boon->power).passive) continue;
        throw InputError(boon->place, fmt::format("no mod has a passive power with the id {}", boon->power),
                         "define one, with passive=true, in one of the design's `mods`");
    }
}

/// Takes out of the game's data what would change the campaign.
void spare_campaign(GameData& game_data) {
    // Levels and items past the game's own would go from a hero with the mod.
    game_data.game.deep.last_level = 0;
    // Their powers are safe among pits only with a change that would hold in the campaign too.
    std::erase_if(game_data.bestiary.species, [](const Species& one) { return one.summons; });
    for (const KeySection& section : game_data.mods.read("powers/powers.txt")) {
        const std::string targets = section.get("target_categories");
        for (Fields fields(targets); !fields.done();) game_data.targeted_categories.emplace(fields.text());
    }
}

}  // namespace

GameData::GameData(const Design& design)
    : game(design.game ? *design.game : installed_game()),
      mod_names(mods_to_load(game, design.mods)),
      mods(find_installation().mods(mod_names)),
      bestiary(read_bestiary(mods)),
      model(design.model.value_or(game.model), read_combat_rules(mods)),
      heroes(mods, game),
      art_scale(crescendo::art_scale(mods)) {
    move_own_ids(mods, game);
    heroes.add_items(finds_of(all_mods(), game.moves));
    name_items(design.story, &FloorStory::keys, game.keys, game.item_names);
    name_items(design.story, &FloorStory::relics, game.relics, game.item_names);
    packs = packs_for(design, game);
}

Hero GameData::usual_hero(int level) const {
    Hero hero = heroes.expected(level);
    const auto add = [&](double& figure, double gain, double least) {
        figure = std::max(figure + gain * (level - 1), least);
    };
    add(hero.health, game.hero_gains.health, 1);
    add(hero.damage, game.hero_gains.damage, 1);
    add(hero.absorb, game.hero_gains.absorb, 0);
    add(hero.avoidance, game.hero_gains.avoidance, 0);
    return hero;
}

ModStack GameData::all_mods() const {
    std::vector<std::string> names = mod_names;
    for (const fs::path& fixed : game.fixed_mods) names.push_back(fixed.generic_string());
    return find_installation().mods(names);
}

std::vector<fs::path> own_folders(const GameData& game_data) {
    std::vector<fs::path> folders;
    for (const fs::path mod : game_data.mod_names) {
        if (mod.is_absolute()) folders.push_back(mod);
    }
    std::ranges::remove_copy_if(game_data.game.fixed_mods, std::back_inserter(folders), is_shipped);
    return folders;
}

GameData load_game_data(const Design& design) {
    GameData data(design);
    drop_shipped_without_foes(data.packs, data.bestiary);
    check_packs(data.packs, data.bestiary);
    if (design.entrance) {
        way_back_from(*design.entrance, data.mods);  // Throws if the entrance has no place.
        spare_campaign(data);
    }
    prepare_bosses(design, data);
    provide_levels(design, data);
    check_named_fixtures(design.grammar, data.game);
    check_named_things(design.story, design.rooms, data);
    for (const SegmentDesign& segment : design.own_segments()) {
        for (const Theme* theme : segment.themes()) check_theme(*theme, data);
        if (segment.kept) check_named_fixtures(*segment.kept, data.game);
    }
    check_named_foes(design, data);
    check_boons(design, data);
    return data;
}

}  // namespace crescendo
