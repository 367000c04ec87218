#include "tiled/tiled_document.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace crescendo {

TiledDocument::TiledDocument(const SourceFile& file, const std::string& kind) : path_(file.path) {
    for (std::size_t at = file.text.find('\n'); at != std::string::npos; at = file.text.find('\n', at + 1))
        line_ends_.push_back(static_cast<std::ptrdiff_t>(at));
    if (const std::string_view text = trim(file.text); text.starts_with('{') || text.starts_with('[')) {
        if (const auto offset = tiled_json_to_xml(file.text, document_)) {
            throw InputError(place_at(static_cast<std::ptrdiff_t>(*offset)), "the JSON is damaged",
                             "save it again from Tiled");
        }
        // Tiled names the type of a map or a tileset since 1.0, and never that of a project's files.
        const std::string type(tmx_text(root(), "type"));
        const bool may_be_unnamed =
            kind == "project" || kind == "objecttypes" || !root().attribute("tilewidth").empty();
        root().set_name(type.empty() && may_be_unnamed ? kind.c_str() : type.c_str());
    } else {
        // The text is UTF-8 by now, whatever its declaration says.
        const auto parsed = document_.load_buffer(file.text.data(), file.text.size(), pugi::parse_default,
                                                  pugi::encoding_utf8);
        if (!parsed) {
            throw InputError(place_at(parsed.offset),
                             fmt::format("the XML is damaged ({})", parsed.description()),
                             "save it again from Tiled");
        }
    }
    const std::string_view found = root().name();
    if (found == kind) return;
    const bool is_part = kind == "map" && (found == "tileset" || found == "template");
    throw InputError(file.at(), fmt::format("this is not a Tiled {}", kind),
                     is_part ? fmt::format("give a map that uses this {}", found)
                             : fmt::format("give a {} that Tiled saved, as XML or JSON", kind));
}

Place TiledDocument::place_at(std::ptrdiff_t offset) const {
    return {path_, static_cast<int>(std::ranges::lower_bound(line_ends_, offset) - line_ends_.begin()) + 1};
}

Place TiledDocument::place_of(pugi::xml_node node) const {
    return place_at(node.attribute(json_offset).as_llong(node.offset_debug()));
}

std::string_view tmx_text(pugi::xml_node node, const char* attribute) {
    return node.attribute(attribute).value();
}

double tmx_number(pugi::xml_node node, const char* attribute, double otherwise) {
    constexpr double farthest = 1e7;
    return std::clamp(parse_number(tmx_text(node, attribute)).value_or(otherwise), -farthest, farthest);
}

std::string_view tmx_class(pugi::xml_node node) {
    return tmx_text(node, tmx_text(node, "class").empty() ? "type" : "class");
}

}  // namespace crescendo
