#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace crescendo {

/// Where a piece of input stands: a file and line, or a flag such as "--curve".
struct Place {
    std::string file;
    int line = 0;  ///< From 1; 0 for the whole file.

    std::string text() const;
};

/// Something wrong with a user's input, and what to do about it.
struct Fault {
    Place place;
    std::string cause;
    std::string mend;

    /// "file:line: cause; mend"
    std::string text() const;
};

/// Bad input: the command exits with status 2. Any other exception means status 1.
class InputError : public std::runtime_error {
public:
    InputError(Place place, std::string cause, std::string mend);
    const Fault& fault() const { return fault_; }

private:
    Fault fault_;
};

/// The mend for an unknown name: `did you mean "x"?` if one is close, otherwise the list of choices.
std::string suggest(std::string_view wrong, const std::vector<std::string>& choices);

/// Refuses, by name, stored data whose format is newer than this program reads.
void require_format(const Place& place, std::string_view what, std::int64_t found, int newest);

}  // namespace crescendo
