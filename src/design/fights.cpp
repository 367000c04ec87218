#include "design/fights.hpp"

namespace crescendo {

FightSettings read_fight_settings(const Toml& design, Sources& sources) {
    FightSettings settings;
    const std::optional<Toml> table = design.find("fights");
    if (!table) return settings;
    table->allow_only({"foes", "packs"});
    // Before version 0.3, this was how a design asked for steady fights.
    if (const auto foes = table->find("foes"); foes && foes->choice({"own", "steady"}) == 1)
        settings.packs.push_back(sources.load("pack", "steady", foes->place()));
    for (const Toml& name : table->items_of("packs"))
        settings.packs.push_back(sources.load("pack", name.text(), name.place()));
    return settings;
}

Pacing read_pacing(const Toml& design) {
    constexpr int most_acts = 20;
    const Pacing usual;
    const std::optional<Toml> table = design.find("pacing");
    if (!table) return usual;
    table->allow_only({"waves", "wave_size", "doing_well", "supplies", "near_death"});
    return {.waves = table->integer_or("waves", usual.waves, 0, most_acts),
            .wave_size = table->number_or("wave_size", usual.wave_size, 0.05, 2),
            .doing_well = table->number_or("doing_well", usual.doing_well, 0, 10),
            .supplies = table->integer_or("supplies", usual.supplies, 0, most_acts),
            .near_death = table->number_or("near_death", usual.near_death, 0, 1)};
}

}  // namespace crescendo
