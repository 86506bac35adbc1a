#include "graphics/budget_graphs.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <greville/widgets.h>

#include "graphics/lettering.h"

namespace greville::app {
namespace {

constexpr std::size_t graphed_frames = 720;

struct Graph {
  const char* title;
  const char* unit;
  const std::deque<double>& values;
  const char* limit_name;
  double limit;
  /// From a value over the limit to a share of the graph's height.
  double (*share_of)(double);
  Color color;
};

void draw_graph(const Graph& graph, glm::vec2 top_left, glm::vec2 size) {
  ImDrawList& canvas = *ImGui::GetBackgroundDrawList();
  const float line = ImGui::GetFontSize();
  const double latest = graph.values.empty() ? 0 : graph.values.back();
  canvas.AddText({top_left.x, top_left.y}, ui::packed(graph.color),
                 fmt::format("{}: {:.2f} {}", graph.title, latest, graph.unit).c_str());
  const ImVec2 low{top_left.x, top_left.y + 1.5F * line};
  const ImVec2 high{top_left.x + size.x, top_left.y + size.y};
  canvas.AddRectFilled(low, high, ui::packed(ui::palette::well), line / 4);

  const auto height_of = [&](double value) {
    return high.y - (high.y - low.y) * static_cast<float>(std::clamp(graph.share_of(value / graph.limit), 0.0, 1.0));
  };
  const float bar = size.x / static_cast<float>(std::max(graph.values.size(), graphed_frames / 6));
  float left = low.x;
  for (const double value : graph.values) {
    canvas.AddRectFilled({left, height_of(value)}, {left + bar, high.y}, ui::packed(graph.color));
    left += bar;
  }
  const float limit = height_of(graph.limit);
  canvas.AddLine({low.x, limit}, {high.x, limit}, ui::packed(ui::palette::text));
  const std::string words = fmt::format("{} {:.3g} {}", graph.limit_name, graph.limit, graph.unit);
  const ImVec2 at{low.x + line / 2, limit - 1.5F * line};
  canvas.AddRectFilled({at.x - line / 4, at.y}, {at.x + ImGui::CalcTextSize(words.c_str()).x + line / 4, at.y + line},
                       ui::packed(ui::palette::well), line / 4);
  canvas.AddText(at, ui::packed(ui::palette::text), words.c_str());
}

}  // namespace

void BudgetGraphs::record(const Frame& frame) {
  if (frame.reused) return;
  times_ms_.push_back(frame.refine_ms);
  errors_px_.push_back(frame.error_px.value_or(0));
  if (times_ms_.size() <= graphed_frames) return;
  times_ms_.pop_front();
  errors_px_.pop_front();
}

void BudgetGraphs::draw(const Settings& settings, const Rectangle& area) const {
  const auto [top_left, bottom_right] = on_interface(area);
  ImGui::GetBackgroundDrawList()->AddRectFilled({top_left.x, top_left.y}, {bottom_right.x, bottom_right.y},
                                                ui::packed(ui::palette::panel));
  const float gap = ImGui::GetFontSize();
  const glm::vec2 size{bottom_right.x - top_left.x - 2 * gap, (bottom_right.y - top_left.y - 3 * gap) / 2};
  draw_graph({"Refinement", "ms", times_ms_, "budget", settings.budget->count(), [](double ratio) { return ratio / 2; },
              ui::palette::accent},
             top_left + gap, size);
  draw_graph({"Error, on a log scale", "px", errors_px_, "tolerance", settings.tolerance_px,
              [](double ratio) { return std::log2(4 * ratio) / 10; }, ui::palette::amber},
             top_left + gap + glm::vec2{0, size.y + gap}, size);
}

}  // namespace greville::app
