#include "support/truth.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <glm/geometric.hpp>
#include <limits>
#include <numbers>

namespace greville::test {
namespace {

using Precise = glm::vec<3, long double>;
using Segment = std::array<glm::dvec2, 2>;

/// Relative to `origin`, in the span that starts at knot `span`.
Precise point_in_span(const Curve& curve, std::size_t span, long double t, const glm::dvec3& origin) {
  const std::vector<double>& knots = curve.knots();
  const std::size_t degree = curve.degree();
  std::array<long double, max_degree + 2> basis{};
  basis[degree] = 1;
  for (std::size_t k = 1; k <= degree; ++k) {
    for (std::size_t j = degree - k; j <= degree; ++j) {
      const std::size_t i = span - degree + j;
      const long double rising =
          basis[j] != 0 ? basis[j] * (t - knots[i]) / (static_cast<long double>(knots[i + k]) - knots[i]) : 0;
      const long double falling = basis[j + 1] != 0 ? basis[j + 1] * (knots[i + k + 1] - t) /
                                                          (static_cast<long double>(knots[i + k + 1]) - knots[i + 1])
                                                    : 0;
      basis[j] = rising + falling;
    }
  }
  Precise sum{0};
  long double total = 0;
  for (std::size_t j = 0; j <= degree; ++j) {
    const long double weight = basis[j] * (curve.rational() ? curve.weights()[span - degree + j] : 1);
    sum += (Precise{curve.points()[span - degree + j]} - Precise{origin}) * weight;
    total += weight;
  }
  return sum / total;
}

/// Halves a curve's spans until the chords near the image are within `truth_px` of it.
class Tracer {
 public:
  Tracer(const Curve& curve, const View& view, double pad)
      : curve_(curve), view_(view), half_(glm::dvec2{view.size} / 2.0 + pad) {
    const std::vector<double>& knots = curve.knots();
    const int steps = 8 + curve.degree();
    for (span_ = curve.degree(); span_ < curve.points().size(); ++span_) {
      const auto at = [&](int step) {
        return knots[span_] + (static_cast<long double>(knots[span_ + 1]) - knots[span_]) * step / steps;
      };
      for (int step = 0; step < steps && knots[span_] < knots[span_ + 1]; ++step) {
        trace(at(step), at(step + 1), clip(at(step)), clip(at(step + 1)), 0);
      }
    }
  }

  std::vector<Segment> chords;

 private:
  [[nodiscard]] glm::dvec3 clip(long double t) const {
    const glm::dvec3 offset{point_in_span(curve_, span_, t, view_.target)};
    const double depth = glm::dot(offset, glm::cross(view_.up, view_.right));
    const double tangent = std::tan(view_.fov_degrees * std::numbers::pi / 360);
    const glm::dvec3 local{glm::dot(offset, view_.right), glm::dot(offset, view_.up),
                           depth * tangent * 2 / view_.size.y};
    return local * view_.pixels_per_unit + glm::dvec3{0, 0, 1};
  }

  void trace(long double from, long double to, const glm::dvec3& start, const glm::dvec3& end, int depth) {
    const glm::dvec3 middle = clip((from + to) / 2);
    const glm::dvec3 bulge = glm::abs(middle - (start + end) / 2.0) * 4.0 + glm::abs(end - start) / 4.0;
    for (const glm::dvec3 side : {glm::dvec3{1, 0, half_.x}, {-1, 0, half_.x}, {0, 1, half_.y}, {0, -1, half_.y}}) {
      if (std::max(glm::dot(side, start), glm::dot(side, end)) + glm::dot(glm::abs(side), bulge) < 0) return;
    }
    // As documented: nearer than this, a position on screen is all round-off.
    constexpr double near_plane = 1e-9;
    if (std::max({start.z, middle.z, end.z}) + bulge.z < near_plane) return;
    const auto on_screen = [](const glm::dvec3& point) { return glm::dvec2{point} / point.z; };
    const Segment chord{on_screen(start), on_screen(end)};
    if (start.z > near_plane && end.z > near_plane && glm::distance(chord[0], chord[1]) < 8 &&
        glm::distance(on_screen(middle), (chord[0] + chord[1]) / 2.0) < 2 * truth_px) {
      chords.push_back({chord[0], on_screen(middle)});
      chords.push_back({on_screen(middle), chord[1]});
    } else if (depth < 56) {
      trace(from, (from + to) / 2, start, middle, depth + 1);
      trace((from + to) / 2, to, middle, end, depth + 1);
    }
  }

  const Curve& curve_;
  const View& view_;
  glm::dvec2 half_;
  std::size_t span_ = 0;
};

double distance_to(glm::dvec2 point, const Segment& segment) {
  const glm::dvec2 along = segment[1] - segment[0];
  const double share =
      std::clamp(glm::dot(point - segment[0], along) / std::max(glm::dot(along, along), 1e-300), 0.0, 1.0);
  return glm::distance(point, segment[0] + along * share);
}

/// Over `probes` points of each of `from` that are in the image.
double farthest(const std::vector<Segment>& from, const std::vector<Segment>& to, int probes, const View& view) {
  double worst = 0;
  std::size_t nearest = 0;
  for (const Segment& segment : from) {
    for (int probe = 0; probe <= probes; ++probe) {
      const glm::dvec2 point = glm::mix(segment[0], segment[1], probe / static_cast<double>(probes));
      if (2 * std::abs(point.x) > view.size.x || 2 * std::abs(point.y) > view.size.y) continue;
      // From the last nearest onwards, and only until it is clear that this point is not the worst.
      double least = std::numeric_limits<double>::infinity();
      const std::size_t first = nearest;
      for (std::size_t step = 0; step < to.size() && least > worst; ++step) {
        const std::size_t index = (first + step) % to.size();
        if (const double distance = distance_to(point, to[index]); distance < least) {
          least = distance;
          nearest = index;
        }
      }
      worst = std::max(worst, least);
    }
  }
  return worst;
}

}  // namespace

glm::dvec3 true_point(const Curve& curve, double t) {
  const std::vector<double>& knots = curve.knots();
  std::size_t span = curve.points().size() - 1;
  while (knots[span] > t || knots[span] == knots[span + 1]) --span;
  return point_in_span(curve, span, t, glm::dvec3{0});
}

double largest_difference(const Curve& a, const Curve& b) {
  double largest = 0;
  for (std::size_t i = a.degree(); i < a.points().size(); ++i) {
    for (const double share : {0.03, 0.31, 0.5, 0.87}) {
      const double t = std::lerp(a.knots()[i], a.knots()[i + 1], share);
      largest = std::max(largest, glm::distance(true_point(a, t), true_point(b, t)));
    }
  }
  return largest;
}

double true_error(const Scene& scene, const Frame& frame, const View& view) {
  std::vector<std::vector<Segment>> drawn(scene.curves.size());
  for (const Polyline& polyline : frame.polylines) {
    for (std::size_t i = 1; i < polyline.vertices.size(); ++i) {
      if (!std::isfinite(glm::length(polyline.vertices[i] + polyline.vertices[i - 1])))
        return std::numeric_limits<double>::infinity();
      drawn[polyline.curve].push_back({polyline.vertices[i - 1], polyline.vertices[i]});
    }
  }
  double worst = 0;
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    const Tracer truth{scene.curves[i].curve, view, 64};
    worst = std::max({worst, farthest(truth.chords, drawn[i], 1, view), farthest(drawn[i], truth.chords, 4, view)});
  }
  return worst;
}

}  // namespace greville::test
