// tiled_json_to_xml: Tiled's JSON holds what its XML does, so one reader serves both.

#include <fmt/format.h>

#include <map>
#include <sstream>

#include "base/json.hpp"
#include "tiled/tiled_document.hpp"

namespace crescendo {
namespace {

/// Takes the events of Json::sax_parse. An object becomes an element, and its plain values become attributes.
class TiledJson {
public:
    TiledJson(std::istream& source, pugi::xml_document& document) : source_(source), open_{{document}} {}

    /// Of the last byte that was read.
    std::size_t offset() const {
        const std::streamoff read = source_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
        return read > 0 ? static_cast<std::size_t>(read) - 1 : 0;
    }

    static bool null() { return true; }
    static bool binary(Json::binary_t& /*never*/) { return false; }
    static bool parse_error(std::size_t /*at*/, const std::string& /*token*/, const std::exception& /*why*/) {
        return false;
    }
    bool number_integer(std::int64_t value) { return string(std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) { return string(std::to_string(value)); }
    bool number_float(double value, const std::string& /*text*/) { return string(fmt::format("{}", value)); }

    bool key(const std::string& name) {
        key_ = name;
        return true;
    }

    bool boolean(bool is_set) {
        const bool is_shape = key_ == "ellipse" || key_ == "capsule" || key_ == "point";
        if (!is_shape || open_.back().holds != Holds::attributes) return string(is_set ? "true" : "false");
        if (is_set) open_.back().node.append_child(key_.c_str());
        return true;
    }

    bool string(const std::string& text) {
        Open& outer = open_.back();
        if (outer.holds == Holds::tiles) {
            outer.item.append(text).append(",");
        } else if (outer.holds == Holds::attributes) {
            outer.node.append_attribute(key_.c_str()) = text.c_str();
        } else {
            pugi::xml_node owner =
                outer.holds == Holds::members ? property_for_value() : element(outer.node, outer.item);
            owner.append_attribute("value") = text.c_str();
        }
        return true;
    }

    bool start_object(std::size_t /*size*/) {
        if (open_.back().holds == Holds::elements) {
            const Open list = open_.back();
            return enter({element(list.node, list.item)});
        }
        // The value of a class, and all properties before Tiled 1.2, are plain keys and values.
        if (key_ == "properties" && open_.back().holds == Holds::attributes)
            return enter({element(open_.back().node, "properties"), Holds::members});
        if (const pugi::xml_node owner = property_for_value())
            return enter({element(owner, "properties"), Holds::members});
        return enter({element(open_.back().node, open_.size() == 1 ? "root" : key_)});
    }

    bool start_array(std::size_t /*size*/) {
        static const std::map<std::string, std::string> items = {{"layers", "layer"},
                                                                 {"tilesets", "tileset"},
                                                                 {"objects", "object"},
                                                                 {"tiles", "tile"},
                                                                 {"chunks", "chunk"}};
        const pugi::xml_node parent = open_.back().node;
        if (const pugi::xml_node owner = property_for_value()) return enter({owner, Holds::elements, "item"});
        if (const auto item = items.find(key_); item != items.end())
            return enter({parent, Holds::elements, item->second});
        if (key_ == "data") return enter({element(parent, key_), Holds::tiles});
        return enter({element(parent, open_.size() == 1 ? "root" : key_), Holds::elements,
                      key_ == "properties" ? "property" : "entry"});
    }

    bool end_object() {
        if (std::string_view(open_.back().node.name()) == "layer") finish_layer(open_.back().node);
        open_.pop_back();
        return true;
    }

    bool end_array() {
        Open& list = open_.back();
        const std::string_view name = list.node.name();
        if (list.holds == Holds::tiles) {
            list.node.append_attribute("encoding") = "csv";
            list.node.text() = list.item.c_str();
        } else if (name == "polygon" || name == "polyline") {
            std::string points;
            for (const pugi::xml_node point : list.node.children())
                points += fmt::format("{},{} ", tmx_number(point, "x"), tmx_number(point, "y"));
            list.node.append_attribute("points") = points.c_str();
        }
        open_.pop_back();
        return true;
    }

private:
    enum class Holds { attributes, members, elements, tiles };

    struct Open {
        pugi::xml_node node;
        Holds holds = Holds::attributes;
        std::string item;  ///< The name of its elements, or its tiles so far as CSV.
    };

    pugi::xml_node element(pugi::xml_node parent, const std::string& name) {
        pugi::xml_node child = parent.append_child(name.c_str());
        child.append_attribute(json_offset) = static_cast<unsigned>(offset());
        return child;
    }

    bool enter(Open inner) {
        constexpr std::size_t deepest = 100;
        open_.push_back(std::move(inner));
        return open_.size() <= deepest;
    }

    /// The property whose value comes next, if one does.
    pugi::xml_node property_for_value() {
        const Open& outer = open_.back();
        if (outer.holds == Holds::attributes) return key_ == "value" ? outer.node : pugi::xml_node();
        if (outer.holds != Holds::members) return {};
        pugi::xml_node member = element(outer.node, "property");
        member.append_attribute("name") = key_.c_str();
        return member;
    }

    static void finish_layer(pugi::xml_node layer) {
        const std::string type(tmx_text(layer, "type"));
        layer.remove_attribute("type");
        if (type != "tilelayer" && !type.empty()) layer.set_name(type.c_str());
        const pugi::xml_node first_chunk = layer.child("chunk");
        if (layer.attribute("data").empty() && first_chunk.empty()) return;
        pugi::xml_node data = layer.append_child("data");
        data.append_attribute("encoding") =
            layer.attribute("encoding").as_string(first_chunk.child("data").empty() ? "base64" : "csv");
        data.append_attribute("compression") = layer.attribute("compression").value();
        data.text() = layer.attribute("data").value();
        for (pugi::xml_node chunk = first_chunk; !chunk.empty();) {
            const pugi::xml_node next = chunk.next_sibling("chunk");
            chunk.text() = chunk.attribute("data").as_string(chunk.child_value("data"));
            data.append_move(chunk);
            chunk = next;
        }
    }

    std::istream& source_;
    std::vector<Open> open_;
    std::string key_;
};

}  // namespace

std::optional<std::size_t> tiled_json_to_xml(const std::string& text, pugi::xml_document& document) {
    std::istringstream source(text);
    TiledJson reader(source, document);
    if (Json::sax_parse(source, &reader)) return std::nullopt;
    return reader.offset();
}

}  // namespace crescendo
