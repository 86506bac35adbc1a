#include "refine/curve_by_curve.h"

#include <fmt/core.h>

#include <atomic>
#include <stdexcept>

#include "refine/classic/classic.h"

namespace greville {
namespace {

constexpr std::size_t points_in_a_task = 32;

}  // namespace

CurveByCurve::CurveByCurve(const Scene& scene) {
  std::size_t points = points_in_a_task;
  for (std::uint32_t index = 0; index < scene.curves.size(); ++index) {
    if (points >= points_in_a_task) {
      ends_.emplace_back();
      points = 0;
    }
    ends_.back() = index + 1;
    points += scene.curves[index].curve.points().size();
  }
}

std::span<Output> CurveByCurve::refine(const Job& job, Workers& workers) {
  outputs_.resize(ends_.size());
  workspaces_.resize(workers.count());
  const std::optional<adaptive::Plan> plan =
      is_adaptive(job.settings.method) ? std::optional<adaptive::Plan>{job.settings} : std::nullopt;
  std::atomic<std::size_t> total = 0;
  workers.run(ends_.size(), [&](std::size_t task, int worker) {
    Output& output = outputs_[task];
    output.clear();
    for (std::uint32_t index = task == 0 ? 0 : ends_[task - 1]; index < ends_[task]; ++index) {
      const std::size_t before = output.vertex_count();
      plan ? adaptive::refine(job, *plan, index, workers, workspaces_[worker], output)
           : classic::refine(job, index, output);
      check_vertex_count(static_cast<double>(total += output.vertex_count() - before));
    }
  });
  return outputs_;
}

void check_vertex_count(double count) {
  if (count > max_vertices) {
    throw std::length_error{fmt::format("these settings need more than the limit of {} vertices", max_vertices)};
  }
}

}  // namespace greville
