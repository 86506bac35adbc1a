#include "inspect/magnifier.h"

#include <cmath>

#include <greville/widgets.h>

#include "viewer/pointer.h"

namespace greville::app {

void show_magnifier(const gl::Functions& gl, const Rectangle& area) {
  constexpr int side = 25;
  const ImGuiIO& io = ImGui::GetIO();
  const glm::dvec2 half = glm::dvec2{area.size} / 2.0;
  const glm::dvec2 position = pointer_position(area);
  if (io.WantCaptureMouse || std::abs(position.x) > half.x || std::abs(position.y) > half.y ||
      std::min(area.size.x, area.size.y) < side)
    return;
  const glm::ivec2 corner = glm::clamp(glm::ivec2{position + half} - side / 2, glm::ivec2{0}, area.size - side);
  const std::vector<std::uint8_t> rgb = read_pixels(gl, {area.corner + corner, {side, side}});

  // Beside the pointer, on the side that has room.
  const float cell = std::round(ImGui::GetFontSize() * 0.6F);
  const float size = cell * side;
  const auto beside = [&](float pointer, float room) {
    return pointer + 2 * cell + size < room ? pointer + 2 * cell : pointer - 2 * cell - size;
  };
  const ImVec2 origin{beside(io.MousePos.x, io.DisplaySize.x), beside(io.MousePos.y, io.DisplaySize.y)};
  ImDrawList& canvas = *ImGui::GetForegroundDrawList();
  canvas.AddRectFilled({origin.x - 2, origin.y - 2}, {origin.x + size + 1, origin.y + size + 1},
                       ui::packed(ui::palette::hovered));
  const std::uint8_t* pixel = rgb.data();
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column, pixel += 3) {
      const ImVec2 at{origin.x + cell * static_cast<float>(column), origin.y + cell * static_cast<float>(row)};
      canvas.AddRectFilled(at, {at.x + cell - 1, at.y + cell - 1}, ui::packed({pixel[0], pixel[1], pixel[2]}));
    }
  }
}

}  // namespace greville::app
