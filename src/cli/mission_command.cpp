#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chrono>
#include <cmath>

#include "base/json.hpp"
#include "base/text.hpp"
#include "cli/search_flags.hpp"
#include "design/plan.hpp"
#include "mission/dot/dot.hpp"
#include "mission/grammar/derive.hpp"
#include "search/front.hpp"

namespace crescendo {
namespace {

struct MissionFlags {
    SearchFlags search;
    std::string trace;
    bool dot = false;
    bool json = false;
    bool front = false;
};

/// The planned difficulty as a bar, with a mark at the target.
std::string difficulty_bar(double planned, double target) {
    constexpr int width = 20;
    std::string bar(std::lround(planned * width), '=');
    bar.resize(width + 1, ' ');
    bar[std::lround(target * width)] = '|';
    return bar;
}

/// What is said of each room: its ways in, unless it simply follows the room above, and what it gives.
std::vector<std::vector<std::string>> room_notes(const Segment& segment, int first_id) {
    std::vector<std::vector<std::string>> notes(segment.nodes.size());
    std::vector<int> ways_in(segment.nodes.size());
    for (const Link& link : segment.links) ways_in[link.to] += int{link.from < link.to};
    for (const Link& link : segment.links) {
        std::vector<std::string> needs;
        for (const int token : link.forward.needs) {
            const bool seal = segment.tokens[token].kind == TokenKind::cleared;
            const auto gives = [&](const Node& node) { return std::ranges::count(node.gives, token) > 0; };
            const auto giver = std::ranges::find_if(segment.nodes, gives) - segment.nodes.begin();
            needs.push_back(seal ? fmt::format("{} cleared", first_id + giver) : segment.tokens[token].name);
        }
        const std::string lock = needs.empty() ? "" : fmt::format(" with {}", fmt::join(needs, " and "));
        if (link.kind == LinkKind::one_way || link.back.barred) {
            notes[link.from].push_back(fmt::format("{} to {}{}", link.back.barred ? "shortcut" : "one way",
                                                   first_id + link.to, lock));
        } else if (link.secret) {
            notes[link.to].push_back(fmt::format("secret door from {}", first_id + link.from));
        } else if (link.from + 1 != link.to || !needs.empty() || ways_in[link.to] > 1) {
            notes[link.to].push_back(fmt::format("from {}{}", first_id + link.from, lock));
        }
    }
    for (std::size_t node = 0; node < segment.nodes.size(); ++node) {
        for (const int token : segment.nodes[node].gives) {
            if (segment.tokens[token].kind != TokenKind::cleared)
                notes[node].push_back("gives " + segment.tokens[token].name);
        }
    }
    return notes;
}

void print_mission_table(const Design& design, const SearchResult& result) {
    fmt::print("{}, curve {}: {} rooms, {} error {:.4f}\n", design.title, design.start, result.rooms.size(),
               fitness_names()[static_cast<int>(design.search.fitness)], result.fitness);
    std::size_t width = 10;
    for (const Family& family : design.grammar.families)
        width = std::max(width, family.terminal->symbol.size());
    auto aim = result.rooms.begin();
    int id = 0;
    for (std::size_t i = 0; i < result.segments.size(); ++i) {
        const Segment& segment = result.segments[i];
        fmt::print("\n{}\nroom  {:{}}  target  planned\n", design.segments[i].title, "kind", width);
        std::vector<std::vector<std::string>> notes = room_notes(segment, id);
        for (std::size_t room = 0; const Node& node : segment.nodes) {
            std::string fit;
            if (node.terminal->role == Role::task) {
                fit = fmt::format("{:6.2f}  {:7.2f}  {}", aim->target, node.difficulty,
                                  difficulty_bar(node.difficulty, aim->target));
                if ((aim++)->skipped) notes[room].emplace_back("skipped");
            }
            const std::string line = fmt::format("{:4}  {:{}}  {:38}  {}", id++, node.terminal->symbol, width,
                                                 fit, fmt::join(notes[room++], "; "));
            fmt::print("{}\n", line.substr(0, line.find_last_not_of(' ') + 1));
        }
    }
    fmt::print("\ntrace {}\n", write_trace(result.trace));
}

Json mission_json(const Design& design, const SearchResult& result) {
    Json json = {{"fitness", result.fitness},
                 {"difficulties", task_difficulties(result.segments)},
                 {"trace", write_trace(result.trace)}};
    for (const RoomAim& room : result.rooms) {
        json["targets"].push_back(room.target);
        json["progress"].push_back(room.progress);
        json["skipped"].push_back(room.skipped);
    }
    for (const Segment& segment : result.segments) {
        json["segments"].push_back(count_tasks(segment));
        for (const Node& node : segment.nodes) {
            if (node.terminal->role == Role::task) json["symbols"].push_back(node.terminal->symbol);
        }
    }
    const Metrics metrics = measure(result.segments);
    for (int i = 0; i < metric_count; ++i) json["metrics"][metric_names()[i]] = metrics[i];
    json["player_fit"] = player_fit(metrics, design.search);
    return json;
}

void print_front(const Design& design, Seed seed, bool as_json) {
    constexpr int members = 10;
    std::vector<TradeOff> front = trade_off_front(whole_run(design), design.search, seed, members);
    // A trace that lists its variants, though it uses none, cannot be taken for one of Crescendo 0.1.
    if (!earlier_designs(design.name).empty()) {
        for (TradeOff& member : front) {
            for (SegmentTrace& segment : member.result.trace) segment.variants.resize(segment.levels.size());
        }
    }
    if (as_json) {
        Json json;
        for (const TradeOff& member : front) json["front"].push_back(mission_json(design, member.result));
        fmt::print("{}\n", json_text(json));
        return;
    }
    fmt::print(" error  player_fit  {}  trace\n", fmt::join(metric_names(), "  "));
    for (const TradeOff& member : front) {
        fmt::print("{:6.4f}  {:10.3f}", member.result.fitness, member.player_fit);
        const Metrics metrics = measure(member.result.segments);
        for (int i = 0; i < metric_count; ++i) fmt::print("  {:{}.2f}", metrics[i], metric_names()[i].size());
        fmt::print("  {}\n", write_trace(member.result.trace));
    }
}

/// The design that made a trace. An earlier release may have shipped another design under the same name, and
/// a trace can fit both. It was searched to follow its own design's curve, so the nearer fit decides.
Design design_of_trace(const SearchFlags& flags, const Trace& trace) {
    const auto error_in = [&](const Design& design) {
        try {
            return replay_run(design, trace).fitness;
        } catch (const InputError&) {
            return HUGE_VAL;
        }
    };
    Design best = flags.load();
    for (const auto& [release, file] : earlier_designs(flags.design.request.design)) {
        SearchFlags as_released = flags;
        as_released.design.request.design = file;
        Design earlier = as_released.load();
        const bool lists_variants = !trace.empty() && !trace.front().variants.empty();
        if (const double error = error_in(earlier);
            lists_variants || error == HUGE_VAL || error > error_in(best))
            continue;
        best = std::move(earlier);
    }
    return best;
}

void run_mission(const MissionFlags& flags, bool has_trace) {
    const Trace given = has_trace ? read_trace(flags.trace, {"--trace"}) : Trace{};
    const Design design = has_trace ? design_of_trace(flags.search, given) : flags.search.load();
    for (const Fault& warning : design.warnings) warn(warning.text());
    const Seed seed = flags.search.design.seed_for(design);
    if (flags.front) return print_front(design, seed, flags.json);

    const auto start = std::chrono::steady_clock::now();
    const Trace trace = has_trace ? given : first_plan(design, seed).trace();
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    const SearchResult result = replay_run(design, trace);
    if (flags.dot) {
        fmt::print("{}", mission_to_dot({result.segments}));
    } else if (flags.json) {
        Json json = mission_json(design, result);
        json["seconds"] = seconds.count();
        fmt::print("{}\n", json_text(json));
    } else {
        print_mission_table(design, result);
    }
}

}  // namespace

void add_mission_command(CLI::App& app) {
    const auto flags = std::make_shared<MissionFlags>();
    CLI::App* command = app.add_subcommand("mission", "Search a mission and print it");
    add_search_flags(*command, flags->search);
    CLI::Option* trace =
        command->add_option("--trace", flags->trace, "Rebuild this mission instead of searching")
            ->type_name("TRACE");
    CLI::Option* dot = command->add_flag("--dot", flags->dot, "Print a graph for Graphviz");
    command->add_flag("--json", flags->json, "Print JSON")->excludes(dot);
    command
        ->add_flag("--front", flags->front, "List the trade-offs between curve error and fit to the player")
        ->excludes(dot, trace);
    command->callback([flags, trace] { run_mission(*flags, trace->count() > 0); });
}

}  // namespace crescendo
