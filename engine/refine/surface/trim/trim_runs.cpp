#include "refine/surface/trim/trim_runs.h"

#include <algorithm>
#include <cmath>

#include "refine/surface/sheet.h"

namespace greville::surface {
namespace {

/// For one cell's part of one smooth curve. The tree halves a block long before this, unless it is at its own limit.
constexpr int max_steps = 1024;

/// The most that the surface lengthens a step in its scaled parameters, over the block.
double stretch_of(const Block& block) {
  const glm::dvec2 sides =
      block.sheet->body->loops.scale / block.shape->patch.unit *
      glm::dvec2{block.ranges[0].end - block.ranges[0].start, block.ranges[1].end - block.ranges[1].start};
  const glm::dvec3 metric = block.shape->map.metric / glm::dvec3{sides * sides, sides.x * sides.y};
  return std::sqrt((metric.x + metric.y) / 2 + std::hypot((metric.x - metric.y) / 2, metric.z));
}

class TrimFollower {
 public:
  TrimFollower(Block& block, double deviation) : block_(block), leaf_(*block.leaf), allowed_(deviation) {}

  void add(Arc arc) {
    // It is cut at the next line of each axis, until it lies in one cell.
    for (bool last = false; !last;) {
      Arc part = arc;
      glm::ivec2 cell{first_cell(arc, 0), first_cell(arc, 1)};
      last = true;
      for (int axis = 0; axis < 2; ++axis) {
        const double line = leaf_.grid.feet[axis][cell[axis] + (arc.ends[1][axis] > arc.ends[0][axis] ? 1 : 0)];
        if (part.side_of(axis, line) >= 0) continue;
        const Arc rest = part.cut(axis, line);
        arc.from_to.x = rest.from_to.x;
        arc.ends[0] = rest.ends[0];
        last = false;
      }
      extend(part, cell);
    }
  }

  /// Returns the largest deviation.
  double finish() {
    close_run();
    return reached_;
  }

 private:
  [[nodiscard]] int first_cell(const Arc& arc, int axis) const {
    const std::vector<double>& feet = leaf_.grid.feet[axis];
    const double start = arc.ends[0][axis];
    const int cell = static_cast<int>(std::upper_bound(feet.begin() + 1, feet.end() - 1, start) - feet.begin()) - 1;
    return cell > 0 && feet[cell] == start && arc.side_of(axis, start) == 0 ? cell - 1 : cell;
  }

  void extend(const Arc& part, glm::ivec2 cell) {
    const bool joins =
        open_ && open_->path == part.path && open_->from_to.y == part.from_to.x && open_->ends[1] == part.ends[0];
    if (joins && cell == cell_ && !part.path->has_corner_at(part.from_to.x)) {
      open_->from_to.y = part.from_to.y;
      open_->ends[1] = part.ends[1];
      return;
    }
    if (joins) {
      flush();
    } else {
      close_run();
      if (leaf_.run_count == leaf_.runs.size()) leaf_.runs.emplace_back();
      TrimRun& run = leaf_.runs[leaf_.run_count++];
      run.path = part.path;
      run.contact.seam = part.path->collapsed ? 0 : part.path->seam;
      run.contact.stations.clear();
      run.stops.clear();
    }
    open_ = part;
    cell_ = cell;
  }

  void add_station(double t, glm::dvec2 uv) {
    TrimRun& run = leaf_.runs[leaf_.run_count - 1];
    const SurfacePoint point = block_.shape->patch.at(uv);
    run.contact.stations.push_back({t, point.position});
    run.stops.push_back({uv, point.normal, cell_});
  }

  /// Adds the stations of the open part, but for its last.
  void flush() {
    const TrimPath& path = *open_->path;
    const auto [start, end] = open_->range();
    add_station(open_->from_to.x, open_->ends[0]);
    // On a side of a block that is not cut, the curve is straight.
    if (!block_.cut || start == end) return;
    std::array<double, max_steps> steps;
    const auto walk = [&, start = start, end = end](double deviation) {
      int count = 0;
      for (double t = start; t < end; steps[count++] = t) {
        const double next = path.step(t, end, deviation);
        t = next > t && count + 1 < max_steps ? next : end;
      }
      return count;
    };
    int count = walk(allowed_);
    if (count > 1) {
      // The last step's slack is shared among all, unless that takes another.
      const double whole = count - 1 + std::sqrt(std::min(1.0, path.deviation(steps[count - 2], end) / allowed_));
      const double share = std::min(1.0, whole / (count - 0.1));
      if (walk(allowed_ * share * share) > count) walk(allowed_);
      count = static_cast<int>(std::find(steps.begin(), steps.end(), end) - steps.begin()) + 1;
    }
    const Grid& grid = leaf_.grid;
    const glm::dvec2 low{grid.feet[0][cell_.x], grid.feet[1][cell_.y]};
    const glm::dvec2 high{grid.feet[0][cell_.x + 1], grid.feet[1][cell_.y + 1]};
    for (int i = 0; i < count; ++i) {
      reached_ = std::max(reached_, path.deviation(i > 0 ? steps[i - 1] : start, steps[i]));
      if (i + 1 == count) break;
      const double t = steps[open_->from_to.x == start ? i : count - 2 - i];
      add_station(t, glm::clamp(path.at(t), low, high));
    }
  }

  void close_run() {
    if (!open_) return;
    flush();
    add_station(open_->from_to.y, open_->ends[1]);
    open_.reset();
    TrimRun& run = leaf_.runs[leaf_.run_count - 1];
    std::vector<Station>& stations = run.contact.stations;
    run.reversed = stations.front().key > stations.back().key;
    if (run.reversed) {
      std::reverse(stations.begin(), stations.end());
      std::reverse(run.stops.begin(), run.stops.end());
      for (std::size_t i = 0; i + 1 < run.stops.size(); ++i) run.stops[i].cell = run.stops[i + 1].cell;
    }
    round_keys(stations);
  }

  Block& block_;
  Leaf& leaf_;
  double allowed_;
  double reached_ = 0;
  /// The part of the latest run that has no stations yet, and the cell that it lies in.
  std::optional<Arc> open_;
  glm::ivec2 cell_{0};
};

}  // namespace

double follow_trims(Block& block, double limit) {
  block.leaf->run_count = 0;
  if (block.trimming.arcs.empty()) return 0;
  const double stretch = stretch_of(block);
  TrimFollower follower{block, limit / std::max(stretch, 1e-100)};
  for (const Arc& arc : block.trimming.arcs) follower.add(arc);
  return follower.finish() * stretch;
}

}  // namespace greville::surface
