#pragma once

#include <memory>
#include <string>
#include <vector>

namespace crescendo {

/// Only tasks count toward a mission's curve and length. The others are safe rooms.
enum class Role { start, checkpoint, task, end };

/// A kind of room: a terminal symbol of a grammar.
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
};

enum class TokenKind {
    key,      ///< An item that a door uses up. Several rooms may give one and several doors take one.
    relic,    ///< An item that is kept.
    lever,    ///< A switch that was pulled.
    cleared,  ///< The giving room's enemies are dead.
};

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
