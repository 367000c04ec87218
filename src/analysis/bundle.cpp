#include "analysis/bundle.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/install.hpp"
#include "base/json.hpp"
#include "base/packed.hpp"
#include "base/random.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

/// Nothing shows where a path with spaces in it ends, so all that follows its start goes too.
std::string without_paths(const std::string& text) {
    for (std::size_t slash = text.find_first_of("/\\"); slash != std::string::npos;
         slash = text.find_first_of("/\\", slash + 1)) {
        const std::size_t word = text.rfind(' ', slash) + 1;  // npos + 1 is 0.
        const std::string_view token = std::string_view(text).substr(word, text.find(' ', slash) - word);
        const bool arithmetic =
            token == "/" || (token[0] != '/' && token.find_first_not_of("0123456789/.,:") == token.npos);
        if (!arithmetic) return text.substr(0, word) + "[path]";
    }
    return text;
}

/// Where a name is in a text of lower case. A short name counts only as a whole word, or "al" would take
/// "Halls" with it.
std::size_t find_name(const std::string& text, const std::string& name, std::size_t from) {
    constexpr std::size_t telling_length = 4;
    if (name.empty()) return std::string::npos;
    const auto is_letter = [&](std::size_t at) {
        return at < text.size() && text[at] >= 'a' && text[at] <= 'z';
    };
    std::size_t at = text.find(lower(name), from);
    while (at != std::string::npos && name.size() < telling_length &&
           (is_letter(at - 1) || is_letter(at + name.size())))
        at = text.find(lower(name), at + 1);
    return at;
}

std::string without_name(std::string text, const std::string& name) {
    constexpr std::string_view mask = "***";
    for (std::size_t at = 0; (at = find_name(lower(text), name, at)) != std::string::npos; at += mask.size())
        text.replace(at, name.size(), mask);
    return text;
}

/// Whether a floor was built from shipped files alone. In an older log, only its recipe tells.
bool has_shipped_design(const event::Floor& floor) try {
    if (floor.recipe.empty()) return floor.shipped;
    const Json data = parse_json(floor.recipe).at("data");
    const Json& request = data.at("request");
    const auto names_a_file = [](const Json& value) {
        return !value.is_number() && value.get<std::string>().find_first_of("/\\") != std::string::npos;
    };
    return data.at("own_files") == Json::object() &&
           std::none_of(request.begin(), request.end(), names_a_file);
} catch (const Json::exception&) {
    return false;
}

/// Cleans each text of an event that a person, or an error message, can have written.
struct Scrubber {
    const std::vector<std::string>& names;
    bool shipped = false;  ///< The design is, so its words are not the user's, even if they look it.
    std::string alias;     ///< For a tester whose label gives them away.

    void clean(std::string& text) const {
        text = without_paths(text);
        for (const std::string& name : names) text = without_name(std::move(text), name);
    }

    void clean_own(std::initializer_list<std::string*> texts) const {
        for (std::string* text : texts) {
            if (!shipped) clean(*text);
        }
    }

    /// The game's own files have relative paths, which are the same for everyone.
    void clean(std::vector<FoeFacts>& enemies) const {
        for (FoeFacts& foes : enemies) {
            const fs::path file = foes.file;
            std::string name = file.filename().generic_string();
            clean_own({&foes.name, &foes.elite, &name});
            if (!shipped && !name.empty()) {
                std::string folder = file.parent_path().generic_string();
                for (const std::string& user : names) folder = without_name(std::move(folder), user);
                foes.file = (fs::path(foes.file.starts_with("enemies/") ? folder : "enemies") / name)
                                .generic_string();
            }
        }
    }

    void clean_label(std::string& label) const {
        std::string cleaned = label;
        clean(cleaned);
        if (cleaned != label) label = alias;
    }

    bool hides_a_name(const std::string& packed) const try {
        std::string text;
        for (const auto& [path, bytes] : unpack_files(packed))
            text += lower(path) + '\n' + lower(bytes) + '\n';
        return std::ranges::any_of(
            names, [&](const std::string& name) { return find_name(text, name, 0) != std::string::npos; });
    } catch (const std::invalid_argument&) {
        return true;
    }

    void operator()(event::RunStart& start) const {
        clean_own({&start.run, &start.design, &start.title, &start.curve, &start.hero_class});
        if (start.tester) clean_label(*start.tester);
        if (start.player != start.bot && start.player != "player") clean_label(start.player);
        start.versions.flare = without_paths(start.versions.flare);
    }

    void operator()(event::Floor& floor) const {
        if (!has_shipped_design(floor)) {
            floor.recipe.clear();  // It holds the paths of the designer's files.
            if (hides_a_name(floor.built)) floor.built.clear();
        }
        clean_own({&floor.title, &floor.theme, &floor.curve, &floor.hero_class});
        for (RoomFacts& room : floor.rooms) {
            clean_own({&room.symbol, &room.pack});
            clean(room.enemies);
        }
    }

    void operator()(event::Checkpoint& checkpoint) const {
        clean_own({&checkpoint.curve_before, &checkpoint.curve_after});
        clean(checkpoint.reason);
        for (event::Decision& decision : checkpoint.decisions) clean(decision.text);
    }

    void operator()(event::Wave& wave) const { clean(wave.enemies); }
    void operator()(event::Note& note) const { clean(note.text); }
    void operator()(auto& /*numbers*/) const {}
};

std::string scrubbed(std::string_view text, const Scrubber& scrubber) {
    std::string result;
    for (const std::string_view row : split(text, '\n')) {
        try {
            std::optional<LogLine> line = parse_log_line(row, {});
            if (!line) continue;
            std::visit(scrubber, line->event);
            result += format_log_line(*line) + '\n';
        } catch (const std::invalid_argument&) {
            // What cannot be read cannot be cleaned. The log's flaws tell of it.
        }
    }
    return result;
}

}  // namespace

Bundle bundle_logs(const std::vector<LogFile>& files, const std::vector<std::string>& names,
                   const std::optional<std::string>& tester) {
    Bundle bundle;
    std::map<std::string, std::string> aliases;
    for (const LogFile& file : files) {
        if (file.cut_off_at_birth()) {
            bundle.notes.push_back(file.cut_off_note());
            continue;
        }
        const std::string text = file.text();
        const PlayLog log = parse_log(text, file.path.generic_string());
        const event::RunStart& start = log.record.start();
        if (tester && start.tester != tester) continue;
        for (const Fault& flaw : log.flaws) bundle.notes.push_back(flaw.text());

        // From how their first run began: a digest of the name itself could be guessed.
        const auto& rooms = log.record.rooms();
        const auto first = std::ranges::find_if(rooms, &RoomRecord::measured);
        const Seed lot = Seed(start.seed).stream(first == rooms.end() ? "" : std::to_string(first->seconds));
        const std::string label = start.tester.value_or(start.player);
        const auto [alias, is_new] =
            aliases.try_emplace(label, fmt::format("tester-{:06}", lot.value() % 1'000'000));
        const auto& floors = log.record.floors();
        const Scrubber scrubber{names, !floors.empty() && std::ranges::all_of(floors, has_shipped_design),
                                alias->second};
        std::string sent = label;
        scrubber.clean_label(sent);
        if (is_new && start.tester && sent != label)
            bundle.notes.push_back(
                fmt::format("the label \"{}\" could tell who you are, so it is sent as \"{}\"", label, sent));
        bundle.logs[fmt::format("run_{}.jsonl", bundle.logs.size() + 1)] = scrubbed(text, scrubber);
    }
    return bundle;
}

std::vector<std::string> user_names() {
    std::vector<std::string> names = {environment_variable("USER"), environment_variable("LOGNAME"),
                                      (user_folder() / "").parent_path().filename().generic_string()};
    const Account account = own_account();
    names.push_back(account.login);
    for (const std::string_view part : split(account.full_name, ' ')) {
        if (part.size() > 2) names.emplace_back(part);
    }
    // A name must go before any that is a part of it.
    std::ranges::sort(names, std::greater(), &std::string::size);
    return names;
}

}  // namespace crescendo
