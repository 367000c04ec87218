#include "stakes_page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace crescendo {
namespace {

constexpr std::array life_limits = {0, 5, 3, 1};

int stepped(int value, int step, int count) {
    return (value + step + count) % count;
}

std::string lives_in_words(const Screen& screen, int lives) {
    return screen.say(lives == 0   ? "any_lives"
                      : lives == 1 ? "one_life"
                                   : "some_lives",
                      {std::to_string(lives)});
}

}  // namespace

void StakesPage::adjust(int step, int unlocked) {
    if (row_ == daily_row) stakes.daily = !stakes.daily;
    if (row_ == lives_row) {
        const auto now = static_cast<int>(std::ranges::find(life_limits, stakes.lives) - life_limits.begin());
        stakes.lives = life_limits.at(stepped(now, step, life_limits.size()));
    }
    if (stakes.daily) return;
    if (row_ == hold_row) stakes.holds_curve = !stakes.holds_curve;
    if (row_ == rank_row) rank = stepped(rank, step, unlocked + 1);
    if (row_ == seed_row) {
        const std::uint64_t seed = stakes.seed.value_or(0);
        stakes.seed = step < 0 && seed <= 1 ? std::nullopt : std::optional(seed + step);
    }
}

void StakesPage::obey(Command command, int unlocked) {
    using enum Command::Kind;
    constexpr std::uint64_t longest_seed = 999'999'999;
    const Command::Kind kind = command.kind;
    if (kind == up || kind == down) row_ = stepped(row_, kind == up ? -1 : 1, row_count);
    if (kind == left || kind == right) adjust(kind == left ? -1 : 1, unlocked);
    if (kind == change) {
        row_ = command.number - 1;
        if (row_ != seed_row) adjust(1, unlocked);
    }
    if (stakes.daily || (kind != choose && kind != erase)) return;
    row_ = seed_row;
    const std::uint64_t seed = stakes.seed.value_or(0);
    if (kind == erase) stakes.seed = seed < 10 ? std::nullopt : std::optional(seed / 10);
    if (kind == choose && 10 * seed < longest_seed) stakes.seed = 10 * seed + command.number % 10;
}

void StakesPage::draw(Screen& screen, Panel& panel, int unlocked, int most_ranks) const {
    const auto yes_or_no = [&](bool is_on) { return screen.say(is_on ? "yes" : "no"); };
    const std::string fixed = screen.say("set_by_day");
    const std::array<std::pair<std::string, std::string>, row_count> rows = {{
        {"daily", yes_or_no(stakes.daily)},
        {"hold", yes_or_no(stakes.holds_curve || stakes.daily)},
        {"lives", lives_in_words(screen, stakes.lives)},
        {"rank", stakes.daily ? fixed
                              : screen.say("rank_of", {std::to_string(rank), std::to_string(unlocked),
                                                       std::to_string(most_ranks)})},
        {"seed", stakes.daily  ? fixed
                 : stakes.seed ? std::to_string(*stakes.seed)
                               : screen.say("any_seed")},
    }};
    for (int row = 0; const auto& [name, value] : rows) {
        panel.buttons(
            {{screen.say("stake_" + name, {value}), {Command::Kind::change, row + 1}, row == row_}});
        panel.note(screen.say(fmt::format("stake_{}_help", name)));
        ++row;
    }
    panel.note(screen.say("stakes_keys"));
}

std::string stakes_in_words(const Screen& screen, const Stakes& stakes, int rank) {
    std::vector<std::string> parts;
    if (stakes.daily) parts.push_back(screen.say("daily_run"));
    if (rank > 0) parts.push_back(screen.say("at_rank", {std::to_string(rank)}));
    if (stakes.holds_curve && !stakes.daily) parts.push_back(screen.say("curve_held"));
    if (stakes.lives > 0) parts.push_back(lives_in_words(screen, stakes.lives));
    if (stakes.seed) parts.push_back(screen.say("of_seed", {std::to_string(*stakes.seed)}));
    return fmt::to_string(fmt::join(parts, ", "));
}

}  // namespace crescendo
