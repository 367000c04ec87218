#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "base/text.hpp"
#include "studio/panels.hpp"

namespace crescendo::studio {
namespace {

void show_rule_keys(Form& form, const Design& design, const TomlPath& path) {
    const std::string facts = fmt::format(" It may use {}.", fmt::join(fact_names(), ", "));
    std::vector<std::string> curves = design.curve_names();
    curves.emplace_back(starting_curve);
    form.text("Reason", path / "reason", "Logged, and shown to the player.");
    form.text("When", path / "when", "A condition such as deaths >= 2; empty for always." + facts);
    form.choice("Switch to", path / "curve", "(no switch)", curves,
                "\"start\" is the curve that the run began with.");
    form.text("Shift to", path / "shift", "How far the curve is raised." + facts);
    form.text("Natural", path / "natural", "Added to the floors' own." + facts);
    form.flag("Suit rooms to the player's skill", path / "suit_skill", false,
              "By the skill labels of the grammar's rules.");
    if (ImGui::TreeNode("Only under these curves")) {
        form.subset(path / "from", design.curve_names());
        ImGui::TreePop();
    }
    if (ImGui::TreeNode("Favour the grammar's tags")) {
        std::set<std::string> tags;
        for (const RuleLabel& rule : design.grammar.rules) tags.insert(rule.tags.begin(), rule.tags.end());
        for (const std::string& tag : tags)
            form.text(tag, path / "favour" / tag, "A factor for the weights of its rules." + facts);
        ImGui::TreePop();
    }
}

void add_rule(Session& session, const Design& design, int index) {
    session.change([&] {
        return with_table(
            session.document.file(), {"rule"}, index,
            {"reason = \"A new rule\"", "when = \"deaths >= 2\"", "curve = " + toml_string(design.start)});
    });
}

}  // namespace

void show_rules_panel(Session& session, Form& form) {
    const Document& document = session.document;
    const std::shared_ptr<const Design> design = document.design();
    paragraph("At a checkpoint the rules are tried from the top.");
    form.range("Shift", {"adapt", "shift"}, {0, 0}, {-1, 1}, 0.02,
               "How far rules may lower and raise a curve.");
    const std::vector<Toml> rules = document.toml()->items_of("rule");
    for (int i = 0; i < std::ssize(rules); ++i) {
        const TomlPath path = item_path(*document.toml(), {"rule"}, i);
        const std::optional<Toml> reason = value_at(rules[i], {"reason"});
        const std::string title =
            reason && reason->is_text() ? reason->text() : fmt::format("Rule {}", i + 1);
        ImGui::PushID(i);
        const bool open = ImGui::CollapsingHeader((title + "###rule").c_str());
        landmark(session, fmt::format("rule {}", i));
        if (open) {
            show_rule_keys(form, *design, path);
            if (button(session, "Add a rule above", "")) add_rule(session, *design, i);
            ImGui::SameLine();
            if (button(session, "Remove the rule", "")) session.set(path, std::nullopt);
            ImGui::Spacing();
        }
        ImGui::PopID();
    }
    if (button(session, "Add a rule", "")) add_rule(session, *design, static_cast<int>(rules.size()));
}

}  // namespace crescendo::studio
