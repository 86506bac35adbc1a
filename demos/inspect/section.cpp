#include "inspect/section.h"

#include <greville/widgets.h>

#include <glm/geometric.hpp>

namespace greville::app {

Section::Section(const Box& box, const View& view, Unit unit) : box_(box), unit_(std::move(unit)) {
  const glm::dvec3 facing = glm::abs(view.ahead());
  face(facing.z > std::max(facing.x, facing.y) ? 2 : facing.x > facing.y ? 0 : 1, view);
}

void Section::face(int axis, const View& view) {
  axis_ = axis;
  const double step = unit_.size * std::pow(10, std::floor(std::log10(glm::length(box_.size()) / unit_.size)) - 3);
  place_ = step > 0 ? std::round(box_.center()[axis] / step) * step + 0.0 : box_.center()[axis];
  cuts_above_ = view.ahead()[axis] <= 0;
}

glm::dvec4 Section::plane() const {
  glm::dvec4 plane{0, 0, 0, -place_};
  plane[axis_] = 1;
  return cuts_above_ ? plane : -plane;
}

glm::dvec3 Section::handle() const {
  glm::dvec3 point = box_.center();
  point[axis_] = place_;
  return point;
}

std::optional<double> Section::place_under(const View& view, glm::dvec2 position) const {
  const glm::dvec3 point = view.unproject(position);
  const glm::dvec3 sight = glm::normalize(view.ahead() + (point - view.target) * view.inverse_distance());
  const double across = 1 - sight[axis_] * sight[axis_];
  // Seen from straight ahead, the track is a point. Up and down the screen then stand for it.
  if (std::abs(view.ahead()[axis_]) > 0.98) return position.y / view.size.y * 2 * box_.size()[axis_];
  if (across < 1e-4) return std::nullopt;
  const glm::dvec3 way = point - box_.center();
  return (way[axis_] - sight[axis_] * glm::dot(way, sight)) / across;
}

bool Section::follow_pointer(const View& view, std::optional<glm::dvec2> position, double reach_px) {
  if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) grip_.reset();
  is_hovered_ = position && glm::distance(*position, view.project(handle()).value_or(glm::dvec2{INFINITY})) < reach_px;
  const std::optional<double> place = position ? place_under(view, *position) : std::nullopt;
  if (place && is_hovered_ && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) grip_ = place_ - *place;
  if (place && grip_) place_ = std::clamp(*place + *grip_, box_.low[axis_], box_.high[axis_]);
  return grip_.has_value();
}

void Section::show(const View& view) {
  ImGui::AlignTextToFramePadding();
  ui::text("Section", ui::palette::accent);
  for (const auto& [name, axis] : {std::pair{"x", 0}, {"y", 1}, {"z", 2}}) {
    ImGui::SameLine();
    if (ImGui::RadioButton(name, axis == axis_)) face(axis, view);
  }
  ImGui::SameLine();
  if (ImGui::Button("Flip")) cuts_above_ = !cuts_above_;
  ui::explain("Cuts away the other side.");
  double place = place_ / unit_.size;
  const Interval range{box_.low[axis_] / unit_.size, box_.high[axis_] / unit_.size};
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x);
  if (ImGui::SliderScalar("##place", ImGuiDataType_Double, &place, &range.start, &range.end,
                          ("%.5g " + unit_.name).c_str(), ImGuiSliderFlags_AlwaysClamp) &&
      std::isfinite(place))
    place_ = place * unit_.size;
  ui::explain("Or drag the ring in the picture. Ctrl+click to type a value.");
}

void Section::mark(const Marker& marker) const {
  const double margin = glm::length(box_.size()) / 40;
  const int first = (axis_ + 1) % 3;
  const int second = (axis_ + 2) % 3;
  std::array<glm::dvec3, 5> outline{};
  for (std::size_t i = 0; i < outline.size(); ++i) {
    outline[i][axis_] = place_;
    outline[i][first] = i == 1 || i == 2 ? box_.high[first] + margin : box_.low[first] - margin;
    outline[i][second] = i == 2 || i == 3 ? box_.high[second] + margin : box_.low[second] - margin;
  }
  const Color color = is_hovered_ || grip_ ? ui::palette::amber : ui::palette::accent;
  marker.polygon(outline, color);
  std::array track{handle(), handle()};
  track[0][axis_] -= 3 * margin;
  track[1][axis_] += 3 * margin;
  marker.polygon(track, color, 2);
  marker.ring(handle(), color);
}

}  // namespace greville::app
