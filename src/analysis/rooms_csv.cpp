#include <fmt/format.h>

#include "analysis/design_versions.hpp"
#include "analysis/report.hpp"
#include "base/text.hpp"

namespace crescendo {

std::string rooms_csv(const Study& study) {
    std::string table =
        "log,group,design,seed,player,bot,tester,hero_class,adapt,outcome,segment,curve,shift,room,symbol,"
        "task,"
        "main,progress,start_target,target,planned,felt,seconds,foes,kills,deaths,hits,loot,visits,pack,"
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
                "{},{},{},{},{},{},{},{:.6g},{},{:.6g},{:.6g},{:.6g},{:.6g},{},{},{},{},{},{},{},{"
                "},{},{},{:.6g},{}\n",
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
