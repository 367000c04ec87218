#include "panel.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace crescendo {
namespace {

constexpr int usual_window_height = 720;
constexpr int button_height = 26;
constexpr int button_text_size = 14;
constexpr int chart_text_size = 13;
constexpr int row_gap = 3;
constexpr double ground_opacity = 0.88;

std::string shortened(Canvas& canvas, std::string words, const TextStyle& style, int width) {
    if (canvas.text_size(words, style).x <= width) return words;
    constexpr unsigned char top_bits = 0xC0, inside_a_letter = 0x80;
    while (!words.empty() && canvas.text_size(words + "... ", style).x > width) {
        while (words.size() > 1 && (words.back() & top_bits) == inside_a_letter) words.pop_back();
        words.pop_back();
    }
    return words + "...";
}

}  // namespace

std::string minutes(double seconds) {
    const int whole = static_cast<int>(seconds);
    return fmt::format("{}:{:02}", whole / 60, whole % 60);
}

Panel::Panel(Screen& screen, int width, int margin)
    : screen_(screen), width_(std::min(scaled(width), screen.size.x - scaled(20))), margin_(scaled(margin)) {}

int Panel::scaled(int size) const {
    // In a small window, text stays large enough to read.
    return std::max(size * 3 / 4, size * screen_.size.y / usual_window_height);
}

void Panel::text(std::string words, Colour colour, int size, bool bold) {
    const TextStyle style{.size = scaled(size), .colour = colour, .bold = bold, .wrap = width_ - 2 * margin_};
    const int height = screen_.canvas.text_size(words, style).y + scaled(row_gap);
    rows_.push_back({.height = height, .style = style, .cells = {{0, std::move(words)}}});
}

void Panel::centred(std::string words, Colour colour, int size, bool bold) {
    const TextStyle style{scaled(size), colour, Align::centre, bold, width_ - 2 * margin_};
    rows_.push_back({.height = screen_.canvas.text_size(words, style).y + scaled(row_gap),
                     .style = style,
                     .cells = {{width_ / 2 - margin_, std::move(words)}}});
}

void Panel::cells(std::vector<std::string> words, std::span<const double> widths, Colour colour) {
    Row row{.style = {scaled(button_text_size), colour}};
    double left = 0;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const int room = static_cast<int>(widths[i] * (width_ - 2 * margin_));
        const std::string text = shortened(screen_.canvas, std::move(words[i]), row.style, room);
        row.height = std::max(row.height, screen_.canvas.text_size(text, row.style).y + scaled(row_gap));
        row.cells.emplace_back(static_cast<int>(left), text);
        left += room;
    }
    rows_.push_back(std::move(row));
}

void Panel::chart(Chart chart, int height) {
    chart.text_size = scaled(chart_text_size);
    rows_.push_back({.height = scaled(height), .chart = std::move(chart)});
}

void Panel::buttons(std::vector<Choice> choices) {
    rows_.push_back({.height = scaled(button_height + row_gap), .choices = std::move(choices)});
}

void Panel::draw_buttons(const Rect& area, const std::vector<Choice>& choices) {
    const int gap = scaled(row_gap);
    const int count = static_cast<int>(choices.size());
    for (int index = 0; index < count; ++index) {
        const auto& [label, command, lit] = choices[index];
        const int left = (area.w + gap) * index / count;
        const Rect button{area.x + left, area.y, (area.w + gap) * (index + 1) / count - gap - left, area.h};
        const TextStyle style{scaled(button_text_size), lit ? colours::yellow : colours::ink, Align::centre,
                              lit};
        screen_.canvas.box(button, colours::panel);
        screen_.canvas.frame(button, lit ? colours::yellow : colours::grid);
        screen_.canvas.text(button.centre() - Point{0, screen_.canvas.text_size(label, style).y / 2}, label,
                            style);
        screen_.buttons.push_back({button, command});
    }
}

int Panel::height() const {
    int sum = 2 * margin_ - scaled(row_gap);
    for (const Row& row : rows_) sum += row.height;
    return sum;
}

void Panel::draw(Xy share) {
    draw_at({static_cast<int>((screen_.size.x - width_) * share.x),
             static_cast<int>((screen_.size.y - height()) * share.y)});
}

void Panel::draw_from_top(double share) {
    draw_at({(screen_.size.x - width_) / 2,
             std::min(static_cast<int>(screen_.size.y * share), screen_.size.y - height())});
}

void Panel::draw_at(Point corner) {
    const Rect area{corner.x, std::max(0, corner.y), width_, height()};
    screen_.canvas.box(area, colours::paper.faded(ground_opacity));
    screen_.canvas.frame(area, colours::grid);
    screen_.panels.push_back(area);
    Point at = area.corner() + Point{margin_, margin_};
    for (const Row& row : rows_) {
        const Rect inside{at.x, at.y, width_ - 2 * margin_, row.height - scaled(row_gap)};
        if (row.chart) draw_chart(screen_.canvas, inside, *row.chart);
        for (const auto& [left, words] : row.cells)
            screen_.canvas.text(at + Point{left, 0}, words, row.style);
        draw_buttons(inside, row.choices);
        at.y += row.height;
    }
}

}  // namespace crescendo
