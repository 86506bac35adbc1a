#include <fmt/format.h>
#include <greville/panel.h>

#include <algorithm>

#include <greville/widgets.h>

#include "spline/color.h"
#include "ui/error_plot.h"
#include "ui/matcher.h"
#include "ui/method_controls.h"
#include "ui/player.h"
#include "ui/settings_store.h"
#include "ui/time_graph.h"

namespace greville {
namespace {

void show_error_key(double tolerance_px) {
  ui::text("0", error_color(0));
  for (const double share : {0.5, 1.0}) {
    ImGui::SameLine();
    ui::text(fmt::format("· {:.3g}", share * tolerance_px), error_color(share));
  }
  ImGui::SameLine();
  ui::text("· over the tolerance", error_color(2));
}

void show_style(Style& style, bool has_surfaces, double tolerance_px) {
  if (!ImGui::CollapsingHeader("Lines and overlays")) return;
  const auto beside = [] { ImGui::SameLine(0.56F * ImGui::GetWindowWidth()); };
  ui::slider("Line width", style.line_width_px, 0.25, 40, "%.2f px", "In pixels of the framebuffer.");
  ui::checkbox(has_surfaces ? "Control net" : "Control polygon", style.control_polygons,
               "The control points as they were loaded.");
  beside();
  ui::checkbox("Vertices", style.vertices, "The points that curves are drawn through.");
  ui::checkbox("Colour by error", style.errors,
               "Measures each segment and triangle against its spline, which takes far longer than refining it.");
  beside();
  ui::checkbox(has_surfaces ? "Knot lines" : "Knots", style.knots,
               "Where each spline is at its knots. On a curve, large dots are its own and small ones were inserted.");
  if (has_surfaces) {
    ui::checkbox("Edges", style.edges, "The surfaces' borders, trim curves and creases.");
    beside();
    ui::checkbox("Wireframe", style.wireframe, "The triangles that are drawn.");
    ui::checkbox("Zebra stripes", style.zebra,
                 "Reflected stripes. They break at a crease, and kink where the curvature jumps.");
  }
  if (style.errors) show_error_key(tolerance_px);
}

}  // namespace

struct Panel::State {
  void show_figures(double tolerance_px, bool has_surfaces) const {
    const auto error = [&](const char* name, std::optional<double> px, const char* explanation) {
      const Color over = unfinished ? ui::palette::amber : ui::palette::alarm;
      ui::figure(name,
                 px ? fmt::format("{:.4g} px{}", *px, unfinished ? ", still refining" : "") : "none for this method",
                 px > tolerance_px ? over : ui::palette::text, explanation);
    };
    ui::heading("This frame");
    ui::figure("Vertices", ui::grouped(vertex_count), ui::palette::text, "In all the visible polylines and meshes.");
    if (has_surfaces)
      ui::figure("Triangles", ui::grouped(triangle_count), ui::palette::text, "In all the visible meshes.");
    if (error_px || !true_error_px)
      error(
          "Error bound", error_px,
          "No visible point is further off than this. It is a bound, not a sample; only its allowance for rounding is "
          "an estimate.");
    if (true_error_px)
      error("True error", true_error_px, "The largest measured distance between a spline and what is drawn.");
    for (const std::string& note : notes) ui::text(note, ui::palette::amber);
    graph.show();
  }

  std::size_t vertex_count = 0;
  std::size_t triangle_count = 0;
  std::optional<double> error_px;
  std::optional<double> true_error_px;
  bool unfinished = false;
  bool has_instanced_surfaces = false;
  std::vector<std::string> notes;
  ui::TimeGraph graph;
  ui::Matcher matcher;
  ui::Player player;
  ui::ErrorPlot plot;
  ui::SettingsStore store;
};

Panel::Panel() : state_(std::make_unique<State>()) {}
Panel::Panel(Panel&& other) noexcept = default;
Panel& Panel::operator=(Panel&& other) noexcept = default;
Panel::~Panel() = default;

void Panel::show(Settings& settings, Style& style, const Scene& scene, const View& view) {
  // The figures are of the frame before, and are judged by its tolerance.
  const double shown_tolerance_px = settings.tolerance_px;
  const bool has_surfaces = !scene.surfaces.empty() || state_->has_instanced_surfaces;
  ui::show_method_controls(settings);
  state_->matcher.show(settings, scene, view);
  state_->player.show(settings);
  state_->show_figures(shown_tolerance_px, has_surfaces);
  ImGui::Spacing();
  ui::show_further_controls(settings, has_surfaces);
  show_style(style, has_surfaces, settings.tolerance_px);
  state_->store.show(settings);

  settings.tolerance_px = std::max(settings.tolerance_px, least_tolerance_px(view.size));
  settings.margin_px = margin_for(style);
  settings.details = style.knots && !scene.curves.empty();
  state_->plot.show(settings, scene, view);
}

void Panel::record(const Frame& frame, const FrameFigures& figures) {
  state_->vertex_count = frame.vertex_count;
  state_->triangle_count = frame.triangle_count;
  state_->error_px = frame.error_px;
  state_->true_error_px = figures.true_error_px;
  state_->unfinished = frame.unfinished;
  state_->has_instanced_surfaces = !frame.instances.empty() && frame.triangle_count > 0;
  // Lines that came and went would move the slider that is being dragged.
  if (ImGui::GetCurrentContext() == nullptr || !ImGui::IsAnyItemActive()) state_->notes = frame.notes;
  state_->player.record(frame);
  if (!frame.reused) state_->graph.record({frame.refine_ms, figures.upload_ms, figures.draw_ms});
}

bool Panel::is_busy() const {
  return state_->player.is_playing() || state_->plot.is_measuring() || state_->matcher.is_searching();
}

}  // namespace greville
