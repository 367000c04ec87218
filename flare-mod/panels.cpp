#include "panels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace crescendo {
namespace {

using Kind = Command::Kind;

std::string course_name(const std::string& curve, double shift) {
    return shift == 0 ? curve : fmt::format("{} {:+.2f}", curve, shift);
}

std::string course_name(const Run& run) {
    const Course& course = run.state().steering.course;
    return course_name(course.curve, course.shift);
}

std::string floor_name(const Screen& screen, const Run& run) {
    return screen.say("floor", {run.floor().facts.title, std::to_string(run.state().reached + 1),
                                std::to_string(run.state().plan.segments.size())});
}

Chart run_chart(const Screen& screen, const Run& run) {
    const Plan& plan = run.state().plan;
    Series target{screen.say("target"), {}, colours::target, Stroke::line, 2.5};
    Series planned{screen.say("plan"), {}, colours::planned, Stroke::joined_dots, 1.8};
    Series felt{screen.say("felt"), {}, colours::felt, Stroke::dots, 2.5};
    Chart chart{.x = {"", 0, 1, 0}, .y = {"", 0, 1, 2}};
    for (int i = 0; const PlannedSegment& segment : plan.segments) {
        for (const PlannedRoom& room : segment.tasks) {
            target.points.push_back({room.progress, room.target});
            planned.points.push_back({room.progress, room.planned});
        }
        if (i > 0)
            chart.marks.push_back({(plan.segments[i - 1].tasks.back().progress + plan.progress_at(i)) / 2});
        ++i;
    }
    for (const RoomRecord& room : run.log().record().rooms()) {
        if (!room.measured()) continue;
        felt.points.push_back({room.facts.progress, room.felt});
        chart.y.most = std::clamp(std::ceil(room.felt * 2) / 2, chart.y.most, 2.0);
    }
    chart.y.steps = static_cast<int>(chart.y.most * 2);
    chart.series = {target, planned, felt};
    const RoomRecord* here = run.log().record().current_room();
    if (here != nullptr && here->facts.task)
        chart.marks.push_back({here->facts.progress, screen.say("you"), colours::green});
    return chart;
}

const event::Checkpoint* last_checkpoint(const Run& run) {
    const auto& checkpoints = run.log().record().checkpoints();
    return checkpoints.empty() ? nullptr : &checkpoints.back();
}

}  // namespace

void draw_progress(Screen& screen, const Run& run, const std::optional<SwitchRequest>& pending,
                   bool may_pick) {
    Panel panel(screen, 420);
    panel.title(floor_name(screen, run), 16);
    panel.chart(run_chart(screen, run), 170);
    const std::string& reason = run.state().steering.reason;
    panel.text(screen.say("curve", {course_name(run), reason.empty() ? screen.say("unchanged") : reason}));
    if (const event::Checkpoint* checkpoint = last_checkpoint(run)) {
        panel.note(screen.say("skill", {fmt::format("{:.0f}", checkpoint->skill.mean),
                                        fmt::format("{:.0f}", checkpoint->skill.spread),
                                        std::string(style_names[likeliest_style(checkpoint->style)])}));
        for (const event::Decision& decision : checkpoint->decisions) panel.note(decision.text);
    }
    if (pending) {
        const std::string next =
            pending->curve.empty() ? screen.say("rules_choose") : course_name(pending->curve, pending->shift);
        panel.text(screen.say("next_checkpoint", {next}), colours::yellow);
    }
    panel.note(screen.say("seed", {std::to_string(run.state().seed)}));
    std::vector<Panel::Choice> choices = {{screen.say("close"), {Kind::curve}}};
    if (may_pick) choices.push_back({screen.say("pick"), {Kind::picker}});
    panel.buttons(std::move(choices));
    panel.draw({0.01, 0.24});
}

void draw_banner(Screen& screen, const Run& run, bool designer) {
    Panel panel(screen, 440);
    panel.title(floor_name(screen, run));
    if (const event::Checkpoint* checkpoint = last_checkpoint(run)) {
        if (checkpoint->by != "none")
            panel.text(screen.say("curve_changed", {checkpoint->reason, course_name(run)}));
        for (const event::Decision& decision : checkpoint->decisions) {
            if (decision.kind == "design") panel.text(decision.text, colours::yellow, 13);
        }
    }
    panel.note(screen.say(designer ? "designer_keys" : "keys"));
    // Below where FLARE 1.15 shows the map's title.
    panel.draw({0.5, 0.25});
}

void draw_tab(Screen& screen) {
    Panel panel(screen, 64, 0);
    panel.buttons({{screen.say("show"), {Kind::curve}}});
    panel.draw({0, 0.995});
}

void draw_picker(Screen& screen, const Run& run, const PickerState& picker) {
    const auto [row, shift] = picker;
    const std::vector<NamedCurve>& curves = run.design().curves;
    const int rows = static_cast<int>(curves.size()) + 1;
    Panel panel(screen, 520);
    panel.title(screen.say("picker"));
    Chart chart = run_chart(screen, run);
    if (row + 1 < rows) {
        const Plan& plan = run.state().plan;
        const int next = run.state().reached + 1;
        const Curve curve = run.design().shifted_curve(curves[row].name, shift);
        chart.series.push_back({course_name(curves[row].name, shift),
                                sampled([&](double x) { return curve.at(x); },
                                        next < std::ssize(plan.segments) ? plan.progress_at(next) : 1),
                                colours::yellow, Stroke::dashes, 3});
    }
    panel.chart(std::move(chart), 200);
    constexpr int most_shown = 9;
    const int first = std::clamp(row - most_shown / 2, 0, std::max(rows - most_shown, 0));
    for (int i = first; i < std::min(rows, first + most_shown); ++i) {
        const std::string name =
            i + 1 < rows ? course_name(curves[i].name, i == row ? shift : 0) : screen.say("let_rules_choose");
        panel.buttons({{fmt::format("{}  {}", i + 1, name), {Kind::choose, i + 1}, i == row}});
    }
    panel.note(screen.say("picker_keys"));
    panel.buttons({{screen.say("easier"), {Kind::left}},
                   {screen.say("harder"), {Kind::right}},
                   {screen.say("accept"), {Kind::accept}},
                   {screen.say("close"), {Kind::cancel}}});
    panel.draw({0.5, 0.3});
}

void draw_ending(Screen& screen, const Run& run) {
    const PlayRecord& record = run.log().record();
    int rooms = 0;
    int kills = 0;
    for (const RoomRecord& room : record.rooms()) {
        rooms += int{room.measured()};
        kills += room.kills;
    }
    Panel panel(screen, 760);
    panel.title(screen.say("ending", {run.design().title}), 24);
    panel.chart(run_chart(screen, run), 300);
    const int seconds = static_cast<int>(record.seconds());
    panel.text(screen.say(
        "totals",
        {std::to_string(rooms), std::to_string(kills),
         screen.say(record.deaths() == 1 ? "one_death" : "deaths", {std::to_string(record.deaths())}),
         fmt::format("{}:{:02}", seconds / 60, seconds % 60), std::to_string(run.state().seed)}));
    for (const event::Checkpoint& checkpoint : record.checkpoints()) {
        if (checkpoint.by == "none") continue;
        panel.note(screen.say("switched",
                              {std::to_string(checkpoint.segment + 1),
                               course_name(checkpoint.curve_after, checkpoint.shift), checkpoint.reason}));
    }
    panel.text(screen.say("ending_keys"), colours::yellow);
    panel.buttons({{screen.say("close"), {Kind::cancel}}});
    panel.draw({0.5, 0.3});
}

void draw_rating(Screen& screen, const Run& run, const RatingState& rating) {
    const event::Rating& answers = rating.answers;
    Panel panel(screen, 440);
    panel.title(screen.say("rating", {run.design().segments.at(answers.segment).title}));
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

void draw_trouble(Screen& screen, const std::string& trouble) {
    Panel panel(screen, 700);
    panel.text(screen.say("trouble", {trouble}), colours::yellow);
    panel.draw({0.5, 0.8});
}

}  // namespace crescendo
