#include "platform/process.hpp"

#include <chrono>
#include <mutex>
#include <utility>

#include "platform/windows/wide.hpp"

namespace crescendo {
namespace {

using Clock = std::chrono::steady_clock;

std::wstring end_event_name(DWORD process) {
    return L"crescendo-end-" + std::to_wstring(process);
}

/// Stands in for a signal: Ctrl-C and ask_to_end set it. It exists for as long as any thread has a child.
Handle end_event() {
    static std::once_flag once;
    std::call_once(once, [] {
        SetConsoleCtrlHandler(
            [](DWORD) -> BOOL {
                const Handle event(
                    OpenEventW(EVENT_MODIFY_STATE, FALSE, end_event_name(GetCurrentProcessId()).c_str()));
                return event ? SetEvent(event.get()) : FALSE;
            },
            TRUE);
    });
    return Handle(CreateEventW(nullptr, TRUE, FALSE, end_event_name(GetCurrentProcessId()).c_str()));
}

/// Quoted as the C library of the child will split it.
std::wstring command_line(const std::vector<std::string>& arguments) {
    std::wstring line;
    for (const std::string& argument : arguments) {
        line += L'"';
        std::size_t slashes = 0;
        for (const wchar_t letter : wide(argument)) {
            if (letter == L'"') line.append(slashes + 1, L'\\');
            slashes = letter == L'\\' ? slashes + 1 : 0;
            line += letter;
        }
        line.append(slashes, L'\\') += L"\" ";
    }
    return line;
}

std::wstring environment_block(const std::map<std::string, std::string>& changes) {
    std::map<std::wstring, std::wstring> entries;  // By their names in capitals, as Windows wants them.
    const auto add = [&](const std::wstring& entry) {
        std::wstring name = entry.substr(0, entry.find(L'=', 1));
        entries[CharUpperW(name.data())] = entry;
    };
    wchar_t* const own = GetEnvironmentStringsW();
    for (const wchar_t* entry = own; *entry != 0; entry += std::wcslen(entry) + 1) add(entry);
    FreeEnvironmentStringsW(own);
    for (const auto& [name, value] : changes) add(wide(name) + L'=' + wide(value));
    std::wstring block;
    for (const auto& [name, entry] : entries) block.append(entry) += L'\0';
    return block;
}

/// The child ends when `job` is closed, and so with this process.
Handle start_child(const Process& process, const Handle& job) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof limits);
    // Or a child of another thread would inherit this one's output, and keep it from being removed.
    static std::mutex starting;
    const std::lock_guard guard(starting);
    const Handle output = open_shared(process.output, GENERIC_WRITE, CREATE_ALWAYS);
    if (!output) throw std::system_error(last_windows_error(), process.output.generic_string());
    SetHandleInformation(output.get(), HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    STARTUPINFOW start{.cb = sizeof start,
                       .dwFlags = STARTF_USESTDHANDLES,
                       .hStdOutput = output.get(),
                       .hStdError = output.get()};
    PROCESS_INFORMATION child{};
    if (CreateProcessW(fs::path(process.arguments[0]).make_preferred().c_str(),
                       command_line(process.arguments).data(), nullptr, nullptr, TRUE,
                       CREATE_UNICODE_ENVIRONMENT | CREATE_NO_WINDOW | CREATE_SUSPENDED,
                       environment_block(process.environment).data(),
                       fs::path(process.folder).make_preferred().c_str(), &start, &child) == 0)
        throw std::system_error(last_windows_error(), "cannot start " + process.arguments[0]);
    AssignProcessToJobObject(job.get(), child.hProcess);
    ResumeThread(Handle(child.hThread).get());
    return Handle(child.hProcess);
}

double seconds_in(FILETIME time) {
    return static_cast<double>(std::uint64_t{time.dwHighDateTime} << 32 | time.dwLowDateTime) / 1e7;
}

/// False if it has none.
bool close_windows_of(DWORD process) {
    bool closed = false;
    for (HWND window = GetTopWindow(nullptr); window != nullptr; window = GetWindow(window, GW_HWNDNEXT)) {
        DWORD owner = 0;
        GetWindowThreadProcessId(window, &owner);
        if (owner == process && IsWindowVisible(window) != 0)
            closed = PostMessageW(window, WM_CLOSE, 0, 0) != 0;
    }
    return closed;
}

}  // namespace

ProcessResult run_process(const Process& process) {
    const Handle interruption = end_event(), job(CreateJobObjectW(nullptr, nullptr));
    const Clock::time_point start = Clock::now();
    const Handle child = start_child(process, job);
    const int id = static_cast<int>(GetProcessId(child.get()));

    ProcessResult result;
    Clock::time_point deadline = Clock::time_point::max();
    while (WaitForSingleObject(child.get(), 50) == WAIT_TIMEOUT) {
        if (!result.interrupted && WaitForSingleObject(interruption.get(), 0) == WAIT_OBJECT_0) {
            result.interrupted = true;
            ask_to_end(id);
            deadline = Clock::now() + time_to_quit;
        }
        if (!result.killed && process.should_kill) result.killed = process.should_kill(id);
        if (result.killed || Clock::now() > deadline) TerminateProcess(child.get(), killed_status);
    }
    DWORD status = 0;
    GetExitCodeProcess(child.get(), &status);
    result.status = static_cast<int>(status);
    FILETIME began{}, ended{}, kernel{}, user{};
    GetProcessTimes(child.get(), &began, &ended, &kernel, &user);
    result.cpu_seconds = seconds_in(kernel) + seconds_in(user);
    result.wall_seconds = std::chrono::duration<double>(Clock::now() - start).count();
    return result;
}

void ask_to_end(int process) {
    if (const Handle event(OpenEventW(EVENT_MODIFY_STATE, FALSE, end_event_name(process).c_str())); event) {
        SetEvent(event.get());
    } else if (!close_windows_of(process)) {
        TerminateProcess(Handle(OpenProcess(PROCESS_TERMINATE, FALSE, process)).get(), killed_status);
    }
}

}  // namespace crescendo
