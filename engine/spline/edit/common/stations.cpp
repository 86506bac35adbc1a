#include "spline/edit/common/stations.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace greville::edit {
namespace {

/// The cubic from a station to its neighbour on one side. Its duration is negative towards the one before.
struct Leg {
  std::size_t neighbor = 0;
  double duration = 0;
  glm::dvec3 mean_velocity{0};
};

std::vector<Leg> legs_at(std::span<const Waypoint> stations, std::size_t index, bool closed) {
  const std::size_t last = stations.size() - 1;
  std::vector<Leg> legs;
  const auto add = [&](std::size_t from, std::size_t to) {
    const double duration = stations[to].parameter - stations[from].parameter;
    legs.push_back({to, duration, (stations[to].jet[0] - stations[from].jet[0]) / duration});
  };
  if (index > 0) add(index, index - 1);
  if (index == 0 && closed) add(last, last - 1);
  if (index < last) add(index, index + 1);
  if (index == last && closed) add(0, 1);
  return legs;
}

/// Those that make the second derivative continuous, and zero at a free end. The system is diagonally dominant, so
/// each sweep at least halves the error.
std::vector<glm::dvec3> least_bending_velocities(std::span<const Waypoint> stations,
                                                 const std::vector<std::vector<Leg>>& legs) {
  constexpr int sweeps_for_all_bits = 64;
  std::vector<glm::dvec3> velocities;
  for (const Waypoint& station : stations)
    velocities.push_back(station.jet.size() > 1 ? station.jet[1] : glm::dvec3{0});
  for (int sweep = 0; sweep < sweeps_for_all_bits; ++sweep) {
    for (std::size_t i = 0; i < stations.size(); ++i) {
      if (stations[i].jet.size() > 1) continue;
      glm::dvec3 pull{0};
      double stiffness = 0;
      for (const Leg& leg : legs[i]) {
        pull += (3.0 * leg.mean_velocity - velocities[leg.neighbor]) / std::abs(leg.duration);
        stiffness += 2 / std::abs(leg.duration);
      }
      velocities[i] = pull / stiffness;
    }
  }
  return velocities;
}

}  // namespace

glm::dvec3 Waypoint::blossom(std::span<const double> knots) const {
  const std::size_t orders = std::min(jet.size(), knots.size() + 1);
  std::vector<double> symmetric(orders, 0.0);
  symmetric[0] = 1;
  for (const double knot : knots) {
    for (std::size_t order = orders - 1; order > 0; --order)
      symmetric[order] += symmetric[order - 1] * (knot - parameter);
  }
  glm::dvec3 offset{0};
  double falling_factorial = 1;
  for (std::size_t order = 1; order < orders; ++order) {
    falling_factorial *= static_cast<double>(knots.size() + 1 - order);
    offset += jet[order] * (symmetric[order] / falling_factorial);
  }
  return jet[0] + offset;
}

Waypoint Waypoint::moved_to(double other) const {
  Waypoint moved{other, jet};
  for (std::size_t order = 0; order < jet.size(); ++order) {
    double factor = 1;
    for (std::size_t k = 1; order + k < jet.size(); ++k) {
      factor *= (other - parameter) / static_cast<double>(k);
      moved.jet[order] += jet[order + k] * factor;
    }
  }
  return moved;
}

void bend_least(std::span<Waypoint> stations, bool closed) {
  std::vector<std::vector<Leg>> legs;
  legs.reserve(stations.size());
  for (std::size_t i = 0; i < stations.size(); ++i) legs.push_back(legs_at(stations, i, closed));
  const std::vector<glm::dvec3> velocities = least_bending_velocities(stations, legs);
  for (std::size_t i = 0; i < stations.size(); ++i) {
    // Where the two sides differ the longer leg has its way, as the control points reach furthest into it.
    std::array<glm::dvec3, 4> jet{stations[i].jet[0], velocities[i], glm::dvec3{0}, glm::dvec3{0}};
    for (const auto& [neighbor, duration, mean_velocity] : legs[i]) {
      double rivals = 0;
      for (const Leg& leg : legs[i]) rivals += std::pow(std::abs(leg.duration / duration), 3);
      jet[2] += (6.0 * mean_velocity - 4.0 * velocities[i] - 2.0 * velocities[neighbor]) / duration / rivals;
      jet[3] += 6.0 * (velocities[i] + velocities[neighbor] - 2.0 * mean_velocity) / duration / duration / rivals;
    }
    for (std::size_t order = stations[i].jet.size(); order < jet.size(); ++order) stations[i].jet.push_back(jet[order]);
  }
}

void append_spans(std::vector<double>& knots, double end, int spans) {
  const double start = knots.back();
  for (int i = 1; i <= spans; ++i) knots.push_back(std::lerp(start, end, static_cast<double>(i) / spans));
}

}  // namespace greville::edit
