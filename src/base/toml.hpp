#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/sources.hpp"

namespace crescendo {

/// A value in a TOML file. Asking for the wrong type or range throws an InputError with the line.
class Toml {
public:
    static Toml parse(const SourceFile& file);

    Place place() const;
    /// The key that this value stands under; an array's items have the array's.
    const std::string& key() const { return key_; }
    [[noreturn]] void fail(std::string cause, std::string mend) const;

    bool is_text() const;
    bool is_list() const;
    bool is_table() const;

    std::string text() const;
    bool flag() const;
    double number(double least, double most) const;
    int integer(int least, int most) const;
    /// One number, or two in rising order.
    std::pair<double, double> number_range(double least, double most) const;
    std::pair<int, int> integer_range(int least, int most) const;
    /// The index of this text among `choices`.
    int choice(const std::vector<std::string>& choices) const;
    /// An array's items. Any other value counts as an array of one.
    std::vector<Toml> items() const;

    /// The value as TOML, without its comments and layout.
    std::string written() const;

    /// A table's values, in the file's order.
    std::vector<Toml> entries() const;
    std::optional<Toml> find(std::string_view key) const;
    Toml operator[](std::string_view key) const;
    /// Refuses any other key, with a suggestion.
    void allow_only(const std::vector<std::string>& keys) const;

    std::string text_or(std::string_view key, const std::string& otherwise) const;
    bool flag_or(std::string_view key, bool otherwise) const;
    double number_or(std::string_view key, double otherwise, double least, double most) const;
    int integer_or(std::string_view key, int otherwise, int least, int most) const;
    /// The items under `key`; none if it is absent.
    std::vector<Toml> items_of(std::string_view key) const;

    /// Refuses a file whose `format` key (1 if absent) is newer than `newest`.
    void check_format(std::string_view what, int newest) const;

private:
    struct Document;
    Toml(std::shared_ptr<const Document> document, const void* node, std::string key);
    [[noreturn]] void fail_type(std::string_view wanted, std::string_view example) const;

    std::shared_ptr<const Document> document_;
    const void* node_;  ///< A toml::node; opaque, to keep toml++ out of every other file's build.
    std::string key_;
};

}  // namespace crescendo
