#include "studio/session.hpp"

#include <algorithm>

#include "check/check.hpp"
#include "floor/requests/requests.hpp"

namespace crescendo::studio {

Session::Session(const std::string& design, const std::string& curve) : document(design), sight{curve} {
    if (!curve.empty()) document.design()->curve(curve, {"--curve"});
}

bool Session::current() const {
    return scene_ && !document.fault() && scene_->design == document.design() && scene_->sight == sight;
}

std::vector<Fault> Session::warnings() const {
    std::vector<Fault> all = check_warnings_;
    // A running game has a copy of the design, which cannot be edited here.
    if (!scene_ || sight.played) return all;
    append_faults(all, scene_->warnings);
    return all;
}

void Session::update(std::chrono::milliseconds patience) {
    const Design& design = *document.design();
    const int last_floor = static_cast<int>(design.segments.size()) - 1;
    if (std::ranges::count(design.curve_names(), sight.curve) == 0) sight.curve = design.start;
    if (asked_.first != document.design()) sight.played.reset();  // So that an edit is seen.
    sight.floor =
        std::min<int>(sight.floor, sight.played ? sight.played->plan.segments.size() - 1 : last_floor);
    if (sight.checkpoint > last_floor || !design.segments[sight.checkpoint].may_switch) sight.checkpoint = 0;

    if (building() && building_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) take_scene();
    if (!building() && asked_ != std::pair(document.design(), sight)) {
        asked_ = {document.design(), sight};
        building_ = std::async(std::launch::async, [asked = asked_, last = scene_] {
            return build_scene(asked.first, asked.second, last.get());
        });
    }
    if (building() && building_.wait_for(patience) == std::future_status::ready) take_scene();
}

void Session::take_scene() {
    build_fault_.reset();
    try {
        scene_ = std::make_shared<const Scene>(building_.get());
        if (picked && *picked >= std::ssize(scene_->floor.rooms)) picked.reset();
    } catch (const InputError& error) {
        build_fault_ = error.fault();
    } catch (const std::exception& error) {
        build_fault_ = {document.file().at(), error.what(), "reroll, or undo the last change"};
    }
}

void Session::start_check() {
    if (checking_.valid() || checked_ == document.design()) return;
    checked_ = document.design();
    checking_ = std::async(std::launch::async, [design = checked_] { return design_warnings(*design); });
}

bool Session::take_check() {
    if (!checking_.valid() || checking_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
        return false;
    try {
        check_warnings_ = checking_.get();
    } catch (const InputError& error) {
        check_warnings_ = {error.fault()};
    } catch (const std::exception& error) {
        check_warnings_ = {{checked_->place, error.what()}};
    }
    return true;
}

void Session::change(const std::function<std::string()>& new_text) {
    if (attempt([&] { document.edit(new_text()); })) notice.clear();
}

void Session::set(const TomlPath& path, const std::optional<std::string>& literal) {
    change([&] {
        return literal ? with_value(document.file(), path, *literal) : without(document.file(), path);
    });
}

bool Session::attempt(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const std::exception& error) {
        notice = error.what();
        return false;
    }
}

}  // namespace crescendo::studio
