#include "analysis/report.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <cmath>

#include "base/install.hpp"
#include "base/text.hpp"
#include "player/log_line.hpp"
#include "player/skill.hpp"

namespace crescendo {

void to_json(Json& json, const Estimate& estimate) {
    json = {{"value", estimate.value}, {"low", nullptr}, {"high", nullptr}, {"runs", estimate.runs}};
    if (estimate.interval) json.update({{"low", estimate.interval->low}, {"high", estimate.interval->high}});
    if (estimate.rooms > 0) json["rooms"] = estimate.rooms;
}

void to_json(Json& json, const Tenth& tenth) {
    json = {{"target", tenth.target}, {"felt", tenth.felt}};
}

void to_json(Json& json, const Following& following) {
    json = {{"error", following.error}, {"tenths", following.tenths}};
}

void to_json(Json& json, const Figures& figures) {
    json = {{"runs", figures.runs},
            {"bot_runs", figures.bot_runs},
            {"outcomes", figures.outcomes},
            {"felt_against_target", figures.following},
            {"by_class", figures.by_class},
            {"rank_correlation", figures.rank_correlation},
            {"shuffled_correlation", figures.shuffled_correlation},
            {"gap", figures.gap},
            {"deaths", figures.deaths},
            {"minutes", figures.minutes},
            {"style_recognised", figures.style_recognised},
            {"ratings", figures.ratings}};
}

void to_json(Json& json, const Advice& advice) {
    json = {{"kind", advice.kind},         {"subject", advice.subject}, {"finding", advice.finding},
            {"evidence", advice.evidence}, {"edit", advice.edit},       {"sure", advice.sure}};
}

void to_json(Json& json, const Verdict& verdict) {
    json = {{"title", verdict.title},       {"digest", verdict.digest}, {"state", verdict.state},
            {"headline", verdict.headline}, {"detail", verdict.detail}, {"advice", verdict.advice}};
}

void to_json(Json& json, const Recognition& one) {
    json = {{"checkpoint", one.checkpoint}, {"share", one.share}, {"confusion", one.confusion}};
}

namespace {

/// To four decimals. Further digits would only make the page heavier.
void round_numbers(Json& json) {
    if (json.is_number_float()) json = std::round(json.get<double>() * 1e4) / 1e4;
    if (!json.is_structured()) return;
    for (Json& item : json) round_numbers(item);
}

Json figures_json(const Report& report) {
    Json json = {{"verdicts", report.verdicts},
                 {"all", report.all},
                 {"groups", Json::array()},
                 {"notes", report.study.notes}};
    for (std::size_t i = 0; i < report.groups.size(); ++i) {
        json["groups"][i]["name"] = report.study.groups[i];
        json["groups"][i].update(Json(report.groups[i]));
    }
    round_numbers(json);
    return json;
}

/// Rooms are most of the page, so each is a row under these names.
constexpr std::array page_room_columns = {"segment", "room",    "x",     "y",        "w",      "h",
                                          "symbol",  "task",    "foes",  "progress", "target", "planned",
                                          "felt",    "seconds", "kills", "deaths",   "visits", "enemies"};

Json page_room(const RoomRecord& room) {
    const RoomFacts& facts = room.facts;
    return Json::array({room.segment, facts.room, facts.x, facts.y, facts.w, facts.h, facts.symbol,
                        int{facts.task}, facts.foes, facts.progress, facts.target, facts.planned, room.felt,
                        room.seconds, room.kills, room.deaths, room.visits, foes_in_words(facts.enemies)});
}

/// For each footprint of one kind: tenths of a second, x and y, each less the last one's, and thousandths of
/// health lost. Text is far lighter to build than lists.
std::string page_footprints(const PlayRecord& record, int segment, Footprint::Kind kind) {
    std::string text;
    std::array<std::int64_t, 3> last = {};
    for (const Footprint& print : record.footprints()) {
        if (print.segment != segment || print.kind != kind) continue;
        const std::array<std::int64_t, 3> now = {std::lround(print.t * 10), print.x, print.y};
        text += fmt::format("{}{} {} {}", text.empty() ? "" : ",", now[0] - last[0], now[1] - last[1],
                            now[2] - last[2]);
        if (kind == Footprint::Kind::hit) text += fmt::format(" {}", std::lround(print.damage * 1000));
        last = now;
    }
    return text;
}

Json page_floor(const Study::Run& run, const event::Floor& floor) {
    using enum Footprint::Kind;
    const auto prints = [&](Footprint::Kind kind) {
        return page_footprints(run.log.record, floor.segment, kind);
    };
    const std::string steps = prints(step);
    const auto picture = run.pictures.find(floor.segment);
    return {{"segment", floor.segment},
            {"title", floor.title},
            {"level", floor.hero_level},
            {"links", floor.links},
            {"picture", picture == run.pictures.end() ? "" : picture->second},
            {"by_room", steps.empty()},
            {"route", steps.empty() ? prints(room_enter) : steps},
            {"hits", prints(hit)},
            {"deaths", prints(death)}};
}

/// The run's first line in its log, and what came of it.
Json page_run(const Study::Run& run) {
    const PlayRecord& record = run.log.record;
    Json json = event_json(record.start());
    for (const char* unused : {"run", "drawn", "versions"}) json.erase(unused);
    json.update({{"log", fs::path(run.log.path).stem().generic_string()},
                 {"group", run.group},
                 {"digest", digest_played(record)},
                 {"seed", std::to_string(record.start().seed)},  // JavaScript's numbers hold only 53 bits.
                 {"outcome", outcome_of(record)},
                 {"seconds", record.seconds()},
                 {"skill", estimate_skill(record).mean},
                 {"notes", record.notes()}});
    for (const char* list : {"floors", "ratings", "checkpoints", "rooms"}) json[list] = Json::array();
    for (const event::Floor& one : record.floors()) json["floors"].push_back(page_floor(run, one));
    for (const event::Rating& one : record.ratings()) json["ratings"].push_back(event_json(one));
    for (const event::Checkpoint& one : record.checkpoints()) json["checkpoints"].push_back(event_json(one));
    for (const RoomRecord& room : record.rooms()) json["rooms"].push_back(page_room(room));
    round_numbers(json);
    return json;
}

/// With no "<" in it, no name from a log can end the script element that holds it.
std::string page_data(const Report& report, const Json& pictures) {
    Json data = figures_json(report);
    data["version"] = version();
    data["styles"] = style_names;
    data["pictures"] = pictures;
    data["room_columns"] = page_room_columns;
    for (const Study::Run& run : report.study.runs) data["runs"].push_back(page_run(run));
    return boost::replace_all_copy(json_text(data), "<", "\\u003c");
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
    Json figures;
    if (fit)
        figures["held_out_log_likelihood"] = {
            {"em", fit->em}, {"k_means", fit->k_means}, {"em_lead", fit->em_lead}};
    figures["recognition"] = recognitions;
    figures["skill"] = {{"players", skill.players},
                        {"ratio", skill.ratio},
                        {"ratio_low", skill.spread.low},
                        {"ratio_high", skill.spread.high}};
    round_numbers(figures);
    Json json = {{"model", parse_json(format_style_model(model))}};
    json.update(figures);
    return json_text(json, 2) + '\n';
}

std::string report_html(const Report& report, const Json& pictures) {
    const auto part = [](const char* name) { return read_text(share_folder() / "data/report" / name); };
    const std::string script = part("elements.js") + part("charts.js") + part("runs.js") +
                               part("verdicts.js") + part("overview.js") + part("pictures.js") +
                               part("floors.js") + part("run.js") + part("main.js");
    return fmt::format(fmt::runtime(part("page.html")), fmt::arg("style", part("style.css")),
                       fmt::arg("data", page_data(report, pictures)), fmt::arg("script", script));
}

std::string rooms_csv(const Study& study) {
    std::string table =
        "log,group,design,seed,player,bot,tester,hero_class,adapt,outcome,segment,curve,shift,room,symbol,"
        "task,main,progress,start_target,target,planned,felt,seconds,foes,kills,deaths,hits,loot,visits,pack,"
        "enemies,wave,supplies,worst_five_seconds,digest\n";
    for (const Study::Run& played : study.runs) {
        const PlayLog& log = played.log;
        const std::string digest = csv_text(digest_played(log.record));
        const event::RunStart& start = log.record.start();
        const std::string run = fmt::format(
            "{},{},{},{},{},{},{},{},{},{}", csv_text(log.path), csv_text(study.groups[played.group]),
            csv_text(start.design), start.seed, csv_text(start.player), csv_text(start.bot.value_or("")),
            csv_text(start.tester.value_or("")), csv_text(start.hero_class), start.adapt,
            csv_text(outcome_of(log.record)));
        for (const RoomRecord& room : log.record.rooms()) {
            if (!room.entered()) continue;
            const RoomFacts& facts = room.facts;
            const event::Floor* floor = log.record.floor(room.segment);
            const std::optional<double> start_target = starting_target(log.record, room);
            table += fmt::format(
                "{},{},{},{},{},{},{},{:.6g},{},{:.6g},{:.6g},{:.6g},{:.6g},{},{},{},{},{},{},{},{},{},{},"
                "{:.6g},{}\n",
                run, room.segment,
                floor ? fmt::format("{},{:.6g}", csv_text(floor->curve), floor->shift) : ",", facts.room,
                csv_text(facts.symbol), facts.task, facts.main, facts.progress,
                start_target ? fmt::format("{:.6g}", *start_target) : "", facts.target, facts.planned,
                room.felt, room.seconds, facts.foes, room.kills, room.deaths, room.hits, room.loot,
                room.visits, csv_text(facts.pack), csv_text(foes_in_words(facts.enemies)), room.wave,
                room.supplies, room.worst_five_seconds, digest);
        }
    }
    return table;
}

}  // namespace crescendo
