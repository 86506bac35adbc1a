#include "refine/surface/tree/block.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "refine/surface/tree/sheet.h"

namespace greville::surface {
namespace {

/// For one cell's part of one smooth curve. The tree halves a block long before this, unless it is at its own limit.
constexpr std::size_t max_steps = 1024;

class TrimFollower {
 public:
  TrimFollower(Block& block, double deviation) : block_(block), leaf_(*block.leaf), allowed_(deviation) {}

  void add(TrimArc arc) {
    // The block across the side has a point there.
    if (is_on_inner_side(arc.ends[0])) close_run();
    // It is cut at the next line of each axis, until it lies in one cell.
    for (bool last = false; !last;) {
      TrimArc part = arc;
      glm::ivec2 cell{first_cell(arc, 0), first_cell(arc, 1)};
      last = true;
      for (int axis = 0; axis < 2; ++axis) {
        const double line = leaf_.grid.feet[axis][cell[axis] + (part.ends[1][axis] > part.ends[0][axis] ? 1 : 0)];
        if (part.side_of(axis, line) >= 0) continue;
        const TrimArc rest = part.cut(axis, line, block_.ranges);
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
  [[nodiscard]] bool is_on_inner_side(glm::dvec2 uv) const {
    for (int side = 0; side < side_count; ++side) {
      if (!block_.is_border(side) && uv[side / 2] == end_of(block_.ranges[side / 2], side % 2)) return true;
    }
    return false;
  }

  [[nodiscard]] int first_cell(const TrimArc& arc, int axis) const {
    const std::vector<double>& feet = leaf_.grid.feet[axis];
    const double start = arc.ends[0][axis];
    const int cell = static_cast<int>(std::upper_bound(feet.begin() + 1, feet.end() - 1, start) - feet.begin()) - 1;
    return cell > 0 && feet[cell] == start && arc.side_of(axis, start) == 0 ? cell - 1 : cell;
  }

  void extend(const TrimArc& part, glm::ivec2 cell) {
    // Along a part the curve leaves the cell by no more than its ends were moved, so this covers every station.
    const double offset = block_.sheet->body->loops.doubt + std::max(offset_of(part, 0), offset_of(part, 1));
    const bool joins =
        open_ && open_->path == part.path && open_->from_to.y == part.from_to.x && open_->ends[1] == part.ends[0];
    const bool at_corner = joins && has_corner_at(part.path->curve(), part.from_to.x);
    if (at_corner) corners_.push_back(part.from_to.x);
    if (joins && cell == cell_ && !at_corner) {
      open_->from_to.y = part.from_to.y;
      open_->ends[1] = part.ends[1];
      offset_ = std::max(offset_, offset);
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
    offset_ = offset;
  }

  void add_station(double t, glm::dvec2 uv) {
    TrimRun& run = leaf_.runs[leaf_.run_count - 1];
    const SurfacePoint point = block_.shape->patch.at(uv);
    glm::dvec3 wanted = point.position;
    const std::optional<TrimPath::Partner>& partner = run.path->partner;
    if (partner && run.path->meets_midway(leaf_.aim) && t >= partner->path->domain().start &&
        t <= partner->path->domain().end) {
      wanted = (wanted + partner->path->point_on(*partner->surface, t)) / 2.0;
    }
    run.contact.stations.push_back({t, wanted});
    run.stops.push_back({uv, point, cell_});
  }

  /// How far an end is from its curve, in scaled parameters.
  [[nodiscard]] double offset_of(const TrimArc& part, int end) const {
    return glm::length((part.path->at(part.from_to[end]) - part.ends[end]) * block_.sheet->body->loops.scale);
  }

  /// A loop or a lens that is thinner than the tolerance needs chords that do not cancel, or it would have no triangle.
  int least_steps() {
    const auto [from, to] = open_->ends;
    if (from == to) return 3;
    if (std::ranges::find(lone_chords_, std::array{to, from}) != lone_chords_.end()) return 2;
    lone_chords_.push_back({from, to});
    return 1;
  }

  /// Sets `steps_` to the parameters at which the open part's chords end, ascending.
  void choose_steps(double allowed) {
    const TrimPath& path = *open_->path;
    const auto [start, end] = open_->range();
    const auto walk = [&, start = start, end = end](double deviation) {
      steps_.clear();
      for (double t = start; t < end; steps_.push_back(t)) {
        const double next = path.step(t, end, deviation);
        t = next > t && steps_.size() + 1 < max_steps ? next : end;
      }
      return static_cast<double>(steps_.size());
    };
    const double count = walk(allowed);
    if (count > 1) {
      // The last step's slack is shared among all, unless that takes another.
      const double whole = count - 1 + std::sqrt(std::min(1.0, path.deviation(steps_.end()[-2], end) / allowed));
      const double share = std::min(1.0, whole / (count - 0.1));
      if (walk(allowed * share * share) > count) walk(allowed);
    }
    const bool is_whole = has_corner_at(path.curve(), start) && has_corner_at(path.curve(), end);
    if (!is_whole || steps_.size() > (open_->ends[0] == open_->ends[1] ? 2 : 1)) return;
    for (const std::size_t least = least_steps(); steps_.size() < least;) {
      steps_.insert(steps_.begin(), (start + steps_.front()) / 2);
    }
  }

  /// Adds the stations of the open part, but for its last.
  void flush() {
    const TrimPath& path = *open_->path;
    const auto [start, end] = open_->range();
    add_station(open_->from_to.x, open_->ends[0]);
    reached_ = std::max(reached_, offset_);
    if (offset_ > allowed_ && offset_ > 4 * block_.sheet->body->loops.doubt) leaf_.shortfall = Shortfall::moved_trims;
    // On a side of a block that is not cut, the curve is straight.
    if (!block_.cut || start == end) return;
    choose_steps(std::max(allowed_ - offset_, allowed_ / 4));
    const Grid& grid = leaf_.grid;
    const glm::dvec2 low{grid.feet[0][cell_.x], grid.feet[1][cell_.y]};
    const glm::dvec2 high{grid.feet[0][cell_.x + 1], grid.feet[1][cell_.y + 1]};
    const std::size_t count = steps_.size();
    if (count == max_steps) leaf_.shortfall = Shortfall::too_many_lines;
    for (std::size_t i = 0; i < count; ++i) {
      reached_ = std::max(reached_, offset_ + path.deviation(i > 0 ? steps_[i - 1] : start, steps_[i]));
      if (i + 1 == count) break;
      const double t = steps_[open_->from_to.x == start ? i : count - 2 - i];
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
    // The face across the curve may end a run at a corner, and then has that key as it is.
    auto first = stations.begin();
    for (std::size_t i = 0; i < corners_.size(); ++i) {
      const double corner = corners_[run.reversed ? corners_.size() - 1 - i : i];
      const auto last = std::find_if(first, stations.end(), [&](const Station& own) { return own.key == corner; });
      round_keys({std::exchange(first, last), last + 1});
    }
    round_keys({first, stations.end()});
    corners_.clear();
    // A seam has one vertex for each key.
    for (std::size_t i = 1; i < stations.size(); ++i) {
      if (stations[i].key == stations[i - 1].key) stations[i].position = stations[i - 1].position;
    }
  }

  Block& block_;
  Leaf& leaf_;
  double allowed_;
  double reached_ = 0;
  /// The part of the latest run that has no stations yet, and the cell that it lies in.
  std::optional<TrimArc> open_;
  glm::ivec2 cell_{0};
  double offset_ = 0;
  std::vector<double> steps_;
  /// The keys of the corners inside the latest run.
  std::vector<double> corners_;
  /// The ends of the parts that go from corner to corner in one step.
  std::vector<std::array<glm::dvec2, 2>> lone_chords_;
};

}  // namespace

double stretch_of(const Block& block) {
  if (!block.cut) return 1;
  const glm::dvec2 sides =
      block.sheet->body->loops.scale / block.shape->patch.unit *
      glm::dvec2{block.ranges[0].end - block.ranges[0].start, block.ranges[1].end - block.ranges[1].start};
  const glm::dvec3 metric = block.shape->map.metric / glm::dvec3{sides * sides, sides.x * sides.y};
  return std::sqrt((metric.x + metric.y) / 2 + std::hypot((metric.x - metric.y) / 2, metric.z));
}

double follow_trims(Block& block, double limit) {
  block.leaf->run_count = 0;
  if (block.trimming.arcs.empty()) return 0;
  const double stretch = stretch_of(block);
  TrimFollower follower{block, limit / std::max(stretch, 1e-100)};
  for (const TrimArc& arc : block.trimming.arcs) follower.add(arc);
  return follower.finish() * stretch;
}

}  // namespace greville::surface
