#include "studio/form.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/install.hpp"
#include "base/text.hpp"

namespace crescendo::studio {
namespace {

constexpr float cross_width = 28;

/// Such as "boss.king.phase.0.cry".
std::string path_name(const TomlPath& path) {
    std::vector<std::string> steps;
    for (const auto& step : path)
        std::visit([&](const auto& one) { steps.push_back(fmt::to_string(one)); }, step);
    return fmt::to_string(fmt::join(steps, "."));
}

std::string help_of(const Toml& field, const Design& design) {
    std::vector<std::string> symbols;
    for (const Nonterminal& one : design.grammar.nonterminals) symbols.push_back(one.symbol);
    const std::string help =
        filled_in(field.text_or("help", ""), "{symbols}", fmt::to_string(fmt::join(symbols, ", ")));
    return filled_in(help, "{facts}", fmt::to_string(fmt::join(fact_names(), ", ")));
}

bool is_picker(const Toml& field) {
    return field.find("from") || field.find("words");
}

void heading(const Toml& field) {
    ImGui::Spacing();
    paragraph(field["label"].text(), colours::sky);
}

/// The tables of this kind in the packs files that the design uses, for a designer to start from.
std::vector<Choice> tables_in_packs(const Scene& scene, const std::string& kind) {
    std::vector<SourceFile> files = scene.game_data->game.packs;
    std::ranges::copy(scene.design->fights.packs, std::back_inserter(files));
    std::vector<Choice> choices;
    for (const SourceFile& file : files) {
        if (file.path == scene.design->place.file) continue;
        for (const Toml& table : tables_at(Toml::parse(file), {kind})) {
            std::erase_if(choices, [&](const Choice& earlier) { return earlier.name == table.key(); });
            choices.push_back({toml_key(table.key()) + " = " + literal_of(table), table.key()});
        }
    }
    return choices;
}

}  // namespace

const Toml& forms() {
    static const fs::path file = share_folder() / "data/studio/forms.toml";
    static const Toml all = Toml::parse({file.generic_string(), read_text(file)});
    return all;
}

Toml Form::root() const {
    return options_ ? Toml::parse(*options_) : *session_.document.toml();
}

void Form::change(const std::function<std::string(const SourceFile&)>& new_text) {
    if (options_) {
        session_.attempt([&] { options_->text = new_text(*options_); });
    } else {
        session_.change([&] { return new_text(session_.document.file()); });
    }
}

void Form::set(const Slot& slot, const std::optional<std::string>& literal) {
    change([&](const SourceFile& file) { return with_slot(file, slot, literal); });
}

void Form::settle(bool at_once) {
    if (!typing_ || (std::exchange(typing_->active, false) && !at_once)) return;
    const Typing typed = *std::exchange(typing_, std::nullopt);
    change([&](const SourceFile& file) {
        if (trim(typed.words).empty()) return with_slot(file, typed.slot, std::nullopt);
        return with_slot(file, typed.slot,
                         typed.numbers ? numbers_literal(typed.words) : toml_string(typed.words));
    });
    session_.document.end_step();
}

void Form::show(const std::string& form, const TomlPath& path) {
    for (const Toml& field : forms()[form].entries()) {
        ImGui::PushID(path_name(path / field.key()).c_str());
        show_field(field, path / field.key());
        ImGui::PopID();
    }
}

void Form::show_field(const Toml& field, const TomlPath& path) {
    if (field.find("each")) return show_each(field, path);
    if (field.find("many")) return show_list(field, path);
    if (field.find("form")) return show_named_tables(field, path);
    if (field.text_or("is", "") == "flag")
        return flag(field["label"].text(), path, false, help_of(field, *session_.document.design()));
    show_value(field, field["label"].text(), {path}, value(path));
}

void Form::show_value(const Toml& field, const std::string& label, const Slot& slot,
                      const std::optional<Toml>& now) {
    const std::string name = path_name(!slot.item ? slot.path
                                       : now      ? slot.path / *slot.item
                                                  : slot.path / "new");
    const bool colour = field.text_or("is", "") == "colour";
    const bool crossed = now && (slot.item || colour || is_picker(field));
    labelled(label);
    ImGui::SetNextItemWidth(crossed ? -cross_width : -1);
    if (colour) {
        show_colour(name, slot, now);
    } else if (is_picker(field)) {
        show_pick(field, name, slot, now);
    } else {
        show_text(field, name, slot, now);
    }
    tip(help_of(field, *session_.document.design()));
    const bool fits = ImGui::CalcTextSize(shown_text(now).c_str()).x <=
                      ImGui::GetItemRectSize().x - 2 * ImGui::GetStyle().FramePadding.x;
    if (crossed) {
        ImGui::SameLine(0, 3);
        if (ImGui::Button("×")) set(slot, std::nullopt);
        landmark(session_, "remove " + name);
    }
    // What does not fit its field is written out below it.
    if (!fits && !is_picker(field)) paragraph(shown_text(now));
}

void Form::show_text(const Toml& field, const std::string& name, const Slot& slot,
                     const std::optional<Toml>& now) {
    const ImGuiID id = ImGui::GetID("##text");
    std::string words = typing_ && typing_->field == id ? typing_->words : shown_text(now);
    const std::string hint = slot.item ? "add..." : field.text_or("usual", "");
    if (ImGui::InputTextWithHint("##text", hint.c_str(), &words)) {
        if (typing_ && typing_->field != id) settle(true);
        typing_ = {id, slot, field.text_or("is", "") == "number", words};
    }
    if (typing_ && typing_->field == id) typing_->active = ImGui::IsItemActive();
    landmark(session_, name);
}

void Form::show_pick(const Toml& field, const std::string& name, const Slot& slot,
                     const std::optional<Toml>& now) {
    std::vector<Choice> choices;
    for (const Toml& list : field.items_of("from"))
        std::ranges::move(picker_.choices(list.text()), std::back_inserter(choices));
    for (const Toml& word : field.items_of("words")) choices.push_back(word_choice(word.text()));
    const std::string unset = slot.item ? "add..." : field.text_or("usual", "choose...");
    if (const auto picked = picker_.show(name, choices, now ? literal_of(*now) : "", unset))
        set(slot, picked);
}

void Form::show_colour(const std::string& name, const Slot& slot, const std::optional<Toml>& now) {
    constexpr float full = 255;
    std::array<float, 3> colour = {1, 1, 1};
    const std::vector<Toml> parts = now ? now->items() : std::vector<Toml>();
    for (std::size_t i = 0; i < std::min(parts.size(), colour.size()); ++i)
        colour[i] = parse_number(shown_text(parts[i])).value_or(full) / full;
    if (ImGui::ColorEdit3("##colour", colour.data(), ImGuiColorEditFlags_NoOptions)) {
        set(slot, fmt::format("[{}, {}, {}]", std::lround(colour[0] * full), std::lround(colour[1] * full),
                              std::lround(colour[2] * full)));
    }
    landmark(session_, name);
}

void Form::show_list(const Toml& field, const TomlPath& path) {
    const std::vector<Toml> items = value(path) ? value(path)->items() : std::vector<Toml>();
    const auto count = static_cast<int>(items.size());
    const std::string one = field.text_or("one", "");  // Only a list of tables has it.
    if (!one.empty()) heading(field);
    for (int i = 0; i < count + int{one.empty()}; ++i) {
        const std::optional<Toml> item = i < count ? std::optional(items[i]) : std::nullopt;
        ImGui::PushID(i);
        if (item && item->is_table() && !one.empty()) {
            show_table(field, item_path(root(), path, i), fmt::format("{} {}", one, i + 1), [&] {
                if (button(session_, "Remove", "")) set({path, i}, std::nullopt);
                landmark(session_, "remove " + path_name(path / i));
                ImGui::SameLine();
                if (button(session_, fmt::format("Add a {} above", one), "")) add_table(field, path, i);
            });
        } else {
            show_value(field, i == 0 ? field["label"].text() : "", {path, i}, item);
        }
        ImGui::PopID();
    }
    if (one.empty()) return;
    if (button(session_, "Add a " + one, "")) add_table(field, path, count);
    landmark(session_, path_name(path / "new"));
}

void Form::add_table(const Toml& field, const TomlPath& path, int index) {
    unfold_ = path / index;
    const bool on_one_line = field.find("inline") && (!value(path) || value(path)->is_text());
    change([&](const SourceFile& file) {
        return on_one_line ? with_slot(file, {path, index}, literal_of(field["new"]))
                           : with_table(file, path, index, pairs_of(field["new"]));
    });
}

void Form::show_table(const Toml& field, const TomlPath& path, const std::string& title,
                      const std::function<void()>& show_buttons) {
    const std::string form = field["form"].text();
    const std::string first = shown_text(value(path / forms()[form].entries().front().key()));
    if (unfold_ == path) {
        ImGui::SetNextItemOpen(true);
        unfold_.reset();
    }
    const bool open = ImGui::TreeNodeEx(path_name(path).c_str(), ImGuiTreeNodeFlags_Framed, "%s%s%s",
                                        title.c_str(), first.empty() ? "" : ": ", one_line(first).c_str());
    landmark(session_, path_name(path));
    if (!open) return;
    show(form, path);
    show_buttons();
    ImGui::TreePop();
}

void Form::show_each(const Toml& field, const TomlPath& path) {
    const std::vector<Choice> names = picker_.choices(field["each"].text());
    if (!names.empty()) heading(field);
    for (const Choice& one : names) {
        ImGui::PushID(one.name.c_str());
        if (field.find("form")) {
            show_table(field, path / one.name, one.name, [] {});
        } else {
            show_value(field, one.name, {path / one.name}, value(path / one.name));
        }
        ImGui::PopID();
    }
}

void Form::show_named_tables(const Toml& field, const TomlPath& path) {
    heading(field);
    for (const Toml& table : tables_at(root(), path)) {
        show_table(field, path / table.key(), table.key(), [&] {
            if (button(session_, "Remove the " + field["one"].text(), ""))
                set({path / table.key()}, std::nullopt);
        });
    }
    const auto add = [&](const std::string& name, const Toml& keys) {
        unfold_ = path / name;
        if (name.empty() || value(path / name)) return;
        change([&](SourceFile file) {
            for (const Toml& key : keys.entries())
                file.text = with_value(file, path / name / key.key(), literal_of(key));
            return file.text;
        });
    };
    std::string& typed = new_names_[field.key()];
    ImGui::SetNextItemWidth(-56);
    const bool entered = ImGui::InputTextWithHint("##name", ("name of a new " + field["one"].text()).c_str(),
                                                  &typed, ImGuiInputTextFlags_EnterReturnsTrue);
    landmark(session_, path_name(path / "new"));
    ImGui::SameLine();
    if (button(session_, "Add", "", !trim(typed).empty()) || entered)
        add(std::string(trim(std::exchange(typed, ""))), field["new"]);

    const std::vector<Choice> others =
        session_.scene() ? tables_in_packs(*session_.scene(), field.key()) : std::vector<Choice>();
    if (others.empty()) return;
    ImGui::SetNextItemWidth(-1);
    const auto picked =
        picker_.show(path_name(path / "copy"), others, "", "or change one from a packs file...");
    if (const auto found = std::ranges::find(others, picked, &Choice::literal); found != others.end())
        add(found->name, Toml::parse({"", found->literal})[found->name]);
}

void Form::flag(const std::string& label, const TomlPath& path, bool otherwise, const std::string& help) {
    bool on = value(path) ? shown_text(value(path)) == "true" : otherwise;
    if (ImGui::Checkbox(label.c_str(), &on))
        set({path}, on == otherwise ? std::nullopt : std::optional(fmt::format("{}", on)));
    landmark(session_, path_name(path));
    tip(help);
}

void Form::range(const std::string& label, const TomlPath& path, Xy otherwise, Xy limits, double step,
                 const std::string& help) {
    const std::vector<Toml> ends = value(path) ? value(path)->items() : std::vector<Toml>();
    auto least =
        static_cast<float>(ends.empty() ? otherwise.x : parse_number(shown_text(ends.front())).value_or(0));
    auto most =
        static_cast<float>(ends.empty() ? otherwise.y : parse_number(shown_text(ends.back())).value_or(0));
    const bool whole = step == 1;
    if (ImGui::DragFloatRange2(labelled(label).c_str(), &least, &most, step / 8, limits.x, limits.y,
                               whole ? "from %.0f" : "from %.2f", whole ? "to %.0f" : "to %.2f",
                               ImGuiSliderFlags_AlwaysClamp)) {
        set({path}, fmt::format("[{}, {}]", toml_number(least), toml_number(most)));
    }
    landmark(session_, path_name(path));
    tip(help + " Drag a number, or double-click to type it.");
}

}  // namespace crescendo::studio
