// G2's spline curves and surfaces.
#include "io/common/reading.h"
#include "io/g2/sources.h"
#include "io/geometry/trimming.h"
#include "spline/construct/transposed.h"
#include "spline/knots.h"

namespace greville::io::g2 {
namespace {

struct Form {
  int dimension = 0;
  bool rational = false;
};

struct Basis {
  int degree = 0;
  std::size_t size = 0;
  /// At its knots.
  Words words;

  [[nodiscard]] std::vector<double> knots() const { return Words{words}.numbers("a knot", size + degree + 1); }
};

struct Coefficients {
  std::vector<glm::dvec3> points;
  std::vector<double> weights;
};

Form read_form(Words& words) {
  const auto dimension = static_cast<int>(words.whole_number("the dimension", 1, 3));
  return {dimension, words.whole_number("the flag for a rational spline", 0, 1) == 1};
}

Basis pass_basis(Words& words) {
  const std::size_t size = words.whole_number("the number of coefficients", 2, max_control_points);
  const Basis basis{static_cast<int>(words.whole_number("the order", 2, max_degree + 1)) - 1, size, words};
  words.skip("a knot", size + basis.degree + 1);
  return basis;
}

/// Returns where they start.
Words pass_coefficients(Words& words, Form form, std::size_t count) {
  const Words start = words;
  // So many refuse the file, whether or not they follow.
  if (count <= max_control_points) words.skip("a coefficient", count * (form.dimension + (form.rational ? 1 : 0)));
  return start;
}

Coefficients coefficients_at(Words words, Form form, std::size_t count) {
  Coefficients read;
  read.points.reserve(count);
  while (read.points.size() < count) {
    glm::dvec3& point = read.points.emplace_back(0);
    for (int axis = 0; axis < form.dimension; ++axis) point[axis] = words.number("a coefficient");
    if (!form.rational) continue;
    const double weight = read.weights.emplace_back(words.number("a weight"));
    if (weight != 0) point /= weight;
  }
  return read;
}

/// With one coordinate, it is the graph (t, f(t)).
Curve curve_of(Form form, const Basis& basis, const Words& coefficients) {
  std::vector<double> knots = basis.knots();
  Coefficients read = coefficients_at(coefficients, form, basis.size);
  if (form.dimension > 1) return {basis.degree, std::move(knots), std::move(read.points), std::move(read.weights)};
  std::vector<double> values;
  values.reserve(read.points.size());
  for (const glm::dvec3& point : read.points) values.push_back(point.x);
  Curve graph = Curve::function(basis.degree, knots, values);
  if (Curve{basis.degree, knots, graph.points(), read.weights}.rational()) {
    throw BadEntity{"a rational function cannot be drawn"};
  }
  return graph;
}

/// With one coordinate, it is the graph (u, v, f(u, v)).
Surface surface_of(Form form, const Basis& u, const Basis& v, const Words& coefficients) {
  std::vector<double> knots_u = u.knots();
  std::vector<double> knots_v = v.knots();
  Coefficients read = coefficients_at(coefficients, form, u.size * v.size);
  for (std::size_t i = 0; form.dimension == 1 && i < read.points.size(); ++i) {
    read.points[i] = {knot_average(std::span{knots_u}.subspan(i % u.size + 1, u.degree)),
                      knot_average(std::span{knots_v}.subspan(i / u.size + 1, v.degree)), read.points[i].x};
  }
  Surface surface{u.degree,
                  v.degree,
                  std::move(knots_u),
                  std::move(knots_v),
                  transposed(read.points, u.size),
                  transposed(read.weights, u.size)};
  if (form.dimension == 1 && surface.rational()) throw BadEntity{"a rational function cannot be drawn"};
  return surface;
}

constexpr Interval whole_domain{-max_coordinate, max_coordinate};

}  // namespace

CurveSource read_spline_curve(Words& words) {
  const Form form = read_form(words);
  const Basis basis = pass_basis(words);
  const Words coefficients = pass_coefficients(words, form, basis.size);
  return {.point_count = static_cast<double>(basis.size), .axis = {whole_domain}, .over = [=](Interval range) {
            return part_in(curve_of(form, basis, coefficients), range);
          }};
}

SurfaceSource read_spline_surface(Words& words) {
  const Form form = read_form(words);
  const Basis u = pass_basis(words);
  const Basis v = pass_basis(words);
  const Words coefficients = pass_coefficients(words, form, u.size * v.size);
  return {.point_count = static_cast<double>(u.size * v.size),
          .axes = {ParameterRange{whole_domain}, ParameterRange{whole_domain}},
          .is_spline = true,
          .over = [=](Interval, Interval) { return surface_of(form, u, v, coefficients); }};
}

}  // namespace greville::io::g2
