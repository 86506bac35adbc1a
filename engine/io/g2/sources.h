// G2's curves and surfaces, read as far as their size. Their splines are made on demand, so that a file can be counted
// first, and an unbounded shape can be cut to what bounds it.
#pragma once

#include <greville/surface.h>

#include <functional>

#include "io/common/words.h"

namespace greville::io::g2 {

/// The number in an object's header.
enum Class : std::uint16_t {
  spline_curve = 100,
  curve_on_surface = 110,
  line = 120,
  circle = 130,
  ellipse = 140,
  bounded_curve = 150,
  hyperbola = 160,
  parabola = 170,
  spline_surface = 200,
  trimmed_surface = 210,
  plane = 250,
  cylinder = 260,
  extrusion = 261,
  sphere = 270,
  cone = 280,
  torus = 290,
  revolution = 291,
  disc = 292,
};

[[nodiscard]] std::string class_name(long long code);

/// One parameter of a shape.
struct ParameterRange {
  /// In the terms of the shape's formula. None where it is unbounded.
  std::optional<Interval> bounds = std::nullopt;
  /// What the file calls the bounds, where it has a parameter of its own.
  std::optional<Interval> domain = std::nullopt;
  /// A spline passes through angles at an uneven pace.
  bool is_angle = false;

  /// From the file's parameter to the formula's.
  [[nodiscard]] double natural(double t) const;
};

struct CurveSource {
  /// At least this many control points.
  double point_count = 0;
  ParameterRange axis = {};
  bool reversed = false;
  /// Over a range of the formula's parameter.
  std::function<Curve(Interval)> over = {};

  /// Throws `BadEntity` if it is unbounded.
  [[nodiscard]] Curve make() const;
};

struct SurfaceSource {
  double point_count = 0;
  /// In the formula's order.
  std::array<ParameterRange, 2> axes = {};
  /// Whether the file's u is the formula's v.
  bool swapped = false;
  /// Whether it is a spline in the file, and so keeps its domain and its parameters.
  bool is_spline = false;
  std::function<Surface(Interval, Interval)> over = {};
};

// Each of these reads past one object, whose header has been read. They throw `std::invalid_argument`, as does making
// it.
[[nodiscard]] CurveSource read_spline_curve(Words& words);
[[nodiscard]] SurfaceSource read_spline_surface(Words& words);
/// None for a class that is not a curve.
[[nodiscard]] std::optional<CurveSource> read_curve(long long code, Words& words);
/// None for a class that is not an untrimmed surface.
[[nodiscard]] std::optional<SurfaceSource> read_surface(long long code, Words& words);

/// The loops are in the file's parameters. Without any, the source must be bounded.
[[nodiscard]] Surface face_of(const SurfaceSource& source, std::vector<TrimLoop> loops);

}  // namespace greville::io::g2
