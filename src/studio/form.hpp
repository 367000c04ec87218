#pragma once

#include <functional>
#include <optional>
#include <string>

#include "studio/form_edit.hpp"
#include "studio/picker.hpp"
#include "studio/widgets.hpp"

namespace crescendo::studio {

/// Those of data/studio/forms.toml.
const Toml& forms();

/// Shows those forms over the keys of a TOML text. It reads the text and not the design, so a value that is
/// at fault stays in view to be corrected. Each field is a landmark, named by its path.
class Form {
public:
    /// It edits the design or, if they are given, `options`, which are the studio's own and are not saved.
    Form(Session& session, Picker& picker, std::optional<SourceFile> options = {})
        : session_(session), picker_(picker), options_(std::move(options)) {}

    /// The form of that name, for the table at `path`.
    void show(const std::string& form, const TomlPath& path = {});
    void flag(const std::string& label, const TomlPath& path, bool otherwise, const std::string& help);
    /// A pair of numbers to drag, in order, between the limits. `step` is 1 for whole numbers.
    void range(const std::string& label, const TomlPath& path, Xy otherwise, Xy limits, double step,
               const std::string& help);
    /// After the frame's forms. Writes what was typed into a field that has lost the keyboard or, `at_once`,
    /// into any.
    void settle(bool at_once = false);

    Toml root() const;
    void set(const Slot& slot, const std::optional<std::string>& literal);

private:
    /// A field's text goes into the file only when it is complete.
    struct Typing {
        ImGuiID field = 0;
        Slot slot;
        bool numbers = false;
        std::string words;
        bool active = true;  ///< In this frame.
    };

    std::optional<Toml> value(const TomlPath& path) const { return value_at(root(), path); }
    void change(const std::function<std::string(const SourceFile&)>& new_text);

    void show_field(const Toml& field, const TomlPath& path);
    void show_value(const Toml& field, const std::string& label, const Slot& slot,
                    const std::optional<Toml>& now);
    void show_text(const Toml& field, const std::string& name, const Slot& slot,
                   const std::optional<Toml>& now);
    void show_pick(const Toml& field, const std::string& name, const Slot& slot,
                   const std::optional<Toml>& now);
    void show_colour(const std::string& name, const Slot& slot, const std::optional<Toml>& now);
    void show_list(const Toml& field, const TomlPath& path);
    void show_each(const Toml& field, const TomlPath& path);
    void show_named_tables(const Toml& field, const TomlPath& path);
    /// Under a heading that folds. `show_buttons` ends it.
    void show_table(const Toml& field, const TomlPath& path, const std::string& title,
                    const std::function<void()>& show_buttons);
    void add_table(const Toml& field, const TomlPath& path, int index);

    Session& session_;
    Picker& picker_;
    std::optional<SourceFile> options_;
    std::optional<Typing> typing_;
    std::optional<TomlPath> unfold_;  ///< A table that was just added.
    std::map<std::string, std::string> new_names_;
};

}  // namespace crescendo::studio
