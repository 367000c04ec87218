#include "studio/thumbnails.hpp"

#include <imgui.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "base/text.hpp"

namespace crescendo::studio {

std::optional<Image> ArtReader::picture(const std::string& art) {
    try {
        std::optional<Image> whole;
        if (const std::optional<int> number = parse_integer(art)) {
            whole = icon(*number);
        } else if (art.starts_with("images/")) {
            whole = Image::load(mods_.locate(art));
        } else {
            whole = standing(art.starts_with("enemies/") ? last_value(mods_.read(art), "animations") : art);
        }
        if (!whole) return std::nullopt;
        return whole->shrunk(std::max(std::max(whole->size().x, whole->size().y) / thumbnail_side, 1));
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::optional<Image> ArtReader::icon(int number) {
    const int side = parse_integer(last_value(mods_.read("engine/resolutions.txt"), "icon_size")).value_or(0);
    int first = 0;
    std::string image;
    for (const KeySection& section : mods_.read("engine/icons.txt")) {
        for (const KeyLine& line : section.lines) {
            Fields fields(line.value);
            const int from = fields.integer();
            if (line.key != "icon_set" || from > number || from < first) continue;
            first = from;
            image = fields.text();
        }
    }
    const int columns = side > 0 && !image.empty() ? sheet(image).size().x / side : 0;
    if (columns == 0) return std::nullopt;
    const int index = number - first;
    return sheet(image).part({index % columns * side, index / columns * side, side, side}, {});
}

std::optional<Image> ArtReader::standing(const std::string& animation) {
    constexpr int facing_us = 6;
    std::map<std::string, std::string> images;  // From 1.15 on, a frame can name one of several.
    std::optional<std::pair<Rect, std::string>> frame;
    for (const KeySection& section : mods_.read(animation)) {
        for (const KeyLine& line : section.lines) {
            Fields fields(line.value);
            if (line.key == "image") {
                const std::string image(fields.text());
                images[std::string(fields.text())] = image;
            }
            if (line.key != "frame" || section.name != "stance" || fields.integer() != 0) continue;
            if (fields.integer() != facing_us && frame) continue;
            const Rect area = fields.rect();
            fields.point();
            frame = {area, std::string(fields.text())};
        }
    }
    if (!frame || !images.contains(frame->second)) return std::nullopt;
    return sheet(images.at(frame->second)).part(frame->first, {});
}

const Image& ArtReader::sheet(const std::string& name) {
    if (!sheet_ || name != sheet_name_) sheet_ = Image::load(mods_.locate(name));
    sheet_name_ = name;
    return *sheet_;
}

void Thumbnails::draw(const std::string& art, const Rect& area) {
    if (!textures_.contains(art)) {
        wanted_.insert(art);
    } else if (const std::optional<Texture>& texture = textures_.at(art)) {
        const float scale = static_cast<float>(area.h) / std::max(texture->size.x, texture->size.y);
        const ImVec2 half(texture->size.x * scale / 2, texture->size.y * scale / 2);
        const Point middle = area.centre();
        ImGui::GetWindowDrawList()->AddImage(std::bit_cast<ImTextureID>(texture->pixels.get()),
                                             {middle.x - half.x, middle.y - half.y},
                                             {middle.x + half.x, middle.y + half.y});
    }
}

void Thumbnails::update(const ModStack& mods) {
    std::set<std::string> wanted = std::exchange(wanted_, {});
    if (loading_.valid()) {
        if (loading_.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) return;
        for (const auto& [art, image] : loading_.get()) {
            textures_[art] = image ? std::optional(window_.texture_of(*image)) : std::nullopt;
            wanted.erase(art);
        }
    }
    if (wanted.empty()) return;
    loading_ = std::async(std::launch::async, [mods, wanted] {
        ArtReader reader(mods);
        std::map<std::string, std::optional<Image>> pictures;
        for (const std::string& art : wanted) pictures[art] = reader.picture(art);
        return pictures;
    });
}

}  // namespace crescendo::studio
