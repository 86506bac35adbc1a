#include <fmt/core.h>
#include <greville/panel.h>

#include <algorithm>

#include "ui/palette.h"
#include "ui/time_graph.h"
#include "ui/widgets.h"

namespace greville {
namespace {

void show_overlays(Style& style) {
  ui::heading("Overlays");
  ui::checkbox("Control polygon", style.control_polygons, "The control polygon as it was loaded.");
  ui::checkbox("Vertices", style.vertices, "The control points after refinement: what is drawn.");
  ImGui::SameLine();
  ui::checkbox("Knots", style.knots, "Where each curve is at its knots: large for its own, small for inserted ones.");
}

}  // namespace

struct Panel::State {
  void show_figures(double tolerance_px) const {
    ui::heading("This frame");
    ui::figure("Vertices", ui::grouped(vertex_count), ui::palette::text, "In all the visible polylines.");
    ui::figure("Error bound", error_px ? fmt::format("{:.4f} px", *error_px) : "none",
               error_px > tolerance_px ? ui::palette::alarm : ui::palette::text,
               "Proved, not sampled: no visible point is further off than this.");
    graph.show();
  }

  std::size_t vertex_count = 0;
  std::optional<double> error_px;
  ui::TimeGraph graph;
};

Panel::Panel() : state_(std::make_unique<State>()) {}
Panel::Panel(Panel&& other) noexcept = default;
Panel& Panel::operator=(Panel&& other) noexcept = default;
Panel::~Panel() = default;

void Panel::record(const Frame& frame, const FrameTimes& times) {
  state_->vertex_count = frame.vertex_count;
  state_->error_px = frame.error_px;
  if (!frame.reused) state_->graph.record(times);
}

void Panel::show(Settings& settings, Style& style, const View& view) {
  // The figures are of the frame before, and are judged by its tolerance.
  const double shown_tolerance_px = settings.tolerance_px;
  ui::slider("Tolerance", settings.tolerance_px, 0.01, 50, "%.3f px",
             "How far the polygon may be from the true curve on screen. Ctrl+click to type a value.");
  ui::slider("Line width", style.line_width_px, 0.25, 40, "%.2f px", "In pixels of the framebuffer.");
  show_overlays(style);
  state_->show_figures(shown_tolerance_px);

  settings.tolerance_px = std::max(settings.tolerance_px, least_tolerance_px(view.size));
  settings.margin_px = margin_for(style);
  settings.details = style.knots;
}

}  // namespace greville
