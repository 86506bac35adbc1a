#include "support/mesh_truth.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <random>

namespace greville::test {
namespace {

using Triangle = std::array<glm::dvec3, 3>;

/// The basis functions that are not zero at `t`, and the number of the first.
std::pair<std::vector<long double>, std::size_t> true_basis(const Surface& surface, Direction direction,
                                                            long double t) {
  const std::vector<double>& knots = surface.knots(direction);
  const std::size_t degree = surface.degree(direction);
  std::size_t span = degree;
  while (knots[span + 1] <= t && knots[span + 1] < surface.domain(direction).end) ++span;
  std::vector<long double> basis(degree + 2);
  basis[degree] = 1;
  for (std::size_t k = 1; k <= degree; ++k) {
    for (std::size_t j = degree - k; j <= degree; ++j) {
      const std::size_t i = span - degree + j;
      if (basis[j] != 0) basis[j] *= (t - knots[i]) / (static_cast<long double>(knots[i + k]) - knots[i]);
      if (basis[j + 1] == 0) continue;
      basis[j] += basis[j + 1] * (knots[i + k + 1] - t) / (static_cast<long double>(knots[i + k + 1]) - knots[i + 1]);
    }
  }
  basis.pop_back();
  return {basis, span - degree};
}

glm::dvec2 parameters_at(const Surface& surface, glm::dvec2 share) {
  return {std::lerp(surface.domain(Direction::u).start, surface.domain(Direction::u).end, share.x),
          std::lerp(surface.domain(Direction::v).start, surface.domain(Direction::v).end, share.y)};
}

/// Never too small: damped Gauss-Newton steps on differences, from these shares of the domain.
double true_distance(const Surface& surface, const glm::dvec3& point, glm::dvec2 share) {
  const auto at = [&](glm::dvec2 where) {
    return true_point(surface, parameters_at(surface, glm::clamp(where, 0.0, 1.0)));
  };
  glm::dvec3 here = at(share);
  // On a fold the two derivatives are parallel, and an undamped step leads nowhere.
  double damping = 1e-9;
  for (int round = 0; round < 40; ++round) {
    const glm::dvec2 step{share.x < 0.5 ? 1e-7 : -1e-7, share.y < 0.5 ? 1e-7 : -1e-7};
    const glm::dvec3 u = (at(share + glm::dvec2{step.x, 0}) - here) / step.x;
    const glm::dvec3 v = (at(share + glm::dvec2{0, step.y}) - here) / step.y;
    const glm::dvec2 squares = glm::dvec2{glm::dot(u, u), glm::dot(v, v)} * (1 + damping) + 1e-30;
    const glm::dvec2 pull{glm::dot(u, point - here), glm::dot(v, point - here)};
    const glm::dvec2 move = (glm::dvec2{squares.y, squares.x} * pull - glm::dot(u, v) * glm::dvec2{pull.y, pull.x}) /
                            (squares.x * squares.y - glm::dot(u, v) * glm::dot(u, v));
    const glm::dvec2 next = glm::clamp(share + move, 0.0, 1.0);
    const glm::dvec3 there = at(next);
    const double gain = 1 - glm::distance(there, point) / glm::distance(here, point);
    if (std::abs(gain) < 1e-5) break;
    damping *= gain > 0 ? 0.25 : 16;
    if (gain > 0) std::tie(share, here) = std::pair{next, there};
  }
  return glm::distance(here, point);
}

double distance_to_side(const glm::dvec3& point, const glm::dvec3& a, const glm::dvec3& b) {
  const double share = a == b ? 0 : std::clamp(glm::dot(point - a, b - a) / glm::dot(b - a, b - a), 0.0, 1.0);
  return glm::length(point - a - (b - a) * share);
}

double nearest_triangle(const std::vector<Triangle>& triangles, const glm::dvec3& point) {
  double least = std::numeric_limits<double>::infinity();
  for (const auto& [a, b, c] : triangles) {
    if (point.x + least < std::min({a.x, b.x, c.x}) || point.x - least > std::max({a.x, b.x, c.x})) continue;
    if (point.y + least < std::min({a.y, b.y, c.y}) || point.y - least > std::max({a.y, b.y, c.y})) continue;
    least =
        std::min({least, distance_to_side(point, a, b), distance_to_side(point, b, c), distance_to_side(point, c, a)});
    const glm::dvec3 area = glm::cross(b - a, c - a);
    const auto inside = [&](const glm::dvec3& from, const glm::dvec3& to) {
      return glm::dot(glm::cross(to - from, point - from), area) > 0;
    };
    if (inside(a, b) && inside(b, c) && inside(c, a))
      least = std::min(least, std::abs(glm::dot(point - a, area)) / glm::length(area));
  }
  return least;
}

std::vector<Triangle> triangles_of(const Frame& frame, std::optional<std::size_t> surface = std::nullopt) {
  std::vector<Triangle> triangles;
  for (const Mesh& mesh : frame.meshes) {
    if (surface && mesh.surface != surface) continue;
    const auto at = [&](std::uint32_t vertex) { return model_point(frame, mesh.vertices[vertex]); };
    for (const glm::uvec3& corners : mesh.triangles) triangles.push_back({at(corners.x), at(corners.y), at(corners.z)});
  }
  return triangles;
}

/// The length of a pixel at the point, if that is in the image.
std::optional<double> pixel_at(const View& view, const glm::dvec3& point) {
  const std::optional<glm::dvec2> position = view.project(point);
  if (!position || std::abs(position->x) > view.size.x / 2.0 || std::abs(position->y) > view.size.y / 2.0)
    return std::nullopt;
  return (1 + glm::dot(point - view.target, view.ahead()) * view.inverse_distance()) / view.pixels_per_unit;
}

}  // namespace

glm::dvec3 true_point(const Surface& surface, glm::dvec2 uv) {
  const auto [along_u, first_u] = true_basis(surface, Direction::u, uv.x);
  const auto [along_v, first_v] = true_basis(surface, Direction::v, uv.y);
  glm::vec<3, long double> sum{0};
  long double total = 0;
  for (std::size_t i = 0; i < along_u.size(); ++i) {
    for (std::size_t j = 0; j < along_v.size(); ++j) {
      const std::size_t index = (first_u + i) * surface.size(Direction::v) + first_v + j;
      const long double weight = along_u[i] * along_v[j] * (surface.rational() ? surface.weights()[index] : 1);
      sum += glm::vec<3, long double>{surface.points()[index]} * weight;
      total += weight;
    }
  }
  return sum / total;
}

glm::dvec3 model_point(const Frame& frame, const MeshVertex& vertex) {
  return frame.mesh_to_model * glm::dvec4{vertex.position, 1};
}

double true_mesh_error(const Scene& scene, const Frame& frame, const View& view, int samples) {
  std::mt19937 random{static_cast<unsigned>(samples)};
  std::uniform_real_distribution<double> any;
  // Sides and corners are where meshes err most, so a weight is often 0.
  const auto weight = [&] { return random() % 3 == 0 ? 1e-300 : 0.5 + any(random); };
  double worst = 0;
  const double chance = 4.0 * samples / static_cast<double>(frame.triangle_count);
  for (const Mesh& mesh : frame.meshes) {
    for (const glm::uvec3& triangle : mesh.triangles) {
      if (any(random) > chance) continue;
      glm::dvec3 weights{weight(), weight(), weight()};
      weights /= weights.x + weights.y + weights.z;
      const glm::dvec3 first = model_point(frame, mesh.vertices[triangle.x]);
      glm::dvec3 offset{0};
      glm::dvec2 share{0};
      for (int k = 0; k < 3; ++k) {
        offset += (model_point(frame, mesh.vertices[triangle[k]]) - first) * weights[k];
        // A little inside, as a side may lie on a break.
        share += glm::dvec2{mesh.vertices[triangle[k]].uv} * std::lerp(weights[k], 1.0 / 3, 1e-3);
      }
      if (const std::optional<double> pixel = pixel_at(view, first + offset)) {
        worst = std::max(worst, true_distance(scene.surfaces[mesh.surface].surface, first + offset, share) / *pixel);
      }
    }
  }
  for (std::size_t index = 0; index < scene.surfaces.size(); ++index) {
    const Surface& surface = scene.surfaces[index].surface;
    if (!surface.loops().empty()) continue;
    const std::vector<Triangle> triangles = triangles_of(frame, index);
    for (int sample = 0; sample < samples; ++sample) {
      const glm::dvec2 share = glm::clamp(glm::dvec2{any(random), any(random)} * 1.1 - 0.05, 0.0, 1.0);
      const glm::dvec3 point = true_point(surface, parameters_at(surface, share));
      if (const std::optional<double> pixel = pixel_at(view, point))
        worst = std::max(worst, nearest_triangle(triangles, point) / *pixel);
    }
  }
  return worst;
}

double distance_to_triangles(const Frame& frame, const glm::dvec3& point) {
  return nearest_triangle(triangles_of(frame), point);
}

double distance_to_edges(const Frame& frame, const glm::dvec3& point) {
  double least = std::numeric_limits<double>::infinity();
  for (const Mesh& mesh : frame.meshes) {
    for (const glm::uvec2 edge : mesh.edges) {
      least = std::min(least, distance_to_side(point, model_point(frame, mesh.vertices[edge.x]),
                                               model_point(frame, mesh.vertices[edge.y])));
    }
  }
  return least;
}

std::vector<std::array<glm::dvec3, 2>> open_sides(const Frame& frame) {
  using Bits = std::array<float, 3>;
  std::vector<std::pair<Bits, Bits>> sides;
  for (const Mesh& mesh : frame.meshes) {
    for (const glm::uvec3& triangle : mesh.triangles) {
      std::array<Bits, 3> corners{};
      for (int k = 0; k < 3; ++k) {
        const glm::vec3& position = mesh.vertices[triangle[k]].position;
        corners[k] = {position.x, position.y, position.z};
      }
      std::sort(corners.begin(), corners.end());
      if (corners[0] == corners[1] || corners[1] == corners[2]) continue;
      sides.insert(sides.end(), {{corners[0], corners[1]}, {corners[1], corners[2]}, {corners[0], corners[2]}});
    }
  }
  std::sort(sides.begin(), sides.end());
  const auto place = [&](const Bits& bits) {
    return glm::dvec3{frame.mesh_to_model * glm::dvec4{bits[0], bits[1], bits[2], 1}};
  };
  std::vector<std::array<glm::dvec3, 2>> open;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const bool shared = (i > 0 && sides[i - 1] == sides[i]) || (i + 1 < sides.size() && sides[i + 1] == sides[i]);
    if (!shared) open.push_back({place(sides[i].first), place(sides[i].second)});
  }
  return open;
}

double open_length(const Frame& frame) {
  double length = 0;
  for (const auto& [a, b] : open_sides(frame)) length += glm::distance(a, b);
  return length;
}

double mesh_area(const Frame& frame) {
  double area = 0;
  for (const auto& [a, b, c] : triangles_of(frame)) area += glm::length(glm::cross(b - a, c - a)) / 2;
  return area;
}

std::vector<float> mesh_numbers(const Frame& frame) {
  std::vector<float> numbers;
  for (const Mesh& mesh : frame.meshes) {
    for (const auto& [position, normal, uv] : mesh.vertices) {
      numbers.insert(numbers.end(), {position.x, position.y, position.z, normal.x, normal.y, normal.z, uv.x, uv.y});
    }
    for (const glm::vec3 corners : mesh.triangles) numbers.insert(numbers.end(), {corners.x, corners.y, corners.z});
  }
  return numbers;
}

}  // namespace greville::test
