#pragma once

#include <string>
#include <vector>

#include "flare/events/story.hpp"
#include "mission/mission.hpp"
#include "tiled/tiled_map.hpp"

// The properties of a kept floor and its objects, as its reader and its writer both know them.

namespace crescendo {

/// In the order of FixtureKind, Side and LinkKind.
const std::vector<std::string>& fixture_classes();
const std::vector<std::string>& side_names();
const std::vector<std::string>& link_kind_names();

/// Reads one object's properties. Each method throws InputError if the value is unfit.
class KeptKeys {
public:
    /// `subject` is what messages call the object, such as "the room at 4,7".
    KeptKeys(std::vector<KeyLine> keys, Place place, std::string subject)
        : keys_(std::move(keys)), place_(std::move(place)), subject_(std::move(subject)) {}

    const Place& place() const { return place_; }
    [[noreturn]] void fail(std::string_view cause, std::string mend) const;

    /// These give an empty text or list, or false, for a property that is missing.
    std::string text(const std::string& key);
    bool flag(const std::string& key);
    std::vector<std::string> lines(const std::string& key);
    /// Parted by commas.
    std::vector<std::string> list(const std::string& key);
    std::vector<double> numbers(const std::string& key, double least, double most);
    std::vector<int> integers(const std::string& key, int least, int most);
    /// As FLARE's `mapmod`, with cells that count from `corner` and must end up within `bounds`.
    std::vector<TileEdit> edits(const std::string& key, Point corner, const Rect& bounds);

    /// These need the property.
    int integer(const std::string& key, int least, int most);
    int choice(const std::string& key, const std::vector<std::string>& choices);

    /// The index of a word that the property holds.
    int index_of(const std::string& key, const std::string& word,
                 const std::vector<std::string>& choices) const;
    /// Of the properties that nothing has asked for.
    void warn_of_unused(std::vector<Fault>& warnings) const;

private:
    std::vector<KeyLine> keys_;
    Place place_;
    std::string subject_;
    std::vector<std::string> asked_;
};

// Each of these has its reader below it.

std::vector<KeyLine> terminal_keys(const Terminal& terminal);
Terminal read_terminal_keys(KeptKeys& keys);

/// Without its NPC.
std::vector<KeyLine> story_keys(const RoomStory& story);
RoomStory read_story_keys(KeptKeys& keys);

std::vector<KeyLine> person_keys(const Npc& npc);
Npc read_person_keys(KeptKeys& keys);

/// Of a fixture's edits, the one whose tile Tiled shows as the fixture's picture. Null if it is larger than a
/// cell, or has none.
TileEdit* shown_edit(std::vector<TileEdit>& edits, const Rect& area);

}  // namespace crescendo
