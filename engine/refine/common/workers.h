// Shares numbered tasks among threads.
#pragma once

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <cstddef>
#include <optional>

namespace greville {

class Workers {
 public:
  /// 0, or more than there are, takes all cores.
  void resize(int threads) {
    const int count = threads > 0 ? std::min(threads, cores_) : cores_;
    if (count == count_) return;
    count_ = count;
    arena_.reset();
    if (count > 1) arena_.emplace(count);
  }

  [[nodiscard]] int count() const { return count_; }

  /// Calls `work(task, worker)` for each task below `tasks`. No two of these at a time have the same `worker`.
  /// The work may itself call `run`.
  template <class Work>
  void run(std::size_t tasks, const Work& work) {
    if (!arena_ || tasks < 2) {
      for (std::size_t task = 0; task < tasks; ++task) work(task, 0);
      return;
    }
    // Isolated, or a thread that waits here inside a task would start another on the same `worker`.
    arena_->execute([&] {
      tbb::this_task_arena::isolate([&] {
        tbb::parallel_for(std::size_t{0}, tasks,
                          [&](std::size_t task) { work(task, tbb::this_task_arena::current_thread_index()); });
      });
    });
  }

 private:
  int cores_ = tbb::info::default_concurrency();
  int count_ = 1;
  std::optional<tbb::task_arena> arena_;
};

}  // namespace greville
