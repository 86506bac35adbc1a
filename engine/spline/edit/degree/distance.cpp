#include "spline/edit/degree/distance.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <iterator>
#include <utility>

#include "spline/edit/degree/elevation.h"

namespace greville::edit {
namespace {

/// Two clamped nets on the same knots.
struct NetPair {
  ControlNet first;
  ControlNet second;
  double bound = 0;

  bool operator<(const NetPair& other) const { return bound < other.bound; }
};

double bound_by_points(const ControlNet& first, const ControlNet& second) {
  const Box hull = hull_of(second);
  const double radius = glm::length(hull.size()) / 2;
  // All the weights of one spline may be scaled at will.
  const double scale = first.rows.front().points.front().weight / second.rows.front().points.front().weight;
  double bound = 0;
  for (std::size_t row = 0; row < first.rows.size(); ++row) {
    for (int i = 0; i < first.length(); ++i) {
      const WeightedPoint& p = first.rows[row].points[i];
      const WeightedPoint& q = second.rows[row].points[i];
      const double excess = 1 - scale * q.weight / p.weight;
      const glm::dvec3 offset = p.position - q.position + excess * (q.position - hull.center());
      bound = std::max(bound, glm::length(offset) + std::abs(excess) * radius);
    }
  }
  return bound;
}

double distance_at_corners(const ControlNet& first, const ControlNet& second) {
  double distance = 0;
  for (const std::size_t row : {std::size_t{0}, first.rows.size() - 1}) {
    for (const int i : {0, first.length() - 1}) {
      distance =
          std::max(distance, glm::distance(first.rows[row].points[i].position, second.rows[row].points[i].position));
    }
  }
  return distance;
}

ControlNet with_knots_of(const ControlNet& net, const ControlNet& other) {
  std::vector<double> missing;
  std::set_difference(other.knots().begin(), other.knots().end(), net.knots().begin(), net.knots().end(),
                      std::back_inserter(missing));
  return refined(net, missing);
}

NetPair on_common_knots(const ControlNet& original, const ControlNet& simpler) {
  const ControlNet first = cut(original, original.domain());
  ControlNet second = cut(simpler, original.domain());
  if (const int by = first.degree() - second.degree(); by > 0) {
    // Without derivatives, whose round-off would count as distance.
    second = second.with_rows([&](const Piece& row) {
      const Chart chart = chart_of(row.points);
      Lifted raised;
      elevate_lifted(lift(row, chart), by, {}, 0, raised);
      return lower(std::move(raised), chart);
    });
  }
  NetPair pair{with_knots_of(first, second), with_knots_of(second, first)};
  if (pair.first.rows.size() == 1) return pair;
  const Interval across{first.knots_across[first.degree_across], first.knots_across[first.rows.size()]};
  return {cut(transposed(pair.first), across), cut(transposed(pair.second), across)};
}

/// Turns a surface so that its rows have the most spans. Between single spans the directions take turns.
void turn_for_halving(NetPair& pair) {
  const ControlNet& net = pair.first;
  if (net.rows.size() == 1 || net.length() - net.degree() > std::ssize(net.rows) - net.degree_across) return;
  pair = {transposed(pair.first), transposed(pair.second), pair.bound};
}

double middle_of(const ControlNet& net) {
  const auto [start, end] = net.domain();
  return net.length() > net.degree() + 1 ? net.knots()[net.knots().size() / 2] : (start + end) / 2;
}

}  // namespace

double distance_between(const ControlNet& original, const ControlNet& simpler, const DistanceQuestion& question) {
  constexpr double tightness = 1.01;
  const double enough = std::max(question.enough, round_off_of(hull_of(original)));
  std::vector<NetPair> open;
  double seen = 0;
  const auto add = [&](NetPair pair) {
    pair.bound = bound_by_points(pair.first, pair.second);
    seen = std::max(seen, distance_at_corners(pair.first, pair.second));
    open.push_back(std::move(pair));
    std::push_heap(open.begin(), open.end());
  };
  add(on_common_knots(original, simpler));
  // An error that is as large everywhere would have a surface halved for very long. A looser bound holds too.
  for (int halvings = 2000 + 32 * original.length(); halvings > 0; --halvings) {
    if (open.front().bound <= std::max(enough, tightness * seen) || seen > question.hopeless) break;
    std::pop_heap(open.begin(), open.end());
    NetPair pair = std::move(open.back());
    open.pop_back();
    turn_for_halving(pair);
    const auto [start, end] = pair.first.domain();
    const double middle = middle_of(pair.first);
    if (middle <= start || middle >= end) return pair.bound;
    for (const Interval half : {Interval{start, middle}, Interval{middle, end}}) {
      add({cut(pair.first, half), cut(pair.second, half)});
    }
  }
  return open.front().bound;
}

void check_within(double within) {
  if (!(within >= 0)) throw InvalidSpline(fmt::format("a distance cannot be {}", within));
}

}  // namespace greville::edit

double greville::rounded_up(double distance) {
  if (!std::isnormal(distance)) return distance;
  const double step = std::pow(10.0, std::floor(std::log10(distance)) - 2);
  return std::ceil(distance / step * (1 + 1e-12)) * step;
}
