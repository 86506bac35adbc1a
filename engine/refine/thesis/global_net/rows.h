// The curves' criteria and placements, applied to the rows of a net.
//
// Guarantee: none. They choose where knots go; the bound decides when there are enough.
// Source: Dahl (2019), §4.1.2. A row is rated in space, as the tolerance is: its local polygon is unfolded into a
// plane, with its lengths and angles kept. docs/surfaces.md defines the distance to a base polygon.
#pragma once

#include "refine/surface/grid/grid.h"
#include "refine/thesis/adaptive/plan.h"

namespace greville::surface {

struct RowRating {
  Rating rating;
  /// The local polygon's first point and its size, which is 0 where the row is too short or has nothing to blame.
  int first = 0;
  int size = 0;
};

class RowRules {
 public:
  /// The settings must outlive it.
  explicit RowRules(const Settings& settings) : plan_(settings), usual_threshold_(usual_threshold(settings)) {}

  // `knot_count` is how many the axis has had.

  /// The rating above which a row gets knots even where the tolerance is met.
  [[nodiscard]] std::optional<double> threshold(int axis, std::size_t knot_count) const;
  /// The worse of the two rows that run along the cell.
  [[nodiscard]] RowRating rate(const Grid& grid, int axis, glm::ivec2 cell, double pixel, std::size_t knot_count) const;
  /// The knots that the placement wants, less those that the clamped `knots` have no room for.
  [[nodiscard]] std::vector<double> place(std::span<const double> knots, int degree, const RowRating& worst) const;

 private:
  [[nodiscard]] static std::optional<double> usual_threshold(const Settings& settings);

  adaptive::Plan plan_;
  std::optional<double> usual_threshold_;
};

/// The largest distance from a point of a 3 × 3 net to its base polygon: the quadrilateral of its corners, laid flat in
/// the plane midway between its diagonals.
[[nodiscard]] double distance_to_base_polygon(const std::array<glm::dvec3, 9>& net);

}  // namespace greville::surface
