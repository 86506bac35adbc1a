// Bounds of a surface, from its borders and a grid of samples.
#include <greville/scene.h>

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "spline/knots.h"
#include "spline/trim/region.h"

namespace greville {
namespace {

/// At least 32 steps, so that a half circle's extreme is missed by about a thousandth of its radius.
std::vector<double> samples_along(const Surface& surface, Direction direction, Interval within) {
  const int degree = surface.degree(direction);
  std::vector<Interval> spans = ranges_between(surface.knots(direction), degree, 1);
  std::erase_if(spans, [&](const Interval& span) { return span.end <= within.start || span.start >= within.end; });
  std::vector<double> samples;
  for (const Interval& span : spans) {
    const int steps = degree == 1 && surface.loops().empty() ? 1 : std::max<int>(degree, 31 / spans.size() + 1);
    const double start = std::max(span.start, within.start);
    const double end = std::min(span.end, within.end);
    for (int i = 0; i < steps; ++i) samples.push_back(start + (end - start) * i / steps);
    if (&span == &spans.back()) samples.push_back(end);
  }
  return samples;
}

}  // namespace

Box bounds(const Surface& surface) {
  const Interval u = surface.domain(Direction::u);
  const Interval v = surface.domain(Direction::v);
  const TrimRegion region{surface};
  Box box;
  Box kept;
  for (const TrimRegion::Outline& outline : region.outlines()) {
    if (!outline.matters) continue;
    glm::dvec2 from = outline.points.back();
    for (const glm::dvec2 to : outline.points) {
      // What is straight in (u, v) is curved in space.
      const double share = glm::length((to - from) / glm::dvec2{u.end - u.start, v.end - v.start});
      const int steps = 1 + static_cast<int>(64 * std::min(share, 1.0));
      for (int i = 1; i <= steps; ++i) {
        const glm::dvec2 uv =
            glm::clamp(glm::mix(from, to, static_cast<double>(i) / steps), {u.start, v.start}, {u.end, v.end});
        box.include(evaluate(surface, uv));
        kept.include({uv, 0});
      }
      from = to;
    }
  }
  if (region.keeps_outside()) kept = {{u.start, v.start, 0}, {u.end, v.end, 0}};
  const std::vector<double> along_v = samples_along(surface, Direction::v, {kept.low.y, kept.high.y});
  for (const double at_u : samples_along(surface, Direction::u, {kept.low.x, kept.high.x})) {
    const Curve line = iso_curve(surface, Direction::v, at_u);
    for (const double at_v : along_v) {
      Box grown = box;
      grown.include(evaluate(line, at_v));
      if ((grown.low != box.low || grown.high != box.high) && region.keeps({at_u, at_v})) box = grown;
    }
  }
  return box;
}

}  // namespace greville
