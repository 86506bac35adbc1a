// Draws marks over the picture, behind all Dear ImGui windows.
#pragma once

#include <imgui.h>

#include "graphics/lettering.h"
// Private, because a mark must be cut at the eye exactly as the curves are.
#include "refine/common/frustum.h"

namespace greville::app {

class Marker {
 public:
  /// The view fills the area.
  Marker(const View& view, const Rectangle& area);
  Marker(const Marker&) = delete;
  Marker& operator=(const Marker&) = delete;
  ~Marker();

  void polygon(std::span<const glm::dvec3> points, Color color, float width = 1) const;
  /// Those that would all but cover the one before are left out.
  void dots(std::span<const glm::dvec3> points, Color color) const;
  void ring(const glm::dvec3& point, Color color) const;
  void label(const glm::dvec3& point, const std::string& words, Color color) const;
  /// Over what the frame has of this curve.
  void highlight(const Frame& frame, std::size_t curve, Color color) const;
  /// A curve that is not in the scene. It becomes the only one of `refiner`.
  void trace(const Curve& curve, Refiner& refiner, Color color) const;

 private:
  [[nodiscard]] ImVec2 place_of(glm::dvec2 position) const;
  [[nodiscard]] std::optional<ImVec2> place_of(const glm::dvec3& point) const;

  View view_;
  Frustum frustum_;
  Corners corners_;
  ImDrawList& list_ = *ImGui::GetBackgroundDrawList();
  /// A pixel of an ordinary screen.
  float unit_ = ImGui::GetFontSize() / 16;
};

}  // namespace greville::app
