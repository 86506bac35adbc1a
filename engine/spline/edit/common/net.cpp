#include "spline/edit/common/net.h"

#include <algorithm>
#include <glm/geometric.hpp>

#include "spline/knots.h"
#include "spline/rows.h"

namespace greville::edit {

ControlNet net_of(const Curve& curve) {
  ControlNet net{std::vector<Piece>(1)};
  net.rows.front().assign(curve);
  return net;
}

ControlNet net_of(const Surface& surface, Direction along) {
  const Direction across = other(along);
  ControlNet net{std::vector<Piece>(surface.size(across)), surface.degree(across), surface.knots(across)};
  for (int i = 0; i < surface.size(across); ++i) assign_row(net.rows[i], surface, along, i);
  return net;
}

Curve like(const Curve& original, const ControlNet& net) {
  return net.rows.front().to_curve(original.dimension() == 1);
}

Surface like(const Surface& original, Direction along, const ControlNet& net) {
  return surface_of_rows(along, net.rows, net.degree_across, net.knots_across).trimmed(original.loops());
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

}  // namespace greville::edit
