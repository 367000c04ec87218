#include "mission/grammar/chooser.hpp"

#include <algorithm>

namespace crescendo {

std::optional<int> Chooser::scripted(int count) const {
    if (made_.size() >= script_.size()) return std::nullopt;
    const int choice = script_[made_.size()];
    if (choice < 0 || choice >= count) return std::nullopt;
    return choice;
}

int Chooser::record(int choice) {
    constexpr std::size_t usual_choices = 32;
    if (made_.empty()) made_.reserve(usual_choices);
    made_.push_back(choice);
    return choice;
}

std::optional<int> Chooser::weighted(std::span<const double> weights) {
    const int count = static_cast<int>(weights.size());
    if (random_ == nullptr || std::none_of(weights.begin(), weights.end(), [](double w) { return w > 0; })) {
        return uniform(count);
    }
    const std::optional<int> choice = scripted(count);
    return record(choice && weights[*choice] > 0 ? *choice : random_->weighted(weights));
}

std::optional<int> Chooser::uniform(int count) {
    if (const std::optional<int> choice = scripted(count)) return record(*choice);
    if (random_ == nullptr || count <= 0) return std::nullopt;
    return record(random_->below(count));
}

}  // namespace crescendo
