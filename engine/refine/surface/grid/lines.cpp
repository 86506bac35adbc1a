#include "refine/surface/grid/lines.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "spline/basis.h"
#include "spline/knots.h"

namespace greville::surface {
namespace {

void add_foot(const Tiling& tiling, int tile, double mark, std::vector<double>& knots) {
  const double knot =
      std::lerp(tiling.cuts[tile], tiling.cuts[tile + 1], (mark - tiling.marks[tile]) / tiling.width(tile));
  if (knot > knots.back() && knot < tiling.cuts.back()) knots.push_back(knot);
}

/// Takes the longest steps that the densest tile under each allows, and returns how many, the last in part.
/// The first and the last are at most `end_share` as long.
double step_along(const Tiling& tiling, std::span<const double> profile, double intervals, double end_share,
                  std::vector<double>& knots) {
  knots.assign(1, tiling.cuts.front());
  double mark = 0;
  for (int tile = 0;;) {
    const int first_tile = tile;
    const double reach = (knots.size() == 1 ? end_share : 1) / intervals;
    double densest = profile[tile];
    double next = mark + reach / densest;
    while (next >= tiling.marks[tile + 1] && ++tile < tiling.count()) {
      densest = std::max(densest, profile[tile]);
      next = std::max(tiling.marks[tile], mark + reach / densest);
    }
    if (tile == tiling.count()) {
      const double rest = std::min(1.0, (1 - mark) * densest * intervals);
      const double steps = static_cast<double>(knots.size()) - 2 + end_share + rest;
      if (rest > end_share) {
        next = std::lerp(1.0, mark, end_share / (1 + end_share));
        for (tile = first_tile; tiling.marks[tile + 1] < next && tile + 1 < tiling.count();) ++tile;
        add_foot(tiling, tile, next, knots);
      }
      knots.push_back(tiling.cuts.back());
      return steps;
    }
    add_foot(tiling, tile, next, knots);
    mark = std::max(next, std::nextafter(mark, 2.0));
  }
}

void place_feet(const Tiling& tiling, std::span<const double> profile, double intervals, double end_share,
                std::vector<double>& knots) {
  intervals = std::max(intervals, 1e-9) * (1 - 1e-9);
  const double steps = step_along(tiling, profile, intervals, end_share, knots);
  const std::size_t count = knots.size();
  // The last step's slack is shared among all, unless that takes another.
  const double room = static_cast<double>(count) - 1 - 2 * (1 - end_share);
  step_along(tiling, profile, intervals * std::max(1.0, (room - 0.1) / std::max(steps, 1.0)), end_share, knots);
  if (knots.size() > count) step_along(tiling, profile, intervals, end_share, knots);
}

/// Divides the span over the tiles from `first` up to `end` evenly by the profile.
void divide_span(const Axis& axis, const Tiling& tiling, std::span<const double> profile, double intervals, int first,
                 int end, std::vector<double>& knots) {
  double share = 0;
  for (int tile = first; tile < end; ++tile) share += profile[tile] * tiling.width(tile);
  const double need = share * intervals;
  // A Bézier polygon is already as close as one on so many even intervals would be.
  if (axis.size() == axis.degree + 1 && 3 * need * need < axis.degree * axis.degree - 1) return;
  // A span that is only just short is left for the check to decide.
  const int count = static_cast<int>(std::ceil(need - 0.15));
  double passed = 0;
  for (int i = 1, tile = first; i < count; ++i) {
    const double wanted = share * i / count;
    for (; tile + 1 < end && passed + profile[tile] * tiling.width(tile) < wanted; ++tile) {
      passed += profile[tile] * tiling.width(tile);
    }
    const double knot =
        std::lerp(tiling.cuts[tile], tiling.cuts[tile + 1], (wanted - passed) / (profile[tile] * tiling.width(tile)));
    if (knot > knots.back() && knot < tiling.cuts[end]) knots.push_back(knot);
  }
}

double reparametrization_at(const Reparametrization& reparametrization, int first, int degree, const double* weights) {
  return std::inner_product(weights, weights + degree + 1, reparametrization.begin() + first, 0.0);
}

}  // namespace

void place_knots(const Axis& axis, const Tiling& tiling, std::span<const double> profile, Stance stance,
                 double intervals, std::vector<double>& knots) {
  if (stance != Stance::control_points) {
    // Vertices on a side are not shifted, so the cells beside it are narrower.
    return place_feet(tiling, profile, intervals, stance == Stance::both_sides && intervals > 3 ? 0.5 : 1, knots);
  }
  knots.clear();
  int tile = 0;
  for (const double knot : axis.knots) {
    const int first = tile;
    while (tiling.cuts[tile] < knot) ++tile;
    if (tile > first) divide_span(axis, tiling, profile, intervals, first, tile, knots);
    knots.push_back(knot);
  }
}

void GridLines::assign(const Axis& axis, const Tiling& tiling, Stance stance, std::span<const double> knots) {
  const int degree = axis.degree;
  const int order = degree + 1;
  const bool control = stance == Stance::control_points;
  const int size = static_cast<int>(knots.size()) - (control ? order : 0);
  feet.resize(size);
  marks.resize(size);
  values.firsts.resize(size);
  values.weights.resize(size * order);
  slopes.resize(size * order);
  int span = degree;
  const auto stand_at = [&](int line, double foot) {
    while (span > degree && foot < axis.knots[span]) --span;
    while (span + 1 < axis.size() && foot >= axis.knots[span + 1]) ++span;
    feet[line] = foot;
    values.firsts[line] = span - degree;
    basis_weights(axis.knots.data(), degree, span, foot, &values.weights[line * order], &slopes[line * order]);
    marks[line] = reparametrization_at(tiling.reparametrization, span - degree, degree, &values.weights[line * order]);
  };
  for (int line = 0; line < size; ++line) {
    stand_at(line, control
                       ? std::max(knot_average(knots.subspan(line + 1, degree)), line > 0 ? feet[line - 1] : knots[0])
                       : knots[line]);
  }

  if (control) {
    blossoms.firsts.resize(size);
    blossoms.weights.resize(size * order);
    for (int line = 0, own_span = degree; line < size; ++line) {
      while (own_span + 1 < axis.size() && knots[line] >= axis.knots[own_span + 1]) ++own_span;
      blossoms.firsts[line] = own_span - degree;
      double* weights = &blossoms.weights[line * order];
      blossom_weights(axis.knots.data(), own_span, knots.subspan(line + 1, degree), weights);
      if (line == 0 || line + 1 == size) continue;
      // One step of Newton's method takes the foot to where the reparametrization reads as it does for the control
      // point.
      const int first = values.firsts[line];
      const double miss =
          reparametrization_at(tiling.reparametrization, own_span - degree, degree, weights) - marks[line];
      if (std::abs(miss) <= 1e-15) continue;
      const double step = miss / reparametrization_at(tiling.reparametrization, first, degree, &slopes[line * order]) *
                          (axis.knots[first + order] - axis.knots[first + degree]);
      const double foot = feet[line] + step;
      if (foot > feet[line - 1] && foot < feet[line + 1]) stand_at(line, foot);
    }
  }

  tiles.resize(size - 1);
  for (int cell = 0, tile = 0; cell + 1 < size; ++cell) {
    while (tile + 1 < tiling.count() && tiling.cuts[tile + 1] <= feet[cell]) ++tile;
    tiles[cell].x = tile;
    while (tile + 1 < tiling.count() && tiling.cuts[tile + 1] < feet[cell + 1]) ++tile;
    tiles[cell].y = tile;
  }
}

}  // namespace greville::surface
