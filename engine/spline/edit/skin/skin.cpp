// Skinning: the sections are brought to one knot vector, and their control points are interpolated across.
//
// Guarantee: the surface contains each section, and its weights are positive. Interpolation with one control point a
// section can swing out, and turn weights negative. Where it does, and in a closed skin, each section has several.
#include <fmt/format.h>
#include <greville/edit.h>

#include <algorithm>
#include <glm/geometric.hpp>
#include <utility>

#include "spline/edit/common/columns.h"
#include "spline/edit/common/shares.h"
#include "spline/edit/common/stations.h"
#include "spline/edit/degree/elevation.h"
#include "spline/edit/skin/sections.h"
#include "spline/knots.h"
#include "spline/net.h"

namespace greville {
namespace edit {
namespace {

double mean_distance(const Piece& a, const Piece& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.points.size(); ++i) sum += glm::distance(a.points[i].position, b.points[i].position);
  return sum / static_cast<double>(a.points.size());
}

std::vector<double> chord_parameters(const ControlNet& sections, double coincident) {
  std::vector<double> parameters{0};
  for (std::size_t i = 1; i < sections.rows.size(); ++i) {
    const double step = mean_distance(sections.rows[i - 1], sections.rows[i]);
    if (step <= coincident) throw InvalidSpline(fmt::format("sections {} and {} are the same curve", i - 1, i));
    parameters.push_back(parameters.back() + step);
  }
  const double length = parameters.back();
  for (double& parameter : parameters) parameter /= length;
  return parameters;
}

/// `across` has one point a section in each row. Nothing if the result swings out.
std::optional<ControlNet> interpolated(const ControlNet& across, const std::vector<double>& parameters, int degree) {
  constexpr double widest_swing = 3;
  constexpr double lightest_weight = 0.1;
  const int count = across.length();
  std::vector<double> knots(degree + 1, 0.0);
  for (int i = 1; i + degree < count; ++i) knots.push_back(knot_average(std::span{parameters}.subspan(i, degree)));
  knots.insert(knots.end(), degree + 1, 1.0);

  const NetColumns columns{across};
  LeastSquares system{count, degree + 1, across.rows.size()};
  for (int i = 0; i < count; ++i) {
    const int span = span_after(knots, degree, parameters[i]);
    system.add(span - degree, derivative_shares(knots, degree, span, parameters[i], 0), columns.all()[i]);
  }
  std::optional<ControlNet> net = columns.replaced(degree, knots, system.solve());
  if (!net || glm::length(hull_of(*net).size()) > widest_swing * glm::length(hull_of(across).size()))
    return std::nullopt;
  const auto least_weight = [](const Piece& row) {
    return std::ranges::min(row.points, {}, &WeightedPoint::weight).weight;
  };
  for (std::size_t row = 0; row < across.rows.size(); ++row) {
    if (least_weight(net->rows[row]) < lightest_weight * least_weight(across.rows[row])) return std::nullopt;
  }
  return net;
}

ControlNet through_stations(const ControlNet& across, const std::vector<double>& parameters, int degree, bool closed) {
  std::vector<double> knots(degree + 1, 0.0);
  for (std::size_t i = 1; i < parameters.size(); ++i) append_spans(knots, parameters[i], degree);
  knots.insert(knots.end(), degree, 1.0);
  return across.with_rows([&](const Piece& row) {
    std::vector<Waypoint> stations;
    stations.reserve(parameters.size());
    for (std::size_t i = 0; i < parameters.size(); ++i) stations.push_back({parameters[i], {row.points[i].position}});
    bend_least(stations, closed);
    Piece piece{degree, knots, {}};
    for (std::size_t i = 0; i < stations.size() * degree; ++i) {
      piece.points.push_back(
          {stations[i / degree].blossom(std::span{knots}.subspan(i + 1, degree)), row.points[i / degree].weight});
    }
    return piece;
  });
}

Skin skin_of(std::span<const Curve> curves, const SkinOptions& options) {
  if (curves.size() < 2)
    throw InvalidSpline(fmt::format("a skin needs at least 2 sections, but has {}", curves.size()));
  if (options.degree && (*options.degree < 1 || *options.degree > max_degree)) {
    throw InvalidSpline(fmt::format("the degree is {}, and must be from 1 to {}", *options.degree, max_degree));
  }
  ControlNet sections = unified(curves, options.align);
  const double coincident = 100 * round_off_of(hull_of(sections));
  const bool returns = curves.size() > 2 && mean_distance(sections.rows.front(), sections.rows.back()) <= coincident;
  const bool closed = options.closed || returns;
  if (options.closed && !returns) sections.rows.push_back(sections.rows.front());
  std::vector<double> parameters = chord_parameters(sections, coincident);

  const int highest = static_cast<int>(parameters.size()) - 1;
  const int degree = options.degree.value_or(closed ? 3 : std::min(3, highest));
  // As polylines, until they are interpolated.
  sections.degree_across = 1;
  sections.knots_across = {0};
  sections.knots_across.insert(sections.knots_across.end(), parameters.begin(), parameters.end());
  sections.knots_across.push_back(1);
  const ControlNet across = transposed(sections);
  std::optional<ControlNet> net = closed ? std::nullopt : interpolated(across, parameters, std::min(degree, highest));
  if (!net) net = through_stations(across, parameters, degree, closed);
  if (const int by = degree - net->degree(); by > 0)
    net = net->with_rows([&](const Piece& row) { return elevated(row, by); });
  parameters.resize(curves.size());
  return {surface_of_rows(Direction::v, *net), std::move(parameters)};
}

}  // namespace
}  // namespace edit

Skin skin(std::span<const Curve> sections, const SkinOptions& options) {
  return edit::skin_of(sections, options);
}

}  // namespace greville
