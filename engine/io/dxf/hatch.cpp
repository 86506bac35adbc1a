// The boundaries of a HATCH.
#include <fmt/format.h>

#include <cmath>
#include <glm/trigonometric.hpp>
#include <iterator>
#include <numbers>

#include "io/dxf/entities.h"

namespace greville::io::dxf {
namespace {

constexpr unsigned polyline_flag = 2;
constexpr SplineCodes edge_codes{.degree = 94, .weight = 42, .knot_count = 95, .point_count = 96};

void add_elliptic_edge(Outline& outline, const Record& edge, glm::dvec2 major, double ratio) {
  edge.require({10, 20});
  // The angles are true ones from the major axis, not parameters, and a clockwise edge measures them clockwise.
  const double side = edge.integer(73, 1) != 0 ? 1 : -1;
  const auto parameter = [&](double degrees) {
    return std::atan2(std::sin(glm::radians(degrees)), std::abs(ratio) * std::cos(glm::radians(degrees)));
  };
  const double degrees = sweep_between(edge.number(50), edge.number(51, 360), 360);
  if (degrees == 0 || major == glm::dvec2{0}) return;
  const double turn = 2 * std::numbers::pi;
  const double start = parameter(edge.number(50));
  const double sweep = degrees == 360 ? turn : sweep_between(start, parameter(edge.number(51, 360)), turn);
  outline.ellipse(edge.point(10), major, glm::dvec2{-major.y, major.x} * (ratio * side), start, sweep);
}

void add_edge(Outline& outline, std::vector<Curve>& splines, const Record& edge) {
  switch (const int kind = edge.integer(72)) {
    case 1:
      edge.require({10, 20, 11, 21});
      if (outline.position() != glm::dvec2{edge.point(10)}) outline.move_to(edge.point(10));
      return outline.segment_to({edge.point(11)});
    case 2:
      return add_elliptic_edge(outline, edge, {edge.number(40), 0}, 1);
    case 3:
      return add_elliptic_edge(outline, edge, edge.point(11), edge.number(40, 1));
    case 4:
      return splines.push_back(spline_of(edge, edge_codes, edge.integer(74) != 0));
    default:
      throw BadEntity{fmt::format("a boundary has an edge of the unknown type {}", kind)};
  }
}

}  // namespace

std::vector<std::vector<Curve>> boundaries_of(const Record& entity) {
  constexpr unsigned external = 1;
  constexpr unsigned outermost = 16;
  const int style = entity.integer(75);
  std::array<std::vector<std::vector<Curve>>, 2> lists;
  for (const Record& rest : entity.split(91)) {
    for (const Record& boundary : rest.before(75).before(98).split(92)) {
      const auto flags = static_cast<unsigned>(boundary.integer(92));
      const bool counts = style == 0 || (flags & (style == 1 ? external | outermost : external)) != 0;
      std::vector<Curve>& curves = lists[counts ? 0 : 1].emplace_back();
      Outline outline;
      const auto take = [&] { std::ranges::move(outline.finish(), std::back_inserter(curves)); };
      if ((flags & polyline_flag) != 0) add_polyline(outline, boundary.split(10), true);
      for (const Record& edge : (flags & polyline_flag) != 0 ? std::vector<Record>{} : boundary.split(72)) {
        add_edge(outline, curves, edge);
        take();
      }
      take();
    }
  }
  return std::move(lists[lists[0].empty() ? 1 : 0]);
}

EntityCurves hatch_of(const Record& entity, Outline outline) {
  std::vector<Curve> curves;
  // The boundaries start after their count, and end at the style or, failing that, at the seed points.
  for (const Record& rest : entity.split(91)) {
    for (const Record& boundary : rest.before(75).before(98).split(92)) {
      if ((static_cast<unsigned>(boundary.integer(92)) & polyline_flag) != 0) {
        add_polyline(outline, boundary.split(10), true);
        continue;
      }
      for (const Record& edge : boundary.split(72)) add_edge(outline, curves, edge);
    }
  }
  std::vector<Curve> others = outline.finish();
  std::move(others.begin(), others.end(), std::back_inserter(curves));
  return {std::move(curves), from_extrusion(entity, entity.before(91).number(30))};
}

}  // namespace greville::io::dxf
