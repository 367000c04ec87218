#include "floor/mod/side_mod.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

constexpr const char* fixed_quest = "quests/0000_crescendo.txt";
constexpr const char* seen_status = "crescendo_seen";

/// The fixed quest, under the design's title and after a step that leads to the entrance.
std::string quest_text(const Design& design, const std::string& invitation, const std::string& fixed) {
    return fmt::format(
        "name={}\ncomplete_status={}\n\n[quest]\nrequires_status={}\nrequires_not_status={}\nquest_text={}"
        "\n\n{}",
        design.title, finished_status, seen_status, descending_status, invitation,
        fixed.substr(std::min(fixed.find("[quest]"), fixed.size())));
}

}  // namespace

void join_campaign(const Design& design, const GameData& game_data, const std::vector<KeyLine>& entering,
                   ModFiles& files) {
    std::erase_if(files, [&](const auto& file) {
        const auto& [path, text] = file;
        const bool adds_own =
            text.starts_with("APPEND") && (path.starts_with("items/") || path.starts_with("powers/"));
        return path != "settings.txt" && !adds_own && !game_data.mods.locate(path).empty();
    });
    const Game& game = game_data.game;
    const Entrance& entrance = *design.entrance;
    const std::string invitation =
        !entrance.quest.empty()
            ? entrance.quest
            : game_data.language.render(game.say("invitation", {design.title, game_data.way_back->title}));
    files["quests/crescendo_quest.txt"] = quest_text(design, invitation, files[fixed_quest]);
    files.erase(fixed_quest);
    const Rect cell = {entrance.at.x, entrance.at.y, 1, 1};
    MapEvent way_in{.type = EventType::stairs,
                    .location = cell,
                    .hotspot = cell,
                    .tooltip = design.title,
                    .other = entering};
    way_in.other.insert(way_in.other.end(),
                        {{"soundfx", game.sounds.at("pad")}, {"show_on_minimap", "true"}});
    const MapEvent telling{.type = EventType::story,
                           .activate = "on_load",
                           .requires_not_status = {seen_status},
                           .set_status = {seen_status},
                           .other = {{"msg", invitation}}};
    files[entrance.map] = write_appended({way_in, glow_event(entrance.at, game.moves.power(rune_power)),
                                          glow_event(entrance.at, game.moves.power(portal_power)), telling});
}

}  // namespace crescendo
