// tiled_json_to_xml: Tiled's JSON holds what its XML does, so one reader serves both.

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "flare/tiled/tiled_document.hpp"

namespace crescendo {
namespace {

/// Takes nlohmann's events. An object becomes an element, and its plain values become attributes.
class TiledJson {
public:
    TiledJson(const std::string& text, pugi::xml_document& document) : stream_(text), open_{{document}} {}

    std::optional<std::size_t> read() {
        if (nlohmann::json::sax_parse(stream_, this)) return std::nullopt;
        return std::max<std::size_t>(offset(), 1) - 1;
    }

    static bool null() { return true; }
    static bool binary(nlohmann::json::binary_t& /*never*/) { return false; }
    static bool parse_error(std::size_t /*at*/, const std::string& /*token*/, const std::exception& /*why*/) {
        return false;
    }
    bool number_integer(std::int64_t value) { return put(std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) { return put(std::to_string(value)); }
    bool number_float(double value, const std::string& /*text*/) { return put(fmt::format("{}", value)); }
    bool string(std::string& value) { return put(value); }
    bool boolean(bool value) {
        const bool is_shape = key_ == "ellipse" || key_ == "capsule" || key_ == "point";
        if (!is_shape || open_.back().holds != Holds::attributes) return put(value ? "true" : "false");
        if (value) open_.back().node.append_child(key_.c_str());
        return true;
    }
    bool key(std::string& name) {
        key_ = name;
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
        static const std::map<std::string, std::string> items = {
            {"layers", "layer"}, {"tilesets", "tileset"}, {"objects", "object"}, {"tiles", "tile"}};
        const pugi::xml_node parent = open_.back().node;
        if (const pugi::xml_node owner = property_for_value()) return enter({owner, Holds::elements, "item"});
        if (const auto item = items.find(key_); item != items.end())
            return enter({parent, Holds::elements, item->second});
        if (key_ == "data") return enter({element(parent, key_), Holds::tiles});
        return enter({element(parent, key_), Holds::elements, key_ == "properties" ? "property" : "entry"});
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

    std::size_t offset() {
        return static_cast<std::size_t>(stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    }

    pugi::xml_node element(pugi::xml_node parent, const std::string& name) {
        pugi::xml_node child = parent.append_child(name.c_str());
        child.append_attribute(json_offset) = static_cast<unsigned>(offset() - 1);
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

    bool put(const std::string& value) {
        Open& outer = open_.back();
        if (outer.holds == Holds::tiles) {
            outer.item.append(value).append(",");
        } else if (outer.holds == Holds::attributes) {
            outer.node.append_attribute(key_.c_str()) = value.c_str();
        } else {
            pugi::xml_node owner =
                outer.holds == Holds::members ? property_for_value() : element(outer.node, outer.item);
            owner.append_attribute("value") = value.c_str();
        }
        return true;
    }

    static void finish_layer(pugi::xml_node layer) {
        const std::string type(tmx_text(layer, "type"));
        layer.remove_attribute("type");
        if (type != "tilelayer" && !type.empty()) layer.set_name(type.c_str());
        if (layer.attribute("data").empty()) return;
        pugi::xml_node data = layer.append_child("data");
        data.append_attribute("encoding") = layer.attribute("encoding").as_string("base64");
        data.append_attribute("compression") = layer.attribute("compression").value();
        data.text() = layer.attribute("data").value();
    }

    std::istringstream stream_;
    std::vector<Open> open_;
    std::string key_;
};

}  // namespace

std::optional<std::size_t> tiled_json_to_xml(const std::string& text, pugi::xml_document& document) {
    return TiledJson(text, document).read();
}

}  // namespace crescendo
