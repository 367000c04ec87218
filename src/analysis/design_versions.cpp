#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "analysis/study.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

struct Played {
    std::string design;
    std::string title;
    std::string digest;
    std::string release;

    auto operator<=>(const Played&) const = default;
};

/// For each version, when its newest log was written, and that log's place in the study.
using NewestLogs = std::map<Played, std::pair<fs::file_time_type, std::size_t>>;

std::string digest_in_words(const std::string& digest) {
    constexpr std::size_t shown = 8;
    if (digest.empty()) return "unknown version";
    std::vector<std::string_view> parts = split(digest, '+');
    for (std::string_view& part : parts) part = part.substr(0, shown);
    return "version " + fmt::to_string(fmt::join(parts, " then "));
}

DesignVersion describe(const Played& own, const NewestLogs& all) {
    bool shares_file_name = false, shares_title = false;
    bool other_digest = false, other_release = false, superseded = false;
    for (const auto& [other, newest] : all) {
        if (other == own) continue;
        if (other.design == own.design && other.title == own.title) {
            other_digest |= other.digest != own.digest;
            other_release |= other.release != own.release;
            superseded |= newest > all.at(own);
        }
        shares_file_name |= other.design == own.design;
        shares_title |= other.title == own.title && other.design != own.design;
    }
    std::vector<std::string> parts;
    if (shares_title) parts.push_back(own.design);
    if (other_digest) parts.push_back(digest_in_words(own.digest));
    if (other_release) parts.push_back("Crescendo " + own.release);
    if (other_digest || other_release) parts.emplace_back(superseded ? "older logs" : "newest logs");
    const std::string label = fmt::to_string(fmt::join(parts, ", "));
    if (!shares_file_name) return {own.design, label, superseded};
    return {label.empty() ? own.title : fmt::format("{} ({})", own.title, label), label, superseded};
}

}  // namespace

std::string digest_played(const PlayRecord& record) {
    std::vector<std::string> digests;
    const auto add = [&](const std::string& digest) {
        if (!digest.empty() && (digests.empty() || digests.back() != digest)) digests.push_back(digest);
    };
    add(record.start().digest);
    for (const event::Floor& floor : record.floors()) add(floor.digest);
    return fmt::to_string(fmt::join(digests, "+"));
}

std::vector<DesignVersion> versions_played(const Study& study) {
    std::vector<Played> runs;
    // A bundle masks a tester's name wherever it occurs, so logs of one digest can differ in their titles.
    std::map<std::pair<std::string, std::string>, Played> unmasked;
    const auto is_masked = [](const Played& one) {
        return (one.design + one.title).find("***") != std::string::npos;
    };
    for (const Study::Run& run : study.runs) {
        const event::RunStart& start = run.log.record.start();
        runs.push_back({start.design, start.title.empty() ? start.design : start.title,
                        digest_played(run.log.record), start.versions.crescendo});
        const Played& played = runs.back();
        if (!played.digest.empty() && !is_masked(played))
            unmasked.try_emplace({played.digest, played.release}, played);
    }
    NewestLogs newest;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        Played& played = runs[i];
        if (!played.digest.empty() && is_masked(played))
            played = unmasked.try_emplace({played.digest, played.release}, played).first->second;
        const std::pair written(study.runs[i].written, i);
        auto& known = newest.try_emplace(played, written).first->second;
        known = std::max(known, written);
    }
    std::map<Played, DesignVersion> described;
    for (const auto& [played, written] : newest) described[played] = describe(played, newest);
    std::vector<DesignVersion> versions;
    for (const Played& played : runs) versions.push_back(described.at(played));
    return versions;
}

}  // namespace crescendo
