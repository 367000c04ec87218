#include "analysis/report.hpp"

#include <fmt/format.h>

#include <cmath>

#include "analysis/design_versions.hpp"
#include "base/install.hpp"
#include "base/json.hpp"
#include "player/skill.hpp"

namespace crescendo {
namespace {

/// Further digits would only make the page heavier.
double rounded(double value, double scale = 1e4) {
    return std::round(value * scale) / scale;
}

Json rounded(const std::vector<double>& values) {
    Json list = Json::array();
    for (const double value : values) list.push_back(rounded(value, 1e3));
    return list;
}

Json as_json(const Estimate& estimate) {
    Json json = {{"value", Json()}, {"low", Json()}, {"high", Json()}, {"runs", estimate.runs}};
    if (estimate.value) json["value"] = rounded(*estimate.value);
    if (estimate.interval) {
        json["low"] = rounded(estimate.interval->low);
        json["high"] = rounded(estimate.interval->high);
    }
    if (estimate.rooms > 0) json["rooms"] = estimate.rooms;
    return json;
}

Json as_json(const Following& following) {
    Json tenths = Json::array();
    for (const Tenth& tenth : following.tenths) {
        tenths.push_back({{"target", rounded(tenth.target)}, {"felt", as_json(tenth.felt)}});
    }
    return {{"error", as_json(following.error)}, {"tenths", tenths}};
}

template <typename Value>
Json as_json(const std::map<std::string, Value>& named) {
    Json json = Json::object();
    for (const auto& [name, value] : named) json[name] = as_json(value);
    return json;
}

Json as_json(const Figures& figures) {
    return {{"runs", figures.runs},
            {"bot_runs", figures.bot_runs},
            {"outcomes", figures.outcomes},
            {"felt_against_target", as_json(figures.following)},
            {"by_class", as_json(figures.by_class)},
            {"rank_correlation", as_json(figures.rank_correlation)},
            {"shuffled_correlation", as_json(figures.shuffled_correlation)},
            {"gap", as_json(figures.gap)},
            {"deaths", as_json(figures.deaths)},
            {"minutes", as_json(figures.minutes)},
            {"style_recognised", as_json(figures.style_recognised)},
            {"ratings", as_json(figures.ratings)}};
}

Json as_json(const Verdict& verdict) {
    Json advice = Json::array();
    for (const Advice& one : verdict.advice) {
        advice.push_back({{"kind", one.kind},
                          {"subject", one.subject},
                          {"finding", one.finding},
                          {"evidence", one.evidence},
                          {"edit", one.edit}});
    }
    return {{"title", verdict.title},       {"digest", verdict.digest}, {"state", verdict.state},
            {"headline", verdict.headline}, {"detail", verdict.detail}, {"advice", advice}};
}

Json figures_json(const Report& report) {
    Json groups = Json::array();
    for (std::size_t i = 0; i < report.groups.size(); ++i) {
        groups.push_back({{"name", report.study.groups[i]}});
        groups.back().update(as_json(report.groups[i]));
    }
    Json verdicts = Json::array();
    for (const Verdict& verdict : report.verdicts) verdicts.push_back(as_json(verdict));
    return {{"verdicts", verdicts},
            {"all", as_json(report.all)},
            {"groups", groups},
            {"notes", report.study.notes}};
}

/// Rooms are most of the page, so each is a row under these names.
constexpr std::array page_room_columns = {
    "segment",  "room",   "map",     "x",    "y",       "w",     "h",      "symbol", "task",   "foes",
    "progress", "target", "planned", "felt", "seconds", "kills", "deaths", "visits", "enemies"};

Json page_room(const RoomRecord& room) {
    const RoomFacts& facts = room.facts;
    return Json::array({room.segment, facts.room, facts.map, facts.x, facts.y, facts.w, facts.h, facts.symbol,
                        int{facts.task}, facts.foes, rounded(facts.progress), rounded(facts.target),
                        rounded(facts.planned), rounded(room.felt), rounded(room.seconds, 10), room.kills,
                        room.deaths, room.visits, foes_in_words(facts.enemies)});
}

Json page_checkpoint(const event::Checkpoint& checkpoint) {
    Json decisions = Json::array();
    for (const event::Decision& decision : checkpoint.decisions) decisions.push_back(decision.text);
    return {{"segment", checkpoint.segment},
            {"before", checkpoint.curve_before},
            {"after", checkpoint.curve_after},
            {"shift", rounded(checkpoint.shift)},
            {"by", checkpoint.by},
            {"reason", checkpoint.reason},
            {"plan_before", rounded(checkpoint.plan_before)},
            {"plan_after", rounded(checkpoint.plan_after)},
            {"skill", rounded({checkpoint.skill.mean, checkpoint.skill.spread})},
            {"style", rounded({checkpoint.style.begin(), checkpoint.style.end()})},
            {"decisions", decisions}};
}

template <typename Item, typename Convert>
Json list_of(const std::vector<Item>& items, Convert convert) {
    Json list = Json::array();
    for (const Item& item : items) list.push_back(convert(item));
    return list;
}

Json page_run(const Study::Run& run) {
    const PlayRecord& record = run.log.record;
    const event::RunStart& start = record.start();
    const Skill skill = estimate_skill(record);
    const auto floor = [](const event::Floor& one) -> Json {
        return {
            {"segment", one.segment}, {"title", one.title}, {"level", one.hero_level}, {"links", one.links}};
    };
    const auto rating = [](const event::Rating& one) -> Json {
        return {{"segment", one.segment},
                {"difficulty", one.difficulty},
                {"fun", one.fun},
                {"design", one.design}};
    };
    return {{"log", fs::path(run.log.path).stem().string()},
            {"group", run.group},
            {"design", start.design},
            {"digest", digest_played(record)},
            {"title", start.title.empty() ? start.design : start.title},
            {"seed", std::to_string(start.seed)},  // JavaScript's numbers hold only 53 bits.
            {"curve", start.curve},
            {"player", start.player},
            {"bot", start.bot.value_or("")},
            {"tester", start.tester.value_or("")},
            {"hero", start.hero_class},
            {"adapt", start.adapt},
            {"outcome", outcome_of(record)},
            {"seconds", rounded(record.seconds(), 10)},
            {"skill", rounded({skill.mean, skill.spread})},
            {"notes", record.notes()},
            {"floors", list_of(record.floors(), floor)},
            {"ratings", list_of(record.ratings(), rating)},
            {"checkpoints", list_of(record.checkpoints(), page_checkpoint)},
            {"rooms", list_of(record.rooms(), page_room)}};
}

/// With no "<" in it, no name from a log can end the script element that holds it.
std::string page_data(const Report& report) {
    Json data = figures_json(report);
    data["version"] = version();
    data["styles"] = style_names;
    data["room_columns"] = page_room_columns;
    data["runs"] = list_of(report.study.runs, page_run);
    std::string text;
    for (const char letter : json_text(data)) {
        if (letter == '<') {
            text += "\\u003c";
        } else {
            text += letter;
        }
    }
    return text;
}

}  // namespace

Report::Report(Study logs)
    : study(std::move(logs)), verdicts(verdicts_of(study)), all(compute_figures(study.all())) {
    for (std::size_t group = 0; group < study.groups.size(); ++group) {
        groups.push_back(study.groups.size() == 1 ? all : compute_figures(study.of_group(group)));
    }
}

std::string report_json(const Report& report) {
    return json_text(figures_json(report), 2) + '\n';
}

std::string profile_json(const StyleModel& model, const std::optional<StyleFit>& fit,
                         const std::vector<Recognition>& recognitions, const SkillFit& skill) {
    Json json = {{"model", parse_json(format_style_model(model))}};
    if (fit) {
        json["held_out_log_likelihood"] = {
            {"em", as_json(fit->em)}, {"k_means", as_json(fit->k_means)}, {"em_lead", as_json(fit->em_lead)}};
    }
    json["recognition"] = list_of(recognitions, [](const Recognition& one) -> Json {
        return {{"checkpoint", one.checkpoint}, {"share", as_json(one.share)}, {"confusion", one.confusion}};
    });
    json["skill"] = {{"players", skill.players},
                     {"ratio", as_json(skill.ratio)},
                     {"ratio_low", rounded(skill.spread.low)},
                     {"ratio_high", rounded(skill.spread.high)}};
    return json_text(json, 2) + '\n';
}

std::string report_html(const Report& report) {
    const auto part = [](const char* name) { return read_text(share_folder() / "data/report" / name); };
    const std::string script = part("elements.js") + part("charts.js") + part("runs.js") +
                               part("verdicts.js") + part("overview.js") + part("floors.js") +
                               part("run.js") + part("main.js");
    return fmt::format(fmt::runtime(part("page.html")), fmt::arg("style", part("style.css")),
                       fmt::arg("data", page_data(report)), fmt::arg("script", script));
}

}  // namespace crescendo
