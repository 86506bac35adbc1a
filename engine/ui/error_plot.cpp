#include "ui/error_plot.h"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include <greville/options.h>
#include <greville/widgets.h>

namespace greville::ui {
namespace {

constexpr double least_error_px = 0.03;
/// A sweep ends before its frames would stall the window.
constexpr std::size_t most_vertices = 400'000;
constexpr double last_level = 12;

Color color_of(std::size_t series) {
  constexpr std::array colors{palette::accent, palette::amber, palette::violet, palette::text};
  return colors[series % colors.size()];
}

}  // namespace

void ErrorPlot::show(const Settings& settings, const Scene& scene, const View& view) {
  if (measuring_) measure_next();
  if (!ImGui::CollapsingHeader("Error against vertices")) return;
  if (ImGui::Button("Add this method")) {
    measuring_ = Measuring{Refiner{scene}, Gauge{scene}, settings, view};
    measuring_->settings.details = false;
    measuring_->settings.budget.reset();
    series_.push_back({std::string{traits_of(settings.method).name}, {}});
  }
  explain("Runs the method from coarse to fine in this view, and measures each result.");
  ImGui::SameLine();
  if (ImGui::Button("Clear")) {
    measuring_.reset();
    series_.clear();
  }
  if (series_.empty())
    return text("Add a method, change it above, and add that one too, to plot them together.", palette::muted);
  draw(settings.tolerance_px);
  text("tolerance", palette::alarm);
  for (std::size_t i = 0; i < series_.size(); ++i) text(series_[i].name, color_of(i));
}

void ErrorPlot::measure_next() {
  const int cap = static_cast<int>(most_vertices / std::max<std::size_t>(1, measuring_->refiner.scene().curves.size()));
  try {
    const Frame& frame = measuring_->refiner.refine(
        measuring_->view, at_level(measuring_->settings, measuring_->level, measuring_->view, cap));
    const double error_px = measuring_->gauge.measure(frame, measuring_->view, least_error_px / 10).worst_px;
    if (frame.vertex_count > 0 && std::isfinite(error_px)) {
      series_.back().points.emplace_back(std::log10(frame.vertex_count),
                                         std::log10(std::max(error_px, least_error_px / 3)));
    }
    measuring_->level += 0.5;
    if (error_px < least_error_px) return measuring_.reset();
    if (frame.vertex_count > most_vertices) return stop(fmt::format("past {} vertices", grouped(most_vertices)));
    if (measuring_->level > last_level) stop(frame.notes.empty() ? "at its finest setting" : frame.notes.front());
  } catch (const std::length_error& error) {
    stop(error.what());
  }
}

void ErrorPlot::stop(const std::string& cause) {
  series_.back().name += fmt::format(" (stopped early: {})", cause);
  measuring_.reset();
}

void ErrorPlot::draw(double tolerance_px) const {
  Box box;
  for (const Series& series : series_) {
    for (const glm::dvec2 point : series.points) box.include({point, 0});
  }
  const float line = ImGui::GetFontSize();
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size{ImGui::GetContentRegionAvail().x, line * 12};
  ImGui::Dummy(size);
  explain("True error in pixels against vertices, both logarithmic. The red line is the tolerance.");
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(corner, {corner.x + size.x, corner.y + size.y}, packed(palette::well),
                       ImGui::GetStyle().FrameRounding);
  if (box.empty()) return;

  box.include({box.low.x, std::log10(tolerance_px), 0});
  const glm::dvec2 low = glm::floor(glm::dvec2{box.low});
  const glm::dvec2 high = glm::floor(glm::dvec2{box.high}) + 1.0;
  const auto place = [&](glm::dvec2 point) {
    const glm::vec2 share{(point - low) / (high - low)};
    return ImVec2{corner.x + 3.9F * line + share.x * (size.x - 5.3F * line),
                  corner.y + size.y - 1.5F * line - share.y * (size.y - 2.3F * line)};
  };
  for (int power = static_cast<int>(low.x); power <= high.x; ++power) {
    const ImVec2 foot = place({power, low.y});
    const std::string name =
        power < 3 ? fmt::format("{:g}", std::pow(10, power)) : fmt::format("{:g}k", std::pow(10, power - 3));
    canvas.AddLine(foot, place({power, high.y}), packed(palette::control));
    canvas.AddText({foot.x - ImGui::CalcTextSize(name.c_str()).x / 2, foot.y + line / 4}, packed(palette::muted),
                   name.c_str());
  }
  for (int power = static_cast<int>(low.y); power <= high.y; ++power) {
    const ImVec2 side = place({low.x, power});
    canvas.AddLine(side, place({high.x, power}), packed(palette::control));
    canvas.AddText({corner.x + line / 4, side.y - line / 2}, packed(palette::muted),
                   fmt::format("{:g} px", std::pow(10, power)).c_str());
  }
  canvas.AddLine(place({low.x, std::log10(tolerance_px)}), place({high.x, std::log10(tolerance_px)}),
                 packed(palette::alarm));
  for (std::size_t i = 0; i < series_.size(); ++i) {
    for (const glm::dvec2 point : series_[i].points) canvas.PathLineTo(place(point));
    canvas.PathStroke(packed(color_of(i)), 0, line / 10);
    for (const glm::dvec2 point : series_[i].points)
      canvas.AddCircleFilled(place(point), line / 7, packed(color_of(i)));
  }
}

}  // namespace greville::ui
