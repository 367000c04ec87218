#include "support/support.hpp"

#include <cstdio>
#include <cstdlib>

#include "base/error.hpp"
#include "base/text.hpp"

namespace crescendo::test {

std::string error_of(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

bool mentions(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

doctest::Approx within(double margin, double value) {
    constexpr double dwarfs_any_value = 1e12;
    return doctest::Approx(value).scale(dwarfs_any_value).epsilon(margin / dwarfs_any_value);
}

int sweep(int usual) {
    const char* count = std::getenv("CRESCENDO_SWEEP");
    return count != nullptr ? parse_integer(count).value_or(usual) : usual;
}

std::optional<std::filesystem::path> graphs_folder() {
    const char* folder = std::getenv("CRESCENDO_GRAPHS");
    if (folder != nullptr && std::filesystem::is_directory(folder)) return folder;
    std::puts("skipped: set CRESCENDO_GRAPHS to a folder with zelda/ and layout/ to run this test");
    return std::nullopt;
}

std::string released_descent() {
    return TESTS_FOLDER "/support/released_descent.toml";
}

}  // namespace crescendo::test
