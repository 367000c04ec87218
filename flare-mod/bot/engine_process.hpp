#pragma once

#include <cstddef>
#include <span>
#include <vector>

// What the bot needs of the system, to get at the engine's process from inside it.

namespace crescendo::bot {

/// The library's function that the bot's own of this name stands in front of.
void* wrapped_function(const char* name);

/// False if the address cannot be read.
bool copy_from(const void* address, void* to, std::size_t size);

/// The usable size of a block from malloc. For any other address it is 0, or nonsense.
std::size_t block_size(const void* address);

/// Where the program keeps those of its global variables that start as null.
std::vector<std::span<const std::byte>> zeroed_globals();

}  // namespace crescendo::bot
