#include "studio/floor_edit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "studio/toml_edit.hpp"

namespace crescendo::studio {
namespace {

/// A design of one floor may write [segment] for [[segment]].
TomlPath floor_path(const Document& document, const Scene& scene) {
    return item_path(*document.toml(), {"segment"}, scene.sight.floor);
}

std::string with_trace(const Document& document, const Scene& scene, const SegmentTrace& trace) {
    const TomlPath path = floor_path(document, scene);
    const SourceFile unpinned = {document.file().path, without(document.file(), path / "pins")};
    return with_value(unpinned, path / "trace", toml_string(write_trace({trace})));
}

std::string with_new_pin(const Document& document, const Scene& scene, int node, double difficulty) {
    const Segment& segment = scene.floor.segment;
    const auto& pins = scene.design->segments[scene.sight.floor].pins;
    const TomlPath path = floor_path(document, scene) / "pins";
    const std::vector<std::string> pairs = {fmt::format("room = {}", *task_of(segment, node) + 1),
                                            "symbol = " + toml_string(segment.nodes[node].terminal->symbol),
                                            "difficulty = " + toml_number(difficulty)};
    if (pins.empty())
        return with_value(document.file(), path, fmt::format("[{{ {} }}]", fmt::join(pairs, ", ")));
    return with_table(document.file(), path, static_cast<int>(pins.size()), pairs);
}

}  // namespace

std::optional<int> task_of(const Segment& segment, int node) {
    const auto is_task = [](const Node& other) { return other.terminal->role == Role::task; };
    if (!is_task(segment.nodes[node])) return std::nullopt;
    return static_cast<int>(std::count_if(segment.nodes.begin(), segment.nodes.begin() + node, is_task));
}

std::optional<int> pin_of(const Scene& scene, int node) {
    const auto& pins = scene.design->segments[scene.sight.floor].pins;
    const auto found = std::ranges::find(pins, task_of(scene.floor.segment, node).value_or(-1), &Pin::room);
    return found == pins.end() ? std::nullopt : std::optional(static_cast<int>(found - pins.begin()));
}

std::string with_pin_toggled(const Document& document, const Scene& scene, int node) {
    const std::optional<int> pin = pin_of(scene, node);
    if (!pin) return with_new_pin(document, scene, node, scene.floor.segment.nodes[node].difficulty);
    const TomlPath pins = floor_path(document, scene) / "pins";
    return without(document.file(),
                   scene.design->segments[scene.sight.floor].pins.size() == 1 ? pins : pins / *pin);
}

std::string with_difficulty(const Document& document, const Scene& scene, int node, double difficulty) {
    const Terminal& terminal = *scene.floor.segment.nodes[node].terminal;
    const int level = nearest_level(terminal, difficulty);
    if (std::optional<SegmentTrace> trace = scene.design->segments[scene.sight.floor].trace) {
        trace->levels[*task_of(scene.floor.segment, node)] = level;
        return with_trace(document, scene, *trace);
    }
    const std::optional<int> pin = pin_of(scene, node);
    if (!pin) return with_new_pin(document, scene, node, terminal.levels[level]);
    const TomlPath path = item_path(*document.toml(), floor_path(document, scene) / "pins", *pin);
    return with_value(document.file(), path / "difficulty", toml_number(terminal.levels[level]));
}

std::string with_floor_fixed(const Document& document, const Scene& scene, const Segment& segment,
                             SegmentTrace trace) {
    const PlannedSegment& planned = scene.plan.segments[scene.sight.floor];
    const Curve& curve = scene.design->curve(planned.curve_choice.curve).difficulty;
    const double steps = std::max(count_tasks(segment) - 1, 1);
    trace.levels.clear();
    for (const Node& node : segment.nodes) {
        if (node.terminal->role != Role::task) continue;
        const double progress = std::lerp(planned.tasks.front().progress, planned.tasks.back().progress,
                                          trace.levels.size() / steps);
        trace.levels.push_back(nearest_level(*node.terminal, curve.at(progress)));
    }
    return with_trace(document, scene, trace);
}

}  // namespace crescendo::studio
