// What a surface's trimming leaves of one rectangle of its parameters.
//
// The outline of what is kept is the arcs, with the kept side on their left, and parts of the rectangle's own sides.
// Walking round those sides counterclockwise, a count goes up by one where an arc ends and down where one starts, and
// each part belongs to the outline as often as the count says. Only exact comparisons enter, so the outline always
// closes, and two rectangles have the same count along the side that they share.
#pragma once

#include <deque>

#include "refine/surface/patch/patch.h"
#include "refine/surface/trim/trim_path.h"

namespace greville::surface {

/// A part of a path on which u and v each only rise or only fall, from `from_to.x` to `from_to.y`.
struct TrimArc {
  const TrimPath* path;
  glm::dvec2 from_to;
  std::array<glm::dvec2, 2> ends;

  [[nodiscard]] Interval range() const { return {std::min(from_to.x, from_to.y), std::max(from_to.x, from_to.y)}; }
  /// A point stands for an arc that touches the rectangle from outside, so that both sides have its vertex.
  [[nodiscard]] bool is_point() const { return from_to.x == from_to.y && ends[0] == ends[1]; }
  [[nodiscard]] bool runs_along(int axis, double value) const {
    return ends[0][axis] == value && ends[1][axis] == value;
  }
  /// Which side of the line where `axis` is `value` it lies on: 0, 1, or -1 if it crosses.
  /// One that runs along the line is on the side that it keeps.
  [[nodiscard]] int side_of(int axis, double value) const;
  /// Ends it where it crosses that line, and returns the rest. Round-off never puts the new end on a side of the
  /// rectangle that the arc is in, where the one across that side would not know of it.
  [[nodiscard]] TrimArc cut(int axis, double value, const Ranges& rectangle);
};

/// Finds the counts of a rectangle's neighbours from the ends of the outline's parts in it.
class Tally {
 public:
  explicit Tally(const Ranges& ranges) : corner_(ranges[0].start, ranges[1].start) {}

  void add(glm::dvec2 from, glm::dvec2 to) {
    count(from, -1);
    count(to, 1);
  }
  /// The count of the next rectangle in u, given this one's.
  [[nodiscard]] int next_in_u(int own) const { return own + on_bottom_; }
  [[nodiscard]] int next_in_v(int own, const Tally& next) const { return own - on_left_ - next.at_corner_; }

 private:
  void count(glm::dvec2 point, int change) {
    if (point.y == corner_.y) on_bottom_ += change;
    if (point.x == corner_.x) (point.y == corner_.y ? at_corner_ : on_left_) += change;
  }

  glm::dvec2 corner_;
  int on_bottom_ = 0;
  int on_left_ = 0;
  int at_corner_ = 0;
};

struct Trimming {
  /// In the order of the loops.
  std::vector<TrimArc> arcs;
  /// The count just before the walk comes back to the corner where u and v are least.
  int count = 1;

  [[nodiscard]] bool keeps_nothing() const { return count == 0 && std::ranges::all_of(arcs, &TrimArc::is_point); }
  /// Whether any arc leaves the rectangle's sides, or runs along them clockwise.
  [[nodiscard]] bool cuts(const Ranges& ranges) const;
  /// Arcs along the line go to the half that they keep, unless `owner` names one.
  [[nodiscard]] std::array<Trimming, 2> halved(const Ranges& ranges, int axis, double at,
                                               std::optional<int> owner = {}) const;
};

[[nodiscard]] std::array<Ranges, 2> halved(const Ranges& ranges, int axis, double at);

/// The loops of one surface.
struct TrimLoops {
  /// A deque, as arcs point into it.
  std::deque<TrimPath> paths;
  std::size_t corner_count = 0;
  /// Whether any path is an edge of another surface too.
  bool shares_edges = false;
  /// As `TrimRegion` has them, the doubt in scaled parameters.
  double doubt = 0;
  bool is_rough = false;
  /// The model's length for a step in u, and in v, on average.
  glm::dvec2 scale{1};
  /// Over the whole plane.
  Trimming trimming;

  void assign(const Surface& surface);
  [[nodiscard]] Trimming within(const Ranges& ranges) const;
};

}  // namespace greville::surface
