#include "run_chooser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "curve/fitness.hpp"
#include "flare/files/mod_order.hpp"
#include "live/design_copy.hpp"
#include "live/run_summary.hpp"

namespace crescendo {
namespace {

/// The design of `present`, the default one, and then the other shipped ones. FLARE cannot change its mods
/// while it runs, so any that needs others than `running` has is left out, as is any that cannot be read.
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

/// Empty if the design's file has gone. Its runs still open, from their own copies.
std::string title_of(const Launch& launch) try {
    Sources sources;
    return launched_design(launch, sources).title;
} catch (const InputError&) {
    return "";
}

double mean_of(const Curve& curve) {
    const Samples values = sample(curve, 0);
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

void describe(Screen& screen, Panel& panel, const Design& design, const NamedCurve& curve) {
    const Translations& language = screen.game_data.language;
    if (const std::string text = design.label(curve.name).text; !text.empty())
        panel.text(language.render(text), colours::yellow);
    const double usual = mean_of(design.curve(design.start).difficulty);
    const long more = usual > 0 ? std::lround(100 * (mean_of(curve.target.difficulty) / usual - 1)) : 0;
    if (design.rewards.prizes && more != 0)
        panel.text(screen.say(more > 0 ? "pays_more" : "pays_less", {std::to_string(std::abs(more))}),
                   colours::yellow);
    if (!design.description.empty()) {
        panel.text(language.render(design.description));
    } else if (!design.story.opening.empty()) {
        panel.text(language.render(design.story.opening.front()));
    }
}

}  // namespace

bool RunChooser::has_choice() {
    if (!driver_.launch().may_choose) return false;
    if (!offers_) {
        const DesignRequest& present = driver_.launch().request;
        offers_.emplace();
        offers_ = offered_designs(present, driver_.game_data());
        if (!offers_->empty()) taken_ = selection_of(0, present.curve);
    }
    return !offers_->empty();
}

/// The design's starting curve stands in for one that it does not allow.
RunChooser::Selection RunChooser::selection_of(int design, const std::string& curve) const {
    const Design& offered = offers_->at(design).design;
    const std::vector<std::string> names = offered.curve_names();
    const auto found = std::ranges::find(names, std::ranges::count(names, curve) > 0 ? curve : offered.start);
    return {design, static_cast<int>(found - names.begin())};
}

void RunChooser::add_button(Screen& screen, Panel& panel) {
    if (!has_choice()) {
        if (!only_title_) only_title_ = title_of(driver_.launch());
        return panel.centred(screen.game_data.language.render(*only_title_), colours::yellow, 20, true);
    }
    const Design& design = offers_->at(taken_.design).design;
    panel.centred(
        screen.say("next_run", {design.title, design.label(design.curves[taken_.curve].name).title}),
        colours::yellow);
    const Launch& launch = driver_.launch();
    if (const std::string stakes = stakes_in_words(screen, launch.stakes, launch.request.rank);
        !stakes.empty())
        panel.centred(stakes, colours::yellow);
    panel.buttons({{screen.say("choose_run"), {Command::Kind::picker}}});
}

bool RunChooser::open() {
    open_ = has_choice();
    if (!open_) return false;
    shown_ = taken_;
    on_stakes_ = false;
    stakes_ = {};
    stakes_.stakes = driver_.launch().stakes;
    stakes_.rank = driver_.launch().request.rank;
    past_runs_ = past_runs(driver_.home(), driver_.launch());
    return true;
}

void RunChooser::obey(Command command) {
    using enum Command::Kind;
    const Command::Kind kind = command.kind;
    if (kind == page) on_stakes_ = !on_stakes_;
    if (on_stakes_) {
        stakes_.obey(command, unlocked_rank(shown_design(), past_runs_));
    } else {
        obey_first_page(command);
    }
    stakes_.rank = std::min(stakes_.rank, unlocked_rank(shown_design(), past_runs_));
    if (kind == accept || kind == cancel || kind == picker) open_ = false;
    if (kind == accept) take();
}

void RunChooser::take() {
    Stakes stakes = stakes_.stakes;
    if (stakes.daily) {
        stakes = {.holds_curve = true, .lives = stakes.lives, .daily = true};
        shown_ = selection_of(shown_.design, "");
    }
    driver_.choose({.design = offers_->at(shown_.design).reference,
                    .curve = shown_design().curves[shown_.curve].name,
                    .rank = stakes.daily ? 0 : stakes_.rank},
                   stakes);
    taken_ = shown_;
}

void RunChooser::obey_first_page(Command command) {
    using enum Command::Kind;
    const Command::Kind kind = command.kind;
    const int designs = static_cast<int>(offers_->size());
    const int curves = static_cast<int>(shown_design().curves.size());
    if (kind == up || kind == down)
        shown_ = selection_of((shown_.design + (kind == up ? designs - 1 : 1)) % designs, "");
    if (kind == choose) shown_ = selection_of(std::min(command.number, designs) - 1, "");
    if (kind == left || kind == right)
        shown_.curve = (shown_.curve + (kind == left ? curves - 1 : 1)) % curves;
    if (kind == choose_curve) shown_.curve = std::min(command.number, curves) - 1;
}

void RunChooser::draw(Screen& screen) const {
    const Design& design = shown_design();
    Panel panel(screen, 620);
    panel.title(screen.say(on_stakes_ ? "stakes" : "chooser", {design.title}));
    if (on_stakes_) {
        stakes_.draw(screen, panel, unlocked_rank(design, past_runs_), design.ranks.most);
    } else {
        draw_first_page(screen, panel);
    }
    panel.buttons({{screen.say("accept"), {Command::Kind::accept}},
                   {screen.say(on_stakes_ ? "to_dungeons" : "to_stakes"), {Command::Kind::page}},
                   {screen.say("close"), {Command::Kind::cancel}}});
    // Last, so that no button moves as the choice does.
    if (!on_stakes_) describe(screen, panel, design, design.curves[shown_.curve]);
    panel.draw_from_top(0.08);
}

void RunChooser::draw_first_page(Screen& screen, Panel& panel) const {
    const Design& design = shown_design();
    for (int row = 0; const Offer& offer : *offers_) {
        const Design& one = offer.design;
        const std::string length = one.endless             ? "endless_floors"
                                   : one.round_floors == 1 ? "one_floor"
                                                           : "some_floors";
        panel.buttons({{screen.say(length, {one.title, std::to_string(one.round_floors)}),
                        {Command::Kind::choose, row + 1},
                        row == shown_.design}});
        ++row;
    }
    const Curve& curve = design.curves[shown_.curve].target.difficulty;
    Chart chart{.x = {"", 0, 1, 0}, .y = {"", 0, 1, 2}};
    chart.series = {{screen.say("how_hard"), sampled([&](double x) { return curve.at(x); }, 0, 1),
                     colours::target, Stroke::line, 2.5}};
    panel.chart(std::move(chart), 170);

    constexpr int most_shown = 5;
    const Translations& language = screen.game_data.language;
    const int curves = static_cast<int>(design.curves.size());
    const int first = std::clamp(shown_.curve - most_shown / 2, 0, std::max(curves - most_shown, 0));
    std::vector<Panel::Choice> names;
    for (int i = first; i < std::min(curves, first + most_shown); ++i)
        names.push_back({language.render(design.label(design.curves[i].name).title),
                         {Command::Kind::choose_curve, i + 1},
                         i == shown_.curve});
    panel.buttons(std::move(names));
    panel.note(screen.say("chooser_keys"));
}

}  // namespace crescendo
