#include <fmt/format.h>
#include <greville/edit.h>

#include "python/bindings.h"

namespace greville::python {
namespace {

Curve make_curve(int degree, const Numbers& knots, const Numbers& points, const std::optional<Numbers>& weights) {
  return {degree, to_list(knots, "knots"), to_points(points, "points", 1), to_weights(weights, points)};
}

Curve make_bezier(const Numbers& points, const std::optional<Numbers>& weights) {
  return Curve::bezier(to_points(points, "points", 1), to_weights(weights, points));
}

Curve make_periodic(int degree, const Numbers& knots, const Numbers& points, const std::optional<Numbers>& weights) {
  return Curve::periodic(degree, to_list(knots, "knots"), to_points(points, "points", 1), to_weights(weights, points));
}

std::optional<py::array> curve_weights(const Curve& curve) {
  if (!curve.rational()) return std::nullopt;
  return read_only(to_array(curve.weights()));
}

py::array curve_at(const Curve& curve, const Numbers& t) {
  return sample(shape_of(t), [&, values = t.data()](py::ssize_t i) { return evaluate(curve, values[i]); });
}

py::array curve_derivative(const Curve& curve, const Numbers& t, int order) {
  return sample(shape_of(t), [&, values = t.data()](py::ssize_t i) { return derivative(curve, values[i], order); });
}

py::array flatten_curve(py::handle curve, double within, const py::kwargs& keywords) {
  const std::vector<py::array> pieces = flatten(curve, within, keywords);
  if (pieces.size() == 1) return pieces.front();
  throw py::value_error{fmt::format("the curve gives {} polylines; greville.flatten returns each", pieces.size())};
}

Curve insert_curve_knots(const Curve& curve, const Numbers& knots) {
  const std::vector<double> list = to_list(knots, "knots");
  return without_gil([&] { return insert_knots(curve, list); });
}

std::pair<Curve, double> reduce_curve(const Curve& curve, int by, double within) {
  Reduced<Curve> result = without_gil([&] { return reduce(curve, by, within); });
  return {std::move(result.spline), result.distance};
}

std::pair<Curve, double> simplify_curve(const Curve& curve, double within) {
  Simplified<Curve> result = without_gil([&] { return simplify(curve, within); });
  return {std::move(result.spline), result.distance};
}

std::pair<Curve, py::array> extend_curve(const Curve& curve, const Numbers& points,
                                         const std::optional<std::vector<Numbers>>& derivatives, bool at_start) {
  std::vector<Target> targets;
  for (const glm::dvec3& point : to_points(points, "points", 1)) targets.push_back({point});
  if (derivatives && derivatives->size() != targets.size()) {
    throw py::value_error{
        fmt::format("there are {} points, but derivatives for {}", targets.size(), derivatives->size())};
  }
  for (std::size_t i = 0; derivatives && i < targets.size(); ++i) {
    if ((*derivatives)[i].size() > 0) targets[i].derivatives = to_points((*derivatives)[i], "each of derivatives", 1);
  }
  Extension result = without_gil([&] { return extend(curve, targets, at_start ? CurveEnd::start : CurveEnd::end); });
  return {std::move(result.curve), to_array(result.parameters)};
}

std::string describe_curve(const Curve& curve) {
  return fmt::format("<Curve of degree {} with {} control points>", curve.degree(), curve.points().size());
}

}  // namespace

void bind_curves(py::module_& module) {
  py::class_<Curve>{module, "Curve", "A B-spline or NURBS curve. It never changes: each edit returns a new one."}
      .def(py::init(&make_curve), "degree"_a, "knots"_a, "points"_a, "weights"_a = py::none())
      .def_static("bezier", &make_bezier, "points"_a, "weights"_a = py::none())
      .def_static("periodic", &make_periodic, "degree"_a, "knots"_a, "points"_a, "weights"_a = py::none())
      .def_property_readonly("degree", &Curve::degree)
      .def_property_readonly("knots", [](const Curve& curve) { return read_only(to_array(curve.knots())); })
      .def_property_readonly("points", [](const Curve& curve) { return read_only(to_array(curve.points())); })
      .def_property_readonly("weights", &curve_weights)
      .def_property_readonly("domain",
                             [](const Curve& curve) {
                               return std::pair{curve.domain().start, curve.domain().end};
                             })
      .def("evaluate", &curve_at, "t"_a)
      .def("derivative", &curve_derivative, "t"_a, "order"_a = 1)
      .def("flatten", &flatten_curve, "within"_a)
      .def("insert_knots", &insert_curve_knots, "knots"_a)
      .def(
          "elevate", [](const Curve& curve, int by) { return without_gil([&] { return elevate(curve, by); }); },
          "by"_a = 1)
      .def("reduce", &reduce_curve, "by"_a = 1, py::kw_only(), "within"_a)
      .def("simplify", &simplify_curve, "within"_a)
      .def("extend", &extend_curve, "points"_a, py::kw_only(), "derivatives"_a = py::none(), "at_start"_a = false)
      .def("__repr__", &describe_curve)
      .def("_repr_png_", &notebook_picture);
}

}  // namespace greville::python
