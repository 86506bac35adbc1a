#include "viewer/pointer.h"

#include <imgui.h>

#include <cmath>

namespace greville::app {
namespace {

constexpr double zoom_per_notch = 1.25;

}  // namespace

bool has_clicked() {
  const ImGuiIO& io = ImGui::GetIO();
  return ImGui::IsMouseReleased(ImGuiMouseButton_Left) && !io.MouseDownOwned[ImGuiMouseButton_Left] &&
         io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] < io.MouseDragThreshold * io.MouseDragThreshold &&
         io.MouseClickedLastCount[ImGuiMouseButton_Left] == 1;
}

glm::dvec2 pointer_position(const Rectangle& area) {
  const ImGuiIO& io = ImGui::GetIO();
  const glm::dvec2 pixel{io.MousePos.x * io.DisplayFramebufferScale.x,
                         (io.DisplaySize.y - io.MousePos.y) * io.DisplayFramebufferScale.y};
  return pixel - glm::dvec2{area.corner} - glm::dvec2{area.size} / 2.0;
}

glm::dvec2 pointer_focus(const Rectangle& area) {
  const glm::dvec2 position = pointer_position(area);
  const bool inside = 2 * std::abs(position.x) <= area.size.x && 2 * std::abs(position.y) <= area.size.y;
  return inside ? position : glm::dvec2{0};
}

void follow_pointer(Camera& camera, Style& style, const Rectangle& area, Pane& pane, Claim claim) {
  const ImGuiIO& io = ImGui::GetIO();
  if (io.WantCaptureMouse || !ImGui::IsMousePosValid() || claim == Claim::left_button) return;
  const glm::dvec2 position = pointer_position(area);
  if (claim < Claim::single_clicks && has_clicked()) {
    const std::optional<Hit> hit = pane.pick(position, 0, style);
    style.selected.reset();
    if (hit && !hit->object && hit->spline && hit->spline->is_surface) style.selected = hit->spline->index;
  }
  if (io.MouseWheel != 0) {
    // The camera then closes in on the surface without ever passing through it.
    if (const std::optional<Hit> hit = pane.pick(position, 0, style)) camera.aim_at_depth_of(hit->point);
    camera.zoom(std::pow(zoom_per_notch, io.MouseWheel), position);
  }
  if (claim < Claim::all_clicks && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
    style.selected.reset();
    constexpr double reach_px = 12;
    const bool snaps = !camera.is_flat() || (pane.frame() != nullptr && pane.frame()->triangle_count > 0);
    const std::optional<Hit> hit = snaps ? pane.pick(position, reach_px, style) : std::nullopt;
    camera.center_on(hit ? hit->point : camera.view().unproject(position));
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
