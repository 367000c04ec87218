#pragma once

#include "design/design.hpp"
#include "support/small_design.hpp"
#include "support/support.hpp"

namespace crescendo::test {

inline Design small_design(const std::string& more = "") {
    const TempFolder folder;
    Sources sources;
    return load_design({write_small_design(folder.path(), more)}, sources);
}

inline Design shipped_design(const DesignRequest& request = {}) {
    Sources sources;
    return load_design(request, sources);
}

}  // namespace crescendo::test
