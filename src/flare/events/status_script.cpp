#include "flare/events/status_script.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <span>

#include "base/text.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// How many of a number's highest bits are read.
constexpr int bits_read = 4;

std::string event_text(const ScriptEvent& event) {
    std::string text = "[event]\n";
    for (const KeyLine& line : event) text += fmt::format("{}={}\n", line.key, one_line(line.value));
    return text;
}

/// From the highest value down, with one option for each stretch of values that have the same outcomes.
void add_rows(Script& script, const ScriptEvent& conditions, std::span<const Scale> scales,
              std::span<const ScriptEvent> table) {
    if (scales.empty()) return script.add_option(merged(conditions, table.front()));
    const std::size_t width = table.size() / scales.front().values.size();
    const auto row = [&](std::size_t index) { return table.subspan(index * width, width); };
    for (std::size_t index = scales.front().values.size() - 1; index > 0; --index) {
        if (!std::ranges::equal(row(index), row(index - 1), {}, event_text, event_text))
            add_rows(script, merged(conditions, {scales.front().at_least[index]}), scales.subspan(1),
                     row(index));
    }
    add_rows(script, conditions, scales.subspan(1), row(0));
}

std::string adding_path(const std::string& counter, int bit) {
    return fmt::format("scripts/{}.add{}.txt", counter, std::int64_t{1} << bit);
}

}  // namespace

ScriptEvent merged(ScriptEvent first, const ScriptEvent& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

void Script::add(const ScriptEvent& event) {
    text_ += event_text(event);
}

void Script::add_option(ScriptEvent event) {
    if (chosen_.empty()) chosen_ = working_status();
    event.insert(event.begin(), {{"requires_not_status", chosen_}, {"set_status", chosen_}});
    add(event);
}

void Script::next_choice() {
    chosen_.clear();
}

void Script::add_table(const ScriptEvent& conditions, const std::vector<Scale>& scales,
                       const std::function<ScriptEvent(const std::vector<double>&)>& outcome) {
    std::size_t cells = 1;
    for (const Scale& scale : scales) cells *= scale.values.size();
    std::vector<ScriptEvent> table;
    std::vector<double> values(scales.size());
    for (std::size_t cell = 0; cell < cells; ++cell) {
        for (std::size_t rest = cell, i = scales.size(); i > 0; --i) {
            const std::vector<double>& own = scales[i - 1].values;
            values[i - 1] = own[rest % own.size()];
            rest /= own.size();
        }
        table.push_back(outcome(values));
    }
    add_rows(*this, conditions, scales, table);
}

Scale Script::new_scale(std::vector<double> values) {
    Scale scale{std::move(values)};
    while (scale.at_least.size() < scale.values.size())
        scale.at_least.push_back({"requires_status", working_status()});
    return scale;
}

void Script::fill_down(const Scale& scale) {
    for (std::size_t index = scale.values.size() - 1; index > 1; --index)
        add({scale.at_least[index], {"set_status", scale.at_least[index - 1].value}});
}

std::string Script::text() const {
    ScriptEvent tidying;
    for (const std::string& status : working_) tidying.push_back({"unset_status", status});
    return text_ + (tidying.empty() ? "" : event_text(tidying));
}

std::string Script::working_status() {
    return working_.emplace_back(hash_proof(fmt::format("{}.{}", name_, working_.size())));
}

Counter::Counter(std::string name, double most)
    : name_(std::move(name)),
      bits_(static_cast<int>(std::bit_width(static_cast<std::uint64_t>(std::max(most, 1.0))))) {}

std::string Counter::bit(int index) const {
    return hash_proof(fmt::format("{}.{}", name_, std::int64_t{1} << index));
}

std::vector<std::string> Counter::statuses() const {
    std::vector<std::string> all;
    for (int index = 0; index < bits_; ++index) all.push_back(bit(index));
    return all;
}

ScriptEvent Counter::adding(std::int64_t amount) const {
    amount = std::min(amount, (std::int64_t{1} << bits_) - 1);
    ScriptEvent event;
    for (int index = 0; index < bits_; ++index) {
        if ((amount >> index & 1) != 0) event.push_back({"script", adding_path(name_, index)});
    }
    return event;
}

ScriptEvent Counter::setting(std::int64_t number) const {
    ScriptEvent event;
    for (int index = 0; index < bits_; ++index)
        event.push_back({(number >> index & 1) != 0 ? "set_status" : "unset_status", bit(index)});
    return event;
}

std::vector<std::pair<std::string, std::string>> Counter::scripts() const {
    std::vector<std::pair<std::string, std::string>> all;
    for (int added = 0; added < bits_; ++added) {
        // The carry stops at the first bit that is clear.
        Script script(name_ + ".carry");
        ScriptEvent carried;
        for (int index = added; index < bits_; ++index) {
            script.add_option(
                merged({{"requires_not_status", bit(index)}, {"set_status", bit(index)}}, carried));
            carried.push_back({"unset_status", bit(index)});
        }
        script.add_option(setting((std::int64_t{1} << bits_) - 1));
        all.emplace_back(adding_path(name_, added), script.text());
    }
    return all;
}

Scale Counter::read(Script& script) const {
    std::vector<double> values;
    std::vector<ScriptEvent> patterns;
    for (std::uint64_t least = 0; least < std::uint64_t{1} << bits_;) {
        const int unread = std::max(static_cast<int>(std::bit_width(least)) - bits_read, 0);
        ScriptEvent& pattern = patterns.emplace_back();
        for (int index = unread; index < bits_; ++index)
            pattern.push_back(
                {(least >> index & 1) != 0 ? "requires_status" : "requires_not_status", bit(index)});
        const std::uint64_t width = std::uint64_t{1} << unread;
        values.push_back(static_cast<double>(2 * least + width - 1) / 2);
        least += width;
    }
    Scale scale = script.new_scale(std::move(values));
    for (std::size_t index = 1; index < patterns.size(); ++index)
        script.add(merged(patterns[index], {{"set_status", scale.at_least[index].value}}));
    script.fill_down(scale);
    return scale;
}

}  // namespace crescendo
