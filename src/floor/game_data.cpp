#include "floor/game_data.hpp"

#include "base/install.hpp"
#include "flare/files/mod_order.hpp"
#include "floor/entrance_place.hpp"
#include "floor/hero_levels.hpp"
#include "floor/own_ids.hpp"
#include "floor/story_check.hpp"

namespace crescendo {
namespace {

PackBook packs_for(const Design& design, const Game& game) {
    std::vector<SourceFile> files;
    for (const auto* list : {&game.packs, &design.fights.packs}) {
        for (const SourceFile& file : *list) files.push_back(with_moved_powers(file, game.moves));
    }
    return read_packs(files);
}

}  // namespace

GameData::GameData(const Design& design)
    : game(design.game ? *design.game : installed_game()),
      mod_names(mods_to_load(game, design.mods)),
      mods(find_installation().mods(mod_names)),
      bestiary(read_bestiary(mods)),
      model(design.model.value_or(game.model)),
      heroes(mods, game),
      art_scale(crescendo::art_scale(mods)) {
    move_own_ids(mods, game);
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
    names.insert(names.end(), game.fixed_mods.begin(), game.fixed_mods.end());
    return find_installation().mods(names);
}

GameData load_game_data(const Design& design) {
    GameData data(design);
    drop_shipped_without_foes(data.packs, data.bestiary);
    check_packs(data.packs, data.bestiary);
    if (design.entrance) fit_into_campaign(*design.entrance, data);
    provide_levels(design, data);
    check_named_fixtures(design.grammar, data.game);
    check_named_things(design.story, design.rooms, data);
    for (const SegmentDesign& segment : design.own_segments()) {
        check_fixture_names(segment.theme, data.game);
        const std::vector<std::string>& categories = segment.theme.foes;
        // A shipped theme makes do with those of its foes that the mods have left.
        if (is_shipped(segment.theme.place.file) && !data.bestiary.rank_and_file(categories).empty())
            continue;
        for (const std::string& foes : categories) data.bestiary.require_category(foes, segment.theme.place);
    }
    for (const Family& family : design.grammar.families) {
        const std::string& foes = family.terminal->foes;
        if (!foes.empty() && !data.bestiary.only_unfit(foes))
            data.bestiary.require_category(foes, family.place);
    }
    return data;
}

}  // namespace crescendo
