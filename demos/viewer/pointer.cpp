#include "viewer/pointer.h"

#include <imgui.h>

#include <cmath>

#include "refine/plane.h"

namespace greville::app {
namespace {

constexpr double zoom_per_notch = 1.25;
constexpr double pick_radius_px = 12;

/// The point of a curve near the position, so that a 3D scene then turns about it. Failing that, the point there at
/// the target's depth.
glm::dvec3 pick(const Scene& scene, const View& view, glm::dvec2 position) {
  Refiner refiner{scene};
  const Frame& frame = refiner.refine(view, {.details = true});
  glm::dvec3 picked = view.unproject(position);
  double nearest = pick_radius_px;
  for (std::size_t line = 0; line < frame.polylines.size(); ++line) {
    const std::span<const glm::vec2> vertices = frame.polylines[line].vertices;
    const std::vector<glm::dvec3>& points = frame.details[line].points;
    const auto w = [&](std::size_t i) {
      return 1 + glm::dot(points[i] - view.target, view.ahead()) * view.inverse_distance();
    };
    for (std::size_t i = 1; i < vertices.size(); ++i) {
      const double distance = distance_to_segment(position, vertices[i - 1], vertices[i]);
      if (distance >= nearest) continue;
      nearest = distance;
      const double share = nearest_share(position, vertices[i - 1], vertices[i]);
      picked = glm::mix(points[i - 1], points[i], share * w(i - 1) / std::lerp(w(i), w(i - 1), share));
    }
  }
  return picked;
}

}  // namespace

glm::dvec2 pointer_position(const Rectangle& area) {
  const ImGuiIO& io = ImGui::GetIO();
  const glm::dvec2 pixel{io.MousePos.x * io.DisplayFramebufferScale.x,
                         (io.DisplaySize.y - io.MousePos.y) * io.DisplayFramebufferScale.y};
  return pixel - glm::dvec2{area.corner} - glm::dvec2{area.size} / 2.0;
}

void follow_pointer(Camera& camera, const Rectangle& area, const Scene& scene) {
  const ImGuiIO& io = ImGui::GetIO();
  if (io.WantCaptureMouse || !ImGui::IsMousePosValid()) return;
  const glm::dvec2 position = pointer_position(area);
  if (io.MouseWheel != 0) camera.zoom(std::pow(zoom_per_notch, io.MouseWheel), position);
  if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
    camera.center_on(camera.is_flat() ? camera.view().unproject(position) : pick(scene, camera.view(), position));
  }

  // The way to the place of a click is no part of its drag.
  const auto drags = [](ImGuiMouseButton button) {
    return ImGui::IsMouseDown(button) && !ImGui::IsMouseClicked(button);
  };
  const glm::dvec2 step{io.MouseDelta.x * io.DisplayFramebufferScale.x,
                        -io.MouseDelta.y * io.DisplayFramebufferScale.y};
  if (step == glm::dvec2{0}) return;
  if (drags(ImGuiMouseButton_Left) && !io.KeyShift && !camera.is_flat()) {
    camera.orbit(step);
  } else if (drags(ImGuiMouseButton_Left) || drags(ImGuiMouseButton_Right) || drags(ImGuiMouseButton_Middle)) {
    camera.pan(step);
  }
}

}  // namespace greville::app
