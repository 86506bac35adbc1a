// Guarantee: none. A criterion ranks local polygons; it bounds no error.
// Source: Dahl (2019), §3.2. docs/methods.md lists what is corrected and what is completed here.
#include "refine/thesis/adaptive/plan.h"

#include <glm/trigonometric.hpp>
#include <limits>

#include "spline/plane/vectors.h"

namespace greville::adaptive {
namespace {

using Points = std::span<const glm::dvec2>;

int last_of(Points points) {
  return static_cast<int>(points.size()) - 1;
}

/// Equation 3.8.
double exact_length(glm::dvec2 edge) {
  return glm::length(edge);
}

/// Equation 3.11, with the absolute values that it needs.
double simple_length(glm::dvec2 edge) {
  const glm::dvec2 size = glm::abs(edge);
  return std::max(size.x, size.y) + std::min(size.x, size.y) / 2;
}

/// Equation 3.15, by the arc tangent, which keeps its digits at small angles.
double exact_angle(glm::dvec2 in, glm::dvec2 out) {
  return glm::degrees(std::abs(turn_between(in, out)));
}

/// T(x) = 90° · (1 - x|x|) of the cosine x.
double simple_angle(glm::dvec2 in, glm::dvec2 out) {
  const double squares = glm::dot(in, in) * glm::dot(out, out);
  const double product = glm::dot(in, out);
  return squares > 0 ? 90 * (1 - product * std::abs(product) / squares) : 0;
}

/// The total length, blaming the longest edge.
template <double (*Length)(glm::dvec2)>
Rating rate_length(const LocalPolygon& polygon) {
  Rating rating{0, 0, 1};
  double longest = 0;
  for (int i = 0; i < last_of(polygon.points); ++i) {
    const double length = Length(polygon.points[i + 1] - polygon.points[i]);
    if (length > longest) rating = {rating.value, i, i + 1};
    longest = std::max(longest, length);
    rating.value += length;
  }
  return rating;
}

/// Equation 3.14: the total angle, blaming the sharpest corner.
template <double (*Angle)(glm::dvec2, glm::dvec2)>
Rating rate_angle(const LocalPolygon& polygon) {
  const Points points = polygon.points;
  Rating rating{0, 1, 1};
  double sharpest = 0;
  for (int i = polygon.before ? 0 : 1; i < last_of(points); ++i) {
    const double angle = Angle(points[i] - (i == 0 ? *polygon.before : points[i - 1]), points[i + 1] - points[i]);
    if (angle > sharpest) rating = {rating.value, i, i};
    sharpest = std::max(sharpest, angle);
    rating.value += angle;
  }
  return rating;
}

/// Equation 3.21. It blames the whole local polygon.
Rating rate_length_ratio(const LocalPolygon& polygon) {
  const double length = rate_length<exact_length>(polygon).value;
  const double base = glm::distance(polygon.points.front(), polygon.points.back());
  const double closed = length > 0 ? std::numeric_limits<double>::infinity() : 1;
  return {base > 0 ? length / base : closed, 0, last_of(polygon.points)};
}

/// Definition 3.14: to the segment, not its line.
double distance_to_base(Points points, int point) {
  return distance_to_segment(points[point], points.front(), points.back());
}

Rating rate_base_line(const LocalPolygon& polygon) {
  Rating rating{0, 1, 1};
  for (int i = 1; i < last_of(polygon.points); ++i) {
    if (const double distance = distance_to_base(polygon.points, i); distance > rating.value) rating = {distance, i, i};
  }
  return rating;
}

/// Neighbours on opposite sides of the base line (Lemma 3.15) count with the sum of their distances, and the edge
/// between them is to blame.
Rating rate_extended_base_line(const LocalPolygon& polygon) {
  const Points points = polygon.points;
  const auto side = [&](int i) { return cross(points.back() - points.front(), points[i] - points.front()); };
  Rating rating = rate_base_line(polygon);
  for (int i = 1; i + 1 < last_of(points); ++i) {
    if (side(i) * side(i + 1) >= 0) continue;
    const double swing = distance_to_base(points, i) + distance_to_base(points, i + 1);
    if (swing > rating.value) rating = {swing, i, i + 1};
  }
  return rating;
}

/// The area between the polygon and its base line. Where it crosses the line, both lobes count.
Rating rate_area(const LocalPolygon& polygon) {
  const Points points = polygon.points;
  const glm::dvec2 base = direction_of(points.back() - points.front());
  double total = 0;
  double lobe = 0;
  // Triangles fan out from the first point, which lies on the line that closes every lobe.
  for (int i = 1; i < last_of(points); ++i) {
    const glm::dvec2 from = points[i] - points.front();
    const glm::dvec2 to = points[i + 1] - points.front();
    const double triangle = cross(from, to) / 2;
    const double from_side = cross(base, from);
    const double to_side = cross(base, to);
    const bool crosses = from_side != 0 && from_side * to_side <= 0;
    const double share = crosses ? from_side / (from_side - to_side) : 1;
    lobe += triangle * share;
    if (!crosses) continue;
    total += std::abs(lobe);
    lobe = triangle * (1 - share);
  }
  Rating rating = rate_base_line(polygon);
  rating.value = total + std::abs(lobe);
  return rating;
}

class ThesisCriterion final : public Criterion {
 public:
  ThesisCriterion(Rating (*function)(const LocalPolygon&), int points) : rate_(function), least_points_(points) {}

  [[nodiscard]] Rating rate(const LocalPolygon& polygon) const override { return rate_(polygon); }
  [[nodiscard]] int least_points() const override { return least_points_; }

 private:
  Rating (*rate_)(const LocalPolygon&);
  int least_points_;
};

}  // namespace

std::shared_ptr<const Criterion> make_criterion(Method method) {
  const auto make = [](Rating (*rate)(const LocalPolygon&), int points) {
    return std::make_shared<ThesisCriterion>(rate, points);
  };
  switch (method) {
    case Method::length:
      return make(rate_length<exact_length>, 2);
    case Method::simple_length:
      return make(rate_length<simple_length>, 2);
    case Method::length_ratio:
      return make(rate_length_ratio, 3);
    case Method::angle:
      return make(rate_angle<exact_angle>, 3);
    case Method::simple_angle:
      return make(rate_angle<simple_angle>, 3);
    case Method::extended_base_line:
      return make(rate_extended_base_line, 4);
    case Method::area:
      return make(rate_area, 3);
    default:
      return make(rate_base_line, 3);
  }
}

}  // namespace greville::adaptive
