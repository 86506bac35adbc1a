#include "viewer/pane.h"

#include <fmt/core.h>

#include "refine/method_traits.h"
#include "ui/palette.h"
#include "ui/widgets.h"

namespace greville::app {
namespace {

void show_caption(const Settings& settings, const Pane::Drawn& drawn, glm::vec2 top_left, glm::vec2 bottom_right) {
  const std::optional<double> error_px =
      drawn.figures.true_error_px ? drawn.figures.true_error_px : drawn.frame.error_px;
  const std::string error =
      error_px ? fmt::format(", {} {:.3g} px", drawn.figures.true_error_px ? "true error" : "within", *error_px) : "";
  const std::string caption =
      fmt::format("{}: {} vertices{}", traits_of(settings.method).name, ui::grouped(drawn.frame.vertex_count), error);
  const ImVec2 size = ImGui::CalcTextSize(caption.c_str());
  const ImVec2 at{std::floor((top_left.x + bottom_right.x - size.x) / 2), top_left.y + size.y};
  ImDrawList& canvas = *ImGui::GetBackgroundDrawList();
  canvas.AddLine({top_left.x, top_left.y}, {top_left.x, bottom_right.y}, ui::packed(ui::palette::hovered));
  canvas.AddRectFilled({at.x - size.y / 2, at.y - size.y / 4}, {at.x + size.x + size.y / 2, at.y + size.y * 1.25F},
                       ui::packed(ui::palette::panel), size.y / 4);
  canvas.AddText(at, ui::packed(ui::palette::text), caption.c_str());
}

}  // namespace

Pane::Drawn Pane::draw(const View& view, const Settings& settings, const Style& style, const Rectangle& area,
                       bool captioned) {
  const Frame& frame = refiner_.refine(view, settings);
  const Drawn drawn{frame, canvas_.draw(scene(), frame, view, style, settings.tolerance_px, area.corner)};
  const float density = ImGui::GetIO().DisplayFramebufferScale.x;
  const glm::vec2 top_left = glm::vec2{area.corner.x, 0} / density;
  const glm::vec2 bottom_right = top_left + glm::vec2{area.size} / density;
  annotate(scene(), frame, view, top_left, bottom_right);
  if (captioned) show_caption(settings, drawn, top_left, bottom_right);
  return drawn;
}

}  // namespace greville::app
