#include <fmt/format.h>

#include "base/install.hpp"
#include "cli/command.hpp"

namespace crescendo {
namespace {

void write_starter(const fs::path& folder) {
    const fs::path starter = share_folder() / "data/starter";
    if (folder.empty() || (fs::exists(folder) && !fs::is_directory(folder))) {
        throw InputError({folder.generic_string()}, "this is not a folder", "name a new one");
    }
    for (const auto& file : fs::directory_iterator(starter)) {
        const fs::path copy = folder / file.path().filename();
        if (fs::exists(copy))
            throw InputError({copy.generic_string()}, "this file exists, and is left as it is",
                             "name a new folder");
    }
    for (const auto& file : fs::directory_iterator(starter)) {
        write_atomically(folder / file.path().filename(), read_bytes(file));
    }
    fmt::print(
        "Wrote {0}, with its grammar and a curve. Next:\n"
        "  crescendo studio {0}\n"
        "  crescendo play {0} --designer\n",
        (folder / "design.toml").generic_string());
}

}  // namespace

void add_init_command(CLI::App& app) {
    CLI::App* command = app.add_subcommand("init", "Write a small commented design to start from");
    const CLI::Option* folder = command->add_option("DIR", "A folder for it")->required();
    command->callback([folder] { write_starter(folder->as<std::string>()); });
}

}  // namespace crescendo
