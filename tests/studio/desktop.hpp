#pragma once

#include <atomic>
#include <future>
#include <optional>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "platform/process.hpp"

namespace crescendo::test {

/// A program that runs beside the test, and is killed with it.
class Background {
public:
    explicit Background(Process process);
    Background(const Background&) = delete;
    ~Background();

    void signal(int number) { signal_ = number; }
    /// Its exit status, if it ends within the time.
    std::optional<int> wait(std::chrono::seconds time) const;

private:
    std::atomic<int> signal_ = 0;
    std::shared_future<int> status_;
};

/// An X server of the test's own, with a real mouse and keyboard.
class Desktop {
public:
    Desktop();
    Desktop(const Desktop&) = delete;
    ~Desktop();

    const fs::path& folder() const { return folder_.path(); }
    /// Runs in `folder`, on this display. The program is found in PATH.
    Process process(std::vector<std::string> arguments, const std::string& output) const;
    /// Runs to the end, requires success, and gives the output.
    std::string run(const std::vector<std::string>& arguments) const;

private:
    TempFolder folder_;
    std::string display_;
    std::optional<Background> server_;
};

/// Tries `condition` until it holds. False if it has not after a long time.
bool eventually(const std::function<bool()>& condition);

}  // namespace crescendo::test
