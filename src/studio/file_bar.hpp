#pragma once

#include "studio/session.hpp"

namespace crescendo::studio {

/// Saving, undoing and rerolling, with their keys and questions.
class FileBar {
public:
    void show(Session& session);
    /// Closes at once, or asks first if there is unsaved work.
    void ask_to_close(const Session& session);
    bool closed() const { return closed_; }

private:
    void save(Session& session);
    void show_save_as(Session& session);
    void show_close_question(Session& session);

    const char* popup_ = nullptr;  ///< To be opened.
    std::string path_;
    std::string refusal_;
    bool closing_ = false;
    bool closed_ = false;
};

}  // namespace crescendo::studio
