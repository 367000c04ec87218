#include "flare/files/mod_order.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace crescendo {
namespace {

/// The name of the mod that FLARE always loads, and the `game=` that goes with any other.
constexpr std::string_view any_game = "default";
constexpr std::size_t longest_chain_of_needs = 200;

/// One entry of `requires=`.
struct ModNeed {
    std::string name;
    Version oldest;
    std::optional<Version> newest;
    int line = 0;
};

/// A mod's settings.txt, as FLARE takes it.
struct ModSettings {
    template <typename Value>
    struct Entry {
        Value value = {};
        int line = 0;  ///< 0 if the file does not give it.
    };

    fs::path file;
    Entry<std::string> game;
    Version version;
    Entry<Version> oldest_engine;
    Entry<Version> newest_engine;
    std::vector<ModNeed> needs;
    std::vector<Fault> unknown_keys;
};

/// Such as "fantasycore:1.14:1.15,imps". FLARE keeps any spaces, and stops at an empty entry.
void add_needs(const KeyLine& line, std::vector<ModNeed>& needs) {
    Fields entries(line.value);
    for (std::string_view entry = entries.text(); !entry.empty(); entry = entries.text()) {
        std::vector<std::string_view> parts = split(entry, ':');
        parts.resize(3);
        ModNeed need{.name = std::string(entry.substr(0, entry.find(':'))),
                     .oldest = Version::parse(parts[1]),
                     .line = line.line};
        if (const Version newest = Version::parse(parts[2]); newest != Version{})
            need.newest = std::max(newest, need.oldest);
        needs.push_back(std::move(need));
    }
}

void take_setting(const KeyLine& line, ModSettings& settings) {
    static const std::vector<std::string> keys = {
        "description", "description_locale", "version",           "requires",
        "game",        "engine_version_min", "engine_version_max"};
    if (line.key == "game") settings.game = {line.value, line.line};
    if (line.key == "version") settings.version = Version::parse(line.value);
    if (line.key == "engine_version_min") settings.oldest_engine = {Version::parse(line.value), line.line};
    if (line.key == "engine_version_max") settings.newest_engine = {Version::parse(line.value), line.line};
    if (line.key == "requires") add_needs(line, settings.needs);
    if (std::ranges::count(keys, line.key) > 0) return;
    settings.unknown_keys.push_back({{settings.file.generic_string(), line.line},
                                     fmt::format("FLARE passes over the key \"{}\"", line.key),
                                     suggest(line.key, keys)});
}

/// A mod with no such file has the defaults. Throws InputError if FLARE could not read it.
ModSettings read_mod_settings(const fs::path& mod) {
    ModSettings settings{.file = mod / "settings.txt"};
    if (std::error_code missing; !fs::is_regular_file(settings.file, missing)) return settings;
    for (const KeySection& section :
         parse_key_file(read_as_flare(settings.file), settings.file.generic_string())) {
        for (const KeyLine& line : section.lines) take_setting(line, settings);
    }
    if (settings.newest_engine.line != 0)
        settings.newest_engine.value = std::max(settings.newest_engine.value, settings.oldest_engine.value);
    return settings;
}

bool is_same_folder(const fs::path& one, const fs::path& other) {
    std::error_code missing;
    return fs::equivalent(one, other, missing);
}

/// The FLARE that the installed data came with; none if FLARE's own game is not installed. Between releases
/// the data keeps the last one's number, and asks for a later engine.
std::optional<Version> engine_of_data(const Installation& installed) {
    const ModSettings campaign = read_mod_settings(installed.data / "mods" / installed_game().mods.back());
    if (campaign.version == Version{}) return std::nullopt;
    return std::max(campaign.version, campaign.oldest_engine.value);
}

[[noreturn]] void turned_off(const ModSettings& mod, int line, const std::string& why,
                             const std::string& mend) {
    throw InputError({mod.file.generic_string(), line},
                     why + ", so FLARE would turn this mod off, and the dungeon with it", mend);
}

class ModOrder {
public:
    ModOrder(const Game& game, const std::vector<std::string>& asked) : game_(game) {
        // This refuses a missing one.
        installed_.mods(asked);
        for (const std::string& mod : asked) {
            const fs::path folder = (*installed_.folder_of(mod) / "").lexically_normal().parent_path();
            require_own_name(folder);
            asked_.push_back(folder);
        }
        for (const fs::path& folder : asked_) add(folder);
    }

    std::vector<std::string> names() const {
        std::vector<std::string> names;
        for (const fs::path& folder : loaded_)
            names.push_back((is_installed(folder) ? folder.filename() : folder).generic_string());
        return names;
    }

private:
    fs::path installed_namesake(const fs::path& folder) const {
        return installed_.data / "mods" / folder.filename();
    }
    bool is_installed(const fs::path& folder) const {
        return is_same_folder(folder, installed_namesake(folder));
    }

    /// FLARE knows a mod only by its folder's name.
    void require_own_name(const fs::path& folder) const {
        const std::string name = folder.filename().generic_string();
        const auto refuse = [&](const std::string& why) {
            throw InputError({folder.generic_string()}, why, "rename the folder");
        };
        if (name.find_first_of(",;:\r\n") != std::string::npos || name.starts_with('#') || trim(name) != name)
            refuse("FLARE cannot list a mod whose name has , ; or : in it, # first, or a space at an end");
        if (name == "crescendo" || name == "crescendo_trial") refuse("Crescendo's own mod has this name");
        std::vector<fs::path> others = asked_;
        others.push_back(installed_namesake(folder));
        for (const fs::path& other : others) {
            if (other.filename() == name && fs::exists(other) && !is_same_folder(other, folder))
                refuse(fmt::format("FLARE would take {} for this mod, as they have one name",
                                   other.generic_string()));
        }
    }

    static bool has_namesake(const std::vector<fs::path>& folders, const fs::path& folder) {
        return std::ranges::count(folders, folder.filename(), &fs::path::filename) > 0;
    }

    void add(const fs::path& folder) {
        if (folder.filename() == any_game || has_namesake(loaded_, folder)) return;
        const ModSettings mod = read_mod_settings(folder);
        require_game(mod);
        if (!is_installed(folder) || std::ranges::count(game_.mods, folder.filename().generic_string()) == 0)
            require_engine(mod);
        waiting_.push_back(folder);
        for (const ModNeed& need : mod.needs) {
            if (need.name != any_game) add(needed_folder(mod, need));
        }
        waiting_.pop_back();
        loaded_.push_back(folder);
    }

    void require_game(const ModSettings& mod) const {
        if (game_.id == any_game || mod.game.value == any_game || mod.game.value == game_.id) return;
        const std::string line = "game=" + game_.id;
        if (!fs::is_regular_file(mod.file))
            turned_off(mod, 0, "this file is missing", "write it, with the line " + line);
        if (mod.game.line != 0) {
            turned_off(mod, mod.game.line, fmt::format("the mod is for the game \"{}\"", mod.game.value),
                       fmt::format("write {}, or give the design that game's file as its `game`", line));
        }
        if (const auto fault = misreading(read_bytes(mod.file), mod.file.generic_string()))
            turned_off(mod, fault->place.line, fault->cause, fault->mend + ", and see that it has " + line);
        turned_off(mod, 0, "it names no game", "add the line " + line);
    }

    void require_engine(const ModSettings& mod) const {
        if (mod.oldest_engine.line == 0 && mod.newest_engine.line == 0) return;
        const std::optional<Version> engine = engine_of_data(installed_);
        if (!engine) return;
        const auto refuse = [&](const char* key, const ModSettings::Entry<Version>& limit) {
            turned_off(
                mod, limit.line,
                fmt::format("{} is {} and the installed game is {}", key, limit.value.text(), engine->text()),
                "change that line, or name the FLARE that it is for with --data");
        };
        if (mod.oldest_engine.value > *engine) refuse("engine_version_min", mod.oldest_engine);
        if (mod.newest_engine.line != 0 && mod.newest_engine.value < *engine)
            refuse("engine_version_max", mod.newest_engine);
    }

    /// Among the mods asked for, where FLARE looks, or beside the mod that needs it.
    std::optional<fs::path> find_need(const std::string& name) const {
        if (name.empty() || name == "." || name == ".." || name.find('/') != std::string::npos)
            return std::nullopt;
        for (const std::vector<fs::path>* known : {&asked_, &loaded_}) {
            const auto found = std::ranges::find(*known, fs::path(name), &fs::path::filename);
            if (found != known->end()) return *found;
        }
        return installed_.folder_of(name, waiting_.back().parent_path());
    }

    fs::path needed_folder(const ModSettings& mod, const ModNeed& need) const {
        const std::optional<fs::path> folder = find_need(need.name);
        if (!folder) {
            turned_off(mod, need.line, fmt::format("it requires \"{}\", and there is no such mod", need.name),
                       trim(need.name) != need.name
                           ? "take out the space, which FLARE counts as part of the name"
                           : fmt::format("put it in {}, or name its folder in the design's `mods`",
                                         own_mods_folders().front().generic_string()));
        }
        require_own_name(*folder);
        if (has_namesake(waiting_, *folder) || waiting_.size() > longest_chain_of_needs) {
            throw InputError(
                {mod.file.generic_string(), need.line},
                fmt::format("it requires \"{}\", which leads back to it, so FLARE would never start",
                            need.name),
                "take it out of this line");
        }
        const Version version = read_mod_settings(*folder).version;
        if (version < need.oldest || version > need.newest.value_or(version)) {
            turned_off(mod, need.line,
                       fmt::format("it requires {} {} {}, and that mod is {}", need.name, need.oldest.text(),
                                   need.newest ? "to " + need.newest->text() : "or later", version.text()),
                       "change this line, or install that version");
        }
        return *folder;
    }

    const Game& game_;
    Installation installed_ = find_installation();
    std::vector<fs::path> asked_;
    std::vector<fs::path> waiting_;  ///< For what they require. Each requires the next.
    std::vector<fs::path> loaded_;
};

}  // namespace

std::vector<std::string> mods_to_load(const Game& game, const std::vector<std::string>& extra) {
    return ModOrder(game, game.mods_with(extra)).names();
}

std::vector<Fault> unknown_settings(const fs::path& mod) {
    return read_mod_settings(mod).unknown_keys;
}

}  // namespace crescendo
