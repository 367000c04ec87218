#include "save_watch.hpp"

#include <utility>

namespace crescendo {

SaveWatch::SaveWatch(fs::path saves) : saves_(std::move(saves)) {
    look();
    last_.clear();
}

bool SaveWatch::has_changed(const fs::path& avatar) {
    const std::int64_t stamp = write_stamp(avatar);
    return std::exchange(stamps_[avatar], stamp) != stamp && stamp != 0;
}

fs::path SaveWatch::look() {
    fs::path saved;
    std::error_code none;
    for (const auto& game : fs::directory_iterator(saves_, none)) {
        for (const auto& hero : fs::directory_iterator(game, none)) {
            if (has_changed(hero.path() / "avatar.txt")) saved = last_ = hero.path() / "avatar.txt";
        }
    }
    return saved;
}

fs::path SaveWatch::glance() {
    return !last_.empty() && has_changed(last_) ? last_ : fs::path();
}

}  // namespace crescendo
