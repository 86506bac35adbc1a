// What the stepping kernel found, in the model's own terms and in double precision.
#pragma once

#include "refine/curve/knot_detail.h"
#include "refine/curve/stepping/table.h"

namespace greville::stepping {

class Describer {
 public:
  /// Of the segments from `first` up to `end`, which the table has refined and which meet smoothly.
  [[nodiscard]] const Detail& describe(const Job& job, const Segments& segments, const Table& table, int first,
                                       int end);

 private:
  void describe_tight(const Curve& curve, const Projection& projection, const Segments& segments, const Table& table,
                      int first, int end);

  KnotDetail control_;
  Detail tight_;
  Piece piece_;
  std::vector<WeightedPoint> scratch_;
};

}  // namespace greville::stepping
