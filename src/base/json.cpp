#include "base/json.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>
#include <sstream>

namespace crescendo {
namespace {

using JsonValue = nlohmann::ordered_json;

const JsonValue& json_at(const void* node) {
    return *static_cast<const JsonValue*>(node);
}

const JsonValue& require_type(const void* node, bool fits, std::string_view wanted) {
    if (!fits) throw JsonError(fmt::format("{} is needed, not {}", wanted, json_at(node).type_name()));
    return json_at(node);
}

/// nlohmann copies a value by recursion, which would overflow the stack.
void refuse_deep_nesting(std::string_view text) {
    constexpr int deepest = 100;
    int depth = 0;
    bool quoted = false;
    for (const char* at = text.data(); at < text.data() + text.size(); ++at) {
        if (*at == '"') quoted = !quoted;
        if (quoted && *at == '\\' && at + 1 < text.data() + text.size()) ++at;
        if (quoted) continue;
        depth += int{*at == '[' || *at == '{'} - int{*at == ']' || *at == '}'};
        if (depth > deepest) throw JsonError(fmt::format("it is nested more than {} deep", deepest));
    }
}

/// Passes nlohmann's events on.
struct JsonRelay {
    JsonListener& listener;

    static bool null() { return true; }
    static bool binary(JsonValue::binary_t& /*never*/) { return false; }
    static bool parse_error(std::size_t /*at*/, const std::string& /*token*/, const std::exception& /*why*/) {
        return false;
    }
    bool number_integer(std::int64_t value) { return string(std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) { return string(std::to_string(value)); }
    bool number_float(double value, const std::string& /*text*/) { return string(fmt::format("{}", value)); }
    bool start_object(std::size_t /*size*/) { return listener.start_object(); }
    bool start_array(std::size_t /*size*/) { return listener.start_list(); }
    bool string(const std::string& text) {
        listener.value(text);
        return true;
    }
    bool boolean(bool value) {
        listener.flag(value);
        return true;
    }
    bool key(const std::string& name) {
        listener.key(name);
        return true;
    }
    bool end_object() {
        listener.end_object();
        return true;
    }
    bool end_array() {
        listener.end_list();
        return true;
    }
};

}  // namespace

struct Json::Document {
    JsonValue root;

    static Json holding(JsonValue value) {
        const auto document = std::make_shared<Document>(std::move(value));
        return {document, &document->root};
    }
};

Json::Json(std::shared_ptr<Document> document, const void* node)
    : document_(std::move(document)), node_(node) {}
Json::Json() : Json(Document::holding(nullptr)) {}
Json::Json(bool flag) : Json(Document::holding(flag)) {}
Json::Json(int number) : Json(long{number}) {}
Json::Json(long number) : Json(Document::holding(number)) {}
Json::Json(unsigned long number) : Json(Document::holding(number)) {}
Json::Json(double number) : Json(Document::holding(number)) {}
Json::Json(std::string_view text) : Json(std::string(text)) {}
Json::Json(const std::string& text) : Json(Document::holding(text)) {}
Json::Json(const char* text) : Json(std::string(text)) {}
Json::Json(const Json& other) = default;
Json& Json::operator=(const Json& other) = default;
Json::~Json() = default;

Json Json::object(std::initializer_list<Member> members) {
    Json whole = Document::holding(JsonValue::object());
    for (const Member& member : members) whole.set(member.key, member.value);
    return whole;
}

Json Json::list(std::initializer_list<Json> items) {
    Json whole = Document::holding(JsonValue::array());
    for (const Json& item : items) whole.append(item);
    return whole;
}

Json Json::parse(std::string_view text) try {
    refuse_deep_nesting(text);
    return Document::holding(JsonValue::parse(text));
} catch (const JsonValue::exception& error) {
    constexpr std::size_t longest = 200;
    const std::string_view message = error.what();  // "[json.exception.kind.number] what is wrong"
    throw JsonError(std::string(message.substr(message.find(' ') + 1, longest)));
}

Json::Document& Json::own() {
    if (document_.use_count() > 1 || node_ != &document_->root) *this = Document::holding(json_at(node_));
    return *document_;
}

void Json::set(std::string_view key, const Json& value) {
    JsonValue copy = json_at(value.node_);
    own().root[std::string(key)] = std::move(copy);
}

void Json::append(const Json& item) {
    JsonValue copy = json_at(item.node_);
    own().root.push_back(std::move(copy));
}

void Json::append_to(std::string_view key, const Json& item) {
    JsonValue copy = json_at(item.node_);
    own().root[std::string(key)].push_back(std::move(copy));
}

std::string Json::dump(int indent) const {
    return json_at(node_).dump(indent, ' ', false, JsonValue::error_handler_t::replace);
}

bool Json::is_null() const {
    return json_at(node_).is_null();
}

bool Json::is_flag() const {
    return json_at(node_).is_boolean();
}

bool Json::is_number() const {
    return json_at(node_).is_number();
}

bool Json::is_unsigned() const {
    return json_at(node_).is_number_unsigned();
}

bool Json::is_text() const {
    return json_at(node_).is_string();
}

bool Json::is_list() const {
    return json_at(node_).is_array();
}

bool Json::is_object() const {
    return json_at(node_).is_object();
}

bool Json::flag() const {
    return require_type(node_, is_flag(), "true or false").get<bool>();
}

double Json::number() const {
    return require_type(node_, is_number(), "a number").get<double>();
}

int Json::integer() const {
    if (std::abs(number()) > std::numeric_limits<int>::max())
        throw JsonError(fmt::format("{} is out of range", number()));
    return static_cast<int>(number());
}

std::uint64_t Json::unsigned_integer() const {
    if (is_unsigned()) return json_at(node_).get<std::uint64_t>();
    if (number() < 0 || number() >= 0x1p64) throw JsonError(fmt::format("{} is out of range", number()));
    return static_cast<std::uint64_t>(number());
}

std::string Json::text() const {
    return require_type(node_, is_text(), "a text").get_ref<const std::string&>();
}

std::vector<Json> Json::items() const {
    std::vector<Json> all;
    for (const JsonValue& item :
         require_type(node_, is_list(), "a list").get_ref<const JsonValue::array_t&>())
        all.push_back(Json(document_, &item));
    return all;
}

std::vector<std::string> Json::keys() const {
    std::vector<std::string> all;
    for (const auto& [key, value] :
         require_type(node_, is_object(), "an object").get_ref<const JsonValue::object_t&>())
        all.push_back(key);
    return all;
}

std::optional<Json> Json::find(std::string_view key) const {
    if (!is_object()) return std::nullopt;
    for (const auto& [name, value] : json_at(node_).get_ref<const JsonValue::object_t&>()) {
        if (name == key) return Json(document_, &value);
    }
    return std::nullopt;
}

Json Json::operator[](std::string_view key) const {
    require_type(node_, is_object(), "an object");
    const std::optional<Json> found = find(key);
    if (!found) throw JsonError(fmt::format("\"{}\" is missing", key));
    return *found;
}

std::optional<std::size_t> JsonListener::listen_to(const std::string& text) {
    std::istringstream stream(text);
    source_ = stream.rdbuf();
    JsonRelay relay{*this};
    if (JsonValue::sax_parse(stream, &relay)) return std::nullopt;
    return offset();
}

std::size_t JsonListener::offset() const {
    const std::streamoff read = source_->pubseekoff(0, std::ios::cur, std::ios::in);
    return read > 0 ? static_cast<std::size_t>(read) - 1 : 0;
}

}  // namespace crescendo
