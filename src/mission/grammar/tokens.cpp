#include "mission/grammar/tokens.hpp"

#include <algorithm>
#include <array>

#include "mission/grammar/grammar.hpp"

namespace crescendo {

const std::vector<std::string>& token_kind_names() {
    static const std::vector<std::string> names = {"key", "relic", "lever", "cleared"};
    return names;
}

int count_tokens(const std::vector<Token>& tokens, TokenKind kind) {
    return static_cast<int>(
        std::count_if(tokens.begin(), tokens.end(), [&](const Token& token) { return token.kind == kind; }));
}

int add_token(std::vector<Token>& tokens, TokenKind kind) {
    constexpr std::array<const char*, max_segment_keys> keys = {"Iron Key", "Brass Key", "Silver Key",
                                                                "Bone Key", "Jade Key",  "Gold Key"};
    constexpr std::array<const char*, max_segment_relics> relics = {"Sun Sigil", "Moon Sigil", "Star Sigil",
                                                                    "Storm Sigil"};
    constexpr std::array<const char*, 4> kinds = {"Key ", "Sigil ", "Lever ", "Seal "};
    // Only items count their own kind, since a long segment can have thousands of levers and seals.
    const bool is_item = kind == TokenKind::key || kind == TokenKind::relic;
    const int index = static_cast<int>(tokens.size());
    const int number = is_item ? count_tokens(tokens, kind) : index;
    if (kind == TokenKind::key && number < max_segment_keys) {
        tokens.push_back({kind, keys[number]});
    } else if (kind == TokenKind::relic && number < max_segment_relics) {
        tokens.push_back({kind, relics[number]});
    } else {
        tokens.push_back({kind, kinds[static_cast<std::size_t>(kind)] + std::to_string(number + 1)});
    }
    return index;
}

}  // namespace crescendo
