// What is written over the picture.
#include <fmt/format.h>
#include <greville/panel.h>

#include <algorithm>
#include <cmath>

#include <greville/widgets.h>

namespace greville {
namespace {

/// The view's rectangle on Dear ImGui's screen.
struct Paper {
  ImDrawList& canvas;
  const View& view;
  glm::vec2 top_left;
  glm::vec2 bottom_right;
  float line = ImGui::GetFontSize();

  [[nodiscard]] ImVec2 place(glm::dvec2 position) const {
    const glm::vec2 share{0.5 + position.x / view.size.x, 0.5 - position.y / view.size.y};
    const glm::vec2 point = top_left + share * (bottom_right - top_left);
    return {point.x, point.y};
  }

  [[nodiscard]] bool shows(const Mark& mark) const {
    return 2 * std::abs(mark.position.x) <= static_cast<float>(view.size.x) &&
           2 * std::abs(mark.position.y) <= static_cast<float>(view.size.y);
  }

  void write(ImVec2 at, Color color, const std::string& words) const {
    const ImVec2 size = ImGui::CalcTextSize(words.c_str());
    canvas.AddRectFilled({at.x - 2, at.y}, {at.x + size.x + 2, at.y + size.y},
                         ui::packed(ui::palette::well) & IM_COL32(255, 255, 255, 200), 3);
    canvas.AddText(at, ui::packed(color), words.c_str());
  }

  /// Drops the marks past the first `most`, and says so in this row from the top right.
  void keep_first(std::vector<Mark>& marks, std::size_t most, std::string_view what, int row) const {
    if (marks.size() <= most) return;
    const std::string words = fmt::format("{} of {} {} are marked", most, marks.size(), what);
    write({bottom_right.x - ImGui::CalcTextSize(words.c_str()).x - line, top_left.y + 1.3F * line * (4.0F + row)},
          ui::palette::amber, words);
    marks.resize(most);
  }
};

/// 1, 2 or 5 times a power of ten, and no less than `least`.
double round_step(double least) {
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  return power * (least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

void draw_axes(const Paper& sheet) {
  const View& view = sheet.view;
  const glm::dvec2 half = glm::dvec2{view.size} / 2.0;
  const glm::dvec3 low = view.unproject(-half);
  const glm::dvec3 high = view.unproject(half);
  const double step = round_step((high.x - low.x) * 6 * sheet.line / (sheet.bottom_right.x - sheet.top_left.x));
  for (const int axis : {0, 1}) {
    const double first = std::ceil(low[axis] / step);
    for (int i = 0; i < 200 && (first + i) * step <= high[axis]; ++i) {
      const double value = (first + i) * step + 0.0;
      glm::dvec2 from = -half;
      glm::dvec2 to = half;
      from[axis] = to[axis] = (value - view.target[axis]) * view.pixels_per_unit;
      const ImVec2 foot = sheet.place(from);
      sheet.canvas.AddLine(foot, sheet.place(to),
                           ui::packed(ui::palette::muted) & IM_COL32(255, 255, 255, value == 0 ? 150 : 36));
      if (axis == 1 && foot.y > sheet.bottom_right.y - 2 * sheet.line) continue;
      sheet.write({foot.x + sheet.line / 3, foot.y - 1.2F * sheet.line}, ui::palette::muted,
                  fmt::format("{:.12g}", value));
    }
  }
  sheet.write({sheet.bottom_right.x - sheet.line, sheet.bottom_right.y - 2.4F * sheet.line}, ui::palette::text, "t");
  sheet.write({sheet.top_left.x + 3 * sheet.line, sheet.top_left.y + sheet.line / 2}, ui::palette::text, "f(t)");
}

void draw_ratings(const Paper& sheet, std::vector<Mark> ratings) {
  constexpr std::size_t most_dots = 3000;
  constexpr std::size_t most_labels = 3;
  std::erase_if(ratings, [&](const Mark& mark) { return !sheet.shows(mark); });
  std::sort(ratings.begin(), ratings.end(), [](const Mark& a, const Mark& b) { return a.value > b.value; });
  sheet.keep_first(ratings, most_dots, "ratings", 0);
  const auto label = [&](const Mark& mark, Color color) {
    const ImVec2 at = sheet.place(mark.position);
    const bool needs_digits = (mark.value > 1 && mark.value < 1.01) || mark.value >= 1000;
    sheet.write({at.x + sheet.line / 2, at.y - 1.2F * sheet.line}, color,
                fmt::format("{:.{}g}", mark.value, needs_digits ? 6 : 3));
  };
  const auto distance = [&](const Mark& mark, ImVec2 to) {
    const ImVec2 at = sheet.place(mark.position);
    return std::hypot(at.x - to.x, at.y - to.y);
  };
  for (const Mark& mark : ratings) {
    const auto share = static_cast<float>(mark.value > 0 ? mark.value / ratings.front().value : 0);
    sheet.canvas.AddCircleFilled(sheet.place(mark.position), sheet.line * (0.1F + 0.15F * share),
                                 ui::packed(ui::palette::amber), 10);
  }
  // The largest values, none on top of another, and the one under the pointer.
  std::vector<ImVec2> labels;
  for (const Mark& mark : ratings) {
    if (labels.size() == most_labels) break;
    if (std::ranges::any_of(labels, [&](ImVec2 other) { return distance(mark, other) < 3 * sheet.line; })) continue;
    labels.push_back(sheet.place(mark.position));
    label(mark, ui::palette::amber);
  }
  const auto to_pointer = [&](const Mark& mark) { return distance(mark, ImGui::GetIO().MousePos); };
  const auto nearest = std::ranges::min_element(ratings, {}, to_pointer);
  if (nearest != ratings.end() && to_pointer(*nearest) < sheet.line) label(*nearest, ui::palette::text);
}

void draw_next_knots(const Paper& sheet, std::vector<Mark> knots) {
  constexpr std::size_t most_rings = 1000;
  std::erase_if(knots, [&](const Mark& mark) { return !sheet.shows(mark); });
  sheet.keep_first(knots, most_rings, "next knots", 1);
  for (const Mark& knot : knots) {
    const ImVec2 at = sheet.place(knot.position);
    sheet.canvas.AddCircle(at, sheet.line / 2, ui::packed(ui::palette::rose), 16, sheet.line / 8);
    const ImVec2 pointer = ImGui::GetIO().MousePos;
    if (knots.size() > 1 && std::hypot(at.x - pointer.x, at.y - pointer.y) > sheet.line) continue;
    // On the left, as the ratings have their labels on the right.
    const std::string words = fmt::format("next knot {:.5g}", knot.value);
    sheet.write({at.x - ImGui::CalcTextSize(words.c_str()).x - 0.8F * sheet.line, at.y - sheet.line / 2},
                ui::palette::rose, words);
  }
}

}  // namespace

void annotate(const Scene& scene, const Frame& frame, const View& view, glm::vec2 top_left, glm::vec2 bottom_right) {
  const Paper sheet{*ImGui::GetBackgroundDrawList(), view, top_left, bottom_right};
  sheet.canvas.PushClipRect({top_left.x, top_left.y}, {bottom_right.x, bottom_right.y});
  const bool upright = view.fov_degrees == 0 && view.right.x == 1 && view.up.y == 1;
  const auto is_function = [](const SceneCurve& item) { return item.curve.dimension() == 1; };
  if (upright && !scene.curves.empty() && std::all_of(scene.curves.begin(), scene.curves.end(), is_function))
    draw_axes(sheet);
  draw_ratings(sheet, frame.ratings);
  draw_next_knots(sheet, frame.next_knots);
  sheet.canvas.PopClipRect();
}

}  // namespace greville
