// Every method but the fast path: threads share out the curves, and each is refined on its own.
#pragma once

#include <vector>

#include "refine/adaptive/adaptive.h"
#include "refine/job.h"
#include "refine/output.h"
#include "refine/workers.h"

namespace greville {

class CurveByCurve {
 public:
  explicit CurveByCurve(const Scene& scene);

  /// Returns one output for each task.
  [[nodiscard]] std::span<Output> refine(const Job& job, Workers& workers);

 private:
  /// Where each task's curves end.
  std::vector<std::uint32_t> ends_;
  std::vector<Output> outputs_;
  std::vector<adaptive::Workspace> workspaces_;
};

/// Throws `std::length_error` above `max_vertices`.
void check_vertex_count(double count);

}  // namespace greville
