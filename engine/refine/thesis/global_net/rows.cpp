#include "refine/thesis/global_net/rows.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include <greville/options.h>

#include "spline/knots.h"
#include "spline/plane/vectors.h"

namespace greville::surface {
namespace {

/// Past this many in a direction a threshold asks for no more, unless the settings have a cap of their own.
constexpr int usual_knot_cap = 500;

const glm::dvec3& net_point(const Grid& grid, int axis, int along, int across) {
  return grid.points[axis == 0 ? along * grid.size().y + across : across * grid.size().y + along];
}

/// Fills `flat` from the row's points, in pixels. Returns whether the row turns.
bool unfold(const Grid& grid, int axis, int first, int across, double pixel, std::span<glm::dvec2> flat) {
  glm::dvec3 previous{0};
  glm::dvec3 pivot{0};
  glm::dvec2 heading{1, 0};
  flat[0] = {0, 0};
  for (int i = 1; i < static_cast<int>(flat.size()); ++i) {
    const glm::dvec3 edge = net_point(grid, axis, first + i, across) - net_point(grid, axis, first + i - 1, across);
    const double length = glm::length(edge);
    if (length > 0) {
      const glm::dvec3 turn = glm::cross(previous, edge / length);
      if (const double sine = glm::length(turn); sine > 1e-9) {
        // It turns the same way as last time if it does so about much the same axis.
        const double side = glm::dot(turn, pivot) < 0 ? -1 : 1;
        pivot = turn * side;
        heading = heading * glm::dot(previous, edge / length) + glm::dvec2{-heading.y, heading.x} * (side * sine);
      }
      previous = edge / length;
    }
    flat[i] = flat[i - 1] + heading * (length / pixel);
  }
  return pivot != glm::dvec3{0};
}

}  // namespace

double distance_to_base_polygon(const std::array<glm::dvec3, 9>& net) {
  const glm::dvec3 center = (net[0] + net[2] + net[6] + net[8]) / 4.0;
  const glm::dvec3 area = glm::cross(net[8] - net[0], net[2] - net[6]);
  const glm::dvec3 normal = glm::length(area) > 0 ? glm::normalize(area) : area;
  const auto flattened = [&](const glm::dvec3& point) { return point - normal * glm::dot(point - center, normal); };
  const std::array<glm::dvec3, 4> corners{flattened(net[0]), flattened(net[6]), flattened(net[8]), flattened(net[2])};
  double most = 0;
  for (const glm::dvec3& point : net) {
    bool above = normal != glm::dvec3{0};
    double to_sides = std::numeric_limits<double>::infinity();
    for (int k = 0; k < 4; ++k) {
      const glm::dvec3 side = corners[(k + 1) % 4] - corners[k];
      const glm::dvec3 away = point - corners[k];
      above = above && glm::dot(glm::cross(side, away), normal) >= 0;
      const double share =
          side != glm::dvec3{0} ? std::clamp(glm::dot(away, side) / glm::dot(side, side), 0.0, 1.0) : 0;
      to_sides = std::min(to_sides, glm::length(away - side * share));
    }
    most = std::max(most, above ? std::abs(glm::dot(point - center, normal)) : to_sides);
  }
  return most;
}

std::optional<double> RowRules::usual_threshold(const Settings& settings) {
  if (settings.adaptive.stopping != StoppingRule::threshold) return std::nullopt;
  const Method method = settings.adaptive.base_polygon ? Method::base_line : settings.method;
  return settings.adaptive.threshold.value_or(traits_of(method).usual_threshold);
}

std::optional<double> RowRules::threshold(int axis, std::size_t knot_count) const {
  const AdaptiveSettings& options = plan_.options;
  if (knot_count >= static_cast<std::size_t>(options.max_knots.value_or(usual_knot_cap))) return std::nullopt;
  const std::optional<double> own = axis == 0 ? options.threshold_u : options.threshold_v;
  return own ? own : usual_threshold_;
}

RowRating RowRules::rate(const Grid& grid, int axis, glm::ivec2 cell, double pixel, std::size_t knot_count) const {
  const adaptive::Phase& phase = knot_count < plan_.phases.front().until ? plan_.phases.front() : plan_.phases.back();
  const glm::ivec2 count = grid.size();
  const int size = plan_.options.base_polygon ? 3 : std::min(phase.size, max_degree + 1);
  if (size > count[axis]) return {};
  const int first = std::clamp(cell[axis] - (size - 1) / 2, 0, count[axis] - size);
  RowRating worst;
  for (const int across : {cell[1 - axis], cell[1 - axis] + 1}) {
    std::array<glm::dvec2, max_degree + 1> flat;
    const std::span<glm::dvec2> points{flat.data(), static_cast<std::size_t>(size)};
    // A straight row is left to halving, unless length is what counts.
    if (!unfold(grid, axis, first, across, pixel, points) && phase.criterion->least_points() > 2) continue;
    Rating rating{0, 1, 1};
    if (plan_.options.base_polygon) {
      std::array<glm::dvec3, 9> net;
      for (int k = 0; k < 9; ++k)
        net[k] = net_point(grid, axis, first + k / 3, std::clamp(across + k % 3 - 1, 0, count[1 - axis] - 1));
      rating.value = distance_to_base_polygon(net) / pixel;
    } else {
      rating = phase.criterion->rate({points});
    }
    if (rating.value > worst.rating.value) worst = {rating, first, size};
  }
  return worst;
}

std::vector<double> RowRules::place(std::span<const double> knots, int degree, const RowRating& worst) const {
  if (worst.size == 0) return {};
  Site site{degree, knots.subspan(worst.first + 1, worst.size + degree - 1), worst.rating};
  site.rating.first = std::clamp(site.rating.first, 0, worst.size - 1);
  site.rating.last = std::clamp(site.rating.last, site.rating.first, worst.size - 1);
  std::vector<double> wanted;
  plan_.placement->place(site, wanted);
  std::vector<double> placed;
  for (double knot : wanted) {
    if (!(knot > site.knots.front() && knot < site.knots.back())) continue;
    const auto after = std::upper_bound(knots.begin(), knots.end(), knot);
    const Interval around{after[-1], *after};
    // A knot that all but meets another would only make slivers.
    const double near = 1e-3 * (around.end - around.start);
    if (knot - around.start < near) knot = around.start;
    if (around.end - knot < near) knot = around.end;
    if (can_halve(around) && multiplicity(knots, knot) + std::ranges::count(placed, knot) < degree)
      placed.push_back(knot);
  }
  return placed;
}

}  // namespace greville::surface
