// A STEP or IGES file as Open CASCADE alone sees it: the reference for the import and for the meshes.
#pragma once

#include <array>
#include <filesystem>
#include <glm/ext/vector_double3.hpp>
#include <memory>

namespace greville::test {

/// A real part from Debian's package occt-misc.
[[nodiscard]] std::filesystem::path sample_part(std::string_view name);
inline constexpr std::array<const char*, 4> sample_parts{"bearing.iges", "hammer.iges", "screw.step", "linkrods.step"};

class ExactPart {
 public:
  explicit ExactPart(const std::filesystem::path& path);
  ExactPart(const ExactPart&) = delete;
  ExactPart& operator=(const ExactPart&) = delete;
  ~ExactPart();

  [[nodiscard]] std::size_t face_count() const;
  [[nodiscard]] double area() const;
  /// Of the least box around it.
  [[nodiscard]] double diagonal() const;

  /// To the nearest trimmed face, or `reach` if that is less. It is never too small.
  [[nodiscard]] double face_distance(const glm::dvec3& point, double reach) const;
  /// The same to the faces' borders, as they lie on each surface or in space.
  [[nodiscard]] double edge_distance(const glm::dvec3& point, double reach) const;

  /// Runs BRepMesh from nothing, on one thread. Returns the number of triangles.
  std::size_t mesh(double deflection);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace greville::test
