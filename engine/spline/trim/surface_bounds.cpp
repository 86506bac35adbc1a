// Bounds of a surface, from its borders and a grid of samples.
#include <greville/scene.h>

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "spline/knots.h"
#include "spline/trim/region.h"
#include "spline/trim/uv_curve.h"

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

/// At its turns, and closely between them, since even what is straight in (u, v) is curved in space.
std::vector<glm::dvec2> samples_of(const TrimBorder& border, glm::dvec2 domain_size) {
  const Curve& curve = border.trim.curve;
  std::vector<double> cuts = border.turns;
  for (const Interval& span : ranges_between(curve, 1)) cuts.push_back(span.end);
  std::ranges::sort(cuts);
  std::vector<glm::dvec2> samples{uv_at(curve, cuts.front())};
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    if (cuts[i - 1] == cuts[i]) continue;
    const double share = glm::length((uv_at(curve, cuts[i]) - samples.back()) / domain_size);
    const int least = curve.degree() == 1 ? 1 : std::max<int>(2, 128 / cuts.size());
    const int steps = least + static_cast<int>(64 * std::min(share, 1.0));
    for (int step = 1; step <= steps; ++step) {
      samples.push_back(uv_at(curve, std::lerp(cuts[i - 1], cuts[i], static_cast<double>(step) / steps)));
    }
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
  for (const TrimBorder& border : region.borders()) {
    for (const glm::dvec2 point : samples_of(border, {u.end - u.start, v.end - v.start})) {
      const glm::dvec2 uv = glm::clamp(point, {u.start, v.start}, {u.end, v.end});
      box.include(evaluate(surface, uv));
      kept.include({uv, 0});
    }
  }
  if (region.keeps_outside()) kept = {{u.start, v.start, 0}, {u.end, v.end, 0}};
  const std::vector<double> along_v = samples_along(surface, Direction::v, {kept.low.y, kept.high.y});
  for (const double at_u : samples_along(surface, Direction::u, {kept.low.x, kept.high.x})) {
    const Curve line = iso_curve(surface, Direction::v, at_u);
    // On the last line, the region is asked for what lies just before it.
    const double inside_u = at_u < u.end ? at_u : std::nextafter(u.end, u.start);
    for (const Interval range : region.kept_ranges(1, inside_u, v)) {
      for (auto at_v = std::ranges::lower_bound(along_v, range.start); at_v != along_v.end() && *at_v <= range.end;
           ++at_v) {
        box.include(evaluate(line, *at_v));
      }
    }
  }
  return box;
}

}  // namespace greville
