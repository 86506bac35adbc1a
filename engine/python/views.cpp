#include <fmt/format.h>

#include "python/bindings.h"

namespace greville::python {
namespace {

using Size = std::pair<int, int>;

glm::dmat4 to_matrix(const Numbers& rows, const char* name) {
  if (shape_of(rows) != Axes{4, 4}) {
    throw py::value_error{fmt::format("{} must have the shape (4, 4), but has {}", name, text_of(shape_of(rows)))};
  }
  glm::dmat4 matrix{0};
  for (int i = 0; i < 16; ++i) matrix[i % 4][i / 4] = rows.data()[i];
  return matrix;
}

View fit_view(Size size, py::handle splines) {
  return View::fit({size.first, size.second}, bounds_of(splines));
}

View window_view(Size size, const Numbers& low, const Numbers& high) {
  return View::window({size.first, size.second}, glm::dvec2{to_point(low, "low")}, glm::dvec2{to_point(high, "high")});
}

View perspective_view(Size size, const Numbers& eye, const Numbers& target, const Numbers& up, double fov_degrees) {
  return View::perspective({size.first, size.second}, to_point(eye, "eye"), to_point(target, "target"),
                           to_point(up, "up"), fov_degrees);
}

View host_view(Size size, const Numbers& view, const Numbers& projection) {
  return View::from_matrices({size.first, size.second}, to_matrix(view, "view"), to_matrix(projection, "projection"));
}

}  // namespace

void bind_views(py::module_& module) {
  py::class_<View>{module, "View", "A camera, and the size of its image in pixels."}
      .def_static("fit", &fit_view, "size"_a, "splines"_a)
      .def_static("window", &window_view, "size"_a, "low"_a, "high"_a)
      .def_static("perspective", &perspective_view, "size"_a, "eye"_a, "target"_a, "up"_a = py::make_tuple(0, 0, 1),
                  "fov_degrees"_a = default_fov_degrees)
      .def_static("from_matrices", &host_view, "size"_a, "view"_a, "projection"_a)
      .def_property_readonly("size",
                             [](const View& view) {
                               return Size{view.size.x, view.size.y};
                             })
      .def_readonly("pixels_per_unit", &View::pixels_per_unit)
      .def("zoomed", &View::zoomed, "factor"_a)
      .def("spun", &View::spun, "degrees"_a);
}

}  // namespace greville::python
