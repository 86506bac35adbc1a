#include <fmt/format.h>
#include <greville/surface.h>

#include <algorithm>
#include <utility>

#include "spline/checks.h"

namespace greville {
namespace {

void check_direction(char name, int degree, const std::vector<double>& knots) {
  try {
    check_degree(degree, max_degree + 1);
    const std::size_t order = degree + 1;
    if (knots.size() < 2 * order) {
      throw InvalidSpline(
          fmt::format("degree {} needs at least {} knots, but there are {}", degree, 2 * order, knots.size()));
    }
    check_knots(degree, knots, knots.size() - order);
  } catch (const InvalidSpline& error) {
    throw InvalidSpline(fmt::format("in {}, {}", name, error.what()));
  }
}

std::vector<double> bezier_knots(int degree) {
  check_degree(degree, max_degree + 1);
  std::vector<double> knots(degree + 1, 0.0);
  knots.resize(2 * knots.size(), 1.0);
  return knots;
}

}  // namespace

Surface::Surface(int degree_u, int degree_v, std::vector<double> knots_u, std::vector<double> knots_v,
                 std::vector<glm::dvec3> points, std::vector<double> weights)
    : degrees_{degree_u, degree_v},
      knots_{std::move(knots_u), std::move(knots_v)},
      points_(std::move(points)),
      weights_(std::move(weights)) {
  check_direction('u', degree_u, knots_[0]);
  check_direction('v', degree_v, knots_[1]);
  if (static_cast<std::size_t>(size(Direction::u)) * size(Direction::v) != points_.size()) {
    throw InvalidSpline(fmt::format("the degrees and knots need {} × {} control points, but there are {}",
                                    size(Direction::u), size(Direction::v), points_.size()));
  }
  check_points(points_);
  check_weights(weights_, points_.size());
  normalize_weights(weights_);
}

Surface Surface::bezier(int degree_u, int degree_v, std::vector<glm::dvec3> points, std::vector<double> weights) {
  return {degree_u, degree_v, bezier_knots(degree_u), bezier_knots(degree_v), std::move(points), std::move(weights)};
}

Surface Surface::trimmed(std::vector<TrimLoop> loops) const {
  for (std::size_t i = 0; i < loops.size(); ++i) {
    if (loops[i].curves.empty()) throw InvalidSpline(fmt::format("trimming loop {} has no curves", i));
  }
  Surface result = *this;
  result.loops_ = std::move(loops);
  return result;
}

void Surface::move_points(std::span<const glm::dvec3> points) {
  check_moved_points(points, points_.size());
  std::copy(points.begin(), points.end(), points_.begin());
}

}  // namespace greville
