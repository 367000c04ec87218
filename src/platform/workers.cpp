#include "platform/workers.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace crescendo {

int core_count() {
    return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
}

void share_tasks(int tasks, int workers, const std::function<bool(int task, int worker)>& work) {
    std::atomic<int> next = 0;
    const auto take_tasks = [&](int worker) {
        try {
            for (int task = next++; task < tasks && work(task, worker);) task = next++;
        } catch (...) {
            next = tasks;
            throw;
        }
    };
    // Each waits for its thread as it is destroyed.
    std::vector<std::future<void>> threads(std::min(workers, tasks));
    for (int worker = 0; std::future<void>& thread : threads)
        thread = std::async(std::launch::async, take_tasks, worker++);
    for (std::future<void>& thread : threads) thread.get();
}

}  // namespace crescendo
