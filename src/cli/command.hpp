#pragma once

#include <CLI/CLI.hpp>

#include <cstdint>
#include <optional>
#include <string>

#include "floor/dungeon.hpp"
#include "playtest/head_start.hpp"
#include "playtest/launch/engine.hpp"

// Each add_*_command registers a subcommand and its callback. A callback throws InputError for status 2
// and any other exception for status 1. Results go to standard output, all else to standard error.

namespace crescendo {

/// How far an endless design goes where no person plays it.
inline constexpr int usual_endless_floors = 30;

struct DesignFlags {
    DesignRequest request;
    std::optional<std::uint64_t> seed;
    bool names_floors = false;

    /// With files named by absolute paths, so that it means the same from any folder.
    DesignRequest absolute_request() const;
    Design load() const;
    Seed seed_or_default() const { return Seed(seed.value_or(1)); }
    Seed seed_for(const Design& design) const { return Seed(seed.value_or(design.seed)); }
};

/// DESIGN, --seed and --curve.
void add_design_flags(CLI::App& command, DesignFlags& flags);

void add_level_flag(CLI::App& command, DesignFlags& flags);
void add_floors_flag(CLI::App& command, DesignFlags& flags);

/// --floor and --room.
void add_start_flags(CLI::App& command, StartRequest& start);

/// --level, --theme, --mission and --map-per.
void add_dungeon_flags(CLI::App& command, DesignFlags& flags, DungeonOptions& options);

/// --data, which every command takes.
void add_data_flag(CLI::App& command);

/// The program that --flare names, with the data beside it unless --data names other. Warns of an unknown
/// version.
Engine choose_engine(const std::optional<fs::path>& program);

bool has_display();

void warn(const std::string& warning);

}  // namespace crescendo
