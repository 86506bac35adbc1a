#include "io/cad/part_measures.h"

#include <greville/io.h>

#include <algorithm>
#include <glm/geometric.hpp>
#include <map>
#include <set>

#include "io/common/file.h"

namespace greville::test {
namespace {

/// The largest distance in pixels, and the number of points tried.
template <class Distance>
std::pair<double, std::size_t> worst_px(std::vector<glm::dvec3> points, const View& view, std::size_t samples,
                                        const Distance& distance) {
  std::erase_if(points, [&](const glm::dvec3& point) {
    const std::optional<glm::dvec2> at = view.project(point);
    return !at || 2 * std::abs(at->x) > view.size.x || 2 * std::abs(at->y) > view.size.y;
  });
  samples = std::min(samples, points.size());
  double worst = 0;
  for (std::size_t i = 0; i < samples; ++i) {
    const glm::dvec3& point = points[i * points.size() / samples];
    const double pixel =
        (1 + glm::dot(point - view.target, view.ahead()) * view.inverse_distance()) / view.pixels_per_unit;
    worst = std::max(worst, distance(point, 2 * pixel) / pixel);
  }
  return {worst, samples};
}

bool may_be_crease(const Surface& surface, glm::dvec2 from, glm::dvec2 to) {
  return std::ranges::any_of(std::array{0, 1}, [&](int axis) {
    const Direction along = directions[axis];
    return from[axis] == to[axis] && std::ranges::count(surface.knots(along), from[axis]) == surface.degree(along);
  });
}

}  // namespace

MeshTotals totals_of(const Frame& frame) {
  MeshTotals totals;
  std::set<std::uint32_t> faces;
  for (std::size_t i = 0; i < frame.meshes.size(); ++i) {
    const std::vector<glm::dvec3>& points = frame.mesh_details[i].points;
    for (const glm::uvec3& triangle : frame.meshes[i].triangles) {
      const glm::dvec3& a = points[triangle.x];
      const glm::dvec3 across = glm::cross(points[triangle.y] - a, points[triangle.z] - a);
      totals.area += glm::length(across) / 2;
      totals.volume += glm::dot(a, across) / 6;
      faces.insert(frame.meshes[i].surface);
    }
  }
  totals.faces = faces.size();
  return totals;
}

PartErrors errors_of(const Scene& scene, const Frame& frame, const View& view, const ExactPart& exact,
                     std::size_t samples) {
  std::vector<glm::dvec3> on_faces;
  std::vector<glm::dvec3> on_edges;
  for (std::size_t i = 0; i < frame.meshes.size(); ++i) {
    const std::vector<glm::dvec3>& points = frame.mesh_details[i].points;
    for (const glm::uvec3& triangle : frame.meshes[i].triangles) {
      const glm::dvec3 a = points[triangle.x];
      const glm::dvec3 b = points[triangle.y];
      const glm::dvec3 c = points[triangle.z];
      on_faces.insert(on_faces.end(), {a, (a + b) / 2.0, (b + c) / 2.0, (c + a) / 2.0, (a + b + c) / 3.0});
    }
    for (const glm::uvec2& edge : frame.meshes[i].edges) {
      const std::vector<glm::dvec2>& uv = frame.mesh_details[i].parameters;
      if (may_be_crease(scene.surfaces[frame.meshes[i].surface].surface, uv[edge.x], uv[edge.y])) continue;
      on_edges.insert(on_edges.end(), {points[edge.x], (points[edge.x] + points[edge.y]) / 2.0});
    }
  }
  PartErrors errors;
  std::tie(errors.faces_px, errors.face_samples) =
      worst_px(std::move(on_faces), view, samples,
               [&](const glm::dvec3& point, double reach) { return exact.face_distance(point, reach); });
  std::tie(errors.edges_px, errors.edge_samples) =
      worst_px(std::move(on_edges), view, samples,
               [&](const glm::dvec3& point, double reach) { return exact.edge_distance(point, reach); });
  return errors;
}

View rim_view(const Scene& scene, const View& whole) {
  View view = whole;
  std::pair<bool, double> best{false, -1};
  for (const auto& [surface, color] : scene.surfaces) {
    for (const TrimLoop& loop : surface.loops()) {
      for (const TrimCurve& trim : loop.curves) {
        const auto at = [&, &on = surface](double share) {
          return evaluate(on,
                          evaluate(trim.curve, std::lerp(trim.curve.domain().start, trim.curve.domain().end, share)));
        };
        const std::pair rank{!loop.keeps_inside, glm::length(glm::cross(at(0.3) - at(0.2), at(0.4) - at(0.3)))};
        if (rank <= best) continue;
        best = rank;
        view.target = at(0.3);
      }
    }
  }
  return view.zoomed(1000);
}

std::string stl_of(const Frame& frame) {
  const io::TemporaryFile file{""};
  save_stl(file.path(), frame);
  return io::read_file(file.path());
}

std::size_t open_edges(std::string_view stl) {
  constexpr std::size_t header = 84;
  constexpr std::size_t facet = 50;
  constexpr std::size_t vector = 12;
  std::map<std::pair<std::string_view, std::string_view>, std::array<int, 2>> uses;
  for (std::size_t at = header; at < stl.size(); at += facet) {
    for (std::size_t corner = 0; corner < 3; ++corner) {
      const std::string_view from = stl.substr(at + vector * (1 + corner), vector);
      const std::string_view to = stl.substr(at + vector * (1 + (corner + 1) % 3), vector);
      ++uses[std::minmax(from, to)][from < to ? 0 : 1];
    }
  }
  return std::ranges::count_if(uses, [](const auto& use) { return use.second != std::array{1, 1}; });
}

}  // namespace greville::test
