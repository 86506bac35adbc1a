#include "spline/edit/skin/sections.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <iterator>
#include <limits>
#include <utility>

#include "spline/edit/degree/elevation.h"
#include "spline/knots.h"

namespace greville::edit {
namespace {

/// As a share of the domain. Rounding a knot by 1e-16 changes the shape by about that over the width of its spans.
constexpr double narrow = 1e-5;

/// Where knots crowd, makes each span a Bézier curve, whose shape no change of its knots affects.
void isolate_narrow_spans(Piece& section) {
  const std::vector<double>& knots = section.knots;
  const double least = narrow * std::max(std::abs(knots.front()), std::abs(knots.back()));
  const auto is_narrow = [&](std::size_t i, int spans) {
    return knots[i] < knots[i + spans] && knots[i + spans] - knots[i] < least;
  };
  bool crowded = false;
  for (std::size_t i = 1; i < section.points.size(); ++i) crowded = crowded || is_narrow(i, section.degree);
  std::vector<double> added;
  for (std::size_t i = section.degree + 1; crowded && i < section.points.size(); ++i) {
    const int copies = multiplicity(knots, knots[i]);
    if (copies < section.degree && (is_narrow(i - 1, 1) || is_narrow(i + copies - 1, 1))) {
      added.insert(added.end(), section.degree - copies, knots[i]);
    }
    i += copies - 1;
  }
  section.assign_refined(Piece{section}, added);
}

/// Distinct knots stay distinct.
void map_knots(Piece& section, Interval to) {
  const auto [start, end] = section.domain();
  if (start == to.start && end == to.end) return;
  isolate_narrow_spans(section);
  const std::vector<double> old = section.knots;
  std::vector<double>& knots = section.knots;
  for (double& knot : knots) knot = std::lerp(to.start, to.end, (knot - start) / (end - start));
  for (std::size_t i = 1; old[i] < end; ++i) {
    knots[i] = old[i] == old[i - 1] ? knots[i - 1] : std::max(knots[i], std::nextafter(knots[i - 1], INFINITY));
  }
  for (std::size_t i = knots.size() - 2; old[i] > start; --i) {
    knots[i] = old[i] == old[i + 1] ? knots[i + 1] : std::min(knots[i], std::nextafter(knots[i + 1], -INFINITY));
  }
}

bool is_ring(const Piece& section) {
  const Box hull = hull_of({{section}});
  return glm::distance(section.points.front().position, section.points.back().position) <=
         1e-10 * glm::length(hull.size()) + round_off_of(hull);
}

/// The same ring, starting at this parameter.
Piece started_at(const Piece& ring, double seam) {
  Piece head;
  Piece tail;
  head.assign(ring, {seam, 1});
  tail.assign(ring, {0, seam});
  map_knots(head, {0, 1 - seam});
  map_knots(tail, {1 - seam, 1});
  const double scale = head.points.back().weight / tail.points.front().weight;
  for (std::size_t i = 1; i < tail.points.size(); ++i)
    head.points.push_back({tail.points[i].position, tail.points[i].weight * scale});
  head.knots.pop_back();
  head.knots.insert(head.knots.end(), tail.knots.begin() + tail.degree + 1, tail.knots.end());
  return head;
}

/// Chooses the direction and the start that bring points of equal parameters closest.
void align_with(Piece& section, const Piece& previous) {
  constexpr int steps = 120;
  const auto sampled = [](const Piece& piece) {
    const Curve curve = piece.to_curve(false);
    std::vector<glm::dvec3> points;
    points.reserve(steps);
    for (int i = 0; i < steps; ++i) points.push_back(evaluate(curve, (i + 0.5) / steps) - curve.points().front());
    return points;
  };
  const std::vector<glm::dvec3> fixed = sampled(previous);
  const std::vector<glm::dvec3> own = sampled(section);
  std::pair<bool, int> best{false, 0};
  double least = INFINITY;
  const int shifts = is_ring(section) ? steps : 1;
  for (const bool turned : {false, true}) {
    for (int shift = 0; shift < shifts; ++shift) {
      double sum = 0;
      for (int i = 0; i < steps; ++i) {
        const glm::dvec3 offset = own[turned ? steps - 1 - (i + shift) % steps : (i + shift) % steps] - fixed[i];
        sum += glm::dot(offset, offset);
      }
      if (sum >= least * (1 - 1e-9)) continue;
      least = sum;
      best = {turned, shift};
    }
  }
  if (best.first) {
    reverse(section);
    map_knots(section, {0, 1});
  }
  if (best.second == 0) return;
  // A knot that is all but there serves as well, and leaves no sliver.
  const double seam = static_cast<double>(best.second) / steps;
  const double knot = *std::lower_bound(section.knots.begin(), section.knots.end(), seam - narrow);
  section = started_at(section, knot < seam + narrow ? knot : seam);
}

/// Knots that only round-off sets apart from those of the sections before become those.
void snap_knots(Piece& section, const std::vector<double>& merged) {
  constexpr double round_off = 8 * std::numeric_limits<double>::epsilon();
  std::vector<double>& knots = section.knots;
  for (std::size_t i = section.degree + 1; i < section.points.size();) {
    const int copies = multiplicity(knots, knots[i]);
    const auto near = std::lower_bound(merged.begin(), merged.end(), knots[i] - round_off);
    if (near != merged.end() && *near <= knots[i] + round_off && knots[i] - knots[i - 1] > narrow &&
        knots[i + copies] - knots[i] > narrow) {
      std::fill_n(&knots[i], copies, *near);
    }
    i += copies;
  }
}

}  // namespace

ControlNet unified(std::span<const Curve> sections, bool align) {
  ControlNet net;
  int degree = 1;
  for (const Curve& curve : sections) {
    Piece& section = net.rows.emplace_back();
    section.assign(curve, curve.domain());
    map_knots(section, {0, 1});
    if (align && net.rows.size() > 1) align_with(section, net.rows.rbegin()[1]);
    // The scale of a curve's weights means nothing, but between sections it would shape the surface.
    const double unit =
        section.points.front().weight * std::sqrt(section.points.back().weight / section.points.front().weight);
    for (WeightedPoint& point : section.points) point.weight /= unit;
    degree = std::max(degree, curve.degree());
  }
  std::vector<double> merged;
  std::vector<double> knots;
  for (Piece& section : net.rows) {
    snap_knots(section, merged);
    raise_knots(section.knots, section.degree, degree - section.degree, {}, knots);
    std::vector<double> both;
    std::set_union(merged.begin(), merged.end(), knots.begin(), knots.end(), std::back_inserter(both));
    merged = std::move(both);
  }
  return net.with_rows([&](const Piece& section) {
    raise_knots(section.knots, section.degree, degree - section.degree, {}, knots);
    std::vector<double> missing;
    std::set_difference(merged.begin(), merged.end(), knots.begin(), knots.end(), std::back_inserter(missing));
    if (section.degree < degree) return elevated(section, degree - section.degree, missing);
    Piece finer;
    finer.assign_refined(section, missing);
    return finer;
  });
}

}  // namespace greville::edit
