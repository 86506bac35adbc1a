// G2's lines, conics, planes, quadrics and swept surfaces. The order of their numbers is that of GoTools' classes.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

#include "io/common/reading.h"
#include "io/g2/sources.h"
#include "io/geometry/sweeps.h"
#include "io/geometry/trimming.h"

namespace greville::io::g2 {
namespace {

constexpr double quarter_turn = std::numbers::pi / 2;

glm::dvec3 read_vector(Words& words, int dimension) {
  glm::dvec3 vector{0};
  for (int axis = 0; axis < dimension; ++axis) vector[axis] = words.number("a coordinate");
  return vector;
}

glm::dvec3 unit(const glm::dvec3& vector) {
  const double length = glm::length(vector);
  if (!(length > 0 && std::isfinite(length))) throw BadEntity{"its axes are parallel, or one has no length"};
  return vector / length;
}

struct Axes {
  glm::dvec3 origin;
  glm::dvec3 x;
  glm::dvec3 y;
  glm::dvec3 z;
};

Axes read_axes(Words& words, int dimension, const glm::dvec3& origin) {
  const glm::dvec3 normal = read_vector(words, dimension);
  const glm::dvec3 z = dimension == 3 ? unit(normal) : glm::dvec3{0, 0, 1};
  const glm::dvec3 toward = read_vector(words, dimension);
  const glm::dvec3 x = unit(toward - glm::dot(toward, z) * z);
  return {origin, x, glm::cross(z, x), z};
}

Axes read_axes(Words& words, int dimension) {
  return read_axes(words, dimension, read_vector(words, dimension));
}

Interval read_range(Words& words) {
  const Interval range{words.number("the start of a range"), words.number("the end of a range")};
  if (range.start < range.end) return range;
  throw BadEntity{fmt::format("the range from {} to {} is empty", range.start, range.end)};
}

/// Files give π to few digits, which would leave a surface open at its seam and its poles.
ParameterRange read_angles(Words& words) {
  const auto snapped = [](double angle) {
    const double nearest = std::round(angle / quarter_turn) * quarter_turn;
    return std::abs(angle - nearest) < 1e-5 * std::abs(nearest) ? nearest : angle;
  };
  const Interval given = read_range(words);
  return {.bounds = Interval{snapped(given.start), snapped(given.end)}, .domain = given, .is_angle = true};
}

/// Ten more says that the file's own domain follows.
struct Flag {
  bool set = false;
  bool has_domain = false;
};

Flag read_flag(Words& words, std::string_view what) {
  const long long value = words.whole_number(what, 0, 11);
  if (value % 10 > 1) throw BadEntity{fmt::format("{} must be 0, 1, 10 or 11, but is {}", what, value)};
  return {value % 10 == 1, value >= 10};
}

/// Old files end without the flag that reverses a curve, or swaps a surface's parameters.
Flag read_last_flag(Words& words) {
  return words.more() ? read_flag(words, "the flag for the direction") : Flag{};
}

void read_domains(Words& words, Flag flag, std::span<ParameterRange> axes) {
  for (ParameterRange& axis : axes) {
    if (flag.has_domain && axis.bounds) axis.domain = read_range(words);
  }
}

/// Of a line, a parabola or a hyperbola.
void read_open_ends(Words& words, CurveSource& curve) {
  const Flag bounded = read_flag(words, "the flag for bounds");
  if (bounded.set) curve.axis.bounds = read_range(words);
  // GoTools may give an unbounded curve a domain from -inf to inf.
  if (bounded.has_domain && !bounded.set) words.skip("a domain", 2);
  read_domains(words, bounded, {&curve.axis, 1});
  curve.reversed = read_last_flag(words).set;
}

CurveSource read_line(Words& words, int dimension) {
  const glm::dvec3 origin = read_vector(words, dimension);
  const glm::dvec3 direction = read_vector(words, dimension);
  CurveSource curve{.point_count = 2, .over = [=](Interval range) { return line_spline(origin, direction, range); }};
  read_open_ends(words, curve);
  return curve;
}

CurveSource read_conic(long long code, Words& words, int dimension) {
  const double first = words.number(code == parabola ? "the focal length" : "a radius");
  const double second = code == circle ? first : code == parabola ? 2 * first : words.number("a radius");
  const Axes axes = read_axes(words, dimension);
  const Conic conic{code == parabola    ? Conic::Kind::parabola
                    : code == hyperbola ? Conic::Kind::hyperbola
                                        : Conic::Kind::ellipse,
                    axes.origin, first * axes.x, second * axes.y};
  CurveSource curve{.point_count = 3, .over = [=](Interval range) { return conic_spline(conic, range); }};
  if (conic.kind != Conic::Kind::ellipse) {
    read_open_ends(words, curve);
    return curve;
  }
  curve.axis = read_angles(words);
  curve.point_count = conic_point_count(*curve.axis.bounds);
  const Flag reversed = read_last_flag(words);
  read_domains(words, reversed, {&curve.axis, 1});
  curve.reversed = reversed.set;
  return curve;
}

CurveSource read_bounded_curve(Words& words) {
  const long long code = words.whole_number("the class of a bounded curve", 100, 999);
  words.whole_number("the flag for the bounds that are preferred", 0, 1);
  Interval range = read_range(words);
  words.skip("a coordinate", 2 * words.whole_number("the dimension", 2, 3));
  std::optional<CurveSource> curve = code != bounded_curve ? read_curve(code, words) : std::nullopt;
  if (!curve) throw BadEntity{fmt::format("a bounded curve cannot be a {}", class_name(code))};
  const Interval own = range;
  if (curve->reversed) {
    const Interval whole = curve->axis.domain.value_or(curve->axis.bounds.value_or(Interval{}));
    range = {whole.start + whole.end - own.end, whole.start + whole.end - own.start};
  }
  curve->axis = {Interval{curve->axis.natural(range.start), curve->axis.natural(range.end)}, own};
  curve->point_count = 2;
  return std::move(*curve);
}

/// Of a plane, a cylinder, a cone or an extrusion.
void read_open_sides(long long code, Words& words, SurfaceSource& surface) {
  const Flag bounded = read_flag(words, "the flag for bounds");
  if (code == cylinder || code == cone) {
    surface.axes[0] = read_angles(words);
  } else if (bounded.set || code == extrusion) {
    surface.axes[0].bounds = read_range(words);
  }
  if (bounded.set) surface.axes[1].bounds = read_range(words);
  read_domains(words, bounded, surface.axes);
  surface.swapped = read_last_flag(words).set;
}

void read_closed_sides(Words& words, SurfaceSource& surface) {
  const Flag swapped = read_last_flag(words);
  read_domains(words, swapped, surface.axes);
  surface.swapped = swapped.set;
}

SurfaceSource read_plane(Words& words) {
  const Axes axes = read_axes(words, 3);
  SurfaceSource surface{.point_count = 4, .over = [=](Interval u, Interval v) {
                          return extruded(line_spline(axes.origin, axes.x, u), axes.y, v);
                        }};
  read_open_sides(plane, words, surface);
  return surface;
}

SurfaceSource read_cylinder_or_cone(long long code, Words& words) {
  const double radius = words.number("a radius");
  const Axes axes = read_axes(words, 3);
  const glm::dvec3 slant = axes.z + (code == cone ? std::tan(words.number("the cone's angle")) : 0) * axes.x;
  SurfaceSource surface{.point_count = 6, .over = [=](Interval u, Interval v) {
                          return revolved(line_spline(axes.origin + radius * axes.x, slant, v), axes.origin, axes.z, u);
                        }};
  read_open_sides(code, words, surface);
  return surface;
}

SurfaceSource read_sphere_or_torus(long long code, Words& words) {
  const double major = code == torus ? words.number("a radius") : 0;
  const double minor = words.number("a radius");
  const Axes axes = read_axes(words, 3);
  // The range of v says the same.
  if (code == torus) words.whole_number("the flag for the outer sheet", 0, 1);
  const Conic meridian{.center = axes.origin + major * axes.x, .x = minor * axes.x, .y = minor * axes.z};
  SurfaceSource surface{.axes = {read_angles(words), read_angles(words)}, .over = [=](Interval u, Interval v) {
                          return revolved(conic_spline(meridian, v), axes.origin, axes.z, u);
                        }};
  surface.point_count = conic_point_count(*surface.axes[0].bounds) * conic_point_count(*surface.axes[1].bounds);
  read_closed_sides(words, surface);
  return surface;
}

SurfaceSource read_disc(Words& words) {
  const glm::dvec3 center = read_vector(words, 3);
  words.number("a radius");
  const Axes axes = read_axes(words, 3, center);
  words.skip("a corner of the disc", 5);
  const ParameterRange radii{read_range(words)};
  SurfaceSource surface{.point_count = 6, .axes = {radii, read_angles(words)}, .over = [=](Interval u, Interval v) {
                          return revolved(line_spline(center, axes.x, v), center, axes.z, u);
                        }};
  read_closed_sides(words, surface);
  // A revolution has its angle first.
  std::swap(surface.axes[0], surface.axes[1]);
  surface.swapped = !surface.swapped;
  return surface;
}

SurfaceSource read_extrusion(Words& words) {
  const CurveSource profile = read_spline_curve(words);
  const glm::dvec3 direction = read_vector(words, 3);
  SurfaceSource surface{.point_count = profile.point_count,
                        .over = [=](Interval u, Interval v) { return extruded(profile.over(u), direction, v); }};
  read_open_sides(extrusion, words, surface);
  return surface;
}

SurfaceSource read_revolution(Words& words) {
  const glm::dvec3 origin = read_vector(words, 3);
  const glm::dvec3 direction = unit(read_vector(words, 3));
  const CurveSource profile = read_spline_curve(words);
  const ParameterRange angles =
      words.more() ? read_angles(words) : ParameterRange{.bounds = Interval{0, 4 * quarter_turn}, .is_angle = true};
  SurfaceSource surface{
      .point_count = profile.point_count * conic_point_count(*angles.bounds),
      .axes = {angles, profile.axis},
      .over = [=](Interval u, Interval v) { return revolved(profile.over(v), origin, direction, u); }};
  surface.swapped = read_last_flag(words).set;
  return surface;
}

}  // namespace

std::optional<CurveSource> read_curve(long long code, Words& words) {
  if (code == spline_curve) return read_spline_curve(words);
  if (code == bounded_curve) return read_bounded_curve(words);
  if (code != line && code != circle && code != ellipse && code != hyperbola && code != parabola) return std::nullopt;
  const auto dimension = static_cast<int>(words.whole_number("the dimension", 2, 3));
  return code == line ? read_line(words, dimension) : read_conic(code, words, dimension);
}

std::optional<SurfaceSource> read_surface(long long code, Words& words) {
  if (code == spline_surface) return read_spline_surface(words);
  constexpr std::array elementary{plane, cylinder, extrusion, sphere, cone, torus, revolution, disc};
  if (std::ranges::find(elementary, code) == elementary.end()) return std::nullopt;
  words.whole_number("the dimension", 3, 3);
  if (code == plane) return read_plane(words);
  if (code == cylinder || code == cone) return read_cylinder_or_cone(code, words);
  if (code == sphere || code == torus) return read_sphere_or_torus(code, words);
  if (code == disc) return read_disc(words);
  return code == extrusion ? read_extrusion(words) : read_revolution(words);
}

}  // namespace greville::io::g2
