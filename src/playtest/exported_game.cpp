#include "playtest/exported_game.hpp"

#include <algorithm>

#include "export/own_names.hpp"
#include "export/plain_export.hpp"
#include "flare/events/vocabulary.hpp"
#include "live/design_copy.hpp"
#include "live/logged_floor.hpp"
#include "live/run_log.hpp"

namespace crescendo {

ExportedGame::ExportedGame(const Design& design, const GameData& game_data, std::uint64_t seed, bool adaptive,
                           const Sources::Snapshot& files)
    : design_(design), game_data_(game_data), adaptive_(adaptive) {
    describe_design(files, game_data, described_);
    if (varies(design, adaptive)) {
        steered_ = steered_mod(design, game_data, name, Seed(seed), adaptive);
        write_mod(folder(), std::exchange(steered_->files, {}));
        return;
    }
    plain_ = for_every_class(game_data, {name}, [&](const DungeonOptions& options) {
        return build_dungeon(design, game_data, options, Seed(seed));
    });
    write_mod(folder(), exported_mod(design, game_data, *plain_, name));
}

BotResult ExportedGame::play(const GameHome& home, BotOptions bot, const fs::path& log) {
    std::vector<std::string>& mods = bot.game.mods;
    for (auto mod = game_data_.mod_names.rbegin(); mod != game_data_.mod_names.rend(); ++mod)
        mods.insert(mods.begin(), linked_mod(home, *mod));
    mods.push_back(linked_mod(home, folder().generic_string()));
    bot.keeps_diary = true;
    if (design_.entrance) bot.finished_status = own_name(name, finished_status);
    BotResult result = run_bot(home, bot);
    if (result.engine.interrupted) return result;

    event::RunStart start = start_line(design_, bot.seed);
    start.run = "1";
    start.bot = start.player = bot.bot;
    start.hero_class = bot.hero_class;
    start.adapt = adaptive_;
    start.versions.flare = bot.game.engine.version;
    start.digest = described_.digest;
    std::vector<MetFloor> floors = floors_met(result);
    for (MetFloor& floor : floors) {
        floor.facts.digest = described_.digest;
        floor.facts.shipped = described_.shipped;
        floor.facts.built = pack_floor(logged_floor(design_, game_data_, name, built_floor(floor),
                                                    floor.facts.segment, floor.facts.hero_level));
    }
    write_export_log(log, start, floors, result);
    return result;
}

WiredFloor ExportedGame::built_floor(const MetFloor& met) {
    if (plain_) {
        for (const auto& [hero_class, floors] : plain_->class_floors) {
            const WiredFloor& floor = floors.at(met.facts.segment);
            if (floor.stitched.maps.front().path == met.map) return floor;
        }
        return plain_->floors.at(met.facts.segment);
    }
    const std::scoped_lock lock(stock_lock_);
    const auto map_of = [](const StockFloor& one) { return one.built.stitched.maps.front().path; };
    WiredFloor floor = std::ranges::find(steered_->stock->floors(), met.map, map_of)->built;
    // A mod that is made from the log has no curves to offer.
    const auto offers_curves = [&](const KeyLine& line) {
        return line.value == guide_path(Ledger(name)) ||
               line.value == game_data_.game.messages.at("guide_hint");
    };
    std::erase_if(floor.stitched.maps.front().events,
                  [&](const MapEvent& event) { return std::ranges::any_of(event.other, offers_curves); });
    return floor;
}

std::vector<MetFloor> ExportedGame::floors_met(const BotResult& result) {
    const KeyFile save = parse_key_file(result.last_save, "avatar.txt");
    const std::string class_name(Fields(last_value(save, "class")).text());
    if (plain_) return met_floors(design_, game_data_, *plain_, class_name);
    const std::vector<SavedRun> runs = read_ledgers(last_value(save, "campaign"), {"avatar.txt"});
    const auto own = std::ranges::find(runs, name, &SavedRun::mod);
    if (own == runs.end()) return {};
    const std::scoped_lock lock(stock_lock_);
    return met_floors(design_, game_data_, steered_.value(), *own, class_name, result.diary);
}

}  // namespace crescendo
