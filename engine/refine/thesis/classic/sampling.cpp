// Guarantee: none. The vertices lie on the curve, and what happens between them is not looked at.
// Source: Dahl (2019), §2.3, and §3.2.1 and §3.2.2 for the weighted form.
#include <algorithm>
#include <array>
#include <glm/trigonometric.hpp>
#include <numbers>
#include <utility>

#include "refine/thesis/classic/classic.h"
#include "spline/knots.h"
#include "spline/plane/vectors.h"

namespace greville::classic {
namespace {

/// De Boor's algorithm on one range of a curve.
class Evaluator {
 public:
  Evaluator(const Curve& curve, Interval range) { piece_.assign(curve, range); }

  [[nodiscard]] const Piece& piece() const { return piece_; }

  [[nodiscard]] glm::dvec3 at(double t) {
    const int span = span_after(piece_.knots, piece_.degree, t);
    local_.assign(piece_.points.begin() + span - piece_.degree, piece_.points.begin() + span + 1);
    return de_boor(local_, std::span{piece_.knots}.subspan(span - piece_.degree + 1), t).position;
  }

  /// Equations 2.3 and 2.4. A start that the points have already is not added again.
  void add_even(Interval range, int count, Points& points) {
    check_vertex_count(static_cast<double>(points.size()) + count);
    for (int i = points.empty() ? 0 : 1; i < count; ++i)
      points.push_back(at(std::lerp(range.start, range.end, i / (count - 1.0))));
  }

 private:
  Piece piece_;
  std::vector<WeightedPoint> local_;
};

/// A range's part of a number of samples that is for the whole curve.
int share_of(int samples, const Curve& curve, Interval range) {
  const double share = (range.end - range.start) / (curve.domain().end - curve.domain().start);
  return std::max(2, static_cast<int>(std::lround(samples * share)));
}

/// Of the polyline's corner at `point`, on screen. One that reaches behind the eye counts as sharp.
double angle_at(const Points& points, std::size_t point, const Projection& projection) {
  std::array<glm::dvec2, 3> positions{};
  for (std::size_t i = 0; i < 3; ++i) {
    const glm::dvec3 clip = projection.clip(points[point + i - 1]);
    if (clip.z < near_w) return std::numbers::pi / 2;
    positions[i] = glm::dvec2{clip} / clip.z;
  }
  return std::abs(turn_between(positions[1] - positions[0], positions[2] - positions[1]));
}

double length_on_screen(const glm::dvec3& from, const glm::dvec3& to, const Projection& projection) {
  const glm::dvec3 start = projection.clip(from);
  const glm::dvec3 end = projection.clip(to);
  return std::min(start.z, end.z) < near_w ? 0 : glm::distance(glm::dvec2{start} / start.z, glm::dvec2{end} / end.z);
}

/// The thesis asks for at least ten spans before the polygon is trusted.
Piece with_enough_spans(Piece piece) {
  constexpr std::size_t enough = 10;
  while (true) {
    std::vector<double> middles;
    for (std::size_t i = piece.degree; i < piece.points.size(); ++i) {
      if (piece.knots[i] < piece.knots[i + 1]) middles.push_back(std::lerp(piece.knots[i], piece.knots[i + 1], 0.5));
    }
    if (middles.size() >= enough || piece.points.size() > 4 * enough * piece.degree) return piece;
    piece.assign_refined(Piece{piece}, middles);
  }
}

}  // namespace

Points sample_uniformly(const Curve& curve, Interval range, const ClassicSettings& settings) {
  Points points;
  Evaluator{curve, range}.add_even(range, share_of(settings.samples, curve, range), points);
  return points;
}

Points sample_spans(const Curve& curve, Interval range, const ClassicSettings& settings) {
  Evaluator evaluator{curve, range};
  const std::vector<double>& knots = evaluator.piece().knots;
  Points points;
  for (std::size_t i = 1; i < knots.size(); ++i) {
    if (knots[i - 1] < knots[i]) evaluator.add_even({knots[i - 1], knots[i]}, settings.span_samples, points);
  }
  return points;
}

Points sample_by_angle(const Curve& curve, Interval range, const ClassicSettings& settings,
                       const Projection& projection) {
  Evaluator evaluator{curve, range};
  const int count = std::max(3, share_of(settings.first_samples, curve, range));
  Points points;
  evaluator.add_even(range, count, points);
  std::vector<double> parameters(count);
  for (int i = 0; i < count; ++i) parameters[i] = std::lerp(range.start, range.end, i / (count - 1.0));

  for (int depth = 0; depth < settings.max_depth; ++depth) {
    Points finer{points.front()};
    std::vector<double> finer_parameters{parameters.front()};
    bool sharp_start = false;
    for (std::size_t i = 1; i < points.size(); ++i) {
      const bool sharp_end =
          i + 1 < points.size() && angle_at(points, i, projection) >= glm::radians(settings.max_angle_degrees);
      if (std::exchange(sharp_start, sharp_end) || sharp_end) {
        finer_parameters.push_back(std::lerp(parameters[i - 1], parameters[i], 0.5));
        finer.push_back(evaluator.at(finer_parameters.back()));
      }
      finer_parameters.push_back(parameters[i]);
      finer.push_back(points[i]);
    }
    if (finer.size() == points.size()) break;
    check_vertex_count(static_cast<double>(finer.size()));
    points = std::move(finer);
    parameters = std::move(finer_parameters);
  }
  return points;
}

Points sample_by_weight(const Curve& curve, Interval range, const ClassicSettings& settings,
                        const Projection& projection) {
  Evaluator evaluator{curve, range};
  const Piece piece = with_enough_spans(evaluator.piece());
  const Points polygon = detail_of(piece).points;

  // Each edge is a part of Σ, and has half of the angle at each of its ends: the symmetric form of equation 3.14.
  const auto angle = [&](std::size_t i) {
    return i == 0 || i + 1 == polygon.size() ? std::numbers::pi / 2 : angle_at(polygon, i, projection);
  };
  std::vector<glm::dvec2> sizes;
  glm::dvec2 total{0};
  for (std::size_t i = 1; i < polygon.size(); ++i) {
    total +=
        sizes.emplace_back(length_on_screen(polygon[i - 1], polygon[i], projection), (angle(i - 1) + angle(i)) / 2);
  }
  const glm::dvec2 weights{total.x > 0 ? settings.length_weight / total.x : 0, (1 - settings.length_weight) / total.y};

  const auto average = [&](std::size_t i) { return knot_average(std::span{piece.knots}.subspan(i + 1, piece.degree)); };
  const int samples = share_of(settings.samples, curve, range);
  Points points;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    // Equation 3.18.
    evaluator.add_even({average(i), average(i + 1)},
                       std::max(2, static_cast<int>(samples * glm::dot(weights, sizes[i]))), points);
  }
  return points;
}

}  // namespace greville::classic
