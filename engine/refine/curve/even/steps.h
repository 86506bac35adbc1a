// The method `even` on one group: counts each span's steps for a view, and works out their vertices.
//
// Guarantee: a span and its polygon are within the bound of each other in the model, both ways, and the view magnifies
// no distance near the span by more than the scale that is taken. The allowance for rounding is an estimate.
// Source: docs/even-steps.md.
#pragma once

#include <functional>

#include "refine/curve/even/patterns.h"
#include "refine/curve/even/spans.h"
#include "refine/curve/output.h"

namespace greville {

struct EvenSteps {
  const even::Spans* spans = nullptr;
  /// For each column, as patterns.h has them.
  std::vector<std::int32_t> keys;
  /// Takes (x, y, z, weight) in the spans' units to (x w, y w, w, depth times weight).
  glm::mat4 to_screen{1};
  std::size_t span_count = 0;
  std::size_t edge_count = 0;
  bool any_hard = false;
  /// With rounding.
  double error_px = 0;

  [[nodiscard]] std::size_t vertex_count() const {
    std::size_t count = edge_count;
    if (span_count == spans->knots.size()) return count + spans->runs.size();
    for_each_polyline([&](auto... /*range*/) { ++count; });
    return count;
  }

  /// Calls `visit(curve, first, end)` for each range of columns that makes one polyline.
  template <class Visit>
  void for_each_polyline(const Visit& visit) const {
    const bool has_all = span_count == spans->knots.size();
    std::uint32_t first = 0;
    for (const auto [curve, end] : spans->runs) {
      for (std::uint32_t next = has_all ? end : first; first < end; first = next) {
        while (first < end && keys[first] <= 0) next = ++first;
        while (next < end && keys[next] > 0) ++next;
        if (first < next) visit(curve, first, next);
      }
    }
  }
};

namespace even {

/// Spans are left to `predict` where rounding takes more of the tolerance than this.
inline constexpr float most_rounding_share = 0.25F;

/// Whether the coefficients, and three words for each span, fit in the smallest buffer texture that OpenGL allows.
[[nodiscard]] inline bool suits_a_shader(const Spans& spans) {
  return ((spans.degree + 1) * spans.channels() + 3) * spans.count() < 4 * 65'536 - 8;
}

/// Whether floats can hold the job's tolerance with this much rounding, in the model, for what is in the box.
[[nodiscard]] bool suits_floats(const Job& job, const Box& box, double rounding);

void count_steps(const Job& job, const Spans& spans, EvenSteps& steps);

/// One thread's. It keeps its memory.
struct Workspace {
  Staging staging;
  /// For each degree that spans are kept at.
  std::array<Patterns, most_degree + 1> patterns;
  std::vector<Output::Run> polylines;
};

/// Appends the polylines. `hand_over` gets each hard span in its turn.
void write_steps(const Job& job, const EvenSteps& steps, Workspace& workspace, Output& output,
                 const std::function<void(const Source&)>& hand_over);

/// Gives the output the details of these spans, none of which is hard.
void describe_steps(const Job& job, const EvenSteps& steps, SpanRange columns, Output& output);

}  // namespace even
}  // namespace greville
