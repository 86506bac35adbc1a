#include "python/arrays.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace greville::python {

Axes shape_of(const py::array& array) {
  return {array.shape(), array.shape() + array.ndim()};
}

std::string text_of(const Axes& shape) {
  return fmt::format("({}{})", fmt::join(shape, ", "), shape.size() == 1 ? "," : "");
}

std::vector<double> to_list(const Numbers& array, const char* name) {
  if (array.ndim() > 1) {
    throw py::value_error{fmt::format("{} must be a flat list, but has the shape {}", name, text_of(shape_of(array)))};
  }
  return {array.data(), array.data() + array.size()};
}

std::vector<glm::dvec3> to_points(const Numbers& array, const char* name, int rank) {
  const py::ssize_t width = array.ndim() == rank + 1 ? array.shape(rank) : 0;
  if (width != 2 && width != 3) {
    constexpr std::array<const char*, 3> wanted{"(2,) or (3,)", "(n, 2) or (n, 3)", "(n, m, 2) or (n, m, 3)"};
    throw py::value_error{
        fmt::format("{} must have the shape {}, but has {}", name, wanted.at(rank), text_of(shape_of(array)))};
  }
  std::vector<glm::dvec3> points(array.size() / width);
  const double* next = array.data();
  for (glm::dvec3& point : points) {
    point = {next[0], next[1], width == 3 ? next[2] : 0.0};
    next += width;
  }
  return points;
}

glm::dvec3 to_point(const Numbers& array, const char* name) {
  return to_points(array, name, 0).front();
}

std::vector<double> to_weights(const std::optional<Numbers>& weights, const Numbers& points) {
  if (!weights) return {};
  Axes wanted = shape_of(points);
  if (!wanted.empty()) wanted.pop_back();
  if (shape_of(*weights) != wanted) {
    throw py::value_error{
        fmt::format("weights must have the shape {}, but has {}", text_of(wanted), text_of(shape_of(*weights)))};
  }
  return {weights->data(), weights->data() + weights->size()};
}

py::array to_array(const std::vector<double>& numbers) {
  return to_array(numbers, {std::ssize(numbers)});
}

py::array to_array(const std::vector<glm::dvec3>& points) {
  return to_array(points, {std::ssize(points), 3});
}

py::array to_array(const glm::dvec3& point) {
  return to_array(std::array{point}, {3});
}

py::array to_array(const Box& box) {
  return to_array(std::vector{box.low, box.high});
}

py::array read_only(py::array array) {
  array.attr("setflags")("write"_a = false);
  return array;
}

py::array sample(Axes shape, const std::function<glm::dvec3(py::ssize_t)>& at) {
  shape.push_back(3);
  py::array vectors = Numbers{shape};
  auto* const numbers = static_cast<double*>(vectors.mutable_data());
  const py::ssize_t count = vectors.size() / 3;
  without_gil([&] {
    for (py::ssize_t i = 0; i < count; ++i) {
      const glm::dvec3 vector = at(i);
      for (int axis = 0; axis < 3; ++axis) numbers[3 * i + axis] = vector[axis];
    }
  });
  return vectors;
}

}  // namespace greville::python
