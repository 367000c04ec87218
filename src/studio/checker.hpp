#pragma once

#include <future>
#include <memory>
#include <vector>

#include "design/design.hpp"

namespace crescendo::studio {

/// Finds the warnings of `crescendo check` on another thread, since that takes a thorough search of each
/// curve.
class Checker {
public:
    /// Starts on the design, unless it has been checked or another check is still going.
    void ask(const std::shared_ptr<const Design>& design);
    /// Takes a check that is done. True if there was one.
    bool poll();

    /// Those of the last design that was checked.
    const std::vector<Fault>& warnings() const { return warnings_; }
    bool has_checked(const std::shared_ptr<const Design>& design) const {
        return asked_ == design && !checking_.valid();
    }

private:
    std::shared_ptr<const Design> asked_;
    std::future<std::vector<Fault>> checking_;
    std::vector<Fault> warnings_;
};

}  // namespace crescendo::studio
