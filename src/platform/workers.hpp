#pragma once

#include <functional>

namespace crescendo {

/// How many threads the machine runs at once; at least 1.
int core_count();

/// Does tasks 0 to `tasks` - 1 on `workers` threads, each taking the next that is left. `work` gets the task
/// and its thread's number, and gives false if that thread is to take no more. If it throws, no thread takes
/// another, and the exception is thrown here once all have ended.
void share_tasks(int tasks, int workers, const std::function<bool(int task, int worker)>& work);

}  // namespace crescendo
