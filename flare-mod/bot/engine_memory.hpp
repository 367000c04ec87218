#pragma once

#include <string_view>

#include "engine_layout.hpp"

// Finds the engine's objects without its symbols, which the packaged 1.15 lacks. It keeps the names of its
// classes.

namespace crescendo::bot {

/// Whether `object` is an object of this class, which must have virtual functions. It may be any address at
/// all.
bool is_a(Object object, std::string_view class_name);

/// Whether `object` is a block from malloc of `size` bytes or a few more. It may be any address at all.
bool has_size(Object object, std::size_t size);

/// Those of the program's own global variables that now point to an object of the class.
std::vector<const Object*> globals_pointing_to(std::string_view class_name);

}  // namespace crescendo::bot
