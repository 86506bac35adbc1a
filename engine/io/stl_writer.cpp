// Binary STL, which joins triangles only by giving their corners the same floats.
//
// Guarantee: equal points get equal floats. Distinct points that would round to the same floats are moved one step
// apart, so that the mesh stays joined as it was. Where too many crowd for that they merge, and the triangles that
// collapse are left out, which opens no edge.
#include <fmt/format.h>
#include <greville/io.h>

#include <bit>
#include <cmath>
#include <glm/geometric.hpp>
#include <unordered_map>

#include <glm/gtx/hash.hpp>

#include "io/common/file.h"
#include "io/common/file_order.h"

namespace greville {
namespace {

class FloatPoints {
 public:
  glm::vec3 rounded(const glm::dvec3& point) {
    const glm::vec3 nearest{point};
    const float size = std::max({std::abs(nearest.x), std::abs(nearest.y), std::abs(nearest.z), 1e-30F});
    const float step = std::nextafter(size, INFINITY) - size;
    for (unsigned corner = 0; corner < 8; ++corner) {
      // Adding also turns −0 into 0.
      const glm::vec3 place = nearest + step * glm::vec3{corner & 1U, (corner >> 1U) & 1U, corner >> 2U};
      const glm::dvec3& owner = owners_.try_emplace(place, point).first->second;
      if (glm::distance(owner, point) <= 1e-14 * size) return place;
    }
    return nearest + 0.0F;
  }

 private:
  std::unordered_map<glm::dvec3, glm::dvec3> owners_;
};

void append_word(std::string& bytes, std::uint32_t word) {
  for (unsigned shift = 0; shift < 32; shift += 8) bytes.push_back(static_cast<char>(word >> shift));
}

void append_facet(std::string& bytes, const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) {
  const glm::dvec3 across = glm::cross(glm::dvec3{b} - glm::dvec3{a}, glm::dvec3{c} - glm::dvec3{a});
  const glm::vec3 normal = across == glm::dvec3{0} ? across : glm::normalize(across);
  for (const glm::vec3& vector : {normal, a, b, c}) {
    for (int axis = 0; axis < 3; ++axis) append_word(bytes, std::bit_cast<std::uint32_t>(vector[axis]));
  }
  bytes.append(2, '\0');
}

}  // namespace

void save_stl(const std::filesystem::path& path, const Frame& frame) {
  if (frame.mesh_details.size() != frame.meshes.size()) {
    throw std::invalid_argument("the frame was refined without Settings::details");
  }
  constexpr std::size_t title_size = 80;
  std::string bytes = "binary STL written by greville";
  bytes.resize(title_size + 4, ' ');
  FloatPoints floats;
  std::uint32_t count = 0;
  std::vector<glm::vec3> points;
  for (const std::size_t index : io::file_order(frame.meshes, &Mesh::surface)) {
    points.clear();
    for (const glm::dvec3& point : frame.mesh_details[index].points) {
      if (std::max({std::abs(point.x), std::abs(point.y), std::abs(point.z)}) > 3e38) {
        throw FileError{fmt::format("{}: cannot write it: a coordinate is beyond STL's limit of 3e38", path.string())};
      }
      points.push_back(floats.rounded(point));
    }
    for (const glm::uvec3& triangle : frame.meshes[index].triangles) {
      const glm::vec3 a = points[triangle.x];
      const glm::vec3 b = points[triangle.y];
      const glm::vec3 c = points[triangle.z];
      if (a == b || b == c || c == a) continue;
      append_facet(bytes, a, b, c);
      ++count;
    }
  }
  std::string count_bytes;
  append_word(count_bytes, count);
  io::write_file(path, bytes.replace(title_size, 4, count_bytes));
}

}  // namespace greville
