#include "spline/construct/outline.h"

#include <algorithm>
#include <cmath>
#include <glm/matrix.hpp>
#include <numbers>
#include <utility>

namespace greville {

void Outline::move_to(glm::dvec2 point) {
  end_subpath(false);
  start_ = position_ = point;
}

void Outline::segment_to(std::initializer_list<glm::dvec2> points) {
  is_down_ = true;
  if (std::all_of(points.begin(), points.end(), [&](glm::dvec2 point) { return point == position_; })) return;
  begin(static_cast<Kind>(points.size()));
  for (const glm::dvec2 point : points) points_.emplace_back(point, 0);
  position_ = points_.back();
}

void Outline::arc_to(glm::dvec2 end, double sweep, const glm::dmat2& shape) {
  // Flatter than this, an arc is its chord to the last digit.
  if (std::abs(sweep) < 1e-16 || end == position_) return segment_to({end});
  const glm::dvec2 chord = glm::inverse(shape) * (end - position_);
  const glm::dvec2 tangent = (chord / std::tan(sweep / 2) + glm::dvec2{chord.y, -chord.x}) / 2.0;
  arc(shape * glm::dvec2{tangent.y, -tangent.x}, shape * tangent, sweep, end);
}

void Outline::close() {
  segment_to({start_});
  end_subpath(true);
}

void Outline::ellipse(glm::dvec2 center, glm::dvec2 first_axis, glm::dvec2 second_axis, double start, double sweep) {
  const auto radial = [&](double angle) { return first_axis * std::cos(angle) + second_axis * std::sin(angle); };
  const bool whole = std::abs(sweep) >= 2 * std::numbers::pi;
  move_to(center + radial(start));
  arc(radial(start), second_axis * std::cos(start) - first_axis * std::sin(start), sweep,
      whole ? position_ : center + radial(start + sweep));
}

std::vector<Curve> Outline::finish() {
  end_subpath(false);
  point_count_ = 0;
  return std::exchange(curves_, {});
}

void Outline::begin(Kind kind) {
  if (kind != kind_) end_curve();
  kind_ = kind;
  is_down_ = true;
  if (on_growth_) on_growth_(curves_.size(), point_count_ + points_.size());
  if (!points_.empty()) return;
  points_.emplace_back(position_, 0);
  if (kind == Kind::arc) weights_.push_back(1);
}

void Outline::end_subpath(bool closed) {
  end_curve();
  if (std::exchange(is_down_, false)) subpaths_.push_back({start_, curves_.size(), closed});
}

void Outline::end_curve() {
  if (points_.empty()) return;
  const int degree = kind_ == Kind::arc ? 2 : static_cast<int>(kind_);
  const int segments = static_cast<int>(points_.size() - 1) / degree;
  std::vector<double> knots{0};
  for (int i = 0; i <= segments; ++i) knots.insert(knots.end(), degree, i);
  knots.push_back(segments);
  point_count_ += points_.size();
  curves_.emplace_back(degree, std::move(knots), std::exchange(points_, {}), std::exchange(weights_, {}));
}

void Outline::arc(glm::dvec2 radial, glm::dvec2 tangent, double sweep, glm::dvec2 end) {
  if (!(std::abs(sweep) < 7)) throw InvalidSpline("an arc's angle is not finite");
  begin(Kind::arc);
  const int quarters = std::max(1, static_cast<int>(std::ceil(std::abs(sweep) / (std::numbers::pi / 2) - 1e-9)));
  const double step = sweep / quarters;
  for (int i = 0; i < quarters; ++i) {
    const double angle = step * i;
    const glm::dvec2 heading = tangent * std::cos(angle) - radial * std::sin(angle);
    points_.emplace_back(glm::dvec2{points_.back()} + heading * std::tan(step / 2), 0);
    const double half_sine = std::sin((angle + step) / 2);
    const glm::dvec2 reached = position_ + tangent * std::sin(angle + step) - radial * (2 * half_sine * half_sine);
    points_.emplace_back(i + 1 == quarters ? end : reached, 0);
    weights_.insert(weights_.end(), {std::cos(step / 2), 1});
  }
  position_ = end;
}

}  // namespace greville
