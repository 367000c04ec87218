#pragma once

#include <concepts>
#include <cstdint>
#include <exception>
#include <limits>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace crescendo {

/// An object keeps its keys in the order in which they were set.
using Json = nlohmann::ordered_json;

/// The library copies a value by recursion, so very deep nesting would overflow the stack.
void refuse_deep_nesting(std::string_view text);

/// Throws Json::exception if the text is damaged or nested too deeply.
template <typename Value = Json>
Value parse_json(std::string_view text) {
    refuse_deep_nesting(text);
    return Value::parse(text);
}

/// On one line, unless `indent` is given. Bytes that are not UTF-8 are replaced, where `dump` would throw.
std::string json_text(const Json& json, int indent = -1);

/// What an error says, without the library's code for it, and cut short if it quotes much of the file.
std::string json_problem(const std::exception& error);

}  // namespace crescendo

/// An empty optional is null.
template <typename Value>
struct nlohmann::adl_serializer<std::optional<Value>> {
    static void to_json(auto& json, const std::optional<Value>& value) {
        if (value) json = *value;
    }

    static void from_json(const auto& json, std::optional<Value>& value) {
        value = json.is_null() ? std::nullopt : std::optional(json.template get<Value>());
    }
};

/// The library's own conversion would wrap a number that does not fit.
template <typename Whole>
    requires std::same_as<Whole, int> || std::same_as<Whole, std::uint64_t>
struct nlohmann::adl_serializer<Whole> {
    static void to_json(auto& json, Whole number) { nlohmann::to_json(json, number); }

    static void from_json(const auto& json, Whole& number) {
        using Limits = std::numeric_limits<Whole>;
        const auto given = json.template get<double>();
        // As doubles, the largest 64-bit numbers round up to one that does not fit.
        const bool fits = (!Limits::is_signed && json.is_number_unsigned()) ||
                          (given >= Limits::min() && given < static_cast<double>(Limits::max()) + 1);
        if (!fits) throw crescendo::Json::out_of_range::create(0, json.dump() + " is out of range", nullptr);
        nlohmann::from_json(json, number);
    }
};
