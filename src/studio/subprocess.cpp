#include "studio/subprocess.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "platform/environment.hpp"
#include "platform/process.hpp"
#include "studio/toml_edit.hpp"

namespace crescendo::studio {
namespace {

/// The draft of a designer's own file lies beside it, since the paths in it are relative to that folder.
fs::path draft_path(const fs::path& file, bool shipped, const TempFolder& scratch) {
    if (shipped) return scratch / file.filename();
    return file.parent_path() /
           fmt::format(".{}.draft{}", file.stem().generic_string(), file.extension().generic_string());
}

}  // namespace

Draft::Draft(const Document& document)
    : path_(draft_path(document.file().path, document.shipped(), scratch_)) {
    follow(document);
}

Draft::~Draft() {
    std::error_code gone;
    fs::remove(path_, gone);
    fs::remove(grammar_path_, gone);
}

void Draft::follow(const Document& document) {
    const std::pair texts = {document.file().text, document.grammar().text};
    if (document.fault() || texts_ == texts) return;
    SourceFile design = document.file();
    // Or it would be named for the draft's file.
    if (!document.toml()->find("title"))
        design.text = with_value(design, {"title"}, toml_string(document.design()->title));
    if (document.grammar_unsaved()) {
        if (grammar_path_.empty())
            grammar_path_ = draft_path(document.grammar().path, document.grammar_shipped(), scratch_);
        write_atomically(grammar_path_, document.grammar().text);
        design.text = with_value(design, {"grammar"}, toml_string(grammar_path_.generic_string()));
    }
    write_atomically(path_, design.text);
    texts_ = texts;
}

Subprocess::Subprocess(const std::vector<std::string>& arguments) {
    Process process = {.arguments = {own_program().generic_string()},
                       .environment = {{on_windows ? "TMP" : "TMPDIR", scratch().generic_string()}},
                       .folder = fs::current_path(),
                       .output = scratch_ / "output"};
    for (const std::string& argument : arguments)
        process.arguments.push_back(filled_in(argument, "{scratch}", scratch().generic_string()));
    // Asked to end rather than killed, so that it can save and clean up.
    process.should_kill = [this](int child) {
        if (stopping_.exchange(false)) ask_to_end(child);
        return false;
    };
    status_ = std::async(std::launch::async, [process] { return run_process(process).status; });
}

Subprocess::~Subprocess() {
    stop();
    status_.wait();
}

std::string Subprocess::output() const {
    return fs::exists(scratch_ / "output") ? read_bytes(scratch_ / "output") : "";
}

std::string Subprocess::last_words() const {
    const std::string said = filled_in(output(), "Run with --help for more information.", "");
    const std::string_view last = split(trim(said), '\n').back();
    return last.empty() && ended() ? fmt::format("It ended with status {}.", status_.get()) : one_line(last);
}

}  // namespace crescendo::studio
