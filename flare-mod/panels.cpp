#include "panels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace crescendo {
namespace {

using Kind = Command::Kind;

std::string curve_in_force(const Run& run) {
    const CurveChoice& curve_choice = run.state().steering.curve_choice;
    return curve_choice_name(run, curve_choice.curve, curve_choice.shift);
}

std::string floor_name(const Screen& screen, const Run& run) {
    return screen.say(run.design().endless ? "endless_floor" : "floor",
                      {run.floor().facts.title, std::to_string(run.state().reached + 1),
                       std::to_string(run.design().segments.size())});
}

const event::Checkpoint* last_checkpoint(const Run& run) {
    const auto& checkpoints = run.log().record().checkpoints();
    return checkpoints.empty() ? nullptr : &checkpoints.back();
}

}  // namespace

std::string curve_choice_name(const Run& run, const std::string& curve, double shift) {
    const std::string title = run.game_data().language.render(run.design().label(curve).title);
    return shift == 0 ? title : fmt::format("{} {:+.2f}", title, shift);
}

Chart run_chart(const Screen& screen, const Run& run, int segment) {
    const Plan& plan = run.state().plan;
    const Round round = run.design().round_of(segment);
    Series target{screen.say("target"), {}, colours::target, Stroke::line, 2.5};
    Series planned{screen.say("plan"), {}, colours::planned, Stroke::joined_dots, 1.8};
    Series felt{screen.say("felt"), {}, colours::felt, Stroke::dots, 2.5};
    Chart chart{.x = {"", 0, 1, 0}, .y = {"", 0, 1, 2}};
    for (int i = round.first; i < round.end; ++i) {
        for (const PlannedRoom& room : plan.segments.at(i).tasks) {
            target.points.push_back({room.progress, room.target});
            planned.points.push_back({room.progress, room.planned});
        }
        if (i > round.first)
            chart.marks.push_back({(plan.segments[i - 1].tasks.back().progress + plan.progress_at(i)) / 2});
    }
    for (const RoomRecord& room : run.log().record().rooms()) {
        if (!room.measured() || room.segment < round.first || room.segment >= round.end) continue;
        felt.points.push_back({room.facts.progress, room.felt});
        chart.y.most = std::clamp(std::ceil(room.felt * 2) / 2, chart.y.most, 2.0);
    }
    chart.y.steps = static_cast<int>(chart.y.most * 2);
    chart.series = {target, planned, felt};
    const RoomRecord* here = run.log().record().current_room();
    if (here != nullptr && here->facts.task && here->segment == segment)
        chart.marks.push_back({here->facts.progress, screen.say("you"), colours::green});
    return chart;
}

void draw_progress(Screen& screen, const Run& run, const std::optional<SwitchRequest>& pending,
                   bool may_pick) {
    Panel panel(screen, 420);
    panel.title(floor_name(screen, run), 16);
    panel.chart(run_chart(screen, run, run.state().reached), 170);
    const std::string& reason = run.state().steering.reason;
    panel.text(screen.say("curve", {curve_in_force(run), reason.empty() ? screen.say("unchanged") : reason}));
    if (const event::Checkpoint* checkpoint = last_checkpoint(run)) {
        panel.note(screen.say("skill", {fmt::format("{:.0f}", checkpoint->skill.mean),
                                        fmt::format("{:.0f}", checkpoint->skill.spread),
                                        std::string(style_names[likeliest_style(checkpoint->style)])}));
        for (const event::Decision& decision : checkpoint->decisions) panel.note(decision.text);
    }
    if (pending) {
        const std::string next = pending->curve.empty()
                                     ? screen.say("rules_choose")
                                     : curve_choice_name(run, pending->curve, pending->shift);
        panel.text(screen.say("next_checkpoint", {next}), colours::yellow);
    }
    panel.note(screen.say("seed", {std::to_string(run.state().seed)}));
    std::vector<Panel::Choice> choices = {{screen.say("close"), {Kind::curve}}};
    choices.push_back({screen.say(run.design().endless ? "retire" : "give_up"), {Kind::give_up}});
    if (may_pick) choices.push_back({screen.say("pick"), {Kind::picker}});
    panel.buttons(std::move(choices));
    panel.draw({0.01, 0.24});
}

void draw_title(Screen& screen, RunChooser& chooser) {
    Panel panel(screen, 440);
    panel.centred(screen.say("title"), colours::ink, 40, true);
    panel.centred(screen.say("title_line"));
    chooser.add_button(screen, panel);
    panel.buttons({{screen.say("show_records"), {Kind::records}}});
    panel.draw({0.5, 0.04});
}

void draw_banner(Screen& screen, const Run& run, bool designer) {
    Panel panel(screen, run.state().reached == 0 ? 540 : 440);
    panel.title(floor_name(screen, run));
    if (run.state().reached == 0)
        panel.text(screen.say(run.state().launch.stakes.holds_curve ? "welcome_held" : "welcome",
                              {run.design().title, curve_in_force(run)}));
    if (const int lives = run.state().launch.stakes.lives; lives > 0)
        panel.text(screen.say("lives_left", {std::to_string(lives - run.log().record().deaths())}));
    if (const event::Checkpoint* checkpoint = last_checkpoint(run)) {
        if (designer && checkpoint->by != "none") {
            panel.text(screen.say("curve_changed", {checkpoint->reason, curve_in_force(run)}));
        } else if (checkpoint->change != 0) {
            panel.text(
                screen.say(checkpoint->change < 0 ? "curve_eased" : "curve_raised", {checkpoint->reason}));
        }
        for (const event::Decision& decision : checkpoint->decisions) {
            if (decision.kind == "design") panel.text(decision.text, colours::yellow, 13);
        }
    }
    const std::string keys = screen.say(designer ? "designer_keys" : "keys");
    if (run.state().reached == 0) {
        panel.text(keys, colours::yellow);
        panel.note(screen.say("other_keys"));
    } else {
        panel.note(keys);
    }
    // Clear of the hero: under the foe's bar, or over the action bar if the game shows the map's title up
    // there.
    const bool top_is_free = screen.game_data.mods.locate("menus/region_title.txt").empty();
    panel.draw({0.5, top_is_free ? 0.08 : 0.89});
}

void draw_tab(Screen& screen) {
    Panel panel(screen, 64, 0);
    panel.buttons({{screen.say("show"), {Kind::curve}}});
    // FLARE's frame counter is in the other corner.
    panel.draw({1, 0.995});
}

void draw_picker(Screen& screen, const Run& run, const PickerState& picker) {
    const auto [row, shift] = picker;
    const std::vector<NamedCurve>& curves = run.design().curves;
    const int rows = static_cast<int>(curves.size()) + 1;
    Panel panel(screen, 520);
    panel.title(screen.say("picker"));
    Chart chart = run_chart(screen, run, run.state().reached);
    if (row + 1 < rows) {
        const Plan& plan = run.state().plan;
        const int next = run.state().reached + 1;
        const Round round = run.design().round_of(next);
        const double from = next == round.first ? 0 : next < round.end ? plan.progress_at(next) : 1;
        const Curve curve = run.design().shifted_curve(curves[row].name, shift);
        chart.series.push_back({curve_choice_name(run, curves[row].name, shift),
                                sampled([&](double x) { return curve.at(x); }, from), colours::yellow,
                                Stroke::dashes, 3});
    }
    panel.chart(std::move(chart), 200);
    constexpr int most_shown = 9;
    const int first = std::clamp(row - most_shown / 2, 0, std::max(rows - most_shown, 0));
    for (int i = first; i < std::min(rows, first + most_shown); ++i) {
        const std::string name = i + 1 < rows ? curve_choice_name(run, curves[i].name, i == row ? shift : 0)
                                              : screen.say("let_rules_choose");
        panel.buttons({{fmt::format("{}  {}", i + 1, name), {Kind::choose, i + 1}, i == row}});
    }
    panel.note(screen.say("picker_keys"));
    panel.buttons({{screen.say("easier"), {Kind::left}},
                   {screen.say("harder"), {Kind::right}},
                   {screen.say("accept"), {Kind::accept}},
                   {screen.say("close"), {Kind::cancel}}});
    panel.draw({0.5, 0.3});
}

void draw_rating(Screen& screen, const RatingState& rating) {
    const event::Rating& answers = rating.answers;
    Panel panel(screen, 440);
    panel.title(screen.say("rating", {rating.title}));
    bool asked = false;
    for (const auto& [question, answer] :
         {std::pair{"difficulty", answers.difficulty}, {"fun", answers.fun}, {"design", answers.design}}) {
        const bool now = answer == 0 && !asked;
        asked |= now;
        panel.text(fmt::format("{}: {}", screen.say(question),
                               answer != 0 ? std::to_string(answer)
                               : now       ? "?"
                                           : ""),
                   now ? colours::yellow : colours::ink, 16, now);
    }
    std::vector<Panel::Choice> marks;
    for (int mark = 1; mark <= best_rating; ++mark)
        marks.push_back({std::to_string(mark), {Kind::choose, mark}, mark == rating.cursor});
    panel.buttons(std::move(marks));
    panel.note(screen.say("rating_keys"));
    panel.buttons({{screen.say("skip"), {Kind::cancel}}});
    panel.draw({0.5, 0.25});
}

void draw_pointer(Screen& screen, Point pixel) {
    const Xy tip{1.0 * pixel.x, 1.0 * pixel.y};
    const double size = screen.size.y / 45.0;
    const std::vector<Xy> arrow = {tip, tip + Xy{0, 1} * size, tip + Xy{0.28, 0.72} * size,
                                   tip + Xy{0.7, 0.7} * size, tip};
    screen.canvas.line(arrow, colours::paper, 4);
    screen.canvas.line(arrow, colours::ink, 2);
}

void draw_trouble(Screen& screen, const std::string& trouble) {
    Panel panel(screen, 700);
    panel.text(screen.say("trouble", {trouble}), colours::yellow);
    panel.draw({0.5, 0.8});
}

}  // namespace crescendo
