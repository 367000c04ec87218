#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "floor/game_data.hpp"
#include "picture/chart.hpp"

namespace crescendo {

/// What the player asks of the overlay, whether by key, mouse or gamepad.
struct Command {
    enum class Kind {
        curve,
        picker,
        up,
        down,
        left,
        right,
        accept,
        cancel,
        page,
        records,
        give_up,
        erase,
        choose,
        choose_curve,
        change
    };

    Kind kind = Kind::cancel;
    int number =
        0;  ///< For the last three: a row, a digit or a rating; a curve; a setting. All count from 1.
};

/// A part of the window that gives a command when it is clicked.
struct Button {
    Rect area;
    Command command;
};

/// The window for one frame.
struct Screen {
    Canvas& canvas;
    const GameData& game_data;
    std::vector<Button>& buttons;  ///< Takes those that are drawn,
    std::vector<Rect>& panels;     ///< and the panels' areas.
    Point size;                    ///< In pixels.

    /// One of the game's messages, in the player's language.
    std::string say(const std::string& message, std::vector<Message> parts = {}) const {
        return game_data.language.render(game_data.game.say(message, std::move(parts)));
    }
};

/// Such as "12:05".
std::string minutes(double seconds);

/// A column of text, rows of buttons and at most one chart, on a dark ground. Sizes are for a window 720
/// pixels high.
class Panel {
public:
    struct Choice {
        std::string label;
        Command command;
        bool lit = false;
    };

    Panel(Screen& screen, int width, int margin = 12);

    void text(std::string words, Colour colour = colours::ink, int size = 15, bool bold = false);
    void title(std::string words, int size = 18) { text(std::move(words), colours::ink, size, true); }
    void centred(std::string words, Colour colour = colours::ink, int size = 15, bool bold = false);
    /// A small, dim line.
    void note(std::string words) { text(std::move(words), colours::dim, 13); }
    void chart(Chart chart, int height);
    /// A row of a table. `widths` are shares of the panel's.
    void cells(std::vector<std::string> words, std::span<const double> widths, Colour colour);
    /// They share the panel's width.
    void buttons(std::vector<Choice> choices);

    /// `share` is the part of the spare width, and of the spare height, that lies before it.
    void draw(Xy share);
    /// In the middle of the width, and below this share of the window whatever its own height.
    void draw_from_top(double share);

private:
    struct Row {
        int height = 0;
        TextStyle style;
        std::vector<Choice> choices;
        std::optional<Chart> chart;
        std::vector<std::pair<int, std::string>> cells;  ///< Its texts, each with its distance from the left.
    };

    int scaled(int size) const;
    int height() const;
    void draw_at(Point corner);
    void draw_buttons(const Rect& area, const std::vector<Choice>& choices);

    Screen& screen_;
    int width_;
    int margin_;
    std::vector<Row> rows_;
};

}  // namespace crescendo
