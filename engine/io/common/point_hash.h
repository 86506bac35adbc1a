// Lets points be the keys of a hash table.
#pragma once

#include <functional>
#include <glm/ext/vector_double3.hpp>

namespace greville::io {

struct PointHash {
  std::size_t operator()(const glm::dvec3& point) const {
    const std::hash<double> hash;
    return (hash(point.x) * 31 + hash(point.y)) * 31 + hash(point.z);
  }
};

}  // namespace greville::io
