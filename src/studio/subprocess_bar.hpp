#pragma once

#include "studio/session.hpp"
#include "studio/subprocess.hpp"

namespace crescendo::studio {

/// The buttons that play the design, have bots play it, and export it. One runs at a time.
class SubprocessBar {
public:
    void show(Session& session);
    /// Looks how the running one is doing.
    void poll(Session& session);

    bool busy() const { return subprocess_.has_value(); }
    const BotPlay& felt() const { return felt_; }
    /// The legend's name for it, which says if the design has changed since.
    std::string felt_name(const Session& session) const;

private:
    enum class Kind : std::uint8_t { play, bots, export_mod };

    void start(Session& session, Kind kind);
    void show_bots_popup(Session& session);
    void show_export_popup(Session& session);
    std::string outcome() const;

    Kind kind_ = Kind::play;
    std::optional<Subprocess> subprocess_;
    bool stopped_ = false;
    std::string bot_ = "average";
    int runs_ = 4;
    bool adapt_ = false;
    std::string folder_;
    BotPlay felt_;
    std::pair<std::string, Sight> felt_under_;
};

}  // namespace crescendo::studio
