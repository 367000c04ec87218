#pragma once

#include <vector>

#include "mission/mission.hpp"

namespace crescendo {

/// As grammars and DOT files spell each TokenKind.
const std::vector<std::string>& token_kind_names();

int count_tokens(const std::vector<Token>& tokens, TokenKind kind);

/// Adds a token with a name that the others do not have, and gives its index.
int add_token(std::vector<Token>& tokens, TokenKind kind);

}  // namespace crescendo
