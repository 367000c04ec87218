#pragma once

#include <future>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "flare/files/key_file.hpp"
#include "studio/window.hpp"

namespace crescendo::studio {

inline constexpr int thumbnail_side = 40;

/// Cuts small pictures out of the mods' art.
class ArtReader {
public:
    explicit ArtReader(ModStack mods) : mods_(std::move(mods)) {}

    /// `art` is an icon's number, or a mod's image, animation or enemy file. The picture is at most twice
    /// thumbnail_side wide and high. None if the art is missing or cannot be read.
    std::optional<Image> picture(const std::string& art);

private:
    std::optional<Image> icon(int number);
    std::optional<Image> standing(const std::string& animation);
    const Image& sheet(const std::string& name);

    ModStack mods_;
    std::string sheet_name_;
    std::optional<Image> sheet_;  ///< Only the last is kept, since one can take 40 MB.
};

/// The pictures that pickers have asked for. They are read on another thread.
class Thumbnails {
public:
    explicit Thumbnails(Window& window) : window_(window) {}

    /// Fits the picture into `area`, among the present window's widgets, once it has been read.
    void draw(const std::string& art, const Rect& area);
    /// Between frames. Takes the pictures that are done, and starts to read those that were missed.
    void update(const ModStack& mods);
    bool loading() const { return loading_.valid() || !wanted_.empty(); }

private:
    Window& window_;
    std::map<std::string, std::optional<Texture>> textures_;
    std::set<std::string> wanted_;
    std::future<std::map<std::string, std::optional<Image>>> loading_;
};

}  // namespace crescendo::studio
