// The edges of the two kinds of POLYLINE that stand for faces, as a CAD program's wireframe shows them.
#include <fmt/format.h>

#include <cstdlib>
#include <utility>

#include "io/dxf/entities.h"
#include "io/geometry/trimming.h"

namespace greville::io::dxf {
namespace {

/// A point has the flags 64 and 128, and a face only 128. Not every writer sets them.
bool is_face(const Record& vertex) {
  return !vertex.has_flag(64) && vertex.integer(71) != 0;
}

std::vector<glm::dvec3> mesh_points(std::span<const Record> vertices) {
  std::vector<glm::dvec3> points;
  for (const Record& vertex : vertices) {
    if (is_face(vertex)) continue;
    vertex.require({10, 20});
    points.push_back(vertex.point(10));
  }
  return points;
}

void add_face(const Record& face, std::span<const glm::dvec3> points, EntityCurves& shape) {
  std::vector<int> corners;
  for (int code = 71; code <= 74 && face.integer(code) != 0; ++code) corners.push_back(face.integer(code));
  const auto point = [&](int corner) {
    if (std::abs(corner) <= std::ssize(points)) return points[std::abs(corner) - 1];
    throw BadEntity{fmt::format("a face refers to vertex {}, and there are {}", std::abs(corner), points.size())};
  };
  std::vector<glm::dvec3> run;
  const auto end_run = [&] {
    if (run.empty()) return;
    shape.curves.push_back(polyline(std::exchange(run, {})));
    shape.faces.push_back(face);
  };
  for (std::size_t i = 0; i < (corners.size() > 2 ? corners.size() : corners.size() - 1); ++i) {
    const int next = corners[(i + 1) % corners.size()];
    // A negative number hides the edge that starts there.
    if (corners[i] < 0) {
      end_run();
    } else if (corners[i] != std::abs(next)) {
      if (run.empty()) run.push_back(point(corners[i]));
      run.push_back(point(next));
    }
  }
  end_run();
}

EntityCurves grid_of(const Record& entity, std::span<const glm::dvec3> points) {
  constexpr unsigned closed_in_m = 1;
  constexpr unsigned smoothed = 4;
  constexpr unsigned closed_in_n = 32;
  // A smoothed mesh has the vertices of its surface beside those of its frame, and states their numbers apart.
  const int first_count = entity.has_flag(smoothed) ? 73 : 71;
  const std::int64_t rows = entity.integer(first_count);
  const std::int64_t columns = entity.integer(first_count + 1);
  if (rows < 1 || columns < 1 || rows * columns != std::ssize(points)) {
    throw BadEntity{fmt::format("it announces {} by {} vertices, but has {}", rows, columns, points.size())};
  }
  EntityCurves shape;
  const auto add_line = [&](std::int64_t first, std::int64_t step, std::int64_t count, bool closed) {
    std::vector<glm::dvec3> line(count + (closed ? 1 : 0));
    for (std::int64_t i = 0; i < std::ssize(line); ++i) line[i] = points[first + i % count * step];
    if (count > 1) shape.curves.push_back(polyline(std::move(line)));
  };
  for (std::int64_t row = 0; row < rows; ++row) add_line(row * columns, 1, columns, entity.has_flag(closed_in_n));
  for (std::int64_t column = 0; column < columns; ++column)
    add_line(column, columns, rows, entity.has_flag(closed_in_m));
  return shape;
}

}  // namespace

EntityCurves mesh_of(const Record& entity, std::span<const Record> vertices) {
  constexpr unsigned polyface = 64;
  const std::vector<glm::dvec3> points = mesh_points(vertices);
  if (!entity.has_flag(polyface)) return grid_of(entity, points);
  EntityCurves shape;
  for (const Record& vertex : vertices) {
    if (is_face(vertex)) add_face(vertex, points, shape);
  }
  return shape;
}

}  // namespace greville::io::dxf
