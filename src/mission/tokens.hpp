#pragma once

#include <vector>

#include "mission/mission.hpp"

namespace crescendo {

int count_tokens(const std::vector<Token>& tokens, TokenKind kind);

/// Adds a token with a name that the others do not have, and gives its index.
int add_token(std::vector<Token>& tokens, TokenKind kind);

}  // namespace crescendo
