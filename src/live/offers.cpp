#include "live/offers.hpp"

#include <algorithm>

#include "flare/files/mod_order.hpp"

namespace crescendo {

std::vector<Offer> offered_designs(const DesignRequest& present, const GameData& running) {
    std::vector<std::string> references = {present.design, DesignRequest().design};
    std::ranges::copy(shipped_names("design"), std::back_inserter(references));
    const Game usual = installed_game();
    std::vector<Offer> offers;
    for (const std::string& reference : references) {
        if (std::ranges::count(offers, reference, &Offer::reference) > 0) continue;
        try {
            Sources sources;
            Design design = load_design({reference}, sources);
            const Game& game = design.game ? *design.game : usual;
            if (!design.entrance && game.fixed_mods == running.game.fixed_mods &&
                mods_to_load(game, design.mods) == running.mod_names)
                offers.push_back({reference, std::move(design)});
        } catch (const InputError&) {
            continue;
        }
    }
    return offers;
}

}  // namespace crescendo
