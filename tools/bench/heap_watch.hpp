#pragma once

#include <functional>

namespace crescendo {

/// The most that `work` holds at once of what it takes from `new` on this thread, in kibibytes.
/// The resident set counts whole pages and depends on what ran before, which blurs small sizes.
double peak_heap_kibibytes(const std::function<void()>& work);

}  // namespace crescendo
