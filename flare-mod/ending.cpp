#include "ending.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "panels.hpp"

namespace crescendo {
namespace {

using Kind = Command::Kind;

/// The first row is lit if it is the run that has just ended.
void add_runs(const Screen& screen, Panel& panel, const std::string& heading,
              std::span<const RunSummary> runs, bool lights_first = false) {
    static constexpr std::array widths = {0.27, 0.09, 0.2, 0.06, 0.11, 0.08, 0.08, 0.11};
    std::vector<std::string> heads = {screen.say(heading)};
    for (const char* column : {"score", "curve", "rank", "reached", "time", "deaths", "seed"})
        heads.push_back(screen.say(fmt::format("column_{}", column)));
    panel.cells(std::move(heads), widths, colours::dim);
    const Translations& language = screen.game_data.language;
    for (const RunSummary& run : runs) {
        panel.cells(
            {language.render(run.title), std::to_string(run.score),
             run.daily ? screen.say("daily_run") : language.render(run.curve), std::to_string(run.rank),
             screen.say(run.outcome == "completed" ? "reached_end" : "reached_floor",
                        {std::to_string(run.floor)}),
             minutes(run.seconds), std::to_string(run.deaths), std::to_string(run.seed)},
            widths, lights_first && &run == runs.data() ? colours::yellow : colours::ink);
    }
}

template <typename Line>
void add_list(const Screen& screen, Panel& panel, const char* message, const std::vector<Line>& lines,
              std::string Line::* name) {
    constexpr std::size_t most_named = 10;
    std::vector<std::string> names;
    for (const Line& line : std::span(lines).last(std::min(lines.size(), most_named)))
        names.push_back(screen.game_data.language.render(line.*name));
    if (!names.empty()) panel.text(screen.say(message, {fmt::to_string(fmt::join(names, ", "))}));
}

void add_score(const Screen& screen, Panel& panel, const Run& run, const RunSummary& own,
               const std::vector<RunSummary>& others) {
    int best = -1;
    for (const RunSummary& other : others) {
        if (other.design == own.design) best = std::max(best, other.score);
    }
    panel.centred(screen.say("score", {std::to_string(own.score)}), colours::yellow, 40, true);
    panel.centred(screen.say(best < 0           ? "first_score"
                             : own.score > best ? "best_score"
                                                : "lesser_score",
                             {std::to_string(best)}));
    const int rank = unlocked_rank(run.design(), {own});
    if (rank > unlocked_rank(run.design(), others))
        panel.centred(screen.say("rank_unlocked", {std::to_string(rank)}), colours::green, 17, true);
}

void add_deeds(const Screen& screen, Panel& panel, const Run& run, const RunSummary& own,
               std::vector<RunSummary> others) {
    constexpr std::size_t most_shown = 4;
    const PlayRecord& record = run.log().record();
    add_score(screen, panel, run, own, others);
    panel.text(screen.say(own.rooms == 1 ? "one_room_totals" : "totals",
                          {std::to_string(own.rooms), std::to_string(own.kills),
                           screen.say(own.deaths == 1 ? "one_death" : "deaths", {std::to_string(own.deaths)}),
                           minutes(own.seconds), std::to_string(own.seed)}));
    if (const std::optional<std::string> killer = last_killer(record)) {
        const event::Floor* floor = record.floor(record.last_death()->segment);
        panel.text(screen.say(own.outcome == "died" ? "killed_by" : "last_fell_to",
                              {killer->empty() ? screen.game_data.game.say("traps") : Message(*killer),
                               floor != nullptr ? floor->title : ""}));
    }
    add_list(screen, panel, "boons_held", record.boons(), &event::Boon::title);
    add_list(screen, panel, "prizes_won", record.prizes(), &event::Prize::name);
    panel.text(screen.say("chests_found",
                          {screen.say("finds", {std::to_string(own.finds), std::to_string(own.chests)})}));
    others.insert(others.begin(), own);
    add_runs(screen, panel, "column_run", std::span(others).first(std::min(others.size(), most_shown)), true);
}

void add_chart(const Screen& screen, Panel& panel, const Run& run, int played) {
    const Round round = run.design().round_of(played);
    panel.chart(run_chart(screen, run, played), 260);
    for (const event::Checkpoint& checkpoint : run.log().record().checkpoints()) {
        if (checkpoint.by == "none" || checkpoint.segment < round.first || checkpoint.segment > played)
            continue;
        panel.note(screen.say("switched", {std::to_string(checkpoint.segment + 1),
                                           curve_choice_name(run, checkpoint.curve_after, checkpoint.shift),
                                           checkpoint.reason}));
    }
}

std::string way_on(const Run& run, const std::string& outcome) {
    if (!run.state().finished) return "round_keys";
    if (outcome == "died") return "death_keys";
    if (run.design().entrance) return "side_ending_keys";
    return outcome == "completed" ? "ending_keys" : "given_up_keys";
}

}  // namespace

void draw_ending(Screen& screen, const Run& run, const Ending& ending, RunChooser& chooser) {
    const bool finished = run.state().finished;
    const int played = run.state().reached - (finished ? 0 : 1);
    const RunSummary own = summarise_run(run.design(), run.state(), run.log().record());
    const std::string title = ending.on_chart              ? "ending"
                              : !finished                  ? "round_ending"
                              : own.outcome == "completed" ? "ending_won"
                              : own.outcome == "died"      ? "ending_died"
                                                           : "ending_left";
    Panel panel(screen, 760);
    panel.centred(screen.say(title, {own.title, std::to_string(played + 1)}), colours::ink, 24, true);
    // First, so that no button moves as the page turns.
    std::vector<Panel::Choice> choices = {
        {screen.say(ending.on_chart ? "to_score" : "to_chart"), {Kind::page}},
        {screen.say("close"), {Kind::cancel}}};
    if (!finished) choices.push_back({screen.say("retire"), {Kind::give_up}});
    panel.buttons(std::move(choices));
    if (ending.on_chart) {
        add_chart(screen, panel, run, played);
    } else {
        add_deeds(screen, panel, run, own, ending.other_runs);
    }
    if (finished && chooser.has_choice()) chooser.add_button(screen, panel);
    panel.text(screen.say(way_on(run, own.outcome)), colours::yellow);
    panel.draw_from_top(0.06);
}

void draw_records(Screen& screen, const std::vector<RunSummary>& runs) {
    constexpr std::size_t most_bests = 8, most_latest = 10;
    Panel panel(screen, 760);
    panel.title(screen.say("records"), 24);
    std::vector<RunSummary> best = runs;
    std::ranges::stable_sort(best, std::greater(), &RunSummary::score);
    std::set<std::string> designs;
    std::erase_if(best, [&](const RunSummary& run) { return !designs.insert(run.design).second; });
    panel.text(runs.empty() ? screen.say("no_records")
                            : screen.say("record_totals",
                                         {std::to_string(runs.size()),
                                          std::to_string(std::ranges::count(runs, true, &RunSummary::won))}));
    if (!runs.empty()) {
        add_runs(screen, panel, "column_best", std::span(best).first(std::min(best.size(), most_bests)));
        add_runs(screen, panel, "column_latest", std::span(runs).first(std::min(runs.size(), most_latest)));
    }
    panel.buttons({{screen.say("close"), {Kind::cancel}}});
    panel.draw_from_top(0.08);
}

void draw_giving_up(Screen& screen, const Run& run) {
    const bool retires = run.design().endless;
    Panel panel(screen, 440);
    panel.title(screen.say(retires ? "ask_retire" : "ask_give_up"));
    panel.text(screen.say("give_up_text"));
    panel.buttons({{screen.say("end_run"), {Kind::accept}}, {screen.say("play_on"), {Kind::cancel}}});
    panel.draw({0.5, 0.3});
}

}  // namespace crescendo
