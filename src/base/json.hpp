#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace crescendo {

/// Text that is not JSON, or a value of another type than was asked for.
class JsonError : public std::runtime_error {
public:
    using runtime_error::runtime_error;
};

/// A JSON value. An object keeps its keys in the order in which they were set. It stands in front of
/// nlohmann-json, which would add seconds to the build of every part that included it.
class Json {
public:
    struct Member;

    // These are implicit, so that any plain value, list or map can be given where JSON is wanted.
    Json();
    Json(bool flag);
    Json(int number);
    Json(long number);
    Json(unsigned long number);
    Json(double number);
    Json(std::string_view text);
    Json(const std::string& text);
    Json(const char* text);
    template <typename Value>
    Json(const std::optional<Value>& value) : Json(value ? Json(*value) : Json()) {}
    template <typename Item>
    Json(const std::vector<Item>& items) : Json(list()) {
        for (const Item& item : items) append(item);
    }
    template <typename Item, std::size_t size>
    Json(const std::array<Item, size>& items) : Json(list()) {
        for (const Item& item : items) append(item);
    }
    template <typename Value>
    Json(const std::map<std::string, Value>& members) : Json(object({})) {
        for (const auto& [key, value] : members) set(key, value);
    }

    Json(const Json& other);
    Json& operator=(const Json& other);
    ~Json();

    static Json object(std::initializer_list<Member> members);
    static Json list(std::initializer_list<Json> items = {});
    static Json parse(std::string_view text);

    void set(std::string_view key, const Json& value);
    void append(const Json& item);
    /// To the list under `key`, which its first item makes.
    void append_to(std::string_view key, const Json& item);

    /// On one line, unless `indent` is given. Bytes that are not UTF-8 are replaced.
    std::string dump(int indent = -1) const;

    bool is_null() const;
    bool is_flag() const;
    bool is_number() const;
    /// Whether it is written as digits alone.
    bool is_unsigned() const;
    bool is_text() const;
    bool is_list() const;
    bool is_object() const;

    bool flag() const;
    double number() const;
    /// Without its fraction. Throws if it does not fit.
    int integer() const;
    std::uint64_t unsigned_integer() const;
    std::string text() const;
    std::vector<Json> items() const;

    std::vector<std::string> keys() const;
    /// None also if this is not an object.
    std::optional<Json> find(std::string_view key) const;
    Json operator[](std::string_view key) const;

private:
    struct Document;
    Json(std::shared_ptr<Document> document, const void* node);
    /// Takes a copy of the value first, if another Json shares it.
    Document& own();

    std::shared_ptr<Document> document_;
    const void* node_;  ///< The document's root, or a value within it.
};

struct Json::Member {
    std::string_view key;
    Json value;
};

/// For a function that lists a record's keys, so that it serves for writing, where the record is const, and
/// for reading.
template <typename T, typename... Kinds>
concept OneOf = (std::is_same_v<std::remove_const_t<T>, Kinds> || ...);

/// Hears JSON text piece by piece, for a reader that must know where each piece stands.
class JsonListener {
public:
    virtual ~JsonListener() = default;

    virtual void key(const std::string& name) = 0;
    virtual void flag(bool value) = 0;
    /// A text, or a number as text. Nulls are passed over.
    virtual void value(const std::string& text) = 0;
    /// These two give false to refuse the text.
    virtual bool start_object() = 0;
    virtual bool start_list() = 0;
    virtual void end_object() = 0;
    virtual void end_list() = 0;

    /// Gives the offset at which the text is damaged or was refused, if it is.
    std::optional<std::size_t> listen_to(const std::string& text);

protected:
    /// Of the last byte that was read.
    std::size_t offset() const;

private:
    std::streambuf* source_ = nullptr;
};

}  // namespace crescendo
