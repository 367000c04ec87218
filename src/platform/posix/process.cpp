#include "platform/process.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <mutex>
#include <system_error>
#include <thread>

namespace crescendo {
namespace {

using Clock = std::chrono::steady_clock;

/// Counts the signals that ask this process to end, for as long as any thread has a child.
class Interruptions {
public:
    Interruptions() : seen_(count) {
        const std::lock_guard guard(mutex);
        if (watchers++ > 0) return;
        struct sigaction action{};
        action.sa_handler = [](int) { ++count; };
        action.sa_flags = SA_RESTART;
        for (std::size_t i = 0; i < signals.size(); ++i) {
            sigaction(signals[i], &action, &before[i]);
            const bool under_nohup = signals[i] == SIGHUP && before[i].sa_handler == SIG_IGN;
            if (under_nohup) sigaction(SIGHUP, &before[i], nullptr);
        }
    }
    Interruptions(const Interruptions&) = delete;
    Interruptions& operator=(const Interruptions&) = delete;
    ~Interruptions() {
        const std::lock_guard guard(mutex);
        if (--watchers > 0) return;
        for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &before[i], nullptr);
    }

    bool any() const { return count != seen_; }

private:
    static constexpr std::array<int, 3> signals = {SIGINT, SIGTERM, SIGHUP};
    static inline std::array<struct sigaction, 3> before{};
    static inline std::atomic<int> count = 0;
    static inline std::mutex mutex;
    static inline int watchers = 0;
    int seen_;
};

std::vector<std::string> merged_environment(const std::map<std::string, std::string>& changes) {
    std::vector<std::string> entries;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string text = *entry;
        if (!changes.contains(text.substr(0, text.find('=')))) entries.push_back(text);
    }
    for (const auto& [name, value] : changes) entries.emplace_back(name).append("=").append(value);
    return entries;
}

std::vector<char*> null_ended(std::vector<std::string>& texts) {
    std::vector<char*> pointers;
    pointers.reserve(texts.size() + 1);
    for (std::string& text : texts) pointers.push_back(text.data());
    pointers.push_back(nullptr);
    return pointers;
}

pid_t start_child(const Process& process) {
    std::vector<std::string> arguments = process.arguments;
    std::vector<std::string> environment = merged_environment(process.environment);
    const std::vector<char*> argv = null_ended(arguments);
    const std::vector<char*> envp = null_ended(environment);
    const int output = open(process.output.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);
    if (output < 0) throw std::system_error(errno, std::generic_category(), process.output.generic_string());

    const pid_t parent = getpid();
    const pid_t child = fork();
    if (child == 0) {
        // Other threads may hold locks, so only system calls are safe here.
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        signal(SIGHUP, SIG_IGN);
        const bool ready = getppid() == parent && chdir(process.folder.c_str()) == 0 &&
                           dup2(output, STDOUT_FILENO) >= 0 && dup2(output, STDERR_FILENO) >= 0;
        if (ready) execve(argv[0], argv.data(), envp.data());
        _exit(127);
    }
    const int error = errno;
    close(output);
    if (child < 0) throw std::system_error(error, std::generic_category(), "cannot start " + arguments[0]);
    return child;
}

double seconds_in(const timeval& time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

}  // namespace

ProcessResult run_process(const Process& process) {
    const Interruptions interruptions;
    const Clock::time_point start = Clock::now();
    const pid_t child = start_child(process);

    ProcessResult result;
    Clock::time_point deadline = Clock::time_point::max();
    int status = 0;
    rusage usage{};
    for (int round = 0; wait4(child, &status, WNOHANG, &usage) == 0; ++round) {
        if (interruptions.any() && deadline == Clock::time_point::max()) {
            kill(child, SIGTERM);
            deadline = Clock::now() + time_to_quit;
        }
        if (!result.killed && round % 5 == 0 && process.should_kill)
            result.killed = process.should_kill(child);
        if (result.killed || Clock::now() > deadline) kill(child, SIGKILL);
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    result.status = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
    result.interrupted = interruptions.any();
    result.cpu_seconds = seconds_in(usage.ru_utime) + seconds_in(usage.ru_stime);
    result.peak_kilobytes = usage.ru_maxrss;
    result.wall_seconds = std::chrono::duration<double>(Clock::now() - start).count();
    return result;
}

void ask_to_end(int process) {
    kill(process, SIGTERM);
}

}  // namespace crescendo
