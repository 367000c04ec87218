// The least game that Crescendo can direct, in C++98: it loads maps, runs scripts and takes the stairs once.
// Usage: host HOME MOD [COMMAND]. The shell runs COMMAND while the hero is on the first floor.

#include <crescendo.h>

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

class Game {
public:
    Game(crescendo_plugin* plugin, const std::string& mod) : plugin_(plugin), mod_(mod) {}

    void load_map(const std::string& name) {
        scripts_ = values(read(name), "script");
        std::cout << "loaded " << name << '\n';
    }

    /// Fires the map's first event whose script has `kind` in its name.
    void fire(const std::string& kind) {
        for (size_t i = 0; i < scripts_.size(); ++i) {
            if (scripts_[i].find(kind) != std::string::npos) return run_script(std::string(scripts_[i]));
        }
        throw std::runtime_error("the map has no event for " + kind);
    }

private:
    /// This is the change that a fork makes where it opens a text file.
    std::string read(const std::string& name) {
        const std::string path = mod_ + "/" + name;
        if (const char* answer = crescendo_answer(plugin_, path.c_str())) return answer;
        std::ifstream file(path.c_str());
        if (!file) throw std::runtime_error("cannot read " + path);
        std::ostringstream text;
        text << file.rdbuf();
        return text.str();
    }

    static std::vector<std::string> values(const std::string& text, const std::string& key) {
        std::vector<std::string> found;
        std::istringstream lines(text);
        for (std::string line; std::getline(lines, line);) {
            if (line.rfind(key + "=", 0) == 0) found.push_back(line.substr(key.size() + 1));
        }
        return found;
    }

    /// A signal is an edit of a cell outside the map, which FLARE logs as an error. This is the change that a
    /// fork makes where it logs errors. `edit` is "LAYER,X,Y,TILE".
    void edit_cell(const std::string& edit) {
        const std::string cell = edit.substr(0, edit.rfind(',')).substr(edit.find(',') + 1);
        const std::string error = "EventManager: Mapmod at position (" + cell + ") is out of bounds 0-255.";
        if (!crescendo_hear(plugin_, error.c_str())) std::cerr << error << '\n';
    }

    void run_script(const std::string& name) {
        const std::string text = read(name);
        const std::vector<std::string> edits = values(text, "mapmod");
        for (size_t i = 0; i < edits.size(); ++i) edit_cell(edits[i]);
        const std::vector<std::string> scripts = values(text, "script");
        for (size_t i = 0; i < scripts.size(); ++i) run_script(scripts[i]);
        // The plugin answers a list of maps with the one map to go to.
        const std::vector<std::string> lists = values(text, "intermap_random");
        const std::vector<std::string> maps =
            lists.empty() ? values(text, "intermap") : values(read(lists[0]), "map");
        if (*crescendo_error(plugin_) != '\0') throw std::runtime_error(crescendo_error(plugin_));
        if (maps.empty()) return;
        load_map(maps[0]);
        fire("arrive");
    }

    crescendo_plugin* plugin_;
    std::string mod_;
    std::vector<std::string> scripts_;
};

int main(int argc, char** argv) {
    if (argc < 3 || crescendo_api_version() < CRESCENDO_API_VERSION) return 2;
    crescendo_plugin* plugin = crescendo_open_game(argv[1], argv[2], NULL);
    int status = 0;
    try {
        if (!plugin) throw std::runtime_error(crescendo_error(plugin));
        Game game(plugin, argv[2]);
        game.load_map("maps/spawn.txt");
        game.fire("begin");
        game.fire("room");
        if (argc > 3 && std::system(argv[3]) != 0) throw std::runtime_error("the command failed");
        game.fire("stairs");
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        status = 1;
    }
    crescendo_close(plugin, NULL);
    return status;
}
