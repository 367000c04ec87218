#include "export/steered_mod.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <set>

#include "base/text.hpp"
#include "export/counting.hpp"
#include "export/export_rules.hpp"
#include "export/key_keeping.hpp"
#include "export/own_names.hpp"
#include "export/plain_export.hpp"
#include "flare/events/vocabulary.hpp"
#include "floor/entrance_place.hpp"

namespace crescendo {
namespace {

/// More count as this many.
constexpr std::size_t most_deaths_told_apart = 12;

/// Writes the scripts that lead from the entrance to a first floor, and from each floor to the next.
class Router {
public:
    Router(const Design& design, const GameData& game_data, const std::string& name, const ExportRules* rules,
           const Counting& counting, SteeredMod& mod)
        : design_(design),
          game_data_(game_data),
          ledger_(name),
          rules_(rules),
          counting_(counting),
          mod_(mod) {}

    /// Gives the path of the script that begins a run, or goes on with one.
    std::string write(Seed seed) {
        const Heading start{design_.start};
        going_to(0, start);
        States states = {{start, {""}}};
        for (int floor = 1; floor < std::ssize(design_.segments); ++floor)
            states = write_checkpoint(floor, states);
        mod_.files[ledger_.script_path("enter")] = entering_script(seed).text();
        if (offers_choice()) mod_.files[guide_path(ledger_)] = guide_text();
        return ledger_.script_path("enter");
    }

    const std::vector<Message>& composed() const { return composed_; }

private:
    /// The headings that a floor can have, each with the curves that can just have been left for it.
    using States = std::map<Heading, std::set<std::string>>;

    bool offers_choice() const { return rules_ != nullptr && design_.curves.size() > 1; }

    /// For a status that a new run must unset.
    KeyLine noting(const std::string& status) {
        noted_.insert(status);
        return {"set_status", status};
    }

    std::string say(const std::string& message, std::vector<Message> parts) {
        const Message whole = game_data_.game.say(message, std::move(parts));
        std::string text = game_data_.language.render(whole);
        if (said_.insert(text).second) composed_.push_back(whole);
        return text;
    }

    std::string heading_status(int floor, const Heading& heading) const {
        return ledger_.heading(floor, heading, mod_.stock->plan(heading).segments[floor]);
    }

    std::string left_status(int floor, const std::string& curve) const {
        return ledger_.status(fmt::format("left.{}.{}", floor + 1, status_word(curve)));
    }

    /// For each of the stairs into the floor, from 1, the heading that they give it. With no choice, 0's.
    std::map<int, Heading> headings_by_stairs(int floor, const Heading& own) const {
        std::map<int, Heading> headings;
        for (const Way& way : mod_.stock->ways_into(floor))
            headings[way.stairs] = design_.stairs[way.stairs - 1].heading(own);
        return headings.empty() ? std::map{std::pair{0, own}} : headings;
    }

    std::string way_taken(int floor, int stairs, const Heading& heading) const {
        return ledger_.way(floor, stairs, heading, mod_.stock->plan(heading).segments[floor]);
    }

    /// The keys that take the hero to the floor that suits them under that heading.
    ScriptEvent going_to(int floor, const Heading& heading) {
        const auto [entry, is_new] = routes_.try_emplace(
            {floor, heading}, ledger_.script_path(fmt::format("route.{}", routes_.size() + 1)));
        if (is_new) {
            Script script(ledger_.name("route"));
            ScriptEvent arriving = {{"set_status", ledger_.fresh()}, noting(ledger_.on(floor))};
            if (floor > 0) arriving.push_back({"unset_status", ledger_.on(floor - 1)});
            script.add(arriving);
            const std::map<int, Heading> headings = headings_by_stairs(floor, heading);
            // The first stairs come last, and also serve a hero who took neither.
            for (const auto& [stairs, taken] : std::views::reverse(headings))
                add_routes(script, floor, stairs, taken);
            mod_.files[entry->second] = script.text();
        }
        return {noting(heading_status(floor, heading)), {"script", entry->second}};
    }

    void add_routes(Script& script, int floor, int stairs, const Heading& heading) {
        FloorStock& stock = *mod_.stock;
        Scale levels;
        for (const int level : stock.levels(floor)) {
            levels.values.push_back(level);
            levels.at_least.push_back({"requires_level", std::to_string(level)});
        }
        // The middle one of each three levels first, so that its floors serve those on both sides.
        for (std::size_t i = 1; i < levels.values.size(); i += 3) {
            for (const std::string& name : classes_)
                stock.floors_for(floor, heading, stock.hero(floor, name, static_cast<int>(levels.values[i])));
        }
        const Scale turns{{0, 1}, {{}, {"requires_status", ledger_.second_turn()}}};
        // The first class comes last, and also serves any that another mod adds.
        for (auto name = classes_.rbegin(); name != classes_.rend(); ++name) {
            ScriptEvent of_class;
            if (stairs > 1) of_class.push_back({"requires_status", way_status(stairs)});
            if (*name != classes_.front()) of_class.push_back({"requires_class", *name});
            script.add_table(of_class, {turns, levels}, [&](const std::vector<double>& values) {
                const UsualHero& hero = stock.hero(floor, *name, static_cast<int>(values[1]));
                const int turn = (static_cast<int>(values[0]) + std::max(stairs - 1, 0)) % floor_turns;
                const int stocked = stock.floors_for(floor, heading, hero)[turn];
                const StockFloor& chosen = stock.floors()[stocked];
                ScriptEvent event = {noting(chosen.status),
                                     {"intermap", chosen.built.stitched.maps.front().path}};
                if (stairs > 0) event.push_back(noting(way_taken(floor, stairs, heading)));
                return event;
            });
        }
    }

    States write_checkpoint(int floor, const States& before) {
        Script script(ledger_.name("checkpoint"));
        States after;
        const bool may_switch = rules_ != nullptr && design_.segments[floor].may_switch;
        const std::vector<Scale> tallies = rules_ != nullptr && !rules_->empty()
                                               ? read_tallies(script, floor, before)
                                               : std::vector<Scale>{};
        for (const std::string& curve :
             may_switch&& offers_choice() ? design_.curve_names() : std::vector<std::string>{}) {
            after[{curve}].insert("");
            script.add_option(merged({{"requires_status", ledger_.chosen(curve)},
                                      noting(ledger_.reason(floor, chosen_reason)),
                                      {"msg", say("curve_chosen", {design_.label(curve).title})}},
                                     going_to(floor, {curve})));
        }
        for (const auto& [heading, lefts] : before) {
            // The empty name, for a curve that was not just switched, sorts first and must be tried last.
            for (auto left = lefts.rbegin(); left != lefts.rend(); ++left) {
                ScriptEvent conditions = {{"requires_status", heading_status(floor - 1, heading)}};
                if (!left->empty()) conditions.push_back({"requires_status", left_status(floor - 1, *left)});
                const Steering steering{.curve_choice = {heading.curve, heading.shift}, .just_left = *left};
                script.add_table(conditions, may_switch ? tallies : std::vector<Scale>{},
                                 [&](const std::vector<double>& values) {
                                     return outcome(floor, steering, values, after);
                                 });
            }
        }
        // A hero from an earlier export of the same name may have a heading that this one lacks.
        script.add_option(going_to(floor, {design_.start}));
        after[{design_.start}].insert("");
        mod_.files[checkpoint_path(ledger_, floor)] = script.text();
        return after;
    }

    /// All deaths, the last floor's, and the ratio.
    std::vector<Scale> read_tallies(Script& script, int floor, const States& before) const {
        FloorStock& stock = *mod_.stock;
        const int last = floor - 1;
        // So that the rules do not take back what the design lets a hero keep.
        const double edge = stock.hero(last, classes_.front(), stock.levels(last).back()).edge;
        for (const auto& [own, lefts] : before) {
            for (const auto& [stairs, heading] : headings_by_stairs(last, own)) {
                ScriptEvent conditions = {{"requires_status", heading_status(last, own)}};
                if (stairs > 0) conditions.push_back({"requires_status", way_taken(last, stairs, heading)});
                counting_.remember_floor(script, conditions, last,
                                         edge * floor_difficulty(stock.plan(heading).segments[last]));
            }
        }
        const auto deaths = [&](const std::string& fact, const Counter& counter) {
            if (!rules_->asks_about(fact)) return Scale{{0}};
            Scale scale = counter.read(script);
            scale.values.resize(most_deaths_told_apart + 1);
            return scale;
        };
        return {deaths("all_deaths", counting_.all_deaths()), deaths("deaths", ledger_.deaths(floor - 1)),
                counting_.estimate_ratio(script)};
    }

    /// With no `values` the heading stays.
    ScriptEvent outcome(int floor, const Steering& before, const std::vector<double>& values, States& after) {
        const Heading old{before.curve_choice.curve, before.curve_choice.shift};
        const Steering next =
            values.empty()
                ? Steering{before.curve_choice}
                : rules_->decide(mod_.stock->plan(old), floor, before,
                                 {values[2], static_cast<int>(values[1]), static_cast<int>(values[0])});
        const Heading heading{next.curve_choice.curve, next.curve_choice.shift};
        after[heading].insert(next.just_left);
        ScriptEvent event = going_to(floor, heading);
        if (heading == old) return event;
        if (!next.just_left.empty()) event.push_back(noting(left_status(floor, next.just_left)));
        if (std::ranges::count(mod_.reasons, next.reason) == 0) mod_.reasons.push_back(next.reason);
        event.push_back(noting(ledger_.reason(
            floor, static_cast<int>(std::ranges::find(mod_.reasons, next.reason) - mod_.reasons.begin()))));
        const auto difficulty = [&](const Heading& one) {
            const PlannedSegment& planned = mod_.stock->plan(one).segments[floor];
            return floor_difficulty(planned) / static_cast<double>(planned.tasks.size());
        };
        event.push_back({"msg", say(difficulty(heading) < difficulty(old) ? "curve_eased" : "curve_raised",
                                    {next.reason})});
        return event;
    }

    Script entering_script(Seed seed) {
        Script script(ledger_.name("enter"));
        const std::string run = ledger_.run(design_, seed.value(), rules_ != nullptr);
        for (const StockFloor& floor : mod_.stock->floors()) {
            script.add_option({{"requires_status", floor.status},
                               {"requires_status", ledger_.on(floor.index)},
                               {"requires_status", run},
                               {"requires_not_status", ledger_.finished()},
                               {"intermap", floor.built.stitched.maps.front().path}});
        }
        ScriptEvent clearing = {
            {"unset_status", ledger_.finished()}, {"unset_status", finished_status}, {"set_status", run}};
        for (const std::string& status : noted_) clearing.push_back({"unset_status", status});
        for (const std::string& status : counting_.statuses()) clearing.push_back({"unset_status", status});
        for (const auto& [id, title] : game_data_.game.item_names)
            clearing.push_back({"remove_item", fmt::format("{}:99", id)});
        const ScriptEvent beginning = {{"script", ledger_.script_path("begin")}};
        script.add_option(beginning);

        // The dice give the first visit's turn, and each later one takes the other.
        Script begin(ledger_.name("begin"));
        begin.add(
            {{"requires_not_status", run}, {"chance_exec", "50"}, {"set_status", ledger_.second_turn()}});
        begin.add_option(
            {{"requires_status", ledger_.second_turn()}, {"unset_status", ledger_.second_turn()}});
        begin.add_option({{"set_status", ledger_.second_turn()}});
        begin.next_choice();
        // A hero whose floor went with an earlier export of the same name goes on from one as deep.
        for (int floor = static_cast<int>(design_.segments.size()) - 1; floor >= 0; --floor) {
            ScriptEvent event = {{"script", ledger_.script_path("clear")}};
            if (floor > 0)
                event = merged(
                    {{"requires_status", ledger_.on(floor)}, {"requires_not_status", ledger_.finished()}},
                    event);
            begin.add_option(merged(event, going_to(floor, {design_.start})));
        }
        Script clear(ledger_.name("clear"));
        clear.add(clearing);
        mod_.files[ledger_.script_path("clear")] = clear.text();
        mod_.files[ledger_.script_path("begin")] = begin.text();
        return script;
    }

    std::string guide_text() {
        std::string text = fmt::format("name={}\ntalker=true\n", game_data_.game.messages.at("guide"));
        std::string forgetting;
        for (const std::string& curve : design_.curve_names())
            forgetting += fmt::format("unset_status={}\n", ledger_.chosen(curve));
        for (const std::string& name : design_.curve_names()) {
            const CurveLabel curve = design_.label(name);
            const std::string topic = curve.text.empty() ? say("guide_topic", {curve.title})
                                                         : say("guide_topic_text", {curve.title, curve.text});
            text +=
                fmt::format("\n[dialog]\ntopic={}\n{}set_status={}\nhim={}\n", one_line(topic), forgetting,
                            ledger_.chosen(name), one_line(say("guide_answer", {curve.title})));
        }
        return text + fmt::format("\n[dialog]\ntopic={}\n{}him={}\n", say("guide_topic_rules", {}),
                                  forgetting, say("guide_answer_rules", {}));
    }

    const Design& design_;
    const GameData& game_data_;
    Ledger ledger_;
    const ExportRules* rules_;  ///< Null unless it is adaptive.
    const Counting& counting_;
    SteeredMod& mod_;
    std::vector<std::string> classes_ = hero_classes(game_data_.mods);
    std::map<std::pair<int, Heading>, std::string> routes_;
    std::set<std::string> noted_;
    std::set<std::string> said_;
    std::vector<Message> composed_;
};

Dungeon usual_dungeon(const Design& design, const GameData& game_data, FloorStock& stock) {
    const Heading start{design.start};
    Dungeon dungeon{stock.plan(start)};
    std::set<int> usual;
    for (int floor = 0, first_room = 0; floor < std::ssize(design.segments); ++floor) {
        const int level = design.entrance ? design.level : stock.levels(floor).back();
        const int stocked =
            stock.floors_for(floor, start, stock.hero(floor, hero_classes(game_data.mods).front(), level))
                .front();
        usual.insert(stocked);
        dungeon.floors.push_back(stock.floors()[stocked].built);
        for (RoomFacts& room : dungeon.floors.back().rooms) room.room = first_room++;
    }
    for (int stocked = 0; stocked < std::ssize(stock.floors()); ++stocked) {
        if (!usual.contains(stocked)) dungeon.others.push_back(stock.floors()[stocked].built.stitched);
    }
    gather_warnings(design, game_data, dungeon);
    return dungeon;
}

}  // namespace

SteeredMod steered_mod(const Design& design, const GameData& game_data, const std::string& name, Seed seed,
                       bool adaptive) {
    if (design.entrance) check_way_to(*design.entrance, game_data.mods);
    const std::optional<ExportRules> rules = adaptive ? std::optional(ExportRules(design)) : std::nullopt;
    SteeredMod mod{.stock = std::make_unique<FloorStock>(design, game_data, name, seed, adaptive),
                   .reasons = {"Chosen by the player"}};
    const Counting counting(design, game_data, Ledger(name));
    Router router(design, game_data, name, rules ? &*rules : nullptr, counting, mod);
    const std::string entering = router.write(seed);
    std::vector<Message> composed = router.composed();
    for (StockFloor& floor : mod.stock->floors()) {
        keep_keys(design, game_data.game, Ledger(name), floor.built.stitched.maps.front(), mod.files);
        counting.add_events(floor);
        add_floor_files(floor.built.stitched, mod.files);
        std::ranges::copy(floor.built.stitched.composed, std::back_inserter(composed));
    }
    complete_export(design, game_data, name, {{.activate = "on_load", .other = {{"script", entering}}}},
                    composed, mod.files);
    counting.add_files(mod.files);
    if (design.entrance) {
        // FLARE sends a hero here if the map that they were saved in went with an earlier export. A static
        // event runs after the campaign's own, and so has the last word.
        mod.files[spawn_map] = write_appended({{.activate = "static",
                                                .requires_status = {Ledger(name).inside()},
                                                .other = {{"script", entering}, {"repeat", "false"}}}});
        mod.files = with_own_names(mod.files, name, *design.entrance, game_data);
    }
    // FLARE reads every enemy as play begins, and most of that time would go to opening what they include.
    for (auto& [path, text] : mod.files) {
        if (path.starts_with("enemies/")) text = game_data.mods.written_out(text);
    }
    mod.usual = usual_dungeon(design, game_data, *mod.stock);
    if (const auto warning = design.entrance ? random_items_warning(design, game_data) : std::nullopt)
        mod.usual.warnings.push_back(warning->text());
    if (rules) std::ranges::copy(rules->warnings(), std::back_inserter(mod.usual.warnings));
    return mod;
}

}  // namespace crescendo
