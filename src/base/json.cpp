#include "base/json.hpp"

#include <fmt/format.h>

namespace crescendo {

void refuse_deep_nesting(std::string_view text) {
    constexpr int deepest = 100;
    int depth = 0;
    bool quoted = false;
    for (const char* at = text.data(); at < text.data() + text.size(); ++at) {
        if (*at == '"') quoted = !quoted;
        if (quoted && *at == '\\' && at + 1 < text.data() + text.size()) ++at;
        if (quoted) continue;
        depth += int{*at == '[' || *at == '{'} - int{*at == ']' || *at == '}'};
        if (depth > deepest)
            throw Json::out_of_range::create(0, fmt::format("it is nested more than {} deep", deepest),
                                             nullptr);
    }
}

std::string json_text(const Json& json, int indent) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::string json_problem(const std::exception& error) {
    constexpr std::size_t longest = 200;
    std::string_view message = error.what();
    if (message.starts_with("[json.exception.")) message = message.substr(message.find(' ') + 1, longest);
    return std::string(message);
}

}  // namespace crescendo
