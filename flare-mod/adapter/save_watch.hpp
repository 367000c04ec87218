#pragma once

#include <map>
#include <vector>

#include "platform/disk.hpp"

namespace crescendo {

/// Stock FLARE tells nobody when it saves, so this looks at its files.
class SaveWatch {
public:
    /// `saves` has a folder for each game, and in that one for each hero.
    explicit SaveWatch(fs::path saves);

    /// The avatar.txt that has been written since the last look. Empty if none has.
    fs::path look();
    /// The same, but only at the hero who was saved last, and so quick enough for every frame.
    fs::path glance();

private:
    bool has_changed(const fs::path& avatar);

    fs::path saves_;
    std::map<fs::path, std::int64_t> stamps_;
    fs::path last_;
};

}  // namespace crescendo
