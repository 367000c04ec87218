#include "base/toml.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

namespace crescendo {
namespace {

const toml::node& as_node(const void* node) {
    return *static_cast<const toml::node*>(node);
}

/// toml++ limits nested values but recurses without limit over the dots of a key.
void refuse_deep_keys(const SourceFile& file) {
    constexpr int most_dots = 512;
    int line = 1;
    int dots = 0;
    for (const char letter : file.text) {
        if (letter == '\n') ++line;
        if (letter == '\n' || letter == ',' || letter == '=') dots = 0;
        if (letter == '.' && ++dots > most_dots) {
            throw InputError(file.at(line), "a key is nested too deeply", "use fewer dots in it");
        }
    }
}

}  // namespace

struct Toml::Document {
    std::string path;
    toml::table root;
};

Toml::Toml(std::shared_ptr<const Document> document, const void* node, std::string key)
    : document_(std::move(document)), node_(node), key_(std::move(key)) {}

Toml Toml::parse(const SourceFile& file) {
    refuse_deep_keys(file);
    try {
        auto document = std::make_shared<const Document>(Document{file.path, toml::parse(file.text)});
        const toml::node* root = &document->root;
        return {std::move(document), root, "the file"};
    } catch (const toml::parse_error& error) {
        throw InputError(file.at(static_cast<int>(error.source().begin.line)),
                         std::string(error.description()), "correct the TOML on this line");
    }
}

Place Toml::place() const {
    return {document_->path, static_cast<int>(as_node(node_).source().begin.line)};
}

void Toml::fail(std::string cause, std::string mend) const {
    throw InputError(place(), std::move(cause), std::move(mend));
}

void Toml::fail_type(std::string_view wanted, std::string_view example) const {
    fail(fmt::format("\"{}\" is not {}", key_, wanted), fmt::format("write it like {}", example));
}

bool Toml::is_text() const {
    return as_node(node_).is_string();
}

bool Toml::is_list() const {
    return as_node(node_).is_array();
}

bool Toml::is_table() const {
    return as_node(node_).is_table();
}

std::string Toml::text() const {
    if (!is_text()) fail_type("text", "\"this\", in quotes");
    return as_node(node_).as_string()->get();
}

std::string Toml::written() const {
    std::ostringstream out;
    out << toml::toml_formatter(as_node(node_));
    return out.str();
}

bool Toml::flag() const {
    if (!as_node(node_).is_boolean()) fail_type("true or false", "true, without quotes");
    return as_node(node_).as_boolean()->get();
}

double Toml::number(double least, double most) const {
    const toml::node& node = as_node(node_);
    if (!node.is_number()) fail_type("a number", "0.5, without quotes");
    const double value =
        node.is_integer() ? static_cast<double>(node.as_integer()->get()) : node.as_floating_point()->get();
    if (!(value >= least && value <= most)) {
        fail(fmt::format("\"{}\" is {}", key_, value),
             fmt::format("use a number from {} to {}", least, most));
    }
    return value;
}

int Toml::integer(int least, int most) const {
    if (!as_node(node_).is_integer()) fail_type("a whole number", "3, without quotes");
    return static_cast<int>(number(least, most));
}

std::pair<double, double> Toml::number_range(double least, double most) const {
    const std::vector<Toml> ends = items();
    if (ends.empty() || ends.size() > 2)
        fail(fmt::format("{} is one number or two", key_), "write a range as [least, most]");
    const std::pair range = {ends.front().number(least, most), ends.back().number(least, most)};
    if (range.first > range.second) fail("the range runs backward", "put the smaller number first");
    return range;
}

std::pair<int, int> Toml::integer_range(int least, int most) const {
    for (const Toml& end : items()) end.integer(least, most);
    return number_range(least, most);
}

int Toml::choice(const std::vector<std::string>& choices) const {
    const auto found = std::ranges::find(choices, text());
    if (found == choices.end())
        fail(fmt::format("\"{}\" cannot be \"{}\"", key_, text()), suggest(text(), choices));
    return static_cast<int>(found - choices.begin());
}

std::vector<Toml> Toml::items() const {
    if (!is_list()) return {*this};
    std::vector<Toml> items;
    for (const toml::node& item : *as_node(node_).as_array()) items.push_back({document_, &item, key_});
    return items;
}

std::vector<Toml> Toml::entries() const {
    if (!is_table()) fail_type("a table", "{ key = value }");
    std::vector<Toml> entries;
    for (const auto& [key, value] : *as_node(node_).as_table()) {
        entries.push_back({document_, &value, std::string(key.str())});
    }
    std::ranges::stable_sort(entries, [](const Toml& a, const Toml& b) {
        return as_node(a.node_).source().begin < as_node(b.node_).source().begin;
    });
    return entries;
}

std::optional<Toml> Toml::find(std::string_view key) const {
    if (!is_table()) fail_type("a table", "{ key = value }");
    const toml::node* value = as_node(node_).as_table()->get(key);
    if (value == nullptr) return std::nullopt;
    return Toml(document_, value, std::string(key));
}

Toml Toml::operator[](std::string_view key) const {
    std::optional<Toml> value = find(key);
    if (!value) fail(fmt::format("{} has no \"{}\"", key_, key), fmt::format("add {} = ...", key));
    return *value;
}

void Toml::allow_only(const std::vector<std::string>& keys) const {
    for (const Toml& entry : entries()) {
        if (std::ranges::find(keys, entry.key_) != keys.end()) continue;
        entry.fail(fmt::format("\"{}\" is not a key of {}", entry.key_, key_), suggest(entry.key_, keys));
    }
}

std::string Toml::text_or(std::string_view key, const std::string& otherwise) const {
    const std::optional<Toml> value = find(key);
    return value ? value->text() : otherwise;
}

bool Toml::flag_or(std::string_view key, bool otherwise) const {
    const std::optional<Toml> value = find(key);
    return value ? value->flag() : otherwise;
}

double Toml::number_or(std::string_view key, double otherwise, double least, double most) const {
    const std::optional<Toml> value = find(key);
    return value ? value->number(least, most) : otherwise;
}

int Toml::integer_or(std::string_view key, int otherwise, int least, int most) const {
    const std::optional<Toml> value = find(key);
    return value ? value->integer(least, most) : otherwise;
}

std::vector<Toml> Toml::items_of(std::string_view key) const {
    const std::optional<Toml> value = find(key);
    return value ? value->items() : std::vector<Toml>{};
}

void Toml::check_format(std::string_view what, int newest) const {
    if (const std::optional<Toml> format = find("format")) {
        require_format(format->place(), what, format->integer(1, 1'000'000), newest);
    }
}

}  // namespace crescendo
