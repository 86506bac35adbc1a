#include <fmt/format.h>
#include <greville/edit.h>

#include "python/bindings.h"

namespace greville::python {
namespace {

using Loops = std::vector<std::vector<Curve>>;

Direction direction_of(const std::string& name) {
  if (name != "u" && name != "v") throw py::value_error{fmt::format("direction must be 'u' or 'v', but is '{}'", name)};
  return name == "u" ? Direction::u : Direction::v;
}

/// What `get` gives in u and in v.
py::tuple in_both(const auto& get) {
  return py::make_tuple(get(Direction::u), get(Direction::v));
}

Surface make_surface(std::pair<int, int> degrees, const std::pair<Numbers, Numbers>& knots, const Numbers& points,
                     const std::optional<Numbers>& weights) {
  Surface surface{degrees.first,
                  degrees.second,
                  to_list(knots.first, "knots"),
                  to_list(knots.second, "knots"),
                  to_points(points, "points", 2),
                  to_weights(weights, points)};
  // The engine sees only their number, which a transposed net has too.
  if (points.shape(0) != surface.size(Direction::u)) {
    throw InvalidSpline{fmt::format("the knots call for {} by {} points, but they have the shape {}",
                                    surface.size(Direction::u), surface.size(Direction::v), text_of(shape_of(points)))};
  }
  return surface;
}

py::tuple surface_degrees(const Surface& surface) {
  return in_both([&](Direction way) { return surface.degree(way); });
}

py::tuple surface_knots(const Surface& surface) {
  return in_both([&](Direction way) { return read_only(to_array(surface.knots(way))); });
}

py::tuple surface_domain(const Surface& surface) {
  return in_both([&](Direction way) { return std::pair{surface.domain(way).start, surface.domain(way).end}; });
}

py::array surface_points(const Surface& surface) {
  return read_only(to_array(surface.points(), {surface.size(Direction::u), surface.size(Direction::v), 3}));
}

std::optional<py::array> surface_weights(const Surface& surface) {
  if (!surface.rational()) return std::nullopt;
  return read_only(to_array(surface.weights(), {surface.size(Direction::u), surface.size(Direction::v)}));
}

py::array sample_pairs(const Numbers& u, const Numbers& v, const std::function<glm::dvec3(glm::dvec2)>& at) {
  const auto both = py::module_::import("numpy").attr("broadcast_arrays")(u, v).cast<std::pair<Numbers, Numbers>>();
  return sample(shape_of(both.first), [&, us = both.first.data(), vs = both.second.data()](py::ssize_t i) {
    return at({us[i], vs[i]});
  });
}

py::array surface_at(const Surface& surface, const Numbers& u, const Numbers& v) {
  return sample_pairs(u, v, [&](glm::dvec2 uv) { return evaluate(surface, uv); });
}

py::array surface_derivative(const Surface& surface, const Numbers& u, const Numbers& v, const std::string& direction) {
  return sample_pairs(u, v, [&, way = direction_of(direction)](glm::dvec2 uv) { return derivative(surface, uv, way); });
}

py::array surface_normal(const Surface& surface, const Numbers& u, const Numbers& v) {
  return sample_pairs(u, v, [&](glm::dvec2 uv) { return normal(surface, uv); });
}

Curve surface_curve(const Surface& surface, const std::string& direction, double at) {
  return iso_curve(surface, direction_of(direction), at);
}

Surface trim_surface(const Surface& surface, const Loops& outlines, const Loops& holes) {
  std::vector<TrimLoop> loops;
  for (const Loops* kind : {&outlines, &holes}) {
    for (const std::vector<Curve>& curves : *kind) {
      loops.push_back({{}, kind == &outlines});
      for (const Curve& curve : curves) loops.back().curves.push_back({curve});
    }
  }
  return without_gil([&] { return surface.trimmed(std::move(loops)); });
}

Surface insert_surface_knots(const Surface& surface, const std::string& direction, const Numbers& knots) {
  const std::vector<double> list = to_list(knots, "knots");
  return without_gil([&, way = direction_of(direction)] { return insert_knots(surface, way, list); });
}

Surface elevate_surface(const Surface& surface, const std::string& direction, int by) {
  return without_gil([&, way = direction_of(direction)] { return elevate(surface, way, by); });
}

std::pair<Surface, double> reduce_surface(const Surface& surface, const std::string& direction, int by, double within) {
  Reduced<Surface> result =
      without_gil([&, way = direction_of(direction)] { return reduce(surface, way, by, within); });
  return {std::move(result.spline), result.distance};
}

std::pair<Surface, double> simplify_surface(const Surface& surface, const std::string& direction, double within) {
  Simplified<Surface> result =
      without_gil([&, way = direction_of(direction)] { return simplify(surface, way, within); });
  return {std::move(result.spline), result.distance};
}

std::pair<Surface, py::array> skin_sections(const std::vector<Curve>& sections, std::optional<int> degree, bool closed,
                                            bool align) {
  Skin result = without_gil([&] { return skin(sections, {degree, closed, align}); });
  return {std::move(result.surface), to_array(result.parameters)};
}

std::string describe_surface(const Surface& surface) {
  return fmt::format("<Surface of degrees ({}, {}) with {} by {} control points{}>", surface.degree(Direction::u),
                     surface.degree(Direction::v), surface.size(Direction::u), surface.size(Direction::v),
                     surface.loops().empty() ? "" : ", trimmed");
}

}  // namespace

void bind_surfaces(py::module_& module) {
  py::class_<Surface>{module, "Surface", "A B-spline or NURBS surface. It never changes: each edit returns a new one."}
      .def(py::init(&make_surface), "degrees"_a, "knots"_a, "points"_a, "weights"_a = py::none())
      .def_property_readonly("degrees", &surface_degrees)
      .def_property_readonly("knots", &surface_knots)
      .def_property_readonly("points", &surface_points)
      .def_property_readonly("weights", &surface_weights)
      .def_property_readonly("domain", &surface_domain)
      .def("evaluate", &surface_at, "u"_a, "v"_a)
      .def("derivative", &surface_derivative, "u"_a, "v"_a, "direction"_a)
      .def("normal", &surface_normal, "u"_a, "v"_a)
      .def("iso_curve", &surface_curve, "direction"_a, "at"_a)
      .def("trimmed", &trim_surface, py::kw_only(), "outlines"_a = py::tuple{}, "holes"_a = py::tuple{})
      .def("insert_knots", &insert_surface_knots, "direction"_a, "knots"_a)
      .def("elevate", &elevate_surface, "direction"_a, "by"_a = 1)
      .def("reduce", &reduce_surface, "direction"_a, "by"_a = 1, py::kw_only(), "within"_a)
      .def("simplify", &simplify_surface, "direction"_a, "within"_a)
      .def("__repr__", &describe_surface)
      .def("_repr_png_", &notebook_picture);
  module.def("skin", &skin_sections, "sections"_a, py::kw_only(), "degree"_a = py::none(), "closed"_a = false,
             "align"_a = false, "A surface through the curves, and the v of each.");
}

}  // namespace greville::python
