#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "floor/boons.hpp"
#include "floor/requests/requests.hpp"

namespace crescendo {

std::vector<Fault> model_warnings(const Design& design, const GameData& game_data,
                                  std::span<const WiredFloor> floors) {
    const DamageModel& model = game_data.model;
    if (model.predates_packs()) {
        return {
            {design.model.value_or(game_data.game.model).at(),
             "this model was fitted to the steady foes of an earlier version, so rooms may be much easier "
             "than planned",
             "fit it again with `crescendo calibrate`, or remove the `model` line that names it"}};
    }
    std::set<std::string> strangers;
    for (const WiredFloor& floor : floors) {
        for (const Encounter& encounter : floor.encounters) {
            for (const Combatant& foe : encounter.foes) {
                if (!model.find_row(WeightTable::enemy, foe.species->file))
                    strangers.insert(foe.species->name);
                if (!foe.variant().empty() && !model.find_row(WeightTable::modifier, foe.variant()))
                    strangers.insert(foe.modifier != nullptr ? foe.modifier->name + " elites"
                                                             : foe.species->name);
            }
        }
    }
    for (const Boon* boon : boons_of(design, game_data)) {
        if (!model.find_row(WeightTable::boon, boon_row(boon->name)))
            strangers.insert("the boon " + boon->title);
    }
    if (strangers.empty()) return {};
    constexpr std::size_t most_named = 4;
    std::vector<std::string> named(strangers.begin(), strangers.end());
    if (named.size() > most_named) {
        named.resize(most_named);
        named.back() = fmt::format("and {} more", strangers.size() - most_named + 1);
    }
    return {
        {design.place,
         fmt::format("the damage model has not met {}, so their rooms may be harder or easier than planned",
                     fmt::join(named, ", ")),
         fmt::format("run `crescendo calibrate {} --apply`",
                     fs::path(design.place.file).filename().generic_string())}};
}

}  // namespace crescendo
