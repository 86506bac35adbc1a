#include "refine/curve/even/steps.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "refine/curve/even/kernel.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.

#include "refine/curve/even/count-inl.h"
#include "refine/curve/even/write-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::even::HWY_NAMESPACE {
namespace {

void count_for_view(const Job& job, const Spans& spans, EvenSteps& steps) {
  const Projection& projection = job.frustum.projection();
  steps.spans = &spans;
  steps.keys.resize(spans.stride);
  steps.keys[spans.count()] = hidden;
  for (int c = 0; c < 3; ++c) {
    const glm::dvec4 column{projection.x_row[c], projection.y_row[c], projection.w_row[c], projection.depth_row[c]};
    steps.to_screen[c] = column * spans.unit;
  }
  steps.to_screen[3] = {projection.clip(spans.origin), projection.depth(spans.origin)};

  // A cubic's sums are each rounded at the size of the position. In perspective so is w, at that of the distance.
  const double output_px = (projection.focal > 0 ? 6 : 3) * job.output_rounding_px();
  const double tolerance_px =
      std::min(job.coarseness.finest_px(), projection.focal > 0 ? projection.focal / 8 : coarsest_px);
  const FloatView view{steps.to_screen,
                       static_cast<float>(glm::length(projection.x_row) * spans.unit),
                       static_cast<float>(projection.focal > 0 ? 1 / projection.focal : 0),
                       job.frustum.seen(),
                       job.frustum.guard(),
                       static_cast<float>(less_rounding(tolerance_px, output_px)),
                       static_cast<float>(spans.rounding),
                       static_cast<float>(job.coarseness.focus_px * job.coarseness.falloff.per_px),
                       static_cast<float>(job.coarseness.focus_px - output_px),
                       job.coarseness.falloff.focus};
  const glm::dvec2 outer = glm::abs(projection.clip(spans.origin)) + projection.reach(half_sides(spans.box));
  const bool is_whole = outer.x <= job.frustum.seen().x && outer.y <= job.frustum.seen().y;
  const auto count = projection.focal > 0           ? count_spans<Look::perspective>
                     : is_whole && view.growth == 0 ? count_spans<Look::whole>
                                                    : count_spans<Look::culled>;
  steps.error_px = count(spans, view, steps) + output_px;
}

template <int FixedDegree>
auto writer_for(const Job& job, const Spans& spans) {
  if (job.depths) return write_spans<FixedDegree, 5>;
  if (spans.rational || job.frustum.projection().focal > 0) return write_spans<FixedDegree, 3>;
  // The plainest case is unrolled at each low degree.
  constexpr std::array unrolled{write_spans<0, 2>, write_spans<1, 2>, write_spans<2, 2>,
                                write_spans<3, 2>, write_spans<4, 2>, write_spans<5, 2>,
                                write_spans<6, 2>, write_spans<7, 2>, write_spans<8, 2>};
  return unrolled[spans.degree < std::ssize(unrolled) ? spans.degree : 0];
}

void write_all(const Job& job, const EvenSteps& steps, Workspace& workspace, Output& output,
               const std::function<void(const Source&)>& hand_over) {
  const Spans& spans = *steps.spans;
  const auto write = spans.degree == 3 ? writer_for<3>(job, spans) : writer_for<0>(job, spans);
  Patterns& patterns = workspace.patterns[spans.degree];
  patterns.open(spans.degree, lanes);
  const std::size_t count = spans.count();
  const std::size_t most_polylines = steps.span_count == count ? spans.runs.size() : steps.span_count;
  workspace.polylines.resize(std::max(workspace.polylines.size(), most_polylines + 1));
  for (std::size_t first = 0; first < count;) {
    output.reserve(steps.edge_count + most_polylines + lanes);
    Cursor at{first, output.vertex_count(), workspace.polylines.data()};
    while (true) {
      at = write(steps, patterns, at, output);
      if (at.column == count || steps.keys[at.column] == hard) break;
      patterns.make(steps.keys[at.column]);
    }
    output.add_polylines({workspace.polylines.data(), at.polyline});
    if (job.details) describe_steps(job, steps, {first, at.column}, output);
    for (first = at.column; first < count && steps.keys[first] == hard; ++first) {
      const auto curve = static_cast<std::uint32_t>(spans.owners[first] / 2);
      const double* knots = &job.scene.curves[curve].curve.knots()[spans.knots[first]];
      hand_over({curve, {knots[0], knots[1]}, first > at.column && spans.owners[first - 1] % 2 == 0});
    }
  }
}

}  // namespace
}  // namespace greville::even::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace greville::even {

HWY_EXPORT(count_for_view);
HWY_EXPORT(write_all);

bool suits_floats(const Job& job, const Box& box, double rounding) {
  const Projection& projection = job.frustum.projection();
  const double scale = glm::length(projection.x_row);
  const double w = projection.clip(box.center()).z;
  const double size_px = scale * glm::length(box.size());
  // In perspective this is for the box's middle or the target, whichever is further. Nearer spans may still be hard.
  const double rounding_px = scale * rounding / std::max(w, projection.focal > 0 ? 1.0 : w);
  const double left_px = job.coarseness.finest_px() - 6 * job.output_rounding_px();
  const bool is_in_range = size_px > 1e-9 && size_px < 1e12 && std::abs(w) < 1e9 && projection.focal < 1e20;
  return is_in_range && rounding_px <= most_rounding_share * left_px;
}

void count_steps(const Job& job, const Spans& spans, EvenSteps& steps) {
  HWY_DYNAMIC_DISPATCH(count_for_view)(job, spans, steps);
}

void write_steps(const Job& job, const EvenSteps& steps, Workspace& workspace, Output& output,
                 const std::function<void(const Source&)>& hand_over) {
  HWY_DYNAMIC_DISPATCH(write_all)(job, steps, workspace, output, hand_over);
}

}  // namespace greville::even
#endif
