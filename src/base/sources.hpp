#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "platform/disk.hpp"

namespace crescendo {

/// A designer's file, decoded to UTF-8 with "\n" line ends.
struct SourceFile {
    std::string path;
    std::string text;

    Place at(int line = 0) const { return {path, line}; }
    bool operator==(const SourceFile&) const = default;
};

/// Finds designers' files and remembers them, so that a run can outlive edits to its design.
class Sources {
public:
    using Snapshot = std::map<std::string, SourceFile>;

    Sources() = default;
    /// Answers from the snapshot first.
    explicit Sources(Snapshot snapshot) : files_(std::move(snapshot)) {}

    /// `reference` is a file's path, relative to the file that asks (or to the working folder, when a flag
    /// asks), or the name of a file shipped in data/`kind`s/. `kind` is singular: "curve", "grammar".
    const SourceFile& load(const std::string& kind, const std::string& reference, const Place& asker);

    const Snapshot& snapshot() const { return files_; }
    /// The paths of those that were not shipped.
    std::vector<fs::path> own_files() const;

private:
    Snapshot files_;
};

/// The names, without extension, of the files in data/`kind`s/, sorted.
std::vector<std::string> shipped_names(const std::string& kind);

/// The files of the designs that earlier releases shipped under this name, by release. Their traces and logs
/// are read with them.
std::map<std::string, std::string> earlier_designs(const std::string& name);

}  // namespace crescendo
