#include "floor/drawn_objects.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace crescendo {
namespace {

/// Follows one object into the scripts and NPCs that it names.
class DrawnObjectCheck {
public:
    DrawnObjectCheck(const FlareObject& object, const GameData& game_data)
        : object_(object), game_data_(game_data) {}

    void run() {
        for (const KeyLine& line : object_.keys) check_key(line, object_.place);
        for (const std::string& category : needs_of(object_).categories) check_enemies(category);
        while (!unread_.empty()) {
            const std::string file = std::move(unread_.back());
            unread_.pop_back();
            for (const KeySection& section : game_data_.mods.read_optional(file)) {
                for (const KeyLine& line : section.lines) {
                    check_cells(line, {section.file, line.line});
                    check_key(line, {section.file, line.line});
                }
            }
        }
    }

private:
    void check_key(const KeyLine& line, const Place& place) {
        const bool names_events = line.key == "script" || line.key == "npc" || line.key == "filename";
        if (names_events && seen_.insert(line.value).second) unread_.push_back(line.value);
        if (line.key != "remove_item") return;
        for (const int id : integers_of(line.value)) {
            const auto needed = game_data_.game.item_names.find(id);
            if (needed == game_data_.game.item_names.end()) continue;
            throw InputError(
                object_.place,
                fmt::format("the remove_item at {} takes the {}, which the hero may need to go on",
                            place.text(), needed->second),
                "have it take another item");
        }
    }

    /// A cell in a script or a dialogue does not move with the room, so it could be anywhere on the floor.
    void check_cells(const KeyLine& line, const Place& place) const {
        const bool edits_collision =
            line.key.starts_with("mapmod") && line.value.find("collision") != std::string::npos;
        if (!edits_collision && line.key != "intramap") return;
        throw InputError(
            object_.place,
            fmt::format("the {} at {} could trap the hero, as its cells do not move with the room", line.key,
                        place.text()),
            "make that key a property of an event in the room");
    }

    /// FLARE draws from the whole category, and so also from the enemies that no fight of ours gets.
    void check_enemies(const std::string& category) const {
        for (const LeftOut& enemy : game_data_.bestiary.left_out) {
            const Species& species = enemy.species;
            if (species.walks() || std::ranges::count(species.categories, category) == 0) continue;
            if (last_value(game_data_.mods.read(species.file), "power_filter").empty()) continue;
            throw InputError(
                object_.place,
                fmt::format(
                    "the category \"{}\" has {}, which could bar a way for good: it does not move, and "
                    "only certain powers can hurt it",
                    category, species.file),
                "give the object a category without that enemy");
        }
    }

    const FlareObject& object_;
    const GameData& game_data_;
    std::set<std::string> seen_;
    std::vector<std::string> unread_;
};

}  // namespace

void check_drawn_objects(const TiledRooms& rooms, const GameData& game_data) {
    for (const auto& [name, room] : rooms) {
        for (const FlareObject& object : room.objects) DrawnObjectCheck(object, game_data).run();
    }
}

}  // namespace crescendo
