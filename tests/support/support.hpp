#pragma once

#include <doctest/doctest.h>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "base/files.hpp"
#include "platform/environment.hpp"

namespace crescendo::test {

/// The message of the InputError that `action` throws; empty if it throws none.
std::string error_of(const std::function<void()>& action);

bool mentions(std::string_view text, std::string_view part);

/// How many cases a test tries: CRESCENDO_SWEEP, or else the few that suit every run.
int sweep(int usual);

/// Equal to whatever is within `margin` of `value`. Approx's own epsilon is a share of 1 + the value, which
/// allows far more than it seems to.
doctest::Approx within(double margin, double value);

/// A folder of other people's graphs, from CRESCENDO_GRAPHS. If there is none, it prints the line by which
/// ctest knows a skipped test. A case that calls this belongs in the test suite "graphs".
std::optional<std::filesystem::path> graphs_folder();

/// The path of `descent` as version 0.1 shipped it. It names the shipped grammar and curves, as a user's copy
/// would.
std::string released_descent();

}  // namespace crescendo::test
