#pragma once

#include <fmt/format.h>

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "base/files.hpp"

// Input past each kind of limit. A test checks that it is refused, and a benchmark how soon.

namespace crescendo::test {

struct OverLimit {
    std::string name;
    std::string arguments;  ///< Of the program, in the folder of the files. Output goes to "out".
    std::string refusal;    ///< A part of the message.
    std::map<std::string, std::string> files;
    bool slow = false;  ///< It is found only when a budget of work runs out.

    void write_to(const fs::path& folder) const {
        for (const auto& [path, text] : files) write_atomically(folder / path, text);
    }
};

inline std::string numbered(int count, const std::function<std::string(int)>& piece) {
    std::string text;
    for (int i = 0; i < count; ++i) text += piece(i);
    return text;
}

inline std::string repeated(int count, const std::string& piece) {
    return numbered(count, [&](int) { return piece; });
}

inline OverLimit over_by_design(const std::string& name, const std::string& refusal, const std::string& rules,
                                const std::string& segment_keys = "", int segments = 1) {
    const std::string head = "grammar = \"g.grammar\"\n[curves]\nrising = \"rising\"\n";
    return {name,
            "generate d.toml --out out",
            refusal,
            {{"d.toml", head + repeated(segments, "[[segment]]\nmission = \"N\"\n" + segment_keys + "\n")},
             {"g.grammar", "terminal t: levels 0.1..1 step 0.1;\n" + rules}}};
}

inline OverLimit over_by_graph(const std::string& name, const std::string& refusal, int lines,
                               const std::function<std::string(int)>& line, bool slow = false) {
    const std::string text = "graph {\n" + numbered(lines, line) + "}\n";
    return {name, "generate --mission m.dot --out out", refusal, {{"m.dot", text}}, slow};
}

inline OverLimit over_by_file(const std::string& name, const std::string& refusal, const std::string& path,
                              const std::string& text) {
    return {name, "check " + path, refusal, {{path, text}}};
}

/// Thousands of drawn halls, each as large as a room may be.
inline OverLimit over_by_map_size() {
    OverLimit input =
        over_by_design("map_size", "4000 a side",
                       "terminal hall: levels 0.5, room \"hall.txt\"; N = hall | hall N;", "rooms = 4000");
    std::string& hall = input.files["hall.txt"];
    hall = "[header]\nwidth=64\nheight=64\n[layer]\ntype=collision\ndata=\n" +
           repeated(64, repeated(64, "0,") + "\n");
    for (const char* door : {"0,30,1,2", "63,30,1,2", "30,0,2,1", "30,63,2,1"})
        hall += fmt::format("[markers]\ntype=door\nlocation={}\n", door);
    return input;
}

inline std::vector<OverLimit> inputs_over_limits() {
    const std::string row = "N = t | t N;";
    const std::string key_behind_door =
        row +
        "terminal k: levels 0.5, gives key; rule bad: 1(task) -> 2(task) => 1 -> 2 -> 3:k ~> 2;"
        "recipe r: bad 1;";
    const auto doubling = [](int i) { return fmt::format("A{0} = A{1} A{1};", i, i + 1); };
    const auto chain = [](int i) { return fmt::format("{} -- {}\n", i, i + 1); };
    const auto star = [](int i) { return fmt::format("hub -- {}\n", i); };
    const auto two_stars = [](int i) { return fmt::format("east -- {} -- west\n", i); };
    const auto all_pairs = [](int i) { return fmt::format("a{} -- b{}\n", i / 40, i % 40); };
    return {
        over_by_file("file_size", "16 MiB", "c.csv", std::string((16 << 20) + 1, '\n')),
        over_by_file("table_size", "2 MiB", "c.csv", repeated(22'000, "0,0.5" + std::string(94, ' ') + "\n")),
        over_by_file("formula", "2000 characters", "c.toml", "formula = \"" + repeated(9999, "x+") + "x\""),
        over_by_file("toml_nesting", "nested", "d.toml", "a = " + repeated(100'000, "[")),
        over_by_file("toml_key", "nested", "d.toml", repeated(100'000, "a.") + "a = 1"),
        over_by_file(
            "tiled_nesting", "nested", "r.tmx",
            "<map width='9' height='9'>" + repeated(9999, "<group>") + repeated(9999, "</group>") + "</map>"),
        over_by_file("tiled_size", "1 to 256", "r.tmx", "<map width='100000' height='100000'/>"),
        {"mod_map_size",
         "check m",
         "4096",
         {{"m/crescendo_files.txt", ""}, {"m/maps/spawn.txt", "[header]\nwidth=60000\nheight=60000\n"}}},
        {"log_nesting", "report l.jsonl --out out", "not a", {{"l.jsonl", repeated(100'000, "[") + "\n"}}},
        over_by_design("grammar_nesting", "nested",
                       "N = " + repeated(999, "t [ ") + "t" + repeated(999, " ]") + ";"),
        over_by_design("doubling", "10000 rooms", "N = A0; A60 = t;" + numbered(60, doubling)),
        over_by_design("endless", "without bound", "N = N N N, 9 | t;"),
        over_by_design(
            "rewriting", "10000 rooms",
            "N = t; rule g: 1(task) => 1 -> 2:t; recipe r: g 1000" + repeated(50, ", g 1000") + ";",
            "recipe = \"r\""),
        over_by_design("unplayable", "none of", key_behind_door, "recipe = \"r\"\nrooms = 8000"),
        over_by_design("segments", "1 to 99", row, "", 1000),
        over_by_design("run_rooms", "20000 rooms", row, "rooms = 4000", 99),
        over_by_design("floor_rooms", "5000 rooms", row, "rooms = 8000"),
        over_by_map_size(),
        over_by_graph("graph_nesting", "nesting", 100'000, [](int) { return "{"; }),
        over_by_graph("graph_rooms", "5000 rooms", 9000, chain),
        over_by_graph("graph_loops", "loops", 1600, all_pairs),
        over_by_graph("one_hub", "too large to lay out", 4900, star, true),
        over_by_graph("two_hubs", "too large to lay out", 990, two_stars, true),
    };
}

}  // namespace crescendo::test
