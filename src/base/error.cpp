#include "base/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "base/text.hpp"

namespace crescendo {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

std::string Place::text() const {
    return line > 0 ? fmt::format("{}:{}", file, line) : file;
}

std::string Fault::text() const {
    return fmt::format("{}: {}{}{}", place.text(), cause, mend.empty() ? "" : "; ", mend);
}

InputError::InputError(Place place, std::string cause, std::string mend)
    : std::runtime_error(Fault{place, cause, mend}.text()),
      fault_{std::move(place), std::move(cause), std::move(mend)} {}

std::string suggest(std::string_view wrong, const std::vector<std::string>& choices) {
    if (choices.empty()) return "none is defined, so define it or remove this";
    const std::string typed = lower(wrong.substr(0, 64));
    const std::string* closest = nullptr;
    std::size_t least = std::max<std::size_t>(2, typed.size() / 3) + 1;
    for (const std::string& choice : choices) {
        const std::size_t distance = edit_distance(typed, lower(choice.substr(0, 64)));
        if (distance < least && distance < choice.size()) {
            least = distance;
            closest = &choice;
        }
    }
    if (closest != nullptr) return fmt::format("did you mean \"{}\"?", *closest);
    constexpr std::size_t most_listed = 24;
    const auto end = choices.begin() + static_cast<std::int64_t>(std::min(choices.size(), most_listed));
    return fmt::format("use one of: {}{}", fmt::join(choices.begin(), end, ", "),
                       end == choices.end() ? "" : ", ...");
}

void require_format(const Place& place, std::string_view what, std::int64_t found, int newest) {
    if (found >= 1 && found <= newest) return;
    throw InputError(
        place, fmt::format("this {} has format {}, and this Crescendo reads up to {}", what, found, newest),
        found < 1 ? "formats count from 1" : "install a newer Crescendo");
}

}  // namespace crescendo
