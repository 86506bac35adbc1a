// Degree elevation of checked curves and surfaces: whole, or span by span.
//
// Source of the second: Qin (1997), Theorem 2 and Eq. (10). A span's basis is a combination of the basis of one degree
// more on the same knots. Each column of that matrix is a blossom, and is computed as one: Eq. (6) divides by zero
// at repeated knots. The outer points are extrapolated, so each result is measured against its span.
#include <fmt/format.h>
#include <greville/edit.h>

#include <algorithm>
#include <glm/geometric.hpp>
#include <utility>

#include "spline/checks.h"
#include "spline/edit/common/shares.h"
#include "spline/edit/degree/distance.h"
#include "spline/edit/degree/elevation.h"
#include "spline/net.h"

namespace greville {
namespace edit {
namespace {

void check_raise(int degree, int by) {
  if (by < 0) throw InvalidSpline(fmt::format("a degree cannot be raised by {}", by));
  if (by > max_degree - degree) {
    throw InvalidSpline(fmt::format("degree {} raised by {} is above the limit of {}", degree, by, max_degree));
  }
}

/// The knots around a span, for this degree. Where they run out, they go on at their last spacing.
std::vector<double> knots_around(const std::vector<double>& knots, int span, int degree) {
  const int last = static_cast<int>(knots.size()) - 1;
  std::vector<double> around;
  for (int i = span - degree; i <= span + degree + 1; ++i) {
    around.push_back(i < 0      ? knots[0] + i * (knots[1] - knots[0])
                     : i > last ? knots[last] + (i - last) * (knots[last] - knots[last - 1])
                                : knots[i]);
  }
  return around;
}

ControlNet raised_by_matrix(const ControlNet& net, int span, int by) {
  const int degree = net.degree();
  const std::vector<double> knots = knots_around(net.knots(), span, degree + by);
  BlossomShares shares;
  std::vector<std::vector<double>> matrix;
  for (int i = 0; i <= degree + by; ++i) {
    const auto column = shares(net.knots(), degree, span, std::span{knots}.subspan(i + 1, degree + by));
    matrix.emplace_back(column.begin(), column.end());
  }
  return net.with_rows([&](const Piece& row) {
    const auto points = std::span{row.points}.subspan(span - degree, degree + 1);
    const Chart chart = chart_of(points);
    Lifted raised{degree + by, knots, std::vector<glm::dvec4>(matrix.size(), glm::dvec4{0})};
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      for (int k = 0; k <= degree; ++k) raised.points[i] += matrix[i][k] * chart.lift(points[k]);
    }
    return lower(std::move(raised), chart);
  });
}

template <class Spline, class Make>
Spans<Spline> raise_spans(const ControlNet& net, int by, const Make& make) {
  check_raise(net.degree(), by);
  const Box hull = hull_of(net);
  const double allowed = 1e-10 * glm::length(hull.size()) + round_off_of(hull);
  Spans<Spline> spans;
  for (int span = net.degree(); span < net.length(); ++span) {
    const Interval range{net.knots()[span], net.knots()[span + 1]};
    if (range.start == range.end) continue;
    const ControlNet bezier = cut(net, range);
    ControlNet raised = raised_by_matrix(net, span, by);
    const auto usable = [](const Piece& row) { return are_usable(row.points); };
    if (!std::all_of(raised.rows.begin(), raised.rows.end(), usable) ||
        distance_between(cut(raised, range), bezier, {allowed, allowed}) > allowed) {
      raised = bezier.with_rows([&](const Piece& row) { return elevated(row, by); });
      ++spans.clamped;
    }
    spans.splines.push_back(make(raised));
  }
  return spans;
}

}  // namespace
}  // namespace edit

Curve elevate(const Curve& curve, int by, std::span<const double> knots) {
  edit::check_raise(curve.degree(), by);
  Piece piece;
  piece.assign(curve);
  return edit::elevated(std::move(piece), by, ascending_in_domain(curve.domain(), knots))
      .to_curve(curve.dimension() == 1);
}

Surface elevate(const Surface& surface, Direction direction, int by, std::span<const double> knots) {
  edit::check_raise(surface.degree(direction), by);
  const std::vector<double> ascending = ascending_in_domain(surface.domain(direction), knots);
  return like(surface, direction, net_of(surface, direction).with_rows([&](const Piece& row) {
    return edit::elevated(row, by, ascending);
  }));
}

Spans<Curve> elevate_spans(const Curve& curve, int by) {
  return edit::raise_spans<Curve>(net_of(curve), by, [&](const ControlNet& net) { return like(curve, net); });
}

Spans<Surface> elevate_spans(const Surface& surface, Direction direction, int by) {
  return edit::raise_spans<Surface>(net_of(surface, direction), by,
                                    [&](const ControlNet& net) { return like(surface, direction, net); });
}

}  // namespace greville
