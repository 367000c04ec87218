#include "flare/files/key_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_include_depth = 32;
constexpr int max_files_read = 4096;
constexpr std::size_t max_key_lines = 1'000'000;
constexpr std::size_t max_included_bytes = std::size_t{64} << 20;
/// The widest map has 4096 cells a side, in four layers of up to seven letters a cell.
constexpr std::size_t max_map_bytes = std::size_t{512} << 20;

constexpr std::string_view include = "INCLUDE ";
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// The first line, if a byte-order mark is before it and it says something.
std::string_view line_behind_mark(std::string_view bytes) {
    if (!bytes.starts_with(utf8_mark)) return {};
    const std::string_view line = trim(bytes.substr(0, bytes.find_first_of("\r\n")).substr(utf8_mark.size()));
    return line.starts_with('#') ? std::string_view() : line;
}

std::optional<Fault> whole_misreading(std::string_view bytes, const std::string& file) {
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ||
        bytes.substr(0, 2).find('\0') != std::string_view::npos) {
        return Fault{{file}, "FLARE cannot read UTF-16", "save it as UTF-8 without a byte-order mark"};
    }
    if (bytes.find('\n') == std::string_view::npos && trim(bytes).find('\r') != std::string_view::npos) {
        return Fault{
            {file}, "its lines end in CR alone, so FLARE takes them for one", "save it with LF or CRLF"};
    }
    return std::nullopt;
}

bool is_remark(std::string_view line) {
    return line.empty() || line.front() == '#';
}

/// Takes the first line off `text`, trimmed.
std::string_view pop_line(std::string_view& text) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    const std::string_view line = text.substr(0, end);
    text.remove_prefix(std::min(end + 1, text.size()));
    return trim(line);
}

bool appends(std::string_view text) {
    while (!text.empty()) {
        if (const std::string_view line = pop_line(text); !is_remark(line)) return line == "APPEND";
    }
    return false;
}

/// Takes a layer's rows off `text`.
std::string pop_rows(std::string_view& text, int& line_number) {
    std::string rows;
    for (std::string_view rest = text;; text = rest, ++line_number) {
        const std::string_view row = pop_line(rest);
        if (row.empty() || row.front() < '0' || row.front() > '9') return rows;
        if (!rows.empty()) rows += '\n';
        rows += row;
    }
}

class KeyReader {
public:
    /// With no mods, INCLUDE lines are passed over.
    explicit KeyReader(const ModStack* mods) : mods_(mods) {}

    KeyFile take() { return std::move(sections_); }

    void read_file(const std::string& name, const Place& asker) {
        if (std::ranges::find(open_, name) != open_.end() || open_.size() >= max_include_depth) {
            throw InputError(asker, fmt::format("\"{}\" includes itself, or is nested too deeply", name),
                             "remove this INCLUDE line");
        }
        if (open_.empty()) reads_map_ = name.starts_with("maps/");
        const std::vector<Copy>& copies = copies_in_force(name, asker);
        open_.push_back(name);
        for (const Copy& copy : copies) {
            if (&copy != &copies.front() && !section_.empty()) starts_section_ = true;
            parse(copy.text, copy.path);
        }
        open_.pop_back();
    }

    void parse(std::string_view text, const std::string& file) {
        for (int number = 1; !text.empty(); ++number) {
            const std::string_view line = pop_line(text);
            if (is_remark(line)) continue;
            if (line.front() == '[') {
                const std::size_t end = line.find(']');
                section_ = end == std::string_view::npos ? "" : line.substr(1, end - 1);
                starts_section_ = true;
            } else if (line.starts_with(include)) {
                if (mods_ != nullptr) read_file(std::string(line.substr(include.size())), {file, number});
            } else if (const std::size_t equals = line.find('='); equals != std::string_view::npos) {
                const std::string_view key = trim(line.substr(0, equals));
                KeyLine pair{std::string(key), std::string(trim(line.substr(equals + 1))), number};
                if (key == "data" && section_ == "layer") pair.value = pop_rows(text, number);
                add_line(std::move(pair), file);
            }
        }
    }

private:
    struct Copy {
        std::string path;
        std::string text;
    };

    /// The last copy that does not APPEND, and those after it. A game's items and powers include the same few
    /// files hundreds of times, so each is read once.
    const std::vector<Copy>& copies_in_force(const std::string& name, const Place& asker) {
        const auto [entry, is_new] = copies_.try_emplace(name);
        std::vector<Copy>& copies = entry->second;
        const std::vector<fs::path> paths = is_new ? mods_->copies(name) : std::vector<fs::path>{};
        for (auto path = paths.rbegin(); path != paths.rend(); ++path) {
            copies.insert(
                copies.begin(),
                {path->generic_string(), read_as_flare(*path, reads_map_ ? max_map_bytes : max_file_bytes)});
            if (!appends(copies.front().text)) break;
        }
        if (copies.empty()) {
            throw InputError(asker, fmt::format("no mod has the file \"{}\"", name),
                             "correct the name, or install the mod that has it");
        }
        for (const Copy& copy : copies) count_toward_limits(copy, asker);
        return copies;
    }

    void count_toward_limits(const Copy& copy, const Place& asker) {
        const std::size_t most_bytes = reads_map_ ? max_map_bytes : max_included_bytes;
        bytes_ += copy.text.size();
        if (++files_ <= max_files_read && bytes_ <= most_bytes) return;
        throw InputError(asker,
                         fmt::format("includes more than the limit of {} files or {} MiB", max_files_read,
                                     most_bytes >> 20),
                         "remove some INCLUDE lines");
    }

    void add_line(KeyLine line, const std::string& file) {
        if (++lines_ > max_key_lines) {
            throw InputError({file, line.line},
                             fmt::format("has more than the limit of {} keys", max_key_lines),
                             "check that this is the right file");
        }
        if (starts_section_ || sections_.empty()) sections_.push_back({section_, {}, file});
        starts_section_ = false;
        sections_.back().lines.push_back(std::move(line));
    }

    const ModStack* mods_;
    std::map<std::string, std::vector<Copy>> copies_;  ///< By name.
    KeyFile sections_;
    std::string section_;
    bool starts_section_ = false;  ///< A heading counts only once a key follows it.
    std::vector<std::string> open_;
    bool reads_map_ = false;
    int files_ = 0;
    std::size_t bytes_ = 0;
    std::size_t lines_ = 0;
};

}  // namespace

std::string KeySection::get(std::string_view key, std::string_view otherwise) const {
    for (auto line = lines.rbegin(); line != lines.rend(); ++line) {
        if (line->key == key) return line->value;
    }
    return std::string(otherwise);
}

std::string last_value(const KeyFile& file, std::string_view key, std::string otherwise) {
    for (const KeySection& section : file) otherwise = section.get(key, otherwise);
    return otherwise;
}

KeyFile split_at_ids(KeyFile file) {
    const auto is_id = [](const KeyLine& line) { return line.key == "id"; };
    KeyFile entries;
    for (KeySection& section : file) {
        // Most sections are one entry already.
        if (std::ranges::count_if(section.lines, is_id) == 1 && is_id(section.lines.front())) {
            entries.push_back(std::move(section));
            continue;
        }
        for (KeyLine& line : section.lines) {
            if (is_id(line)) entries.push_back({section.name, {}, section.file});
            if (!entries.empty()) entries.back().lines.push_back(std::move(line));
        }
    }
    return entries;
}

std::vector<int> integers_of(std::string_view value) {
    std::vector<int> numbers;
    for (Fields fields(value); !fields.done();) numbers.push_back(fields.integer());
    return numbers;
}

double seconds_of(std::string_view duration, double otherwise) {
    const std::optional<double> count = parse_number(duration.substr(0, duration.find_first_of("ms")));
    if (!count) return otherwise;
    return duration.ends_with("ms") || !duration.ends_with('s') ? *count / 1000 : *count;
}

std::string_view Fields::text() {
    const std::size_t end = std::min(rest_.find_first_of(",;"), rest_.size());
    const std::string_view field = rest_.substr(0, end);
    rest_.remove_prefix(std::min(end + 1, rest_.size()));
    return field;
}

int Fields::integer() {
    const std::string_view field = trim(text());
    int value = 0;
    std::from_chars(field.data(), field.data() + field.size(), value);
    return value;
}

double Fields::number() {
    return parse_number(trim(text())).value_or(0);
}

Point Fields::point() {
    const int x = integer();
    return {x, integer()};
}

Rect Fields::rect() {
    const Point corner = point();
    const Point size = point();
    return {corner.x, corner.y, size.x, size.y};
}

std::optional<Fault> misreading(std::string_view bytes, const std::string& file) {
    if (auto fault = whole_misreading(bytes, file)) return fault;
    const std::string_view lost = line_behind_mark(bytes);
    if (lost.empty()) return std::nullopt;
    constexpr std::size_t longest_quote = 60;
    return Fault{{file, 1},
                 fmt::format("it starts with a byte-order mark (BOM), so FLARE misses \"{}\"",
                             one_line(lost.substr(0, longest_quote))),
                 "save it as UTF-8 without one"};
}

std::string read_as_flare(const fs::path& file, std::size_t limit) {
    std::string bytes = read_bytes(file, limit);
    if (const std::optional<Fault> fault = misreading(bytes, file.generic_string())) {
        const bool one_key = !whole_misreading(bytes, file.generic_string()) &&
                             line_behind_mark(bytes).find('=') != std::string_view::npos;
        if (!one_key) throw InputError(fault->place, fault->cause, fault->mend);
        bytes.erase(0, bytes.find('\n'));
    }
    return decode_text(std::move(bytes), {file.generic_string()});
}

KeyFile parse_key_file(std::string_view text, const std::string& file) {
    KeyReader reader(nullptr);
    reader.parse(text, file);
    return reader.take();
}

fs::path ModStack::locate(const std::string& name) const {
    const std::vector<fs::path> found = copies(name);
    return found.empty() ? fs::path() : found.back();
}

std::vector<fs::path> ModStack::copies(const std::string& name) const {
    std::vector<fs::path> found;
    for (const fs::path& mod : mods_) {
        fs::path path = mod / fs::path(name).relative_path();
        if (std::error_code missing; fs::is_regular_file(path, missing)) found.push_back(std::move(path));
    }
    return found;
}

std::vector<std::string> ModStack::list(const std::string& folder, const std::string& extension) const {
    std::set<std::string> names;
    for (const fs::path& mod : mods_) {
        std::error_code missing;
        for (const auto& entry : fs::directory_iterator(mod / folder, missing)) {
            if (entry.path().extension() != extension || !entry.is_regular_file(missing)) continue;
            names.insert((folder / entry.path().filename()).generic_string());
        }
    }
    return {names.begin(), names.end()};
}

KeyFile ModStack::read(const std::string& name) const {
    KeyReader reader(this);
    reader.read_file(name, {name});
    return reader.take();
}

std::string ModStack::written_out(std::string_view text) const {
    std::string whole;
    while (!text.empty()) {
        const std::string_view line = pop_line(text);
        if (is_remark(line)) continue;
        const fs::path file =
            line.starts_with(include) ? locate(std::string(line.substr(include.size()))) : "";
        const std::string included = file.empty() ? "" : read_as_flare(file);
        whole += file.empty() || appends(included) ? std::string(line) + '\n' : written_out(included);
    }
    return whole;
}

}  // namespace crescendo
