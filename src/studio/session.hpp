#pragma once

#include <functional>
#include <future>
#include <map>

#include "picture/canvas.hpp"
#include "studio/checker.hpp"
#include "studio/document.hpp"
#include "studio/scene.hpp"

namespace crescendo::studio {

/// A document and the scene that follows it, which is built on another thread so that a slow search never
/// holds up the mouse.
class Session {
public:
    /// Throws InputError if the design cannot be read. `curve` may be empty, for the starting one.
    Session(const std::string& design, const std::string& curve);

    Document document;
    Checker checker;
    Sight sight;
    std::optional<int> picked;            ///< A node of the floor in sight.
    bool typing_grammar = false;          ///< Its field had the keyboard in this frame.
    std::string notice;                   ///< What happened last.
    std::map<std::string, Xy> landmarks;  ///< Where things were drawn in this frame, by name.

    /// The last one that could be built; null before the first.
    const std::shared_ptr<const Scene>& scene() const { return scene_; }
    bool building() const { return building_.valid(); }
    /// Whether the scene is that of the present text and sight.
    bool current() const;
    /// Why the present text gives no scene.
    const std::optional<Fault>& fault() const { return document.fault() ? document.fault() : build_fault_; }
    /// The last check's, and then those of the floor in sight.
    std::vector<Fault> warnings() const;

    /// Takes a scene that is done within `patience`, and starts the next if one is due.
    void update(std::chrono::milliseconds patience);
    /// Makes an edit. One that cannot be made becomes the notice.
    void change(const std::function<std::string()>& new_text);
    /// False, with the reason as the notice, if `action` throws.
    bool attempt(const std::function<void()>& action);

private:
    void take_scene();

    std::shared_ptr<const Scene> scene_;
    std::optional<Fault> build_fault_;
    std::pair<std::shared_ptr<const Design>, Sight> asked_;
    std::future<Scene> building_;
};

}  // namespace crescendo::studio
