#pragma once

#include <CLI/CLI.hpp>

namespace crescendo {

/// One layout of --help under every version of CLI11, since the man page and shell completion are read from
/// it.
class HelpFormat : public CLI::Formatter {
public:
    std::string make_help(const CLI::App* app, std::string name, CLI::AppFormatMode mode) const override;
};

}  // namespace crescendo
