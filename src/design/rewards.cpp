#include "design/rewards.hpp"

#include "flare/files/game.hpp"

namespace crescendo {

Rewards read_rewards(const Toml& design) {
    const std::optional<Toml> table = design.find("rewards");
    if (!table) return {};
    table->allow_only({"boons", "boons_from", "prizes", "keep_edge"});
    return {.boons = table->integer_or("boons", 0, 0, most_boons_on_offer),
            .boon_names = read_lines(*table, "boons_from"),
            .prizes = table->flag_or("prizes", false),
            .keep_edge = table->number_or("keep_edge", 0, 0, 1),
            .place = table->place()};
}

Ranks read_ranks(const Toml& design) {
    constexpr int highest = 20;
    const std::optional<Toml> table = design.find("ranks");
    if (!table) return {};
    table->allow_only({"most", "step"});
    return {(*table)["most"].integer(0, highest), table->number_or("step", 0.15, 0.01, 1)};
}

}  // namespace crescendo
