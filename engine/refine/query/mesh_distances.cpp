#include "refine/query/mesh_distances.h"

#include <algorithm>
#include <cmath>

#include "refine/common/frustum.h"

namespace greville {
namespace {

/// The parameters of a surface.
struct Domain {
  glm::dvec2 low;
  glm::dvec2 high;

  explicit Domain(const Surface& surface)
      : low(surface.domain(Direction::u).start, surface.domain(Direction::v).start),
        high(surface.domain(Direction::u).end, surface.domain(Direction::v).end) {}
  [[nodiscard]] glm::dvec2 clamped(glm::dvec2 uv) const { return glm::clamp(uv, low, high); }
};

/// The search ends once it expects to gain less than `accuracy`.
double distance_to_surface(const Surface& surface, const glm::dvec3& point, glm::dvec2 share, double accuracy) {
  constexpr int most_steps = 24;
  const Domain domain{surface};
  glm::dvec2 uv = domain.clamped(glm::mix(domain.low, domain.high, share));
  glm::dvec3 miss = point - evaluate(surface, uv);
  double damping = 1e-9;
  for (int i = 0; i < most_steps && glm::length(miss) > accuracy; ++i) {
    const glm::dvec2 sides = domain.high - domain.low;
    const glm::dvec3 u = derivative(surface, uv, Direction::u) * sides.x;
    const glm::dvec3 v = derivative(surface, uv, Direction::v) * sides.y;
    // Damped, so that a step exists on a collapsed edge, and shortens where it overshot.
    const double floor = 1e-14 * (glm::dot(u, u) + glm::dot(v, v));
    const double uu = glm::dot(u, u) * (1 + damping) + floor * damping;
    const double vv = glm::dot(v, v) * (1 + damping) + floor * damping;
    const double mixed = glm::dot(u, v);
    const glm::dvec2 step = glm::dvec2{vv * glm::dot(u, miss) - mixed * glm::dot(v, miss),
                                       uu * glm::dot(v, miss) - mixed * glm::dot(u, miss)} /
                            (uu * vv - mixed * mixed);
    if (!(glm::length(miss) - glm::length(miss - u * step.x - v * step.y) > accuracy / 2)) break;
    const glm::dvec2 next = domain.clamped(uv + step * sides);
    const glm::dvec3 next_miss = point - evaluate(surface, next);
    if (glm::length(next_miss) < glm::length(miss)) {
      uv = next;
      miss = next_miss;
      damping /= 4;
    } else {
      damping = std::max(1.0, damping * 8);
    }
  }
  return glm::length(miss);
}

}  // namespace

std::vector<float> mesh_distances(std::span<const SceneSurface> surfaces, const Frame& frame, const View& view,
                                  double accuracy_px, Workers& workers) {
  std::vector<std::size_t> firsts{0};
  for (const Mesh& mesh : frame.meshes) firsts.push_back(firsts.back() + mesh.triangles.size());
  std::vector<float> distances(firsts.back());
  const Frustum frustum{view, 0};
  workers.run(frame.meshes.size(), [&](std::size_t index, int /*worker*/) {
    const Mesh& mesh = frame.meshes[index];
    if (mesh.surface >= surfaces.size()) throw std::out_of_range{"the frame is not of the gauge's scene"};
    glm::dvec2 middle{0};
    for (const MeshVertex& vertex : mesh.vertices)
      middle += glm::dvec2{vertex.uv} / static_cast<double>(mesh.vertices.size());
    const auto at_mean = [&](std::initializer_list<std::uint32_t> corners) {
      glm::dvec3 position{0};
      glm::dvec2 share{0};
      for (const std::uint32_t corner : corners) {
        position += glm::dvec3{mesh.vertices[corner].position};
        share += glm::dvec2{mesh.vertices[corner].uv};
      }
      const auto count = static_cast<double>(corners.size());
      const glm::dvec3 point{frame.mesh_to_model * glm::dvec4{position / count, 1}};
      const glm::dvec3 clip = frustum.projection().clip(point);
      if (frustum.sides_beyond(clip) != 0) return 0.0F;
      const double pixel = clip.z / view.pixels_per_unit;
      // A little inside the mesh, whose side may lie on a break.
      share /= count;
      share += glm::clamp(middle - share, -2e-7, 2e-7);
      return static_cast<float>(distance_to_surface(surfaces[mesh.surface].surface, point, share, accuracy_px * pixel) /
                                pixel);
    };
    std::vector<float> corners(mesh.vertices.size());
    for (std::uint32_t i = 0; i < corners.size(); ++i) corners[i] = at_mean({i});
    std::transform(mesh.triangles.begin(), mesh.triangles.end(), distances.begin() + firsts[index],
                   [&](const glm::uvec3& t) {
                     return std::max({corners[t.x], corners[t.y], corners[t.z], at_mean({t.x, t.y}),
                                      at_mean({t.y, t.z}), at_mean({t.z, t.x}), at_mean({t.x, t.y, t.z})});
                   });
  });
  return distances;
}

}  // namespace greville
