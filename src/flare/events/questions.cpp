#include "flare/events/questions.hpp"

#include <fmt/format.h>

#include "flare/events/signals.hpp"

namespace crescendo {
namespace {

constexpr std::string_view question_folder = "crescendo/questions/";

}  // namespace

std::string question_line(std::string_view path) {
    return fmt::format("INCLUDE {}{}\n", question_folder, path);
}

std::string asking_text(std::string_view path) {
    return fmt::format("{}INCLUDE {}\n", question_line(path), answer_path(path));
}

std::string answer_path(std::string_view path) {
    const std::optional<Signal> signal = signal_of_path(path);
    const char* kind = signal == Signal{SignalKind::begin} ? "start"
                       : signal                            ? "script"
                       : signal_of_destination(path)       ? "map"
                                                           : "foe";
    return fmt::format("crescendo/answers/{}.txt", kind);
}

std::optional<std::string_view> question_in(std::string_view log_message) {
    // "FileParser: Could not open text file: crescendo/questions/menus/fps.txt: No such file or directory!"
    const std::size_t folder = log_message.find(question_folder);
    if (folder == std::string_view::npos) return std::nullopt;
    const std::string_view rest = log_message.substr(folder + question_folder.size());
    return rest.substr(0, rest.find(':'));
}

}  // namespace crescendo
