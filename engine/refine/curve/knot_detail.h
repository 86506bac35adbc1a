// The detail of a part of a curve with knots inserted. It keeps its memory.
#pragma once

#include <greville/refiner.h>

#include "spline/piece.h"

namespace greville {

class KnotDetail {
 public:
  /// Returns the part without new knots.
  const Piece& start(const Curve& curve, Interval range) {
    coarse_.assign(curve, range);
    added_.clear();
    return coarse_;
  }

  /// In ascending order.
  void add(double knot) { added_.push_back(knot); }

  [[nodiscard]] const Detail& finish() {
    refined_.assign_refined(coarse_, added_);
    detail_.knots = refined_.knots;
    detail_.points.clear();
    for (const WeightedPoint& point : refined_.points) detail_.points.push_back(point.position);
    return detail_;
  }

 private:
  Piece coarse_;
  std::vector<double> added_;
  Piece refined_;
  Detail detail_;
};

}  // namespace greville
