#pragma once

#include <functional>
#include <future>
#include <map>

#include "picture/canvas.hpp"
#include "player/record.hpp"
#include "studio/document.hpp"
#include "studio/scene.hpp"
#include "studio/toml_edit.hpp"

namespace crescendo::studio {

/// A document, with the scene and the warnings that follow it. Those are found on other threads, so that a
/// slow search never holds up the mouse.
class Session {
public:
    /// Throws InputError if the design cannot be read. `curve` may be empty, for the starting one.
    Session(const std::string& design, const std::string& curve);

    Document document;
    Sight sight;
    std::optional<PlayRecord> game;       ///< The log of the running game that is followed.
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
    /// What `crescendo check` said of the last design that was checked.
    const std::vector<Fault>& check_warnings() const { return check_warnings_; }
    /// Whether that was the present design.
    bool checked() const { return checked_ == document.design() && !checking_.valid(); }
    /// The last check's, and then those of the floor in sight.
    std::vector<Fault> warnings() const;

    /// Takes a scene that is done within `patience`, and starts the next if one is due.
    void update(std::chrono::milliseconds patience);
    /// Starts a check of the design, unless it has had one or another is still going.
    void start_check();
    /// Takes a check that is done. True if there was one.
    bool take_check();

    /// Makes an edit. One that cannot be made becomes the notice.
    void change(const std::function<std::string()>& new_text);
    /// Sets a key of the design to a TOML literal, or removes it.
    void set(const TomlPath& path, const std::optional<std::string>& literal);
    /// False, with the reason as the notice, if `action` throws.
    bool attempt(const std::function<void()>& action);

private:
    void take_scene();

    std::shared_ptr<const Scene> scene_;
    std::optional<Fault> build_fault_;
    std::pair<std::shared_ptr<const Design>, Sight> asked_;
    std::future<Scene> building_;
    std::shared_ptr<const Design> checked_;
    std::future<std::vector<Fault>> checking_;
    std::vector<Fault> check_warnings_;
};

}  // namespace crescendo::studio
