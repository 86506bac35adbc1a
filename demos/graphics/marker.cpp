#include "graphics/marker.h"

#include <glm/geometric.hpp>

#include <greville/widgets.h>

namespace greville::app {

Marker::Marker(const View& view, const Rectangle& area)
    : view_(view), frustum_(view, 32), corners_(on_interface(area)) {
  list_.PushClipRect({corners_.top_left.x, corners_.top_left.y}, {corners_.bottom_right.x, corners_.bottom_right.y});
}

Marker::~Marker() {
  list_.PopClipRect();
}

ImVec2 Marker::place_of(glm::dvec2 position) const {
  const glm::vec2 share = glm::dvec2{position.x, -position.y} / glm::dvec2{view_.size} + 0.5;
  const glm::vec2 place = glm::mix(corners_.top_left, corners_.bottom_right, share);
  return {place.x, place.y};
}

std::optional<ImVec2> Marker::place_of(const glm::dvec3& point) const {
  const glm::dvec3 clip = frustum_.projection().clip(point);
  if (frustum_.sides_beyond(clip) != 0) return std::nullopt;
  return place_of(glm::dvec2{clip} / clip.z);
}

void Marker::polygon(std::span<const glm::dvec3> points, Color color, float width) const {
  for (std::size_t from = 0, to = 1; to < points.size(); ++to) {
    const glm::dvec3 start = frustum_.projection().clip(points[from]);
    const glm::dvec3 end = frustum_.projection().clip(points[to]);
    if (const std::optional<Interval> inside = frustum_.clip(start, end)) {
      const glm::dvec2 first = frustum_.position_between(start, end, inside->start);
      const glm::dvec2 last = frustum_.position_between(start, end, inside->end);
      if (glm::distance(first, last) < 1) continue;
      list_.AddLine(place_of(first), place_of(last), ui::packed(color), width * unit_);
    }
    from = to;
  }
}

void Marker::dots(std::span<const glm::dvec3> points, Color color) const {
  glm::vec2 before{INFINITY};
  for (const glm::dvec3& point : points) {
    const std::optional<ImVec2> place = place_of(point);
    if (!place || glm::distance(before, {place->x, place->y}) < 3 * unit_) continue;
    before = {place->x, place->y};
    list_.AddCircleFilled(*place, 5.5F * unit_, ui::packed(ui::palette::well));
    list_.AddCircleFilled(*place, 4 * unit_, ui::packed(color));
  }
}

void Marker::ring(const glm::dvec3& point, Color color) const {
  if (const std::optional<ImVec2> place = place_of(point)) {
    list_.AddCircle(*place, 8 * unit_, ui::packed(ui::palette::well), 0, 4 * unit_);
    list_.AddCircle(*place, 8 * unit_, ui::packed(color), 0, 2 * unit_);
  }
}

void Marker::label(const glm::dvec3& point, const std::string& words, Color color) const {
  const std::optional<ImVec2> place = place_of(point);
  if (!place) return;
  const ImVec2 size = ImGui::CalcTextSize(words.c_str());
  const ImVec2 corner{std::round(std::min(place->x + 15 * unit_, corners_.bottom_right.x - size.x - 8 * unit_)),
                      std::round(place->y - 10 * unit_ - size.y)};
  list_.AddRectFilled({corner.x - 4 * unit_, corner.y - unit_},
                      {corner.x + size.x + 4 * unit_, corner.y + size.y + unit_}, ui::packed(ui::palette::panel),
                      4 * unit_);
  list_.AddText(corner, ui::packed(color), words.c_str());
}

void Marker::highlight(const Frame& frame, std::size_t curve, Color color) const {
  for (const Polyline& line : frame.polylines) {
    if (line.curve != curve) continue;
    // Segment by segment, as a whole line could pass the draw list's 16-bit indices.
    for (std::size_t i = 1; i < line.vertices.size(); ++i) {
      for (const glm::dvec2 vertex : {line.vertices[i - 1], line.vertices[i]}) list_.PathLineTo(place_of(vertex));
      list_.PathStroke(ui::packed(color), 0, 2.5F * unit_);
    }
  }
}

void Marker::trace(const Curve& curve, Refiner& refiner, Color color) const {
  refiner.scene().curves.empty() ? refiner.add(SceneCurve{curve}) : refiner.replace(0, SceneCurve{curve});
  highlight(refiner.refine(view_, {.threads = 1}), 0, color);
}

}  // namespace greville::app
