#include "bot_game.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "flare/files/saves.hpp"

namespace crescendo::test {

BotGame::BotGame(Launch launch) : launch_(std::move(launch)) {
    launch_.bot = launch_.bot.value_or("average");
    Sources sources;
    design_ = load_design(launch_.request, sources);
    game_data_ = load_game_data(design_);
}

Launch BotGame::small(const fs::path& folder, const std::string& more) {
    return {.request = {write_small_design(folder, more)}, .seed = 1};
}

BotResult BotGame::play(BotOptions options) {
    mend_saves(home_.saves_folder("crescendo_bot"));
    EngineOptions game = prepare_game(home_, find_engine(), launch_, design_, *game_data_);
    game.preload = options.game.preload;
    game.should_kill = options.game.should_kill;
    game.environment.merge(options.game.environment);
    options.game = game;
    options.bot = *launch_.bot;
    return run_bot(home_, options);
}

KeySection BotGame::save() const {
    return parse_key_file(read_bytes(avatar()), "avatar.txt").front();
}

int BotGame::count(const std::string& event) const {
    std::error_code missing;
    const std::string log = fs::exists(plugin().log_file(1), missing) ? read_bytes(plugin().log_file(1)) : "";
    const std::string mark = "\"event\":\"" + event + '"';
    return static_cast<int>(
        std::ranges::count_if(split(log, '\n'), [&](std::string_view line) { return mentions(line, mark); }));
}

void check_completed(const BotResult& result) {
    CAPTURE(result.reason);
    CHECK(outcome_name(result.outcome) == "completed");
    for (const std::string& error : result.engine.errors) FAIL_CHECK(error);
}

}  // namespace crescendo::test
