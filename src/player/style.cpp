#include "player/style.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace crescendo {
namespace {

enum StyleFeature { left_behind, lingering };

/// Seconds a cell, added so that a room left at once does not take a logarithm far down.
constexpr double least_calm_pace = 0.05;

}  // namespace

// Time is counted only once a room's foes are dead, so that a slow fighter does not pass for an explorer.
Sample style_features(const PlayRecord& record, int until) {
    int offered = 0;
    int left = 0;
    std::vector<double> paces;
    for (const RoomRecord& room : record.rooms()) {
        if (room.segment >= until) continue;
        offered += int{!room.facts.main} + room.facts.chests;
        left += int{!room.facts.main && !room.entered()} + std::max(0, room.facts.chests - room.loot);
        const int span = std::max(1, room.facts.w + room.facts.h);
        if (room.entered()) paces.push_back(std::log(room.calm_seconds / span + least_calm_pace));
    }
    if (paces.empty()) paces.push_back(std::log(least_calm_pace));
    std::ranges::sort(paces);
    // The lowest tenth passes over the rooms where a hurt hero rested, which may be most; the mean counts
    // them.
    return {static_cast<double>(left) / std::max(1, offered), paces[paces.size() / 10],
            std::accumulate(paces.begin(), paces.end(), 0.0) / paces.size()};
}

Mixture in_style_order(Mixture clusters) {
    std::ranges::sort(clusters, std::greater(), [](const Gaussian& part) { return part.mean[left_behind]; });
    if (clusters[1].mean[lingering] > clusters[2].mean[lingering]) std::swap(clusters[1], clusters[2]);
    return clusters;
}

Membership style_membership(const StyleModel& model, const PlayRecord& record, int until) {
    Membership membership{};
    const auto played = [&](const RoomRecord& room) { return room.segment < until && room.entered(); };
    if (std::ranges::any_of(record.rooms(), played)) {
        std::ranges::copy(responsibilities(model.mixture, style_features(record, until)), membership.begin());
    } else {
        std::ranges::transform(model.mixture, membership.begin(), &Gaussian::weight);
    }
    return membership;
}

std::size_t likeliest_style(const Membership& membership) {
    return static_cast<std::size_t>(std::ranges::max_element(membership) - membership.begin());
}

}  // namespace crescendo
