#include "player/style.hpp"

#include <algorithm>
#include <cmath>

namespace crescendo {
namespace {

enum StyleFeature { side_rooms_seen, chests_opened, lingering };

/// `part` of `whole`, drawn toward a half where there was little to choose from.
double smoothed_share(double part, double whole) {
    return (std::min(part, whole) + 0.5) / (whole + 1);
}

}  // namespace

Sample style_features(const PlayRecord& record, int until) {
    double side_rooms = 0;
    double side_rooms_entered = 0;
    double chests = 0;
    double opened = 0;
    double seconds = 1;
    double entered = 1;
    for (const RoomRecord& room : record.rooms()) {
        if (room.segment >= until) continue;
        side_rooms += !room.facts.main;
        side_rooms_entered += !room.facts.main && room.entered();
        chests += room.facts.chests;
        opened += room.loot;
        seconds += room.seconds;
        entered += room.entered();
    }
    return {smoothed_share(side_rooms_entered, side_rooms), smoothed_share(opened, chests),
            std::log(seconds / entered)};
}

Mixture in_style_order(Mixture clusters) {
    std::ranges::sort(clusters, {}, [](const Gaussian& part) {
        return part.mean[side_rooms_seen] + part.mean[chests_opened];
    });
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
