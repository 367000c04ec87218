#include "studio/checker.hpp"

#include "check/check.hpp"

namespace crescendo::studio {

void Checker::ask(const std::shared_ptr<const Design>& design) {
    if (checking_.valid() || asked_ == design) return;
    asked_ = design;
    checking_ = std::async(std::launch::async, [design] { return design_warnings(*design); });
}

bool Checker::poll() {
    if (!checking_.valid() || checking_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
        return false;
    try {
        warnings_ = checking_.get();
    } catch (const InputError& error) {
        warnings_ = {error.fault()};
    } catch (const std::exception& error) {
        warnings_ = {{asked_->place, error.what()}};
    }
    return true;
}

}  // namespace crescendo::studio
