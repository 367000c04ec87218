#include <algorithm>
#include <tuple>

#include "mission/solvability/puzzle.hpp"

namespace crescendo {
namespace {

constexpr std::int64_t max_repair_work = 250'000'000;

class Repair {
public:
    explicit Repair(const Puzzle& puzzle) : whole_(puzzle), trial_(puzzle) {
        for (int link = 0; link < std::ssize(puzzle.links); ++link) {
            if (puzzle.links[link].kind != LinkKind::open) shut_.push_back(link);
        }
    }

    std::vector<int> run() {
        std::vector<int> opened = open_greedily();
        spare_needless(opened);
        // A set is worth looking for only if it is smaller, and the smallest come first.
        for (std::size_t size = 1; size < opened.size(); ++size) {
            std::vector<int> chosen;
            if (complete(chosen, size, 0)) opened = chosen;
        }
        std::ranges::sort(opened);
        return opened;
    }

private:
    bool is_spent() const { return work_ > max_repair_work; }

    Solvability try_opening(const std::vector<int>& links) {
        constexpr std::int64_t work_for_each_part = 150;
        for (const int link : links) trial_.links[link].kind = LinkKind::open;
        Solvability solvability = explore(trial_, max_mission_work);
        for (const int link : links) trial_.links[link].kind = whole_.links[link].kind;
        work_ +=
            solvability.work + work_for_each_part * (std::ssize(whole_.links) + std::ssize(whole_.pickups));
        return solvability;
    }

    std::vector<int> still_shut(std::vector<int> opened) const {
        std::ranges::sort(opened);
        std::vector<int> links;
        std::ranges::set_difference(shut_, opened, std::back_inserter(links));
        return links;
    }

    bool takes_key(const Link& link) const {
        const auto is_key = [&](int token) { return whole_.tokens[token].kind == TokenKind::key; };
        return std::ranges::any_of(link.forward.needs, is_key) ||
               std::ranges::any_of(link.back.needs, is_key);
    }

    /// What makes the search too large: one-way passages first, then every other key door.
    std::vector<int> costly_links(const std::vector<int>& opened) const {
        const std::vector<int> shut = still_shut(opened);
        std::vector<int> one_ways, key_doors;
        bool skip = false;
        for (const int link : shut) {
            if (whole_.links[link].kind == LinkKind::one_way) one_ways.push_back(link);
            if (!takes_key(whole_.links[link])) continue;
            skip = !skip;
            if (skip) key_doors.push_back(link);
        }
        return !one_ways.empty() ? one_ways : !key_doors.empty() ? key_doors : shut;
    }

    /// The links at the border of what can be reached, and those that make the dead end.
    std::vector<int> suspects(const Solvability& solvability, const std::vector<int>& opened) const {
        const std::optional<DeadEnd>& end = solvability.dead_end;
        std::vector<int> links;
        for (const int link : still_shut(opened)) {
            const bool is_border =
                solvability.reached[whole_.links[link].from] != solvability.reached[whole_.links[link].to];
            const bool traps = end && (end->link == link || std::ranges::binary_search(end->shut, link) ||
                                       std::ranges::binary_search(end->spent, link));
            if (is_border || traps) links.push_back(link);
        }
        return links;
    }

    int best_of(const std::vector<int>& links, std::vector<int> opened) {
        std::tuple<std::int64_t, bool> best_score{-1, false};
        int best = links.front();
        opened.push_back(0);
        for (std::size_t i = 0; i < links.size() && !is_spent(); ++i) {
            opened.back() = links[i];
            const Solvability solvability = try_opening(opened);
            if (solvability.is_sound()) return links[i];
            const std::tuple score{std::ranges::count(solvability.reached, true), !solvability.dead_end};
            if (score > best_score) std::tie(best_score, best) = std::pair(score, links[i]);
        }
        return best;
    }

    std::vector<int> open_greedily() {
        std::vector<int> opened;
        while (opened.size() < shut_.size()) {
            const Solvability solvability = try_opening(opened);
            if (solvability.is_sound()) break;
            if (work_ > 2 * max_repair_work) return shut_;
            std::vector<int> links =
                solvability.too_large ? costly_links(opened) : suspects(solvability, opened);
            if (links.empty()) return shut_;
            if (!solvability.too_large && !is_spent()) links = {best_of(links, opened)};
            opened.insert(opened.end(), links.begin(), links.end());
        }
        return opened;
    }

    void spare_needless(std::vector<int>& opened) {
        for (std::size_t i = 0; i < opened.size() && !is_spent();) {
            std::vector<int> fewer = opened;
            fewer.erase(fewer.begin() + static_cast<std::int64_t>(i));
            if (try_opening(fewer).is_sound()) {
                opened = std::move(fewer);
            } else {
                ++i;
            }
        }
    }

    /// Tries every way to bring `chosen` to `size` links that could be enough.
    bool complete(std::vector<int>& chosen, std::size_t size, std::size_t first) {
        if (chosen.size() == size) return try_opening(chosen).is_sound();
        for (std::size_t i = first; i < shut_.size() && !is_spent(); ++i) {
            chosen.push_back(shut_[i]);
            if (complete(chosen, size, i + 1)) return true;
            chosen.pop_back();
        }
        return false;
    }

    const Puzzle& whole_;
    Puzzle trial_;
    std::vector<int> shut_;
    std::int64_t work_ = 0;
};

}  // namespace

std::vector<int> links_to_open(const Puzzle& puzzle) {
    return Repair(puzzle).run();
}

}  // namespace crescendo
