// NumPy arrays, in and out. Each is a copy, so none depends on a spline or a frame staying alive.
#pragma once

#include <greville/scene.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstring>

namespace greville::python {

namespace py = pybind11;
using namespace py::literals;

/// Takes whatever NumPy can read as numbers.
using Numbers = py::array_t<double, py::array::c_style | py::array::forcecast>;
/// The shape of an array.
using Axes = std::vector<py::ssize_t>;

/// `work` must touch no Python object.
auto without_gil(const auto& work) {
  const py::gil_scoped_release release;
  return work();
}

[[nodiscard]] Axes shape_of(const py::array& array);
/// As Python prints it.
[[nodiscard]] std::string text_of(const Axes& shape);

// Each of these names the argument in a `ValueError` if its shape is wrong.

/// From a list of numbers, or a single one.
[[nodiscard]] std::vector<double> to_list(const Numbers& array, const char* name);
/// From `rank` axes and a last one of 2 or 3 coordinates.
[[nodiscard]] std::vector<glm::dvec3> to_points(const Numbers& array, const char* name, int rank);
[[nodiscard]] glm::dvec3 to_point(const Numbers& array, const char* name);
/// One for each of the points, or none.
[[nodiscard]] std::vector<double> to_weights(const std::optional<Numbers>& weights, const Numbers& points);

/// The items, each a number or a vector of numbers, fill the shape.
template <class Scalar = double>
[[nodiscard]] py::array to_array(const auto& items, const Axes& shape) {
  py::array array = py::array_t<Scalar>{shape};
  if (!items.empty()) std::memcpy(array.mutable_data(), items.data(), items.size() * sizeof(items[0]));
  return array;
}

[[nodiscard]] py::array to_array(const std::vector<double>& numbers);
[[nodiscard]] py::array to_array(const std::vector<glm::dvec3>& points);
[[nodiscard]] py::array to_array(const glm::dvec3& point);
[[nodiscard]] py::array to_array(const Box& box);

/// For a property, where writing to the copy would silently change nothing.
[[nodiscard]] py::array read_only(py::array array);

/// The vectors `at(i)` for each index into an array of this shape.
[[nodiscard]] py::array sample(Axes shape, const std::function<glm::dvec3(py::ssize_t)>& at);

}  // namespace greville::python
