#include "flare/files/tileset.hpp"

#include <fmt/format.h>

#include "base/text.hpp"

namespace crescendo {

Tileset read_tileset(const KeyFile& definition) {
    Tileset tileset;
    for (const KeySection& section : definition) {
        const std::string image = section.get("img");
        for (const KeyLine& line : section.lines) {
            Fields fields(line.value);
            const auto id = static_cast<Tile>(fields.integer());
            if (line.key == "animation") tileset[id].animation = fields.rest();
            if (line.key != "tile") continue;
            TileSprite& sprite = tileset[id];
            sprite.image = image;
            sprite.clip = fields.rect();
            sprite.anchor = fields.point();
        }
    }
    std::erase_if(tileset, [](const auto& tile) { return tile.second.image.empty(); });
    return tileset;
}

std::string write_tileset(const Tileset& tileset) {
    std::map<std::string, std::string> sections;
    for (const auto& [id, sprite] : tileset) {
        const auto& [image, clip, anchor, animation] = sprite;
        std::string& lines = sections[image];
        lines += fmt::format("tile={},{},{},{},{},{},{}\n", id, clip.x, clip.y, clip.w, clip.h, anchor.x,
                             anchor.y);
        if (!animation.empty()) lines += fmt::format("animation={};{}\n", id, one_line(animation));
    }
    std::string text;
    for (const auto& [image, lines] : sections)
        text += fmt::format("\n[tileset]\nimg={}\n{}", one_line(image), lines);
    return text;
}

}  // namespace crescendo
