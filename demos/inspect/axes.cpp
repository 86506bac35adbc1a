#include "inspect/axes.h"

#include <greville/widgets.h>

namespace greville::app {

void draw_axes(const View& view, const Corners& picture, const std::string& words, Color ink) {
  constexpr std::array colors{Color::from_hex(0xE5534B), Color::from_hex(0x46A758), Color::from_hex(0x4C8DF6)};
  constexpr std::array names{"x", "y", "z"};
  ImDrawList& canvas = *ImGui::GetBackgroundDrawList();
  const float line = ImGui::GetFontSize();
  const ImVec2 origin{picture.top_left.x + 3 * line, picture.bottom_right.y - 3 * line};
  std::array order{0, 1, 2};
  std::ranges::sort(order, std::greater{}, [&](int axis) { return view.ahead()[axis]; });
  for (const int axis : order) {
    const glm::vec2 way = line * glm::vec2{view.right[axis], -view.up[axis]};
    if (std::hypot(way.x, way.y) < line / 5) continue;
    const ImVec2 tip{origin.x + 2 * way.x, origin.y + 2 * way.y};
    const ImVec2 size = ImGui::CalcTextSize(names[axis]);
    canvas.AddLine(origin, tip, ui::packed(colors[axis]), line / 8);
    canvas.AddCircleFilled(tip, line / 2, ui::packed(colors[axis]));
    canvas.AddText({tip.x - size.x / 2, tip.y - 0.58F * size.y}, IM_COL32_WHITE, names[axis]);
  }
  canvas.AddText({origin.x + 3 * line, origin.y + 1.5F * line}, ui::packed(ink), words.c_str());
}

}  // namespace greville::app
