#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace crescendo {

/// Only tasks count toward a mission's curve and length. The others are safe rooms.
enum class Role { start, checkpoint, task, end };

/// A kind of room: a terminal symbol of a grammar. A new property is a field here and a row of
/// `terminal_properties`.
struct Terminal {
    std::string symbol;
    Role role = Role::task;
    std::vector<double> levels;  ///< The difficulties that it comes in, ascending.

    bool boss = false;      ///< Its encounter has a leader.
    bool treasure = false;  ///< Holds a chest of loot.
    bool gauntlet = false;  ///< A hall of pits and traps.
    std::string room;       ///< A room drawn in Tiled: a shipped name or a path. Empty to generate one.
    std::string shape;      ///< The symbol that its shape grows from. Empty for the shape grammar's default.
    std::string foes;       ///< An enemy category. Empty for the theme's.
    std::vector<std::string> fixtures;  ///< Names of the game's fixtures that it asks for.

    double hazards = 0;     ///< How trapped it is, 0 to 1.
    double navigation = 0;  ///< How hard it is to find the way through, 0 to 1.
    double seconds = 20;    ///< Expected time in it, for curves over time.

    std::string stands_in_for;  ///< In a room that took a variant, the symbol that the room had before.

    /// Such as "vault", or "vault/hoard" for a vault that took the variant `hoard`.
    std::string full_name() const { return stands_in_for.empty() ? symbol : stands_in_for + '/' + symbol; }
    std::string_view role_name() const;
    /// What themes and fixtures can call it by: its symbol, its role, and each flag that it has.
    std::vector<std::string_view> words() const;
};

/// A field of a Terminal that designers set, in a grammar or on a node of a DOT file.
struct TerminalProperty {
    /// A safe room keeps only its furnishings.
    enum Effect { threat, furnishing, timing };

    std::string_view name;
    Effect effect = furnishing;

    // The field is exactly one of these.
    bool Terminal::* flag = nullptr;
    double Terminal::* number = nullptr;
    std::string Terminal::* text = nullptr;
    std::vector<std::string> Terminal::* names = nullptr;

    std::string_view what;  ///< What messages call a text, or one of the names.
    double least = 0;
    double most = 1;

    /// Empty if the terminal has the default.
    std::string value_in(const Terminal& terminal) const;
    void copy(const Terminal& from, Terminal& to) const;
};

inline constexpr auto terminal_properties = std::to_array<TerminalProperty>({
    {.name = "boss", .effect = TerminalProperty::threat, .flag = &Terminal::boss},
    {.name = "treasure", .flag = &Terminal::treasure},
    {.name = "gauntlet", .effect = TerminalProperty::threat, .flag = &Terminal::gauntlet},
    {.name = "room", .text = &Terminal::room, .what = "a room"},
    {.name = "shape", .text = &Terminal::shape, .what = "a shape"},
    {.name = "foes",
     .effect = TerminalProperty::threat,
     .text = &Terminal::foes,
     .what = "an enemy category"},
    {.name = "with", .names = &Terminal::fixtures, .what = "a fixture"},
    {.name = "hazards", .effect = TerminalProperty::threat, .number = &Terminal::hazards},
    {.name = "navigation", .effect = TerminalProperty::threat, .number = &Terminal::navigation},
    {.name = "seconds",
     .effect = TerminalProperty::timing,
     .number = &Terminal::seconds,
     .least = 1,
     .most = 3600},
});

enum class TokenKind {
    key,      ///< An item that a door uses up. Several rooms may give one and several doors take one.
    relic,    ///< An item that is kept.
    lever,    ///< A switch that was pulled.
    cleared,  ///< The giving room's enemies are dead.
};

/// As grammars and DOT files spell each TokenKind.
const std::vector<std::string>& token_kind_names();

/// Something that a room gives and a door needs.
struct Token {
    TokenKind kind = TokenKind::key;
    std::string name;
};

struct Node {
    std::shared_ptr<const Terminal> terminal;
    double difficulty = 0;
    std::vector<int> gives;  ///< Indices of tokens; one entry for each that it holds.
    std::string name;        ///< Its name in an imported graph; otherwise empty.

    bool is_task() const { return terminal->role == Role::task; }
};

/// What it takes to open a door from one side.
struct Lock {
    std::vector<int> needs;  ///< Indices of tokens, all needed. At most one is a key.
    bool barred = false;     ///< It cannot be opened from this side.
};

enum class LinkKind {
    open,
    door,     ///< Shut at first. Once opened from either side it stays open, both ways.
    one_way,  ///< Passable only from `from` to `to`. It has no lock.
};

struct Link {
    int from = 0;
    int to = 0;
    LinkKind kind = LinkKind::open;
    Lock forward;         ///< For a hero on the side of `from`.
    Lock back;            ///< For a hero on the side of `to`.
    bool secret = false;  ///< A door with no lock that looks like wall.

    bool touches(int node) const { return from == node || to == node; }
    int other_end(int node) const { return from == node ? to : from; }
};

/// The part of a mission between two checkpoints: a connected graph with at most one link for each
/// pair of nodes and none from a node to itself.
struct Segment {
    std::vector<Node> nodes;  ///< In traversal order, so the entrance is the first.
    std::vector<Link> links;
    std::vector<Token> tokens;
    int exit = 0;  ///< The node with the stairs down.
};

struct Mission {
    std::vector<Segment> segments;
};

}  // namespace crescendo
