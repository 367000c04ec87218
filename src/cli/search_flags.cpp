#include "cli/search_flags.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace crescendo {
namespace {

CountRange flag_length(std::string_view text) {
    const std::size_t dots = text.find("..");
    const std::optional<int> least = parse_integer(text.substr(0, dots));
    const std::optional<int> most =
        dots == std::string_view::npos ? least : parse_integer(text.substr(dots + 2));
    if (!least || !most || *least < 1 || *least > *most || *most > max_segment_rooms) {
        throw InputError({"--length"},
                         fmt::format("\"{}\" is not a length from 1 to {}", text, max_segment_rooms),
                         "give a number of rooms such as 20, or a range such as 18..24");
    }
    return {*least, *most};
}

double flag_tolerance(const std::string& text) {
    const std::optional<double> tolerance = parse_number(text);
    if (!tolerance || *tolerance < 0 || *tolerance > 1)
        throw InputError({"--tolerance"}, fmt::format("\"{}\" is not a number from 0 to 1", text),
                         "write one like 0.02");
    return *tolerance;
}

}  // namespace

int flag_choice(const char* flag, const std::string& word, const std::vector<std::string>& choices) {
    const auto found = std::ranges::find(choices, word);
    if (found == choices.end())
        throw InputError({flag}, fmt::format("\"{}\" is not one of its choices", word),
                         suggest(word, choices));
    return static_cast<int>(found - choices.begin());
}

Design SearchFlags::load() const {
    Design loaded = design.load();
    SearchSettings& settings = loaded.search;
    if (method) settings.method = search_methods()[flag_choice("--search", *method, search_methods())];
    if (fitness) settings.fitness = static_cast<Fitness>(flag_choice("--fitness", *fitness, fitness_names()));
    if (profile) settings.profile = static_cast<Profile>(flag_choice("--profile", *profile, profile_names()));
    if (tolerance) settings.tolerance = flag_tolerance(*tolerance);
    if (length) settings.length = flag_length(*length);
    if (length && settings.required.empty()) settings.place = {"--length"};
    return loaded;
}

void add_search_flags(CLI::App& command, SearchFlags& flags) {
    add_design_flags(command, flags.design);
    const auto add = [&](const char* name, const char* type, std::optional<std::string>& value,
                         const char* help) {
        command
            .add_option_function<std::string>(
                name, [&value](const std::string& text) { value = text; }, help)
            ->type_name(type);
    };
    add("--search", "METHOD", flags.method, "auto, evolve, umda or genetic");
    add("--fitness", "NAME", flags.fitness, "rms, or smooth to count wrong slopes too");
    add("--profile", "NAME", flags.profile, "Whose way the curve runs along: explorer or speeder");
    add("--length", "N", flags.length, "Rooms in all, such as 20 or 18..24");
    add("--tolerance", "X", flags.tolerance, "How much error auto may add for variety");
}

SearchProblem whole_run(const Design& design) {
    return {design.grammar, design.specs(), design.curve(design.start)};
}

}  // namespace crescendo
