#include "playtest/launch/bot_kinds.hpp"

#include <fmt/format.h>

#include <array>

#include "base/error.hpp"
#include "playtest/launch/bot.hpp"

namespace crescendo {
namespace {

constexpr std::array<BotSkill, 3> skills = {{
    // name, reaction, aim, hesitation, dodging, wariness, special, drink below, forgetting, rest below,
    // powers, stands in a crowd
    {"novice", 30, 25, 0.30, 0.0, 0.3, 0.2, 0.20, 0.5, 0.50},
    {"average", 15, 10, 0.10, 0.2, 0.7, 0.6, 0.35, 0.0, 0.70},
    {"expert", 4, 2, 0.00, 0.9, 1.0, 1.0, 0.45, 0.0, 0.85, true, true},
}};

constexpr std::array<std::pair<std::string_view, BotStyle>, 4> style_endings = {{
    {"", BotStyle::intermediate},
    {"-speeder", BotStyle::speeder},
    {"-intermediate", BotStyle::intermediate},
    {"-explorer", BotStyle::explorer},
}};

}  // namespace

std::vector<std::string> bot_names() {
    std::vector<std::string> names;
    for (const auto& [ending, style] : style_endings) {
        for (const BotSkill& skill : skills) names.emplace_back(skill.name).append(ending);
    }
    return names;
}

BotKind bot_kind(const std::string& name) {
    for (const auto& [ending, style] : style_endings) {
        for (const BotSkill& skill : skills) {
            if (name == std::string(skill.name).append(ending)) return {skill, style};
        }
    }
    throw InputError({"--bot"}, fmt::format("there is no bot \"{}\"", name), suggest(name, bot_names()));
}

}  // namespace crescendo
