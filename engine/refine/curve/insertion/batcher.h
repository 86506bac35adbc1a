// One thread's way from subcurves to vertices: culls them, cuts those that need it, and feeds the kernel in batches.
#pragma once

#include <deque>
#include <span>

#include "refine/curve/cutter.h"
#include "refine/curve/insertion/batch.h"
#include "refine/curve/job.h"
#include "refine/curve/knot_detail.h"

namespace greville::insertion {

class Batcher {
 public:
  void refine(const Job& job, const SubcurveStore& store, std::span<const Subcurve> subcurves, Output& output);
  /// For a part of a curve that has no subcurve. It must have no corner inside.
  void refine(const Job& job, const Source& source, Output& output);

 private:
  template <bool Perspective>
  void feed(const Job& job, const SubcurveStore& store, std::span<const Subcurve> subcurves, Output& output);
  void cut(const Job& job, const Source& source, Output& output);
  /// Puts the subcurve in the batch if floats can refine it as it is.
  template <bool Perspective>
  [[nodiscard]] Visibility add(const Job& job, const Projection& projection, const SubcurveStore& store,
                               const Subcurve& subcurve, Output& output);
  void flush(const Job& job, Output& output);

  Batch batch_;
  /// The most that the batch's subcurves set aside for rounding.
  double rounding_px_ = 0;
  float largest_scale_ = 1;
  KnotDetail detail_;
  Cutter cutter_;
  /// The subcurves that the cutter made for this task.
  SubcurveStore cut_store_;
  /// A deque, as the batch points into it. Only the first `cut_count_` are in use.
  std::deque<Subcurve> cuts_;
  std::size_t cut_count_ = 0;
};

}  // namespace greville::insertion
