#include "floor/requests/requests.hpp"

#include <algorithm>
#include <set>

#include "base/install.hpp"
#include "floor/mod_warnings.hpp"
#include "floor/requests/unmet.hpp"

namespace crescendo {

void append_faults(std::vector<Fault>& to, const std::vector<Fault>& more) {
    std::set<std::string> known;
    for (const Fault& fault : to) known.insert(fault.text());
    for (const Fault& fault : more) {
        if (known.insert(fault.text()).second) to.push_back(fault);
    }
}

std::vector<Fault> floor_warnings(const WiredFloor& floor, const Place& place) {
    std::vector<Fault> warnings;
    for (const std::string& text : floor.warnings) {
        const std::size_t mend = text.find("; ");
        warnings.push_back(
            {{}, text.substr(0, mend), mend == std::string::npos ? "" : text.substr(mend + 2)});
    }
    warnings.insert(warnings.end(), floor.unmet.begin(), floor.unmet.end());
    for (Fault& warning : warnings) {
        if (warning.place.file.empty()) warning.place = place;
    }
    return warnings;
}

std::vector<Fault> dungeon_warnings(const Design& design, const GameData& game_data, const Dungeon& dungeon) {
    const bool is_imported = dungeon.plan.segments.front().trace.levels.empty();
    std::vector<Fault> warnings;
    append_faults(warnings, design.warnings);
    append_faults(warnings, mod_warnings(design, game_data, dungeon.floors));
    append_faults(warnings, model_warnings(design, game_data, dungeon.floors));
    for (const WiredFloor& floor : dungeon.floors)
        append_faults(warnings, floor_warnings(floor, is_imported ? Place{"--mission"} : design.place));
    // A graph takes the place of the design's floors.
    if (is_imported) return warnings;

    append_faults(warnings, unmet_in_plan(design, dungeon.plan, dungeon.floors));
    append_faults(warnings, unmet_in_design(design, dungeon.floors));
    append_faults(warnings, unmet_in_packs(design, game_data));
    return warnings;
}

std::vector<Fault> run_warnings(const Design& design, const GameData& game_data, const Dungeon& dungeon) {
    std::vector<Fault> warnings = dungeon_warnings(design, game_data, dungeon);
    // A player need not wait for trials that the shipped files have passed.
    const auto has_shipped_theme = [](const SegmentDesign& segment) {
        return is_shipped(segment.theme.place.file);
    };
    if (is_shipped(design.place.file) && std::ranges::all_of(design.own_segments(), has_shipped_theme))
        return warnings;
    const OtherRuns others = try_other_runs(design, game_data, dungeon);
    append_faults(warnings, others.faults);
    append_faults(warnings, others.warnings);
    return warnings;
}

}  // namespace crescendo
