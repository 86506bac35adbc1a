#include "spline/net.h"

#include <algorithm>
#include <glm/geometric.hpp>

#include "spline/checks.h"
#include "spline/knots.h"

namespace greville {

ControlNet net_of(const Curve& curve) {
  ControlNet net{std::vector<Piece>(1)};
  net.rows.front().assign(curve);
  return net;
}

ControlNet net_of(const Surface& surface, Direction along) {
  const Direction across = other(along);
  ControlNet net{std::vector<Piece>(surface.size(across)), surface.degree(across), surface.knots(across)};
  const std::size_t size_v = surface.size(Direction::v);
  for (std::size_t row = 0; row < net.rows.size(); ++row) {
    net.rows[row] = {surface.degree(along), surface.knots(along), std::vector<WeightedPoint>(surface.size(along))};
    for (std::size_t i = 0; i < net.rows[row].points.size(); ++i) {
      const std::size_t at = along == Direction::u ? i * size_v + row : row * size_v + i;
      net.rows[row].points[i] = {surface.points()[at], surface.rational() ? surface.weights()[at] : 1.0};
    }
  }
  return net;
}

Surface surface_of_rows(Direction along, const ControlNet& net) {
  const auto& [rows, degree_across, knots_across] = net;
  const Piece& first = rows.front();
  const std::size_t length = first.points.size();
  std::vector<glm::dvec3> points(length * rows.size());
  std::vector<double> weights(points.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t i = 0; i < length; ++i) {
      const std::size_t at = along == Direction::u ? i * rows.size() + row : row * length + i;
      points[at] = rows[row].points[i].position;
      weights[at] = rows[row].points[i].weight;
    }
  }
  if (along == Direction::u) {
    return {first.degree, degree_across, first.knots, knots_across, std::move(points), std::move(weights)};
  }
  return {degree_across, first.degree, knots_across, first.knots, std::move(points), std::move(weights)};
}

Curve like(const Curve& original, const ControlNet& net) {
  return net.rows.front().to_curve(original.dimension() == 1);
}

Surface like(const Surface& original, Direction along, const ControlNet& net) {
  return surface_of_rows(along, net).trimmed(original.loops());
}

ControlNet cut(const ControlNet& net, Interval range) {
  return net.with_rows([&](const Piece& row) {
    Piece part;
    part.assign(row, range);
    return part;
  });
}

ControlNet refined(const ControlNet& net, std::span<const double> added) {
  return net.with_rows([&](const Piece& row) {
    Piece finer;
    finer.assign_refined(row, added);
    return finer;
  });
}

Surface part_of(const Surface& surface, Interval range_u, Interval range_v) {
  return like(surface, Direction::v, cut(transposed(cut(net_of(surface, Direction::u), range_u)), range_v));
}

Curve insert_knot(const Curve& curve, double knot) {
  return insert_knots(curve, std::span{&knot, 1});
}

Curve insert_knots(const Curve& curve, std::span<const double> knots) {
  return like(curve, refined(net_of(curve), ascending_in_domain(curve.domain(), knots)));
}

Surface insert_knots(const Surface& surface, Direction direction, std::span<const double> knots) {
  const std::vector<double> ascending = ascending_in_domain(surface.domain(direction), knots);
  return like(surface, direction, refined(net_of(surface, direction), ascending));
}

ControlNet transposed(const ControlNet& net) {
  const Piece blank{net.degree_across, net.knots_across, std::vector<WeightedPoint>(net.rows.size())};
  ControlNet turned{std::vector<Piece>(net.length(), blank), net.degree(), net.knots()};
  for (std::size_t row = 0; row < net.rows.size(); ++row) {
    for (int i = 0; i < net.length(); ++i) turned.rows[i].points[row] = net.rows[row].points[i];
  }
  return turned;
}

Box hull_of(const ControlNet& net) {
  Box hull;
  for (const Piece& row : net.rows) {
    for (const WeightedPoint& point : row.points) hull.include(point.position);
  }
  return hull;
}

double round_off_of(const Box& hull) {
  return 1e-13 * glm::length(hull.size()) + 2e-15 * glm::length(hull.center());
}

bool is_clamped(const Piece& piece) {
  return piece.knots.front() == piece.domain().start && piece.knots.back() == piece.domain().end;
}

Piece spans_of(const Piece& piece, int first, int last) {
  return {piece.degree,
          {piece.knots.begin() + first - piece.degree, piece.knots.begin() + last + piece.degree + 2},
          {piece.points.begin() + first - piece.degree, piece.points.begin() + last + 1}};
}

void drop_idle_points(Piece& piece) {
  const int first = span_after(piece.knots, piece.degree, piece.domain().start);
  const int last = span_before(piece.knots, piece.degree, piece.domain().end);
  if (last - first + piece.degree + 1 < std::ssize(piece.points)) piece = spans_of(piece, first, last);
}

void reverse(Piece& piece) {
  std::reverse(piece.points.begin(), piece.points.end());
  std::reverse(piece.knots.begin(), piece.knots.end());
  // Subtracting leaves no negative zero.
  for (double& knot : piece.knots) knot = 0 - knot;
}

}  // namespace greville
