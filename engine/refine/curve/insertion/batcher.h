// One thread's way from strands to vertices: culls them, cuts those that need it, and feeds the kernel in batches.
#pragma once

#include <deque>
#include <span>

#include "refine/curve/cutter.h"
#include "refine/curve/insertion/batch.h"
#include "refine/curve/job.h"
#include "refine/curve/knot_detail.h"

namespace greville::fast {

class Feeder {
 public:
  void refine(const Job& job, const StrandStore& store, std::span<const Strand> strands, Output& output);
  /// For a part of a curve that has no strand. It must have no corner inside.
  void refine(const Job& job, const Source& source, Output& output);

 private:
  template <bool Perspective>
  void feed(const Job& job, const StrandStore& store, std::span<const Strand> strands, Output& output);
  void cut(const Job& job, const Source& source, Output& output);
  /// Puts the strand in the batch if floats can refine it as it is.
  template <bool Perspective>
  [[nodiscard]] Visibility add(const Job& job, const Projection& projection, const StrandStore& store,
                               const Strand& strand, Output& output);
  void flush(const Job& job, Output& output);

  Batch batch_;
  /// The most that the batch's strands set aside for rounding.
  double rounding_px_ = 0;
  float largest_scale_ = 1;
  KnotDetail detail_;
  Cutter cutter_;
  /// The strands that the cutter made for this task.
  StrandStore cut_store_;
  /// A deque, as the batch points into it. Only the first `cut_count_` are in use.
  std::deque<Strand> cuts_;
  std::size_t cut_count_ = 0;
};

}  // namespace greville::fast
