#include "graphics/pane.h"

#include <fmt/format.h>

#include <greville/options.h>
#include <greville/widgets.h>

#include "graphics/lettering.h"

namespace greville::app {
namespace {

std::string caption_of(const Settings& settings, const Frame& frame, const FrameFigures& figures) {
  const std::optional<double> error_px = figures.true_error_px ? figures.true_error_px : frame.error_px;
  const std::string error =
      error_px ? fmt::format(", {} {:.3g} px", figures.true_error_px ? "true error" : "within", *error_px) : "";
  const std::string count = frame.triangle_count == 0 ? ui::grouped(frame.vertex_count) + " vertices"
                                                      : ui::grouped(frame.triangle_count) + " triangles";
  return fmt::format("{}: {}{}", traits_of(settings.method).name, count, error);
}

}  // namespace

const Frame& Pane::refine(const View& view, const Settings& settings) {
  frame_ = nullptr;
  frame_ = &refiner_.refine(view, settings);
  if (!frame_->reused) kept_.reset();
  return *frame_;
}

FrameFigures Pane::paint(const View& view, const Settings& settings, const Style& style, const Rectangle& area,
                         Timing timing, Grid* grid) {
  if (kept_ && kept_->is_whole() && style == kept_style_ && grid == kept_grid_) {
    kept_->put_back(area.corner);
    return {.true_error_px = kept_error_px_};
  }
  FrameFigures figures = canvas_.draw(scene(), *frame_, view, style, settings.tolerance_px, area.corner, timing, grid);
  if (frame_->reused && (!kept_ || kept_->is_whole())) kept_.emplace(gl_, area);
  // A threshold means little without the error that it leaves, so a small frame is measured once it rests.
  constexpr std::size_t most_measured = 50'000;
  if (frame_->reused && !figures.true_error_px && !holds_tolerance(settings) && frame_->vertex_count < most_measured &&
      frame_->instances.empty())
    figures.true_error_px = Gauge{scene()}.measure(*frame_, view, settings.tolerance_px / 50).worst_px;
  kept_grid_ = grid;
  kept_style_ = style;
  kept_error_px_ = figures.true_error_px;
  return figures;
}

FrameFigures Pane::draw(const View& view, const Settings& settings, const Style& style, const Rectangle& area,
                        bool captioned, Timing timing, Grid* grid) {
  const FrameFigures figures = paint(view, settings, style, area, timing, grid);
  const auto [top_left, bottom_right] = on_interface(area);
  annotate(scene(), *frame_, view, top_left, bottom_right);
  if (captioned) {
    ImGui::GetBackgroundDrawList()->AddLine({top_left.x, top_left.y}, {top_left.x, bottom_right.y},
                                            ui::packed(ui::palette::hovered));
    write_caption(caption_of(settings, *frame_, figures), area, 0);
  }
  return figures;
}

}  // namespace greville::app
