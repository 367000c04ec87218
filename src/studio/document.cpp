#include "studio/document.hpp"

#include <utility>

#include "base/install.hpp"

namespace crescendo::studio {
namespace {

constexpr std::size_t max_undo_steps = 1000;

fs::file_time_type changed_at(const fs::path& path) {
    std::error_code missing;
    return fs::last_write_time(path, missing);
}

/// With the line ends that the file has now.
std::string as_file_has_it(const std::string& text, const fs::path& path) {
    if (!fs::is_regular_file(path) || read_bytes(path).find("\r\n") == std::string::npos) return text;
    std::string bytes;
    for (const char sign : text) bytes += sign == '\n' ? "\r\n" : std::string(1, sign);
    return bytes;
}

}  // namespace

Document::Document(const std::string& design) : file_(Sources().load("design", design, {"studio"})) {
    file_.path = fs::absolute(file_.path).lexically_normal().string();
    saved_ = file_.text;
    read();
    if (fault_) throw InputError(fault_->place, fault_->cause, fault_->mend);
}

bool Document::shipped() const {
    std::error_code missing;
    return fs::equivalent(fs::path(file_.path).parent_path(), share_folder() / "data/designs", missing);
}

void Document::edit(std::string text) {
    if (text == file_.text) return;
    if (!step_open_) past_.push_back(file_.text);
    if (past_.size() > max_undo_steps) past_.erase(past_.begin());
    step_open_ = true;
    future_.clear();
    file_.text = std::move(text);
    read();
}

void Document::undo() {
    travel(past_, future_);
}

void Document::redo() {
    travel(future_, past_);
}

void Document::travel(std::vector<std::string>& from, std::vector<std::string>& to) {
    if (from.empty()) return;
    end_step();
    to.push_back(std::exchange(file_.text, from.back()));
    from.pop_back();
    read();
}

void Document::save_as(const fs::path& path) {
    const SourceFile moved = {fs::absolute(path).lexically_normal().string(), file_.text};
    const bool moves = moved.path != file_.path;
    if (Sources sources; moves && !fault_) read_design(moved, sources);
    write_atomically(fs::weakly_canonical(moved.path), as_file_has_it(moved.text, moved.path));
    file_ = moved;
    saved_ = file_.text;
    stamps_[file_.path] = changed_at(file_.path);
    if (moves) read();
}

bool Document::reload() {
    bool changed = false;
    for (auto& [path, stamp] : stamps_) {
        const fs::file_time_type now = changed_at(path);
        if (std::exchange(stamp, now) != now) changed = true;
    }
    if (!changed) return false;
    try {
        const std::string text = read_text(file_.path);
        if (std::exchange(saved_, text) == text || text == file_.text) {
            read();
        } else {
            end_step();
            edit(text);
            end_step();
        }
    } catch (const InputError& error) {
        saved_.clear();  // Only this copy is left, so closing must ask.
        fault_ = error.fault();
    }
    return true;
}

void Document::read() {
    Sources sources;
    toml_.reset();
    fault_.reset();
    const fs::path folder = fs::path(file_.path).parent_path();
    stamps_.erase(folder);
    try {
        toml_ = Toml::parse(file_);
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
