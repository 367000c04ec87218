#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "base/toml.hpp"
#include "design/design.hpp"

namespace crescendo::studio {

/// The texts of a design and of its grammar, which every edit goes through, with their history and files.
class Document {
public:
    /// `design` is a shipped name or a path. Throws InputError if it cannot be read as a design.
    explicit Document(const std::string& design);

    const SourceFile& file() const { return file_; }
    /// The one that the design last named, as edited.
    const SourceFile& grammar() const { return grammar_; }
    /// None while the text is not TOML.
    const std::optional<Toml>& toml() const { return toml_; }
    /// The last one that could be read, and the files that it was read from.
    const std::shared_ptr<const Design>& design() const { return design_; }
    const Sources::Snapshot& files() const { return files_; }
    /// Why the present text gives no design.
    const std::optional<Fault>& fault() const { return fault_; }

    bool unsaved() const { return file_.text != saved_ || grammar_unsaved(); }
    bool grammar_unsaved() const { return grammar_ != saved_grammar_; }
    /// A shipped design is saved as a copy,
    bool shipped() const;
    /// and so is a shipped grammar that was edited.
    bool grammar_shipped() const;

    /// Edits are one step of the history until `end_step`, so that a whole drag is undone at once.
    void edit(std::string text);
    void edit_grammar(std::string text);
    void end_step() { step_open_ = false; }
    bool can_undo() const { return !past_.empty(); }
    bool can_redo() const { return !future_.empty(); }
    void undo() { travel(past_, future_); }
    void redo() { travel(future_, past_); }

    /// Atomically, and the grammar too. Throws InputError if the design's relative paths would break there.
    void save_as(const fs::path& path);

    /// Takes up changes on disk to the design or any file that it names. A new text is a step that can be
    /// undone, so unsaved edits are not lost. False if nothing changed.
    bool reload();

private:
    struct Texts {
        std::string design;
        SourceFile grammar;
    };

    void begin_edit();
    void read();
    /// Answers for the grammar with its edited text.
    Sources sources_for(const SourceFile& design) const;
    void travel(std::vector<Texts>& from, std::vector<Texts>& to);

    SourceFile file_;
    std::string saved_;
    SourceFile grammar_;
    SourceFile saved_grammar_;
    std::vector<Texts> past_;
    std::vector<Texts> future_;
    bool step_open_ = false;
    std::optional<Toml> toml_;
    std::shared_ptr<const Design> design_;
    Sources::Snapshot files_;
    std::optional<Fault> fault_;
    std::map<fs::path, fs::file_time_type> stamps_;
};

}  // namespace crescendo::studio
