#pragma once

#include "playtest/launch/engine.hpp"

// The command and environment that start FLARE: on Linux, in Flatpak's sandbox, and on Windows.

namespace crescendo {

/// The folder that the sandbox knows as /app, if the path is in FLARE's Flatpak.
std::optional<fs::path> flatpak_files_of(const fs::path& path);

/// It prints FLARE's version.
Process version_process(const Engine& engine, const fs::path& folder);

/// Throws InputError if FLARE could not be given the home or our libraries.
Process game_process(const GameHome& home, const EngineOptions& options);

}  // namespace crescendo
