// One thread's way from segments to polylines: runs the kernel, and joins what its lanes found in the curves' order.
#pragma once

#include <memory>

#include "refine/curve/insertion/batcher.h"
#include "refine/curve/stepping/details.h"

namespace greville::stepping {

class Stepper {
 public:
  /// What it cannot do of a control polygon goes to `general`.
  void refine(const Job& job, const Segments& segments, insertion::Batcher& general, Output& output);
  /// The tight polygon of one segment, in as many parts as the view needs.
  void cut_tight(const Job& job, const Segment& segment, Output& output);

 private:
  /// Segments that have columns, and meet smoothly.
  struct SmoothRun {
    int first;
    int end;
    int edge_count;
  };

  /// What the kernel found of a segment, and what it is told, in the curves' order.
  struct Joint {
    int edge_count;
    glm::vec2 end;
    std::int32_t place;
    float knot_before;
    float knot_after;
  };

  /// Calls `other(segment)`, in its turn, for each segment that is not hidden and that the kernel did not refine.
  template <class Other>
  void run(const Segments& segments, const Request& request, Output& output, const Other& other);
  void gather_joints(const Segments& segments);
  /// Gives places to the segments from `first` on. Returns the first that it must leave to `other`, or their count.
  template <Polygon Kind>
  [[nodiscard]] int add_runs(const Segments& segments, const Job& job, int first, Output& output);
  inline void add_tight(const Segment* list, SmoothRun smooth, Output& output);
  inline void add_control(const Segment* list, SmoothRun smooth, Output& output);

  Table table_;
  std::vector<Joint> joints_;
  Describer describer_;
  // For the parts that the cutter makes.
  Cutter cutter_;
  SegmentMaker maker_;
  Segments part_;
  std::unique_ptr<Stepper> for_parts_;
};

}  // namespace greville::stepping
