#pragma once

#include <doctest/doctest.h>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "base/files.hpp"

namespace crescendo::test {

/// The message of the InputError that `action` throws; empty if it throws none.
std::string error_of(const std::function<void()>& action);

bool mentions(std::string_view text, std::string_view part);

/// How many cases a test tries: CRESCENDO_SWEEP, or else the few that suit every run.
int sweep(int usual);

/// A folder of other people's graphs, from CRESCENDO_GRAPHS. Says that the test is skipped if there is none.
std::optional<std::filesystem::path> graphs_folder();

}  // namespace crescendo::test
