#include "dungeon/game_data.hpp"

#include <fmt/format.h>

namespace crescendo {
namespace {

void require_category(const Bestiary& bestiary, const std::string& category, const Place& place) {
    if (bestiary.has_category(category)) return;
    throw InputError(place, fmt::format("no enemy that a room can hold has the category \"{}\"", category),
                     suggest(category, bestiary.categories()));
}

}  // namespace

ModStack GameData::all_mods() const {
    std::vector<std::string> names = mod_names;
    names.insert(names.end(), game.fixed_mods.begin(), game.fixed_mods.end());
    return find_installation().mods(names);
}

GameData load_game_data(const Design& design) {
    const Game game = design.game ? *design.game : installed_game();
    const std::vector<std::string> names = game.mods_with(design.mods);
    const ModStack mods = find_installation().mods(names);
    GameData data{game,
                  names,
                  mods,
                  read_bestiary(mods),
                  DamageModel(design.model.value_or(game.model)),
                  DamageModel(design.model.value_or(game.export_model)),
                  HeroRules(mods, game),
                  art_scale(mods)};
    for (const SegmentDesign& segment : design.segments) {
        check_fixture_names(segment.theme, game);
        for (const std::string& foes : segment.theme.foes)
            require_category(data.bestiary, foes, segment.theme.place);
    }
    for (const Family& family : design.grammar.families) {
        if (!family.terminal->foes.empty())
            require_category(data.bestiary, family.terminal->foes, family.place);
    }
    return data;
}

}  // namespace crescendo
