#include "studio/toml_edit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "base/json.hpp"
#include "base/text.hpp"

namespace crescendo::studio {
namespace {

using Steps = std::span<const TomlPath::value_type>;

/// The path's keys, joined by dots.
std::string dotted(Steps steps) {
    std::vector<std::string> keys;
    for (const auto& step : steps) {
        if (const auto* key = std::get_if<std::string>(&step)) keys.push_back(toml_key(*key));
    }
    return fmt::to_string(fmt::join(keys, "."));
}

/// A file's text, and where in it each of its values stands.
class TomlText {
public:
    explicit TomlText(const SourceFile& file) : file_(file), text_(file_.text) {
        if (!text_.ends_with('\n')) text_ += '\n';
        Toml::parse(file_);  // For its error message.
        root_ = toml::parse(text_);
        for (std::size_t at = 0; at < text_.size(); at = line_end(at)) line_starts_.push_back(at);
    }

    const toml::node* find(Steps steps) const {
        toml::node_view<const toml::node> view(root_);
        for (const auto& step : steps) {
            const auto* key = std::get_if<std::string>(&step);
            view = key != nullptr ? view[*key] : view[static_cast<std::size_t>(std::get<int>(step))];
        }
        return view.node();
    }

    std::string set(Steps steps, const std::string& literal) {
        if (const toml::node* node = find(steps); node != nullptr && is_written_as_value(*node)) {
            return spliced(begin_of(*node), end_of(*node), literal);
        }
        const Steps outer = steps.first(steps.size() - 1);
        const std::string pair = fmt::format("{} = {}", dotted(steps.last(1)), literal);
        const toml::node* parent = find(outer);
        if (parent != nullptr && parent->is_table()) return add_pair(outer, *parent->as_table(), pair);
        if (parent == nullptr && may_be_section(outer)) return add_section(outer, pair);
        return set(outer, fmt::format("{{ {} }}", pair));
    }

    std::string add_item(Steps steps, int index, const std::string& literal) {
        const toml::node* node = find(steps);
        if (node == nullptr || !node->is_array() || node->as_array()->empty()) {
            return set(steps, fmt::format("[{}]", literal));
        }
        const toml::array& items = *node->as_array();
        const bool appends = index >= std::ssize(items);
        const toml::node& beside = appends ? items.back() : items[index];
        const std::size_t begin = begin_of(beside);
        const std::string indent = text_.substr(line_begin(begin), begin - line_begin(begin));
        const std::string gap = indent.find_first_not_of(" \t") == std::string::npos ? "\n" + indent : " ";
        if (!appends) return spliced(begin, begin, literal + "," + gap);
        const std::size_t end = end_of(beside);
        if (gap != " " && text_[end] == ',' && ends_line(end + 1)) {  // Its comment stays beside it.
            return spliced(line_end(end), line_end(end), indent + literal + ",\n");
        }
        return spliced(end, end, "," + gap + literal);
    }

    std::string add_table(Steps steps, int index, const std::vector<std::string>& pairs) {
        const toml::node* node = find(steps);
        if (node != nullptr && !node->is_array()) refuse(static_cast<int>(node->source().begin.line));
        if (node != nullptr ? is_written_as_value(*node) : !may_be_section(steps)) {
            return add_item(steps, index, fmt::format("{{ {} }}", fmt::join(pairs, ", ")));
        }
        const std::string section = fmt::format("\n[[{}]]\n{}\n", dotted(steps), fmt::join(pairs, "\n"));
        std::size_t at = text_.size();
        if (node != nullptr) {
            const toml::array& items = *node->as_array();
            at = index == 0 ? begin_of(items[0])
                            : lines_of(items[std::min<std::size_t>(index, items.size()) - 1]).back().second;
        }
        return spliced(at, at, section);
    }

    std::string erase(Steps steps) {
        const toml::node* node = find(steps);
        if (node == nullptr) return text_;
        const toml::node& parent = *find(steps.first(steps.size() - 1));
        if (is_written_as_value(parent)) {
            const auto* table = parent.as_table();
            const std::size_t begin = table == nullptr
                                          ? begin_of(*node)
                                          : begin_of(table->find(std::get<std::string>(steps.back()))->first);
            return erase_listed(begin, end_of(*node));
        }
        auto lines = lines_of(*node);
        if (const std::size_t first = lines.front().first;
            has_header(*node) && first > 1 && text_.compare(first - 2, 2, "\n\n") == 0) {
            --lines.front().first;
        }
        std::string text = text_;
        for (; !lines.empty(); lines.pop_back())
            text.erase(lines.back().first, lines.back().second - lines.back().first);
        return checked(text);
    }

private:
    using Span = std::pair<std::size_t, std::size_t>;

    /// toml++ counts columns in characters.
    template <typename Written>
    std::size_t begin_of(const Written& written) const {
        const toml::source_position position = written.source().begin;
        std::size_t at = line_starts_.at(position.line - 1);
        for (toml::source_index column = 1; column < position.column; ++column) {
            for (++at; (text_[at] & 0xc0) == 0x80;) ++at;
        }
        return at;
    }

    std::size_t end_of(const toml::node& value) const {
        std::size_t at = begin_of(value);
        for (int depth = 0;;) {
            const char sign = text_.at(at);
            if (sign == '"' || sign == '\'') {
                at = end_of_string(at);
            } else if (sign == '#') {
                at = line_end(at);
            } else if (depth == 0 && sign != '[' && sign != '{') {
                at = text_.find_first_of(",]} \t\n#", at);
            } else {
                depth += int{sign == '[' || sign == '{'} - int{sign == ']' || sign == '}'};
                ++at;
            }
            if (depth == 0) return at;
        }
    }

    std::size_t end_of_string(std::size_t at) const {
        const char quote = text_[at];
        const std::string mark(text_.compare(at, 3, std::string(3, quote)) == 0 ? 3 : 1, quote);
        for (at += mark.size(); text_.compare(at, mark.size(), mark) != 0; ++at) {
            if (quote == '"' && text_[at] == '\\') ++at;
        }
        return text_.find_first_not_of(quote, at);
    }

    std::size_t line_begin(std::size_t at) const {
        return *std::prev(std::ranges::upper_bound(line_starts_, at));
    }
    std::size_t line_end(std::size_t at) const { return text_.find('\n', at) + 1; }
    bool ends_line(std::size_t at) const {
        const char next = text_[text_.find_first_not_of(" \t", at)];
        return next == '\n' || next == '#';
    }

    /// As against a section, or a table made by dotted keys.
    bool is_written_as_value(const toml::node& node) const {
        if (const auto* table = node.as_table()) return table->is_inline();
        const auto* array = node.as_array();
        return array == nullptr || array->empty() || is_written_as_value(array->front());
    }

    /// Whether a heading at the end of the file can name this place.
    bool may_be_section(Steps steps) const {
        for (std::size_t length = 1; length < steps.size(); ++length) {
            const toml::node* outer = find(steps.first(length));
            if (outer != nullptr && (!outer->is_table() || is_written_as_value(*outer))) return false;
        }
        return true;
    }

    bool has_header(const toml::node& node) const {
        return node.is_table() && &node != &root_ && !is_written_as_value(node) &&
               text_[text_.find_first_not_of(" \t", line_begin(begin_of(node)))] == '[';
    }

    /// The whole lines that hold a key's value or a section, in order.
    std::vector<Span> lines_of(const toml::node& node) const {
        if (is_written_as_value(node)) return {{line_begin(begin_of(node)), line_end(end_of(node))}};
        std::vector<Span> lines;
        const auto add = [&](const toml::node& inner) {
            std::ranges::copy(lines_of(inner), std::back_inserter(lines));
        };
        if (has_header(node)) lines.emplace_back(line_begin(begin_of(node)), line_end(begin_of(node)));
        if (const auto* table = node.as_table()) {
            for (const auto& entry : *table) add(entry.second);
        } else {
            for (const toml::node& item : *node.as_array()) add(item);
        }
        std::ranges::sort(lines);
        lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
        return lines;
    }

    std::string add_pair(Steps steps, const toml::table& table, const std::string& pair) {
        std::optional<Span> last;  // From the key of its last value to the end of that.
        for (const auto& [key, value] : table) {
            if (is_written_as_value(value))
                last = std::max(last, std::optional(Span{begin_of(key), end_of(value)}));
        }
        if (table.is_inline()) {
            return last ? spliced(last->second, last->second, ", " + pair) : set(steps, "{ " + pair + " }");
        }
        if (last) {
            const std::size_t line = line_begin(last->first);
            const std::size_t at = line_end(last->second);
            return spliced(at, at, text_.substr(line, last->first - line) + pair + "\n");
        }
        if (steps.empty()) return spliced(0, 0, pair + "\n");
        const std::size_t header = begin_of(table);
        const bool own_header = has_header(table) && std::ranges::none_of(table, [&](const auto& entry) {
                                    return line_begin(begin_of(entry.first)) == line_begin(header);
                                });
        return own_header ? spliced(line_end(header), line_end(header), pair + "\n")
                          : add_section(steps, pair);
    }

    std::string add_section(Steps steps, const std::string& pair) const {
        return checked(fmt::format("{}\n[{}]\n{}\n", text_, dotted(steps), pair));
    }

    /// Takes the comma after the item with it or, if there is none, the one before.
    std::string erase_listed(std::size_t begin, std::size_t end) const {
        const std::size_t after = text_.find_first_not_of(" \t", end);
        const std::size_t before = text_.find_last_not_of(" \t", begin - 1);
        if (text_[after] == ',') {
            end = text_.find_first_not_of(" \t", after + 1);
        } else if (text_[before] == ',') {
            begin = before;
        }
        if (text_[before] == '\n' && text_[end] == '\n') begin = before;
        return spliced(begin, end, "");
    }

    std::string spliced(std::size_t begin, std::size_t end, const std::string& words) const {
        return checked(text_.substr(0, begin) + words + text_.substr(end));
    }

    std::string checked(std::string text) const {
        try {
            Toml::parse({file_.path, text});
        } catch (const InputError& error) {
            refuse(error.fault().place.line);
        }
        return text;
    }

    [[noreturn]] void refuse(int line) const {
        throw InputError(file_.at(line), "the studio cannot make this change to the file as it is written",
                         "make it in a text editor");
    }

    SourceFile file_;
    std::string& text_;
    toml::table root_;
    std::vector<std::size_t> line_starts_;
};

}  // namespace

TomlPath operator/(TomlPath path, TomlPath::value_type step) {
    path.push_back(std::move(step));
    return path;
}

std::optional<Toml> value_at(const Toml& root, const TomlPath& path) {
    std::optional<Toml> value = root;
    for (const auto& step : path) {
        if (const auto* key = std::get_if<std::string>(&step)) {
            value = value->is_table() ? value->find(*key) : std::nullopt;
        } else {
            const std::vector<Toml> items = value->items();
            const int index = std::get<int>(step);
            value = index < std::ssize(items) ? std::optional(items[index]) : std::nullopt;
        }
        if (!value) break;
    }
    return value;
}

TomlPath item_path(const Toml& root, const TomlPath& array, int index) {
    const std::optional<Toml> value = value_at(root, array);
    return value && !value->is_list() ? array : array / index;
}

std::string with_value(const SourceFile& file, const TomlPath& path, const std::string& literal) {
    return TomlText(file).set(path, literal);
}

std::string with_item(const SourceFile& file, const TomlPath& array, int index, const std::string& literal) {
    return TomlText(file).add_item(array, index, literal);
}

std::string with_table(const SourceFile& file, const TomlPath& array, int index,
                       const std::vector<std::string>& pairs) {
    return TomlText(file).add_table(array, index, pairs);
}

std::string without(const SourceFile& file, const TomlPath& path) {
    return TomlText(file).erase(path);
}

std::string toml_string(std::string_view text) {
    // JSON's escapes are TOML's too, but TOML must also escape the delete character.
    return filled_in(json_text(text), "\x7f", "\\u007f");
}

std::string toml_key(const std::string& key) {
    constexpr std::string_view bare = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
    return !key.empty() && key.find_first_not_of(bare) == std::string::npos ? key : toml_string(key);
}

std::string toml_number(double value) {
    return fmt::format("{}", std::round(value * 1000) / 1000 + 0.0);  // Adding 0 turns -0 into 0.
}

}  // namespace crescendo::studio
