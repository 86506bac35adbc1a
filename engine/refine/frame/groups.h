// A scene's curves in groups: what is culled first, given to a thread, kept between frames and redone after a change.
// Groups depend on the scene and its changes alone, which is why the output does not depend on the threads.
//
// A group has consecutive curves, and the groups are in the scene's order, in which they are painted. Only a very long
// run of one colour is grouped by place, so that a view pays for what it sees: there the order cannot show.
#pragma once

#include <memory>
#include <vector>

#include "refine/common/cost.h"
#include "refine/curve/even/steps.h"
#include "refine/frame/predictor.h"

namespace greville {

/// What a group's output was made from.
struct Recipe {
  View view;
  double margin_px = 0;
  Coarseness coarseness;
  /// Under a budget, `even` may stand in for `predict`.
  Method method = Method::predict;
};

/// What a frame's polylines have of a group.
struct Published {
  std::size_t first_polyline = 0;
  std::uint64_t revision = 0;
  std::uint64_t view_number = 0;

  bool operator==(const Published&) const = default;
};

struct Group {
  Members members;
  /// The curves that were divided together: its own, or the run that is grouped by place.
  std::size_t first_curve = 0;
  std::size_t end_curve = 0;
  bool by_place = false;
  /// In spans times degree, when it was made.
  std::size_t work = 0;
  std::size_t span_count = 0;
  std::size_t point_count = 0;
  int most_degree = 0;
  /// The largest `parameter_grain` of its curves.
  double grain = 0;
  /// Whether the four above are out of date.
  bool changed = true;
  /// Around the control points. Empty while it is out of date.
  Box box;
  Prepared prepared;
  even::Spans spans;
  EvenSteps steps;

  /// Nothing while the output is of no use.
  std::optional<Recipe> recipe;
  /// The recipe holds only while the refiner is in this era.
  std::uint64_t era = 0;
  Output output;
  std::uint64_t revision = 0;
  bool has_details = false;
  CostModel cost;
  Published published;
  /// The number of the last frame that had it.
  std::uint64_t published_in = 0;
};

class Groups {
 public:
  struct Sizes {
    /// A group closes at the first end of a curve past this much work.
    std::size_t work;
    /// A curve with more than this has groups of its own, and becomes one polyline in each.
    std::size_t most_work;
    CostModel::Weights weights = {};
  };

  Groups(const Scene& scene, const Sizes& sizes);

  // Each follows a change that the scene has had.
  void moved(std::uint32_t index);
  void replaced(const Scene& scene, std::uint32_t index);
  void added(const Scene& scene);
  /// The last curve has taken the index.
  void removed(const Scene& scene, std::uint32_t index);

  /// Brings the boxes up to date.
  void update(const Scene& scene);
  [[nodiscard]] std::span<const std::unique_ptr<Group>> all() const { return groups_; }

  /// Calls `visit(group)` for those that the frustum may see, in order. The boxes must be up to date.
  template <class Visit>
  void for_each_seen(const Frustum& frustum, const Visit& visit) const {
    if (!groups_.empty()) descend(frustum, 0, groups_.size(), visit);
  }

 private:
  using List = std::vector<std::unique_ptr<Group>>;

  [[nodiscard]] bool is_long(const Curve& curve) const;
  void divide(const Scene& scene, std::size_t first, std::size_t end, List& made);
  void divide_by_place(const Scene& scene, std::size_t first, std::size_t end, List& made);
  /// Those that were divided together with the curve's.
  [[nodiscard]] std::ranges::subrange<List::iterator> kin_of(std::size_t index);

  /// The box around the groups from `first` up to `end`, which halving the whole range must lead to.
  [[nodiscard]] const Box& box_of(std::size_t first, std::size_t end) const {
    return end - first == 1 ? groups_[first]->box : branches_[(first + end) / 2];
  }
  void expire(std::uint32_t index, bool only_points);
  void enclose(std::size_t first, std::size_t end);
  template <class Visit>
  void descend(const Frustum& frustum, std::size_t first, std::size_t end, const Visit& visit) const {
    if (frustum.hides(box_of(first, end))) return;
    if (end - first == 1) return visit(*groups_[first]);
    descend(frustum, first, (first + end) / 2, visit);
    descend(frustum, (first + end) / 2, end, visit);
  }

  Sizes sizes_;
  /// The hierarchy of bounds: each range has its box at the index where it is halved.
  std::vector<Box> branches_;
  List groups_;
  /// For each curve, its group, or one of them.
  std::vector<Group*> homes_;
  bool changed_ = true;
};

}  // namespace greville
