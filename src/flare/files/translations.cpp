#include "flare/files/translations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "base/text.hpp"

namespace crescendo {
namespace {

/// Adds what stands between a line's quotation marks.
void append_unquoted(std::string& text, std::string_view line) {
    if (line.find('"') == std::string_view::npos) return;
    line.remove_prefix(line.find('"') + 1);
    for (;;) {
        const std::size_t stop = std::min(line.find('"'), line.substr(0, line.size() - 1).find('\\'));
        text.append(line.substr(0, stop));
        if (stop == std::string_view::npos || line[stop] == '"') return;
        text += line[stop + 1] == 'n' ? ' ' : line[stop + 1];
        line.remove_prefix(stop + 2);
    }
}

std::string po_string(std::string_view text) {
    std::string out = "\"";
    for (const char letter : one_line(text)) out.append(letter == '"' ? "\\" : "") += letter;
    return out + '"';
}

struct PoEntry {
    std::string id;
    std::string text;
    bool fuzzy = false;
    int line = 0;  ///< Of its msgstr.
};

/// The entries that FLARE would use.
std::vector<PoEntry> read_po(std::string_view file) {
    std::vector<PoEntry> entries;
    std::string* field = nullptr;
    bool next_is_fuzzy = false;
    for (int number = 0; const std::string_view line : split(file, '\n')) {
        ++number;
        if (line.starts_with("msgid ")) {
            field = &entries.emplace_back(PoEntry{.fuzzy = next_is_fuzzy}).id;
            next_is_fuzzy = false;
        } else if (line.starts_with("msgstr ") && !entries.empty()) {
            field = &entries.back().text;
            entries.back().line = number;
        } else if (!line.starts_with('"')) {
            field = nullptr;
            next_is_fuzzy |= line.starts_with("#,") && line.find("fuzzy") != std::string_view::npos;
        }
        if (field != nullptr) append_unquoted(*field, line);
    }
    std::erase_if(entries,
                  [](const PoEntry& entry) { return entry.fuzzy || entry.id.empty() || entry.text.empty(); });
    return entries;
}

/// Each pair of braces with what is between them, and each lone brace. FLARE fills in its own ${NAME}.
std::set<std::string> placeholders_in(std::string_view text) {
    std::set<std::string> found;
    for (std::size_t at = text.find_first_of("{}"); at != std::string_view::npos;) {
        const std::size_t next = text.find_first_of("{}", at + 1);
        const bool is_pair = text[at] == '{' && next != std::string_view::npos && text[next] == '}';
        const std::string_view placeholder = text.substr(at, is_pair ? next + 1 - at : 1);
        const bool is_flares =
            at > 0 && text[at - 1] == '$' && placeholder.size() > std::string_view("{0}").size();
        if (!is_flares) found.emplace(placeholder);
        at = text.find_first_of("{}", at + placeholder.size());
    }
    return found;
}

std::optional<std::string> placeholder_fault(const PoEntry& entry) {
    if (auto stray = stray_placeholder(entry.id, entry.text)) return stray;
    const std::set<std::string> kept = placeholders_in(entry.text);
    for (const std::string& placeholder : placeholders_in(entry.id)) {
        if (!kept.contains(placeholder)) return "lacks the message's " + placeholder;
    }
    return std::nullopt;
}

}  // namespace

std::optional<std::string> stray_placeholder(std::string_view message, std::string_view text) {
    const std::set<std::string> known = placeholders_in(message);
    for (const std::string& placeholder : placeholders_in(text)) {
        if (known.contains(placeholder)) continue;
        const std::vector<std::string> list(known.begin(), known.end());
        return fmt::format(
            "has \"{}\", but this message has {}", placeholder,
            list.empty() ? "no placeholder" : "only " + fmt::to_string(fmt::join(list, " and ")));
    }
    return std::nullopt;
}

std::vector<Fault> translation_warnings(const ModStack& mods) {
    std::vector<Fault> warnings;
    for (const std::string& language : translated_languages(mods)) {
        for (const fs::path& file : mods.copies(translations_path(language))) {
            for (const PoEntry& entry : read_po(read_text(file))) {
                const std::optional<std::string> fault = placeholder_fault(entry);
                if (!fault) continue;
                // FLARE looks up a text that has no parts by itself, and so finds this entry.
                const char* result = placeholders_in(entry.id).empty() ? "" : ", so the English is used";
                warnings.push_back({{file.generic_string(), entry.line},
                                    fmt::format("the translation {}{}", *fault, result),
                                    "give it the placeholders of its msgid, in any order"});
            }
        }
    }
    return warnings;
}

Translations::Translations(const ModStack& mods, const std::string& language) {
    for (const fs::path& file : mods.copies(translations_path(language))) {
        for (const PoEntry& entry : read_po(read_text(file))) {
            if (!placeholder_fault(entry)) texts_.emplace(entry.id, entry.text);
        }
    }
}

std::string Translations::render(const Message& message) const {
    const auto found = texts_.find(message.text);
    const std::string& pattern = found == texts_.end() ? message.text : found->second;
    std::string text;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        const bool braced = pattern[i] == '{' && i + 2 < pattern.size() && pattern[i + 2] == '}';
        const auto part = static_cast<std::size_t>(braced ? pattern[i + 1] - '0' : -1);
        if (part < message.parts.size()) {
            text += render(message.parts[part]);
            i += 2;
        } else {
            text += pattern[i];
        }
    }
    return text;
}

std::vector<std::string> translated_languages(const ModStack& mods) {
    constexpr std::string_view start = "languages/data.";
    std::vector<std::string> languages;
    for (const std::string& path : mods.list("languages", ".po")) {
        if (path.starts_with(start))
            languages.push_back(path.substr(start.size(), path.rfind('.') - start.size()));
    }
    return languages;
}

std::string translations_path(const std::string& language) {
    return fmt::format("languages/data.{}.po", language);
}

std::string write_translations(const std::vector<Message>& messages, const Translations& language) {
    std::set<std::string> written;
    std::string text;
    for (const Message& message : messages) {
        const std::string english = Translations().render(message);
        // With only its parts translated, a sentence would be in two languages.
        if (language.render(message.text) == message.text || !written.insert(english).second) continue;
        text +=
            fmt::format("\nmsgid {}\nmsgstr {}\n", po_string(english), po_string(language.render(message)));
    }
    return text;
}

}  // namespace crescendo
