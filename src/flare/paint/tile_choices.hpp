#pragma once

#include "base/toml.hpp"
#include "flare/paint/theme_art.hpp"

namespace crescendo {

/// Reads a theme's lists of tiles, such as "16-19 0*40 dungeon:51", and the names that stand for them.
class TileChoices {
public:
    /// Reads `tileset`, `borrow` and `tiles` into `art`, and adds later lists to it too.
    TileChoices(const Toml& theme, ThemeArt& art);

    /// `text` is a name or a list, and comes from `value`.
    ChoiceId read(std::string_view text, const Toml& value);
    ChoiceId read(const Toml& value);
    ChoiceId named(const std::string& name, const Toml& value) const;
    int named_count() const { return static_cast<int>(names_.size()); }

private:
    ChoiceId add_list(std::string_view text, const Toml& value);
    void add_word(std::vector<Tile>& tiles, std::string_view word, const Toml& value);

    ThemeArt* art_;
    std::vector<std::string> borrowed_;
    std::vector<std::string> names_;
    std::size_t total_ = 0;
};

/// The name of a file within a mod, which is safe to write into FLARE's files.
std::string mod_file_name(const Toml& value);

/// The values of the table under `key`; none if it is absent.
std::vector<Toml> entries_under(const Toml& table, std::string_view key);

}  // namespace crescendo
