#include "export/ledger.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <set>

#include "base/text.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

constexpr int ledger_format = 1;
constexpr int most_lost_steps = 4095, most_deaths_counted = 63;

/// A dot parts a status's fields, so fractions are in thousandths.
std::int64_t thousandths(double value) {
    return std::lround(value * 1000);
}

/// The fields of a status of ours, after the mod's name and its kind.
class StatusFields {
public:
    explicit StatusFields(std::string_view name) : fields_(split(name, '.')) {}

    std::string word(std::size_t index) const {
        return index < fields_.size() ? std::string(fields_[index]) : "";
    }
    int integer(std::size_t index) const { return parse_integer(word(index)).value_or(0); }
    double fraction(std::size_t index) const { return integer(index) / 1000.0; }

private:
    std::vector<std::string_view> fields_;
};

void read_run(const StatusFields& fields, const Place& place, SavedRun& run) {
    require_format(place, "record of a run", fields.integer(2), ledger_format);
    run.design = fields.word(3);
    const std::string seed = fields.word(4);
    std::from_chars(seed.data(), seed.data() + seed.size(), run.seed);
    run.full_damage = std::max(fields.fraction(5), 0.001);
    run.adapts = fields.integer(6) != 0;
}

void read_of_floor(const StatusFields& fields, SavedRun& run) {
    const std::string kind = fields.word(1);
    const int index = fields.integer(2) - 1;
    const bool is_known = kind == "curve" || kind == "way" || kind == "reason" || kind == "lost" ||
                          kind == "deaths" || kind == "entered";
    if (!is_known || index < 0 || index >= max_endless_floors) return;
    if (index >= std::ssize(run.floors)) run.floors.resize(index + 1);
    SavedFloor& floor = run.floors[index];
    if (kind == "reason") floor.reason = fields.integer(3);
    if (kind == "lost") floor.lost += fields.integer(3) * lost_step;
    if (kind == "deaths") floor.deaths += std::clamp(fields.integer(3), 0, most_deaths_counted);
    if (kind == "entered")
        floor.entered = std::min(floor.entered + fields.integer(3) / double{whole_floor}, 1.0);
    if (kind == "way") floor.stairs = fields.integer(8);
    if (kind != "way" && (kind != "curve" || floor.stairs)) return;
    floor.heading = {fields.word(3), fields.fraction(4)};
    floor.rooms = std::clamp(fields.integer(5), 0, max_segment_rooms);
    floor.progress = fields.fraction(6);
    floor.target = fields.fraction(7);
}

/// The fields that a status gives a floor: its number, its heading, and what its plan asks.
std::string floor_fields(int floor, const Heading& heading, const PlannedSegment& plan) {
    double progress = 0, target = 0;
    for (const PlannedRoom& room : plan.tasks) {
        progress += room.progress / static_cast<double>(plan.tasks.size());
        target += room.target / static_cast<double>(plan.tasks.size());
    }
    return fmt::format("{}.{}.{}.{}.{}.{}", floor + 1, status_word(heading.curve), thousandths(heading.shift),
                       plan.tasks.size(), thousandths(progress), thousandths(target));
}

}  // namespace

std::string status_word(std::string_view text) {
    std::string word(text);
    std::ranges::replace_if(
        word,
        [](unsigned char c) {
            return c <= ' ' || std::string_view(".,;").find(static_cast<char>(c)) != std::string_view::npos;
        },
        '_');
    return word;
}

std::string Ledger::status(std::string_view what) const {
    return hash_proof(name(what));
}

std::string Ledger::run(const Design& design, std::uint64_t seed, bool adapts) const {
    return status(fmt::format("run.{}.{}.{}.{}.{}", ledger_format, status_word(design.name), seed,
                              thousandths(design.full_damage), int{adapts}));
}

std::string Ledger::on(int floor) const {
    return status(fmt::format("on.{}", floor + 1));
}

std::string Ledger::heading(int floor, const Heading& heading, const PlannedSegment& plan) const {
    return status("curve." + floor_fields(floor, heading, plan));
}

std::string Ledger::way(int floor, int stairs, const Heading& heading, const PlannedSegment& plan) const {
    return status(fmt::format("way.{}.{}", floor_fields(floor, heading, plan), stairs));
}

std::string Ledger::reason(int floor, int number) const {
    return status(fmt::format("reason.{}.{}", floor + 1, number));
}

std::string Ledger::chosen(const std::string& curve) const {
    return status("chosen." + status_word(curve));
}

Counter Ledger::lost(int floor) const {
    return {name(fmt::format("lost.{}", floor + 1)), most_lost_steps};
}

Counter Ledger::deaths(int floor) const {
    return {name(fmt::format("deaths.{}", floor + 1)), most_deaths_counted};
}

Counter Ledger::entered(int floor) const {
    return {name(fmt::format("entered.{}", floor + 1)), whole_floor};
}

std::vector<SavedRun> read_ledgers(std::string_view statuses, const Place& place) {
    std::map<std::string, SavedRun> by_mod;
    std::set<std::pair<std::string, int>> singles;  // Each mod's run, as floor 0, and its floors' curves.
    for (const std::string_view status : split(statuses, ',')) {
        if (!is_hash_proof(status)) continue;
        const StatusFields fields(status.substr(0, status.rfind('_')));
        // An export cannot unset the statuses that only an earlier one knew.
        const std::string kind = fields.word(1);
        const bool is_single = kind == "run" || kind == "curve";
        if (is_single && !singles.emplace(fields.word(0), kind == "run" ? 0 : fields.integer(2)).second) {
            throw InputError(
                place,
                fmt::format("this hero has played two exports of the mod {}, whose runs cannot be told apart",
                            fields.word(0)),
                "use the save of a hero who has played only one");
        }
        SavedRun& run = by_mod[fields.word(0)];
        if (kind == "run") read_run(fields, place, run);
        if (kind == "finished") run.finished = true;
        read_of_floor(fields, run);
    }
    std::vector<SavedRun> runs;
    for (auto& [mod, run] : by_mod) {
        run.mod = mod;
        if (!run.design.empty() && !run.floors.empty()) runs.push_back(std::move(run));
    }
    return runs;
}

}  // namespace crescendo
