#pragma once

#include <optional>
#include <string>

#include "base/text.hpp"
#include "crescendo.h"
#include "flare/events/vocabulary.hpp"
#include "live/plugin_mod.hpp"
#include "player/log.hpp"
#include "support/small_design.hpp"
#include "support/support.hpp"

namespace crescendo::test {

/// Sends signals through the C API by hand. tests/engine has the real game send them.
class Host {
public:
    /// Nothing is opened yet, so that a test can fill the home first.
    Host() = default;
    explicit Host(Launch launch, const std::string& more = "") {
        launch.request = {write_small_design(folder.path(), more)};
        launch.seed = 1;
        write_stored(home.launch_file(), launch);
        open();
        follow(send(SignalKind::begin));
    }
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;
    ~Host() { close(); }

    void open() {
        plugin = crescendo_open_game(home.folder.generic_string().c_str(), home.mod.generic_string().c_str(),
                                     nullptr);
        REQUIRE_MESSAGE(plugin != nullptr, crescendo_error(nullptr));
    }

    void close() { crescendo_close(std::exchange(plugin, nullptr), nullptr); }

    std::string read(const std::string& path) const {
        const char* text = crescendo_answer(plugin, (home.mod / path).generic_string().c_str());
        REQUIRE(text != nullptr);
        return text;
    }

    /// Reads a file of the mod as the stock game does, which logs each file that it cannot include.
    std::string read_as_stock(const std::string& path) const {
        const std::string text = read_bytes(home.mod / path);
        std::string whole;
        for (const std::string_view line : split(text, '\n')) {
            const std::string included(line.starts_with("INCLUDE crescendo/") ? line.substr(8) : "");
            if (included.empty()) {
                whole.append(line) += '\n';
            } else if (fs::exists(home.mod / included)) {
                whole += read_as_stock(included);
            } else {
                crescendo_hear(
                    plugin, ("FileParser: Could not open text file: " + included + ": No such file").c_str());
            }
        }
        return whole;
    }

    /// Logs a script's edit of a far cell, as FLARE does. True if the plugin took that for a signal.
    bool log_edit(const std::string& mapmod) const {
        const std::string cell = mapmod.substr(0, mapmod.rfind(',')).substr(mapmod.find(',') + 1);
        return crescendo_hear(plugin, ("EventManager: Mapmod at position (" + cell + ") is out").c_str()) !=
               0;
    }

    /// Runs a signal's script and gives its text, with an `intermap` for the map that the plugin chose.
    std::string send(SignalKind kind, int number = 0) const {
        std::string script = read(signal_path({kind, number}));
        for (const auto& event : parse_key_file(script, "script")) {
            if (const std::string edit = event.get("mapmod"); !edit.empty()) log_edit(edit);
            if (const std::string list = event.get("intermap_random"); !list.empty())
                script += "[event]\ninter" + read(list);
        }
        return script;
    }

    /// Arrives at the map that a script leads to, and gives that map's path.
    std::string follow(const std::string& script) const {
        INFO(crescendo_error(plugin));
        std::string path = parse_key_file(script, "answer").back().get("intermap");
        REQUIRE_FALSE(path.empty());
        CHECK(crescendo_answer(plugin, (home.mod / path).generic_string().c_str()) == nullptr);
        const std::string map = read_bytes(home.mod / path);
        send(SignalKind::arrive, std::stoi(map.substr(map.find("signals/arrive_") + 15)));
        for (int echo = 0; echo < 2; ++echo) send(SignalKind::echo);
        send(SignalKind::room, 0);
        return path;
    }

    std::string descend() const {
        send(SignalKind::stairs);
        return follow(send(SignalKind::checkpoint));
    }

    PlayRecord record(int run = 1) const { return read_log(home.log_file(run)).record; }

    TempFolder folder;
    PluginHome home{folder / "home", folder / "mod"};
    crescendo_plugin* plugin = nullptr;
};

}  // namespace crescendo::test
