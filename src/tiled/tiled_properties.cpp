#include "tiled/tiled_properties.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/install.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr int deepest_tiled_member = 8;
/// A class counts again each time that it is used.
constexpr std::size_t max_tiled_property_bytes = std::size_t{32} << 20;

/// Their names. Those that `sources` remembers count too, since a run outlives its files.
std::set<fs::path> tiled_projects_in(const fs::path& folder, const Sources& sources) {
    constexpr const char* extension = ".tiled-project";
    std::set<fs::path> names;
    for (const auto& [key, file] : sources.snapshot()) {
        const fs::path path = file.path;
        if (path.extension() == extension && path == (folder / path.filename()).lexically_normal())
            names.insert(path.filename());
    }
    if (!names.empty()) return names;
    std::error_code unreadable;
    for (const auto& entry : fs::directory_iterator(folder, unreadable)) {
        if (entry.path().extension() == extension) names.insert(entry.path().filename());
    }
    return names;
}

/// Those of the nearest folder that has any, as paths from the map's folder.
std::vector<std::string> nearest_tiled_projects(const fs::path& map, const Sources& sources) {
    const fs::path folder = fs::absolute(map).lexically_normal().parent_path();
    // The shipped rooms are the same for everybody, wherever they are installed.
    if (folder == (share_folder() / "data/rooms").lexically_normal()) return {};
    std::vector<std::string> paths;
    fs::path up = ".";
    for (auto level = folder.begin(); level != folder.end() && paths.empty(); ++level, up /= "..") {
        for (const fs::path& name : tiled_projects_in(map.parent_path() / up, sources))
            paths.push_back((up / name).generic_string());
    }
    return paths;
}

}  // namespace

void inherit_keys(std::vector<KeyLine>& keys, const std::vector<KeyLine>& base) {
    std::set<std::string> own;
    for (const KeyLine& line : keys) own.insert(line.key);
    std::ranges::copy_if(base, std::back_inserter(keys),
                         [&](const KeyLine& line) { return !own.contains(line.key); });
}

TiledProperties::TiledProperties(const SourceFile& map, Sources& sources, std::vector<Fault>& warnings) {
    const std::vector<std::string> projects = nearest_tiled_projects(map.path, sources);
    if (projects.empty()) return;
    try {
        const SourceFile& project = sources.load("project", projects.front(), map.at());
        if (projects.size() > 1) {
            warnings.push_back({project.at(),
                                "its folder has several Tiled projects, and only this one is read",
                                "keep one project in a folder"});
        }
        read_project(project, sources);
    } catch (const InputError& error) {
        const auto& [place, cause, mend] = error.fault();
        warnings.push_back({place, cause + ", so the defaults of its classes are not used", mend});
    }
}

void TiledProperties::read_project(const SourceFile& file, Sources& sources) {
    const TiledDocument& project = files_.emplace_back(file, "project");
    for (const pugi::xml_node type : project.root().child("propertyTypes").children()) {
        const pugi::xml_node uses = type.child("useAs");
        for (const char* use : {"property", "map", "tileset", "object"}) {
            if (uses.empty() || !uses.find_child_by_attribute("value", use).empty())
                classes_[{type.attribute("name").value(), use}] = {&project, type.child("members")};
        }
    }
    // Before 1.9, Tiled kept the classes of objects in a file of their own.
    const std::string path(tmx_text(project.root(), "objectTypesFile"));
    if (path.empty()) return;
    const TiledDocument& types =
        files_.emplace_back(sources.load("object type", path, file.at()), "objecttypes");
    for (const pugi::xml_node type : types.root().children()) {
        const pugi::xml_node json_members = type.child("properties");
        classes_[{type.attribute("name").value(), "object"}] = {&types,
                                                                json_members.empty() ? type : json_members};
    }
}

std::vector<KeyLine> TiledProperties::own(const TiledDocument& file, pugi::xml_node node) {
    return keys_of({&file, node.child("properties")}, 0);
}

std::vector<KeyLine> TiledProperties::all(const TiledDocument& file, pugi::xml_node node,
                                          std::string_view use) {
    std::vector<KeyLine> keys = own(file, node);
    inherit_keys(keys, defaults(tmx_text(node, "class"), use));
    return keys;
}

std::vector<KeyLine> TiledProperties::defaults(std::string_view name, std::string_view use, int depth) {
    const auto found = classes_.find({std::string(name), std::string(use)});
    return found == classes_.end() ? std::vector<KeyLine>() : keys_of(found->second, depth);
}

std::vector<KeyLine> TiledProperties::keys_of(const Members& members, int depth) {
    std::vector<KeyLine> keys;
    for (const pugi::xml_node member : members.node.children()) {
        const std::string key(trim(tmx_text(member, "name")).substr(0, 100));
        if (member.type() == pugi::node_element) add_value(key, {members.file, member}, depth, keys);
    }
    return keys;
}

void TiledProperties::add_value(const std::string& key, const Members& property, int depth,
                                std::vector<KeyLine>& keys) {
    const auto& [file, node] = property;
    // A text of several lines is the element's content, and a file of object types says `default`.
    const std::string_view value =
        node.attribute("value").as_string(node.attribute("default").as_string(node.child_value()));
    bytes_read_ += sizeof(KeyLine) + key.size() + value.size();
    if (bytes_read_ > max_tiled_property_bytes || depth > deepest_tiled_member) {
        throw InputError(file->place_of(node), "there are too many properties, or they are nested too deeply",
                         fmt::format("remove some, and nest classes {} deep at most", deepest_tiled_member));
    }
    if (tmx_text(node, "type") == "class" || !node.child("properties").empty()) {
        std::vector<KeyLine> members = keys_of({file, node.child("properties")}, depth + 1);
        // A map and a project spell this differently.
        const char* name = node.attribute("propertytype").as_string(node.attribute("propertyType").value());
        inherit_keys(members, defaults(name, "property", depth + 1));
        std::ranges::move(members, std::back_inserter(keys));
    } else if (!node.child("item").empty()) {
        for (const pugi::xml_node item : node.children("item")) add_value(key, {file, item}, depth + 1, keys);
    } else {
        keys.push_back(with_mod_path({key, std::string(value)}, file->path()));
    }
}

}  // namespace crescendo
