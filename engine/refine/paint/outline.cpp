#include "refine/paint/outline.h"

#include "spline/knots.h"
#include "spline/piece.h"

namespace greville::paint {
namespace {

std::array<glm::dvec3, 2> ends_of(const Curve& curve) {
  return {evaluate(curve, curve.domain().start), evaluate(curve, curve.domain().end)};
}

class Joiner {
 public:
  explicit Joiner(Outline& outline) : outline_(outline), first_segment_(outline.segments.size()) {}

  void add(const Curve& curve, bool reversed) {
    std::vector<Interval> ranges = ranges_between(curve, 1);
    if (reversed) std::ranges::reverse(ranges);
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      span_.assign(curve, ranges[i]);
      if (reversed) std::ranges::reverse(span_.points);
      add(span_.points,
          i > 0 && multiplicity(curve.knots(), reversed ? ranges[i].end : ranges[i].start) < curve.degree());
    }
  }

  void finish(bool closed) {
    if (outline_.segments.size() == first_segment_) return;
    if (closed) line_to(position_of(outline_.points[outline_.segments[first_segment_].first_point]));
    outline_.runs.push_back({static_cast<std::uint32_t>(outline_.segments.size()), closed});
  }

 private:
  void line_to(const glm::dvec3& point) {
    const glm::dvec3 last = position_of(outline_.points.back());
    if (glm::distance(last, point) > 0x1p-50 * glm::length(point))
      append(std::array{WeightedPoint{last}, WeightedPoint{point}}, false);
  }

  void add(std::span<const WeightedPoint> points, bool is_smooth) {
    if (outline_.segments.size() > first_segment_ && !is_smooth) line_to(points[0].position);
    append(points, is_smooth);
  }

  void append(std::span<const WeightedPoint> points, bool is_smooth) {
    std::vector<glm::dvec4>& all = outline_.points;
    const bool joins = outline_.segments.size() > first_segment_;
    if (!joins) all.emplace_back(points[0].position, 1);
    // Scaled to the weight of the point before, a segment can start from that very point, and leaves no leak.
    const double scale = all.back().w / points[0].weight;
    outline_.segments.push_back(
        {static_cast<std::uint32_t>(all.size() - 1), static_cast<std::uint32_t>(points.size()), is_smooth});
    for (const auto& [position, weight] : points.subspan(1)) {
      all.push_back(glm::dvec4{position, 1} * (points.size() == 2 ? 1 : weight * scale));
    }
    for (const WeightedPoint& point : points) outline_.box.include(point.position);
  }

  Outline& outline_;
  std::size_t first_segment_;
  Piece span_;
};

}  // namespace

Outline::Outline(const Path& path, const Scene& scene) {
  std::vector<const Curve*> curves;
  for (const Contour& contour : path.contours) {
    curves.clear();
    for (const std::uint32_t index : contour.curves) {
      if (index < scene.curves.size()) curves.push_back(&scene.curves[index].curve);
    }
    Joiner joiner{*this};
    for (std::size_t i = 0; i < curves.size(); ++i) {
      const std::array<glm::dvec3, 2> ends = curves.size() > 1 ? ends_of(*curves[i]) : std::array<glm::dvec3, 2>{};
      const auto gap = [&](int end) {
        if (i > 0) return glm::distance(position_of(points.back()), ends[end]);
        const auto [next_start, next_end] = ends_of(*curves[1]);
        return std::min(glm::distance(ends[1 - end], next_start), glm::distance(ends[1 - end], next_end));
      };
      const double round_off = 1e-12 * glm::length(ends[0]);
      joiner.add(*curves[i], curves.size() > 1 && gap(1) + round_off < gap(0));
    }
    joiner.finish(contour.closed);
  }
  is_box = runs.size() == 1 && segments.size() <= 5 && points.size() == segments.size() + 1;
  for (const Segment& segment : segments) {
    const int steps = segment.point_count > 2 ? 4 : 1;
    glm::dvec3 last = position_of(bezier(segment).front()) - box.low;
    for (int i = 1; i <= steps; ++i) {
      const glm::dvec3 next = position_of(jet_at(bezier(segment), static_cast<double>(i) / steps).point) - box.low;
      area += (last.x - next.x) * (last.y + next.y) / 2;
      length += glm::distance(last, next);
      last = next;
    }
  }
  area = std::abs(area);
  is_box =
      is_box && area >= (1 - 1e-9) * box.size().x * box.size().y && area <= (1 + 1e-9) * box.size().x * box.size().y;
}

}  // namespace greville::paint
