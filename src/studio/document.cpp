#include "studio/document.hpp"

#include <fmt/format.h>

#include <utility>

#include "base/install.hpp"
#include "base/text.hpp"
#include "studio/toml_edit.hpp"

namespace crescendo::studio {
namespace {

constexpr std::size_t max_undo_steps = 1000;

fs::file_time_type changed_at(const fs::path& path) {
    std::error_code missing;
    return fs::last_write_time(path, missing);
}

/// With the line ends that the file has now.
void write_text(const SourceFile& file) {
    const bool has_crlf =
        fs::is_regular_file(file.path) && read_bytes(file.path).find("\r\n") != std::string::npos;
    write_atomically(fs::weakly_canonical(file.path),
                     has_crlf ? filled_in(file.text, "\n", "\r\n") : file.text);
}

bool is_shipped_in(const SourceFile& file, const char* folder) {
    std::error_code missing;
    return fs::equivalent(fs::path(file.path).parent_path(), share_folder() / "data" / folder, missing);
}

const SourceFile& named_grammar(const Toml& design, Sources& sources) {
    return sources.load("grammar", design["grammar"].text(), design["grammar"].place());
}

/// Beside the design, and named as it is unless that would replace a file.
fs::path free_grammar_path(const fs::path& design) {
    fs::path path = fs::path(design).replace_extension(".grammar");
    for (int copy = 2; fs::exists(path); ++copy)
        path.replace_filename(fmt::format("{}_{}.grammar", design.stem().generic_string(), copy));
    return path;
}

}  // namespace

Document::Document(const std::string& design) : file_(Sources().load("design", design, {"studio"})) {
    file_.path = fs::absolute(file_.path).lexically_normal().generic_string();
    saved_ = file_.text;
    read();
    if (fault_) throw InputError(fault_->place, fault_->cause, fault_->mend);
}

bool Document::shipped() const {
    return is_shipped_in(file_, "designs");
}

bool Document::grammar_shipped() const {
    return is_shipped_in(grammar_, "grammars");
}

void Document::begin_edit() {
    if (!step_open_) past_.push_back({file_.text, grammar_});
    if (past_.size() > max_undo_steps) past_.erase(past_.begin());
    step_open_ = true;
    future_.clear();
}

void Document::edit(std::string text) {
    if (text == file_.text) return;
    begin_edit();
    file_.text = std::move(text);
    read();
}

void Document::edit_grammar(std::string text) {
    if (text == grammar_.text) return;
    begin_edit();
    grammar_.text = std::move(text);
    read();
}

void Document::travel(std::vector<Texts>& from, std::vector<Texts>& to) {
    if (from.empty()) return;
    end_step();
    to.push_back(
        {std::exchange(file_.text, from.back().design), std::exchange(grammar_, from.back().grammar)});
    from.pop_back();
    read();
}

void Document::save_as(const fs::path& path) {
    SourceFile moved = {fs::absolute(path).lexically_normal().generic_string(), file_.text};
    const bool moves = moved.path != file_.path;
    if (moves && !fault_) {
        Sources sources = sources_for(moved);
        read_design(moved, sources);
    }
    SourceFile grammar = grammar_;
    if (grammar_unsaved() && grammar_shipped()) {
        grammar.path = free_grammar_path(moved.path).generic_string();
        moved.text =
            with_value(moved, {"grammar"}, toml_string(fs::path(grammar.path).filename().generic_string()));
    }
    const bool copies = grammar != grammar_;
    // The grammar first, so that no saved design names a file that is not there.
    if (grammar_unsaved()) write_text(grammar);
    write_text(moved);
    file_ = moved;
    saved_ = file_.text;
    if (grammar_unsaved()) stamps_[grammar.path] = changed_at(grammar.path);
    grammar_ = saved_grammar_ = grammar;
    stamps_[file_.path] = changed_at(file_.path);
    if (moves || copies) read();
}

bool Document::reload() {
    bool changed = false;
    for (auto& [path, stamp] : stamps_) {
        const fs::file_time_type now = changed_at(path);
        if (std::exchange(stamp, now) != now) changed = true;
    }
    if (!changed) return false;
    try {
        Texts now = {file_.text, grammar_};
        if (const std::string text = read_text(file_.path); std::exchange(saved_, text) != text)
            now.design = text;
        if (fs::is_regular_file(grammar_.path)) {
            if (std::string text = read_text(grammar_.path); text != saved_grammar_.text)
                now.grammar.text = std::move(text);
        }
        if (now.design != file_.text || now.grammar != grammar_) {
            end_step();
            begin_edit();
            end_step();
        }
        file_.text = std::move(now.design);
        grammar_ = std::move(now.grammar);
        read();
    } catch (const InputError& error) {
        saved_.clear();  // Only this copy is left, so closing must ask.
        fault_ = error.fault();
    }
    return true;
}

Sources Document::sources_for(const SourceFile& design) const {
    Sources named;
    named_grammar(Toml::parse(design), named);
    Sources::Snapshot files = named.snapshot();
    for (auto& [key, file] : files) {
        if (file.path == grammar_.path) file = grammar_;
    }
    return Sources(std::move(files));
}

void Document::read() {
    Sources sources;
    toml_.reset();
    fault_.reset();
    const fs::path folder = fs::path(file_.path).parent_path();
    stamps_.erase(folder);
    try {
        toml_ = Toml::parse(file_);
        Sources on_disk;
        saved_grammar_ = named_grammar(*toml_, on_disk);
        if (saved_grammar_.path != grammar_.path) grammar_ = saved_grammar_;
        sources = sources_for(file_);
        design_ = std::make_shared<const Design>(read_design(file_, sources));
        files_ = sources.snapshot();
    } catch (const InputError& error) {
        fault_ = error.fault();
        stamps_[folder] = changed_at(folder);  // A missing file may yet appear.
    }
    stamps_.try_emplace(file_.path, changed_at(file_.path));
    for (const auto& [key, source] : sources.snapshot())
        stamps_.try_emplace(source.path, changed_at(source.path));
}

}  // namespace crescendo::studio
