#include "studio/form_edit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"

namespace crescendo::studio {

std::string literal_of(const Toml& value) {
    if (value.is_text()) return toml_string(value.text());
    if (value.is_table()) return fmt::format("{{ {} }}", fmt::join(pairs_of(value), ", "));
    if (value.is_list()) {
        std::vector<std::string> items;
        for (const Toml& item : value.items()) items.push_back(literal_of(item));
        return fmt::format("[{}]", fmt::join(items, ", "));
    }
    // toml++ writes 0.8 with 17 digits.
    const std::optional<double> number = parse_number(value.written());
    return number ? fmt::format("{}", *number) : value.written();
}

std::vector<std::string> pairs_of(const Toml& table) {
    std::vector<std::string> pairs;
    for (const Toml& entry : table.entries())
        pairs.push_back(fmt::format("{} = {}", toml_key(entry.key()), literal_of(entry)));
    return pairs;
}

std::string shown_text(const std::optional<Toml>& value) {
    if (!value) return "";
    if (!value->is_list()) return value->is_text() ? value->text() : literal_of(*value);
    std::vector<std::string> items;
    for (const Toml& item : value->items()) items.push_back(shown_text(item));
    return fmt::to_string(fmt::join(items, " to "));
}

std::string numbers_literal(const std::string& typed) {
    // A comma with no space after it is a decimal one.
    const std::string plain = filled_in(filled_in(filled_in(typed, "to", ";"), ", ", ";"), ",", ".");
    std::vector<double> numbers;
    for (const std::string_view part : split(plain, ';')) {
        const std::optional<double> number = parse_number(part);
        if (!number) {
            throw InputError({"studio"}, fmt::format("\"{}\" is not a number", typed),
                             "type one such as 3, or a range such as 2 to 5");
        }
        numbers.push_back(*number);
    }
    return numbers.size() == 1 ? fmt::format("{}", numbers[0])
                               : fmt::format("[{}]", fmt::join(numbers, ", "));
}

std::vector<Toml> tables_at(const Toml& root, const TomlPath& path) {
    const std::optional<Toml> value = value_at(root, path);
    return value && value->is_table() ? value->entries() : std::vector<Toml>();
}

std::string with_slot(const SourceFile& file, const Slot& slot, const std::optional<std::string>& literal) {
    const auto& [path, item] = slot;
    if (!item) return literal ? with_value(file, path, *literal) : without(file, path);
    const Toml root = Toml::parse(file);
    const std::optional<Toml> list = value_at(root, path);
    const auto count = list ? std::ssize(list->items()) : 0;
    if (*item < count) {
        return literal ? with_value(file, item_path(root, path, *item), *literal)
                       : without(file, count == 1 ? path : path / *item);
    }
    if (!literal) return file.text;
    if (list && !list->is_list())
        return with_value(file, path, fmt::format("[{}, {}]", literal_of(*list), *literal));
    return with_item(file, path, *item, *literal);
}

}  // namespace crescendo::studio
