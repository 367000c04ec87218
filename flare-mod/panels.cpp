#include "panels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "picture/chart.hpp"

namespace crescendo {
namespace {

/// A column of text and at most one chart on a dark ground. Sizes are for a window 720 pixels high.
class Panel {
public:
    Panel(Canvas& canvas, Point screen, int width)
        : canvas_(canvas), screen_(screen), width_(std::min(scaled(width), screen.x - scaled(20))) {}

    void text(std::string words, Colour colour = colours::ink, int size = 15, bool bold = false) {
        const TextStyle style{
            .size = scaled(size), .colour = colour, .bold = bold, .wrap = width_ - 2 * margin()};
        const int height = canvas_.text_size(words, style).y + scaled(3);
        rows_.push_back({std::move(words), style, height});
    }

    void title(std::string words, int size = 18) { text(std::move(words), colours::ink, size, true); }

    void chart(Chart chart, int height) {
        chart_ = std::move(chart);
        chart_.text_size = scaled(13);
        rows_.push_back({"", {}, scaled(height)});
    }

    /// `share` is the part of the spare width, and of the spare height, that lies before it.
    void draw(Xy share) {
        int height = 2 * margin();
        for (const Row& row : rows_) height += row.height;
        const Rect area{static_cast<int>((screen_.x - width_) * share.x),
                        std::max(0, static_cast<int>((screen_.y - height) * share.y)), width_, height};
        canvas_.box(area, colours::paper.faded(0.88));
        canvas_.frame(area, colours::grid);
        Point at = area.corner() + Point{margin(), margin()};
        for (const Row& row : rows_) {
            if (row.words.empty()) {
                draw_chart(canvas_, {at.x, at.y, width_ - 2 * margin(), row.height - scaled(4)}, chart_);
            } else {
                canvas_.text(at, row.words, row.style);
            }
            at.y += row.height;
        }
    }

private:
    struct Row {
        std::string words;  ///< Empty for the chart.
        TextStyle style;
        int height = 0;
    };

    int scaled(int size) const { return std::max(size * 3 / 4, size * screen_.y / 720); }
    int margin() const { return scaled(12); }

    Canvas& canvas_;
    Point screen_;
    int width_;
    std::vector<Row> rows_;
    Chart chart_;
};

std::string course_name(const std::string& curve, double shift) {
    return shift == 0 ? curve : fmt::format("{} {:+.2f}", curve, shift);
}

std::string course_name(const Run& run) {
    const Course& course = run.state().steering.course;
    return course_name(course.curve, course.shift);
}

std::string floor_name(const Run& run) {
    return fmt::format("{}, floor {} of {}", run.floor().facts.title, run.state().reached + 1,
                       run.state().plan.segments.size());
}

Chart run_chart(const Run& run) {
    const Plan& plan = run.state().plan;
    Series target{"target", {}, colours::target, Stroke::line, 2.5};
    Series planned{"plan", {}, colours::planned, Stroke::joined_dots, 1.8};
    Series felt{"felt", {}, colours::felt, Stroke::dots, 2.5};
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
        chart.marks.push_back({here->facts.progress, "you", colours::green});
    return chart;
}

const event::Checkpoint* last_checkpoint(const Run& run) {
    const auto& checkpoints = run.log().record().checkpoints();
    return checkpoints.empty() ? nullptr : &checkpoints.back();
}

}  // namespace

void draw_progress(Canvas& canvas, Point screen, const Run& run,
                   const std::optional<SwitchRequest>& pending) {
    Panel panel(canvas, screen, 420);
    panel.title(floor_name(run), 16);
    panel.chart(run_chart(run), 170);
    const std::string& reason = run.state().steering.reason;
    panel.text(fmt::format("Curve: {}. {}.", course_name(run),
                           reason.empty() ? "Unchanged since the start" : reason));
    if (const event::Checkpoint* checkpoint = last_checkpoint(run)) {
        panel.text(fmt::format("Skill {:.0f} \u00b1 {:.0f}, playing as {}", checkpoint->skill.mean,
                               checkpoint->skill.spread, style_names[likeliest_style(checkpoint->style)]),
                   colours::dim, 13);
        for (const event::Decision& decision : checkpoint->decisions)
            panel.text(decision.text, colours::dim, 13);
    }
    if (pending) {
        panel.text(
            "Next checkpoint: " +
                (pending->curve.empty() ? "the rules choose" : course_name(pending->curve, pending->shift)),
            colours::yellow);
    }
    panel.text(fmt::format("Seed {}. F2 hides this.", run.state().seed), colours::dim, 13);
    panel.draw({0.01, 0.24});
}

void draw_banner(Canvas& canvas, Point screen, const Run& run, bool designer) {
    Panel panel(canvas, screen, 440);
    panel.title(floor_name(run));
    const event::Checkpoint* checkpoint = last_checkpoint(run);
    if (checkpoint != nullptr && checkpoint->by != "none") {
        panel.text(fmt::format("{}. The curve is now {}.", checkpoint->reason, course_name(run)));
    }
    for (const event::Decision& decision :
         checkpoint != nullptr ? checkpoint->decisions : std::vector<event::Decision>{}) {
        if (decision.kind == "design") panel.text(decision.text, colours::yellow, 13);
    }
    panel.text(designer ? "F2 shows the curve. F3 picks another." : "F2 shows the curve.", colours::dim, 13);
    panel.draw({0.5, 0.1});
}

void draw_picker(Canvas& canvas, Point screen, const Run& run, int row, double shift) {
    const std::vector<NamedCurve>& curves = run.design().curves;
    const int rows = static_cast<int>(curves.size()) + 1;
    Panel panel(canvas, screen, 520);
    panel.title("The curve from the next checkpoint on");
    Chart chart = run_chart(run);
    if (row + 1 < rows) {
        const Plan& plan = run.state().plan;
        const int next = run.state().reached + 1;
        const Curve curve = curves[row].target.difficulty.shifted(shift);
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
            i + 1 < rows ? course_name(curves[i].name, i == row ? shift : 0) : "let the rules choose";
        panel.text(fmt::format("{}  {}", i + 1, name), i == row ? colours::yellow : colours::ink, 16,
                   i == row);
    }
    panel.text("Up and Down choose, Left and Right shift, Enter takes it, Esc leaves.", colours::dim, 13);
    panel.draw({0.5, 0.3});
}

void draw_ending(Canvas& canvas, Point screen, const Run& run) {
    const PlayRecord& record = run.log().record();
    int rooms = 0;
    int kills = 0;
    for (const RoomRecord& room : record.rooms()) {
        rooms += int{room.measured()};
        kills += room.kills;
    }
    Panel panel(canvas, screen, 760);
    panel.title(run.design().title + ": the curve that you played", 24);
    panel.chart(run_chart(run), 300);
    const int seconds = static_cast<int>(record.seconds());
    panel.text(fmt::format("{} rooms, {} kills and {} death{} in {}:{:02}. Seed {}.", rooms, kills,
                           record.deaths(), record.deaths() == 1 ? "" : "s", seconds / 60, seconds % 60,
                           run.state().seed));
    for (const event::Checkpoint& checkpoint : record.checkpoints()) {
        if (checkpoint.by == "none") continue;
        panel.text(fmt::format("Floor {}: {}. {}.", checkpoint.segment + 1,
                               course_name(checkpoint.curve_after, checkpoint.shift), checkpoint.reason),
                   colours::dim, 14);
    }
    panel.text("Take the stairs for a new run. F2 or Esc closes this.", colours::yellow);
    panel.draw({0.5, 0.3});
}

void draw_rating(Canvas& canvas, Point screen, const Run& run, const event::Rating& rating) {
    Panel panel(canvas, screen, 440);
    panel.title(fmt::format("How was {}?", run.design().segments.at(rating.segment).title));
    bool asked = false;
    for (const auto& [question, answer] : {std::pair{"Difficulty (1 easy, 10 hard)", rating.difficulty},
                                           {"Fun (1 dull, 10 great)", rating.fun},
                                           {"Design (1 poor, 10 fine)", rating.design}}) {
        const bool now = answer == 0 && !std::exchange(asked, true);
        panel.text(fmt::format("{}: {}", question, answer == 0 ? now ? "?" : "" : std::to_string(answer)),
                   now ? colours::yellow : colours::ink, 16, now);
    }
    panel.text("Press 1 to 9, or 0 for 10. Esc skips.", colours::dim, 13);
    panel.draw({0.5, 0.25});
}

void draw_trouble(Canvas& canvas, Point screen, const std::string& trouble) {
    Panel panel(canvas, screen, 700);
    panel.text("Crescendo: " + trouble, colours::yellow);
    panel.draw({0.5, 0.8});
}

}  // namespace crescendo
