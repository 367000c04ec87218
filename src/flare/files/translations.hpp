#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "flare/files/key_file.hpp"

namespace crescendo {

/// Something to tell the player, kept in parts so that it can be translated.
struct Message {
    /// A plain text. Implicit, so that names and titles can be given as parts.
    Message(std::string plain) : text(std::move(plain)) {}
    Message(std::string pattern, std::vector<Message> filling)
        : text(std::move(pattern)), parts(std::move(filling)) {}

    std::string text;  ///< In English. {0}, {1}, ... stand for the parts.
    std::vector<Message> parts;
};

/// One language's texts from FLARE's languages/data.LANGUAGE.po files. An empty one leaves all in English.
class Translations {
public:
    Translations() = default;
    /// As in FLARE, the first mod to translate a text has its way, and a fuzzy entry does not count. Nor does
    /// one whose placeholders differ from its message's.
    Translations(const ModStack& mods, const std::string& language);

    std::string render(const Message& message) const;

private:
    std::map<std::string, std::string> texts_;
};

/// Why `text` cannot be filled with the parts of `message`, if it has braces that the message lacks.
std::optional<std::string> stray_placeholder(std::string_view message, std::string_view text);

/// One for each entry of the mods' .po files whose placeholders differ from its message's.
std::vector<Fault> translation_warnings(const ModStack& mods);

/// The languages into which some mod translates.
std::vector<std::string> translated_languages(const ModStack& mods);

std::string translations_path(const std::string& language);

/// A .po file with an entry for each message that the language changes. FLARE can translate only whole texts.
std::string write_translations(const std::vector<Message>& messages, const Translations& language);

}  // namespace crescendo
