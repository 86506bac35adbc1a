#include "support/trim_truth.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <random>

#include "support/mesh_truth.h"
#include "support/truth.h"

namespace greville::test {
namespace {

using Ring = std::vector<glm::dvec2>;

double chord_distance(glm::dvec2 point, glm::dvec2 a, glm::dvec2 b) {
  const double share = a == b ? 0 : std::clamp(glm::dot(point - a, b - a) / glm::dot(b - a, b - a), 0.0, 1.0);
  return glm::length(point - a - (b - a) * share);
}

/// The disc in (u, v) in which points are tried, and how closely loops are traced there.
struct Scope {
  glm::dvec2 center;
  double radius;
  double precision;
};

void trace_span(const Curve& curve, Interval range, glm::dvec2 from, glm::dvec2 to, const Scope& scope, int depth,
                Ring& ring) {
  const double middle = (range.start + range.end) / 2;
  const glm::dvec2 point{true_point(curve, middle)};
  const double bulge = glm::distance(point, (from + to) / 2.0);
  const bool is_far = chord_distance(scope.center, from, to) > 2 * scope.radius + glm::distance(from, to) + 4 * bulge;
  if (curve.degree() == 1 || (depth > 4 && (is_far || bulge < scope.precision)) || depth > 45)
    return ring.push_back(to);
  trace_span(curve, {range.start, middle}, from, point, scope, depth + 1, ring);
  trace_span(curve, {middle, range.end}, point, to, scope, depth + 1, ring);
}

Ring traced(const TrimLoop& loop, const Scope& scope) {
  Ring ring;
  for (const TrimCurve& trim : loop.curves) {
    const Curve& curve = trim.curve;
    Ring own{glm::dvec2{true_point(curve, curve.domain().start)}};
    for (std::size_t i = curve.degree(); i < curve.points().size(); ++i) {
      const Interval span{curve.knots()[i], curve.knots()[i + 1]};
      if (span.start < span.end) trace_span(curve, span, own.back(), true_point(curve, span.end), scope, 0, own);
    }
    if (trim.reversed) std::ranges::reverse(own);
    ring.insert(ring.end(), own.begin(), own.end());
  }
  ring.push_back(ring.front());
  return ring;
}

/// Half open, so that a point on a side that two triangles share is in one of them.
bool surrounds(std::span<const glm::dvec2> ring, glm::dvec2 point) {
  bool inside = false;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    if ((ring[i - 1].y > point.y) == (ring[i].y > point.y)) continue;
    const auto [low, high] = std::minmax(ring[i - 1], ring[i], [](glm::dvec2 a, glm::dvec2 b) { return a.y < b.y; });
    inside ^= (point.x - low.x) * (high.y - low.y) < (high.x - low.x) * (point.y - low.y);
  }
  return inside;
}

class TrimJudge {
 public:
  TrimJudge(const Surface& face, const Frame& frame, const View& view)
      : face_(face),
        view_(view),
        scope_{view.target, std::min(view.size.x / view.pixels_per_unit, 1.5), 0.002 / view.pixels_per_unit} {
    for (const TrimLoop& loop : face.loops()) rings_.push_back(traced(loop, scope_));
    for (std::size_t i = 0; i < frame.meshes.size(); ++i) {
      const std::vector<glm::dvec2>& uv = frame.mesh_details.at(i).parameters;
      for (const glm::uvec3& own : frame.meshes[i].triangles)
        triangles_.push_back({uv[own.x], uv[own.y], uv[own.z], uv[own.x]});
    }
  }

  /// Anywhere, and beside the loops.
  [[nodiscard]] std::vector<glm::dvec2> samples() const {
    std::mt19937 random{1};
    std::uniform_real_distribution<double> any{-1, 1};
    std::vector<glm::dvec2> points(150);
    for (glm::dvec2& point : points) point = scope_.center + glm::dvec2{any(random), any(random)} * scope_.radius / 2.0;
    std::vector<glm::dvec2> near;
    for (const Ring& ring : rings_) {
      for (std::size_t i = 1; i < ring.size(); ++i) {
        const glm::dvec2 along = ring[i] - ring[i - 1];
        if (along == glm::dvec2{0} || chord_distance(scope_.center, ring[i - 1], ring[i]) > scope_.radius) continue;
        const double share =
            (glm::dot(scope_.center - ring[i - 1], along) + any(random) * scope_.radius * glm::length(along)) /
            glm::dot(along, along);
        near.push_back(ring[i - 1] + along * std::clamp(share, 0.0, 1.0));
      }
    }
    for (int i = 0; i < 250 && !near.empty(); ++i) {
      const double pixels = std::pow(10, any(random) * 0.8 + 0.3);
      points.push_back(near[random() % near.size()] +
                       glm::dvec2{any(random), any(random)} * pixels / view_.pixels_per_unit);
    }
    return points;
  }

  /// The length of a pixel there, if the point is inside the domain and the image.
  [[nodiscard]] std::optional<double> pixel_at(glm::dvec2 uv, double margin) const {
    if (std::min({uv.x, uv.y, 1 - uv.x, 1 - uv.y}) <= margin || glm::distance(uv, scope_.center) > scope_.radius)
      return std::nullopt;
    const glm::dvec3 point = true_point(face_, uv);
    const std::optional<glm::dvec2> at = view_.project(point);
    if (!at || 2 * std::abs(at->x) > view_.size.x || 2 * std::abs(at->y) > view_.size.y) return std::nullopt;
    return (1 + glm::dot(point - view_.target, view_.ahead()) * view_.inverse_distance()) / view_.pixels_per_unit;
  }

  [[nodiscard]] bool is_right_at(glm::dvec2 uv) const {
    const auto deciding = std::ranges::find_if(rings_, [&](const Ring& ring) { return surrounds(ring, uv); });
    const bool kept = deciding == rings_.end() ? !face_.loops().back().keeps_inside
                                               : face_.loops()[deciding - rings_.begin()].keeps_inside;
    return std::ranges::count_if(triangles_, [&](const auto& own) { return surrounds(own, uv); }) == (kept ? 1 : 0);
  }

  [[nodiscard]] double distance_to_loops(glm::dvec2 uv) const {
    double least = std::numeric_limits<double>::infinity();
    for (const Ring& ring : rings_) {
      for (std::size_t i = 1; i < ring.size(); ++i) least = std::min(least, chord_distance(uv, ring[i - 1], ring[i]));
    }
    return least - scope_.precision;
  }

 private:
  const Surface& face_;
  const View& view_;
  Scope scope_;
  std::vector<Ring> rings_;
  std::vector<std::array<glm::dvec2, 4>> triangles_;
};

std::vector<std::array<glm::dvec3, 2>> unpaired(const Frame& frame, const std::vector<std::uint32_t>& turned_over) {
  using Bits = std::array<double, 3>;
  std::vector<std::pair<std::array<Bits, 2>, int>> sides;
  for (std::size_t i = 0; i < frame.meshes.size(); ++i) {
    const int way = std::ranges::count(turned_over, frame.meshes[i].surface) > 0 ? -1 : 1;
    const auto bits = [&](std::uint32_t vertex) {
      const glm::dvec3& point = frame.mesh_details.at(i).points[vertex];
      return Bits{point.x, point.y, point.z};
    };
    for (const glm::uvec3& corners : frame.meshes[i].triangles) {
      for (int k = 0; k < 3; ++k) {
        const Bits from = bits(corners[k]);
        const Bits to = bits(corners[(k + 1) % 3]);
        if (from != to) sides.push_back({{std::min(from, to), std::max(from, to)}, from < to ? way : -way});
      }
    }
  }
  std::ranges::sort(sides);
  std::vector<std::array<glm::dvec3, 2>> found;
  for (std::size_t i = 0; i < sides.size();) {
    const std::array<Bits, 2> ends = sides[i].first;
    int balance = 0;
    for (; i < sides.size() && sides[i].first == ends; ++i) balance += sides[i].second;
    if (balance != 0)
      found.push_back({glm::dvec3{ends[0][0], ends[0][1], ends[0][2]}, glm::dvec3{ends[1][0], ends[1][1], ends[1][2]}});
  }
  return found;
}

}  // namespace

TrimErrors trim_errors(const Surface& face, const Frame& frame, const View& view) {
  const TrimJudge judge{face, frame, view};
  TrimErrors errors;
  for (const glm::dvec2 uv : judge.samples()) {
    const std::optional<double> pixel = judge.pixel_at(uv, 0);
    if (!pixel) continue;
    ++errors.samples;
    if (!judge.is_right_at(uv)) errors.cover_px = std::max(errors.cover_px, judge.distance_to_loops(uv) / *pixel);
  }
  for (const auto& [from, to] : unpaired(frame, {})) {
    const glm::dvec2 uv{(from + to) / 2.0};
    if (const std::optional<double> pixel = judge.pixel_at(uv, 1e-10)) {
      errors.crack_px = std::max(errors.crack_px, judge.distance_to_loops(uv) / *pixel);
    }
  }
  return errors;
}

std::size_t unpaired_sides(const Frame& frame, const std::vector<std::uint32_t>& turned_over) {
  return unpaired(frame, turned_over).size();
}

}  // namespace greville::test
