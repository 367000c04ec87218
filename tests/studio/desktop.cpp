#include "desktop.hpp"

#include <csignal>
#include <thread>

#include "base/text.hpp"
#include "support/support.hpp"

namespace crescendo::test {

Background::Background(Process process) {
    process.should_kill = [this](int child) {
        if (const int number = signal_.exchange(0)) kill(child, number);
        return false;
    };
    status_ = std::async(std::launch::async, [process] { return run_process(process).status; });
}

Background::~Background() {
    signal(SIGKILL);
    status_.wait();
}

std::optional<int> Background::wait(std::chrono::seconds time) const {
    return status_.wait_for(time) == std::future_status::ready ? std::optional(status_.get()) : std::nullopt;
}

Desktop::Desktop() {
    // The server picks a free display, and writes its number once it listens.
    server_.emplace(
        process({"Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1440x900x24"}, "display"));
    REQUIRE(eventually([&] {
        const std::string output = fs::exists(folder_ / "display") ? read_bytes(folder_ / "display") : "";
        for (const std::string_view line : split(output, '\n')) {
            if (parse_integer(line) && output.ends_with('\n')) display_ = ":" + std::string(line);
        }
        return !display_.empty();
    }));
}

Desktop::~Desktop() {
    server_->signal(SIGTERM);  // So that it removes its socket.
    server_->wait(std::chrono::seconds(10));
}

Process Desktop::process(std::vector<std::string> arguments, const std::string& output) const {
    arguments.insert(arguments.begin(), "/usr/bin/env");
    return {arguments,
            {{"DISPLAY", display_}, {"SDL_VIDEODRIVER", "x11"}, {"XDG_DATA_HOME", folder().generic_string()}},
            folder(),
            folder_ / output};
}

std::string Desktop::run(const std::vector<std::string>& arguments) const {
    const int status = run_process(process(arguments, "output")).status;
    std::string output = read_bytes(folder_ / "output");
    REQUIRE_MESSAGE(status == 0, output);
    return output;
}

bool eventually(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(90);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) return false;
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    return true;
}

}  // namespace crescendo::test
