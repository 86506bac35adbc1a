#include "spline/edit/extend/stable_extension.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <limits>
#include <utility>

#include "spline/edit/common/lifted.h"
#include "spline/edit/common/stations.h"

namespace greville::edit {
namespace {

/// A gap that knots of this magnitude can still tell from none.
double least_gap(double knot) {
  return 4 * std::numeric_limits<double>::epsilon() * std::abs(knot);
}

Waypoint station_at_end(const Piece& curve) {
  const WeightedPoint& last = curve.points.back();
  const WeightedPoint& before = curve.points.rbegin()[1];
  const double gap = curve.domain().end - curve.knots[curve.points.size() - 1];
  return {curve.domain().end,
          {last.position, (last.position - before.position) * (curve.degree * before.weight / last.weight / gap)}};
}

/// Stands in where the curve comes to rest at its end.
double mean_speed_near_end(const Piece& curve) {
  double length = 0;
  for (int i = 0; i < curve.degree; ++i)
    length += glm::distance(curve.points.rbegin()[i].position, curve.points.rbegin()[i + 1].position);
  return length / (curve.domain().end - curve.knots[curve.points.size() - curve.degree]);
}

/// The speed at which a leg is over before any of the given derivatives has carried the curve far from its chord.
double speed_called_for(const Waypoint& station, double chord) {
  double speed = station.jet.size() > 1 ? glm::length(station.jet[1]) : 0;
  double factorial = 1;
  for (int order = 2; order < std::ssize(station.jet); ++order) {
    factorial *= order;
    speed = std::max(speed, chord * std::pow(glm::length(station.jet[order]) / (factorial * chord), 1.0 / order));
  }
  return speed;
}

/// By chord length, at one speed from each station that has derivatives to the next.
void assign_parameters(std::vector<Waypoint>& stations, const Piece& curve) {
  const auto chord = [&](std::size_t to) { return glm::distance(stations[to - 1].jet[0], stations[to].jet[0]); };
  for (std::size_t i = 1; i < stations.size(); ++i) {
    if (chord(i) == 0) throw InvalidSpline(fmt::format("target {} is where the curve already ends", i - 1));
  }
  double speed = mean_speed_near_end(curve) / 4;
  if (speed == 0) speed = chord(1) / (curve.domain().end - curve.domain().start);
  for (std::size_t first = 0, last = 1; last < stations.size(); first = last++) {
    while (last + 1 < stations.size() && stations[last].jet.size() == 1) ++last;
    const double called_for =
        std::max(speed_called_for(stations[first], chord(first + 1)), speed_called_for(stations[last], chord(last)));
    speed = first == 0 || called_for == 0 ? std::max(speed, called_for) : called_for;
    for (std::size_t i = first + 1; i <= last; ++i) {
      const double start = stations[i - 1].parameter;
      stations[i].parameter = start + std::max(chord(i) / speed, 4 * curve.degree * least_gap(start));
    }
  }
}

/// From the joint to the first target: `degree` equal spans, after a ramp that starts with gaps of `gap`.
std::vector<double> first_leg_knots(double joint, double target, int degree, std::optional<double> gap) {
  constexpr double growth = 3;
  std::vector<double> knots{joint};
  if (gap) {
    for (int i = 1; i < degree; ++i) knots.push_back(joint + i * *gap);
    for (double next = growth * *gap; next * (degree + 1) < target - knots.back(); next *= growth)
      knots.push_back(knots.back() + next);
  }
  append_spans(knots, target, degree);
  return knots;
}

/// Unclamps the curve's end onto the first leg's knots, which it ends with afterwards. Returns whether its points
/// became tame before the knots ran out of digits.
bool open_end(Piece& curve, const Waypoint& joint, const Waypoint& target) {
  const int degree = curve.degree;
  const std::span<WeightedPoint> tail = std::span{curve.points}.last(degree + 1);
  const std::vector<WeightedPoint> clamped{tail.begin(), tail.end()};
  const Chart chart{clamped.back(), chart_of(clamped).rational};
  const double chord = glm::distance(joint.jet[0], target.jet[0]);
  const std::size_t old_knots = curve.points.size();

  const auto is_tame = [&] {
    for (int i = 0; i <= degree; ++i) {
      const double ratio = tail[i].weight / clamped[i].weight;
      if (!(ratio > 0.5 && ratio < 2 && glm::distance(tail[i].position, clamped[i].position) <= chord)) return false;
    }
    return glm::distance(tail.back().position, joint.blossom(std::span{curve.knots}.subspan(old_knots, degree))) <=
           chord / 8;
  };
  std::vector<glm::dvec4> lifted(degree + 1);
  for (std::optional<double> gap;;) {
    const std::vector<double> leg = first_leg_knots(joint.parameter, target.parameter, degree, gap);
    curve.knots.resize(old_knots);
    curve.knots.insert(curve.knots.end(), leg.begin(), leg.end());
    for (int i = 0; i <= degree; ++i) lifted[i] = chart.lift(clamped[i]);
    unclamp_points(lifted.rbegin(), curve.knots.rend() - static_cast<std::ptrdiff_t>(old_knots + degree + 1), degree);
    for (int i = 2; i <= degree; ++i) tail[i] = chart.lower(lifted[i]);
    gap = gap.value_or((target.parameter - joint.parameter) / degree) / 2;
    if (is_tame()) return true;
    if (*gap <= std::max(least_gap(joint.parameter), 1e-30 * (target.parameter - joint.parameter))) break;
  }
  if (!are_usable(tail))
    throw InvalidSpline("the weights change too fast at the curve's end to stay positive beyond it");
  return false;
}

}  // namespace

StableExtension extend_stably(Piece& curve, std::span<const Target> targets) {
  const int degree = curve.degree;
  const double end_weight = curve.points.back().weight;
  std::vector<Waypoint> stations{station_at_end(curve)};
  for (const Target& target : targets) {
    std::vector<glm::dvec3>& jet = stations.emplace_back(Waypoint{0, {target.position}}).jet;
    jet.insert(jet.end(), target.derivatives.begin(), target.derivatives.end());
  }
  assign_parameters(stations, curve);
  bend_least(stations);

  const bool is_tame = open_end(curve, stations[0], stations[1]);
  const std::size_t first_own = curve.knots.size() - 1 - degree;
  for (std::size_t i = 2; i < stations.size(); ++i) append_spans(curve.knots, stations[i].parameter, degree);
  curve.knots.insert(curve.knots.end(), degree, stations.back().parameter);

  const auto next_knots = [&] { return std::span{curve.knots}.subspan(curve.points.size() + 1, degree); };
  while (curve.points.size() < first_own) {
    const double weight = curve.points.back().weight;
    const double steps = static_cast<double>(first_own + 1 - curve.points.size());
    curve.points.push_back({stations[0].moved_to(next_knots().front()).blossom(next_knots()),
                            weight * std::pow(targets[0].weight.value_or(end_weight) / weight, 1 / steps)});
  }
  std::vector<double> parameters;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    for (int own = 0; own < degree; ++own) {
      curve.points.push_back({stations[i + 1].blossom(next_knots()), targets[i].weight.value_or(end_weight)});
    }
    parameters.push_back(stations[i + 1].parameter);
  }
  return {std::move(parameters), is_tame};
}

}  // namespace greville::edit
