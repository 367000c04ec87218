#include "flare/files/translations.hpp"

#include <fmt/format.h>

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

void read_po(std::string_view file, std::map<std::string, std::string>& texts) {
    struct Entry {
        std::string id;
        std::string text;
        bool fuzzy = false;
    };
    std::vector<Entry> entries;
    std::string* field = nullptr;
    bool next_is_fuzzy = false;
    for (const std::string_view line : split(file, '\n')) {
        if (line.starts_with("msgid ")) {
            field = &entries.emplace_back(Entry{.fuzzy = next_is_fuzzy}).id;
            next_is_fuzzy = false;
        } else if (line.starts_with("msgstr ") && !entries.empty()) {
            field = &entries.back().text;
        } else if (!line.starts_with('"')) {
            field = nullptr;
            next_is_fuzzy |= line.starts_with("#,") && line.find("fuzzy") != std::string_view::npos;
        }
        if (field != nullptr) append_unquoted(*field, line);
    }
    for (const Entry& entry : entries) {
        if (!entry.fuzzy && !entry.id.empty() && !entry.text.empty()) texts.emplace(entry.id, entry.text);
    }
}

}  // namespace

Translations::Translations(const ModStack& mods, const std::string& language) {
    for (const fs::path& file : mods.copies(translations_path(language))) read_po(read_text(file), texts_);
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
