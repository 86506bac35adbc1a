#include "spline/trim/region.h"

#include <algorithm>
#include <cmath>

#include "spline/knots.h"

namespace greville {
namespace {

void append_samples(const TrimCurve& trim, std::vector<glm::dvec2>& points) {
  const std::size_t first = points.size();
  const std::vector<Interval> spans = ranges_between(trim.curve, 1);
  const int steps = trim.curve.degree() == 1 ? 1 : std::max<int>(2, 64 / spans.size());
  for (const auto& [start, end] : spans) {
    for (int i = 0; i < steps; ++i) points.emplace_back(evaluate(trim.curve, start + (end - start) * i / steps));
  }
  points.emplace_back(evaluate(trim.curve, spans.back().end));
  if (trim.reversed) std::reverse(points.begin() + first, points.end());
}

bool surrounds(const std::vector<glm::dvec2>& polygon, glm::dvec2 point) {
  bool inside = false;
  glm::dvec2 from = polygon.back();
  for (const glm::dvec2 to : polygon) {
    if ((from.y > point.y) != (to.y > point.y)) {
      inside ^= point.x < from.x + (to.x - from.x) * ((point.y - from.y) / (to.y - from.y));
    }
    from = to;
  }
  return inside;
}

}  // namespace

TrimRegion::TrimRegion(const Surface& surface) {
  for (const TrimLoop& loop : surface.loops()) {
    Outline& outline = outlines_.emplace_back();
    outline.keeps_inside = loop.keeps_inside;
    for (const TrimCurve& trim : loop.curves) append_samples(trim, outline.points);
    for (std::size_t i = 2; i < outline.points.size(); ++i) {
      const glm::dvec2 a = outline.points[i - 1] - outline.points[0];
      const glm::dvec2 b = outline.points[i] - outline.points[0];
      outline.area += (a.x * b.y - a.y * b.x) / 2;
    }
  }
  // Loops may touch, most often at their curves' ends, so the point that stands for one lies between two samples.
  const auto around = [&](const Outline& outline) {
    const std::size_t middle = (outline.points.size() - 1) * 3 / 7;
    return innermost((outline.points[middle] + outline.points[middle + 1]) / 2.0, std::abs(outline.area));
  };
  keeps_outside_ = std::none_of(outlines_.begin(), outlines_.end(), [&](const Outline& outline) {
    return outline.keeps_inside && around(outline) == nullptr;
  });
  for (Outline& outline : outlines_) {
    const Outline* outer = around(outline);
    outline.matters = outline.keeps_inside != (outer != nullptr ? outer->keeps_inside : keeps_outside_);
  }
}

const TrimRegion::Outline* TrimRegion::innermost(glm::dvec2 uv, double least_area) const {
  const Outline* found = nullptr;
  for (const Outline& outline : outlines_) {
    const double area = std::abs(outline.area);
    if (area <= least_area || (found != nullptr && area >= std::abs(found->area))) continue;
    if (surrounds(outline.points, uv)) found = &outline;
  }
  return found;
}

bool TrimRegion::keeps(glm::dvec2 uv) const {
  const Outline* outline = innermost(uv, 0);
  return outline != nullptr ? outline->keeps_inside : keeps_outside_;
}

}  // namespace greville
