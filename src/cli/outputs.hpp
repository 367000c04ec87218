#pragma once

#include <string_view>
#include <vector>

#include "base/files.hpp"
#include "design/design.hpp"

namespace crescendo {

/// The kinds of file that commands write where the user says.
enum class OutputKind {
    report,
    rooms_table,
    plot,
    picture,
    missions_table,
    trials_table,
    damage_model,
    style_model,
    screen_account,
    mod_zip,
    kit,
    bundle,
};

/// Writes a command's files. A file that exists is replaced only if it is empty, or if Crescendo wrote it and
/// it is of the same kind. Symbolic links are followed, and a file keeps its mode.
class Outputs {
public:
    /// `inputs` are the files that the command reads. They are never replaced.
    explicit Outputs(std::vector<fs::path> inputs = {}) : inputs_(std::move(inputs)) {}

    /// Throws InputError if the file may not be written, or was already claimed. Claim every output before
    /// the work begins, so that a refusal costs no time and changes nothing. An empty path is passed over.
    void claim(const fs::path& path, OutputKind kind);

    /// Checks the file again, since the work may have taken minutes, and writes it atomically.
    void write(const fs::path& path, OutputKind kind, std::string bytes) const;

private:
    void require_writable(const fs::path& path, OutputKind kind) const;

    std::vector<fs::path> inputs_;
    std::vector<fs::path> claimed_;
};

/// The design's file and those that it names, except its damage model, which may be fitted again in place.
std::vector<fs::path> design_inputs(const DesignRequest& request);

}  // namespace crescendo
