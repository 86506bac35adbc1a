#include "inspect/measuring.h"

#include <greville/widgets.h>

#include <glm/geometric.hpp>
#include <numbers>

namespace greville::app {

void Measuring::follow_pointer(Pane& pane, const View& view, const Style& style, std::optional<glm::dvec2> position,
                               bool clicks) {
  if (!position) {
    aim_.reset();
    return hovered_.reset();
  }
  if (const std::pair aim{view, *position}; std::exchange(aim_, aim) != aim || clicks) {
    hovered_ = find_feature(pane.model(), view, *position, 8 * style.marker_scale,
                            [&](glm::dvec2 at, double reach_px) { return pane.pick(at, reach_px, style); });
  }
  if (!clicks) return;
  if (chosen_.size() == 2 || !hovered_) chosen_.clear();
  if (hovered_) chosen_.push_back(*hovered_);
}

bool Measuring::clear() {
  return !std::exchange(chosen_, {}).empty();
}

std::string Measuring::describe(const Feature& feature) const {
  const double radius = feature.circle.value_or(Circle{}).radius;
  switch (feature.kind) {
    case Feature::Kind::corner:
      return "corner";
    case Feature::Kind::circle:
    case Feature::Kind::round_face:
      return fmt::format("Ø {}, R {}", unit_.text_of(2 * radius), unit_.text_of(radius));
    case Feature::Kind::edge:
      return feature.circle ? "curve, R about " + unit_.text_of(radius, 3) : "straight edge";
    default:
      return feature.kind == Feature::Kind::flat_face ? "flat face" : "curved face";
  }
}

std::vector<std::pair<std::string, std::string>> Measuring::figures() const {
  std::vector<std::pair<std::string, std::string>> rows;
  // What is left of a 0 by rounding would show as many digits.
  const auto coordinates = [&](glm::dvec3 way) {
    way = glm::mix(way, glm::dvec3{0}, glm::lessThan(glm::abs(way), glm::dvec3{1e-7 * glm::length(way)})) / unit_.size;
    return fmt::format("{:.6g}, {:.6g}, {:.6g}", way.x, way.y, way.z);
  };
  rows.reserve(chosen_.size());
  for (const Feature& feature : chosen_) rows.emplace_back(rows.empty() ? "First" : "Second", describe(feature));
  if (chosen_.size() == 1)
    rows.emplace_back(chosen_[0].kind == Feature::Kind::circle ? "Centre" : "At", coordinates(chosen_[0].anchor()));
  if (chosen_.size() < 2) return rows;
  const glm::dvec3 way = chosen_[1].anchor() - chosen_[0].anchor();
  rows.emplace_back("Distance", unit_.text_of(glm::length(way)));
  rows.emplace_back("Along x, y, z", coordinates(way));
  // Only flat faces have normals.
  const glm::dvec3 normal = chosen_[0].kind == Feature::Kind::flat_face ? chosen_[0].normal : chosen_[1].normal;
  if (const double sine = glm::length(glm::cross(chosen_[0].normal, chosen_[1].normal)); sine > 1e-7) {
    rows.emplace_back(
        "Angle", fmt::format("{:.6g}°", 180 - std::atan2(sine, glm::dot(chosen_[0].normal, chosen_[1].normal)) * 180 /
                                                  std::numbers::pi));
  } else if (normal != glm::dvec3{0}) {
    rows.emplace_back("From the face", unit_.text_of(std::abs(glm::dot(way, normal))));
  }
  return rows;
}

void Measuring::show() const {
  ui::text("Measure", ui::palette::accent);
  std::string lines;
  for (const auto& [name, value] : figures()) {
    ui::figure(name.c_str(), value, ui::palette::text, "Measured on the splines, and not on their mesh.");
    lines += fmt::format("{}: {}\n", name, value);
  }
  if (chosen_.empty())
    return ui::text("Click an edge, a corner or a face. Click another for the distance between them.",
                    ui::palette::muted);
  if (ImGui::Button("Copy")) ImGui::SetClipboardText(lines.c_str());
  ImGui::SameLine();
  ui::text("Esc clears it.", ui::palette::muted);
}

void Measuring::mark(const Marker& marker, const Feature& feature, Color color) const {
  if (feature.circle && feature.kind != Feature::Kind::edge) {
    const auto& [center, axis, radius] = *feature.circle;
    const glm::dvec3 spoke = feature.point - center;
    std::vector<glm::dvec3> points;
    for (int i = 0; i <= 120; ++i) {
      const double angle = i * std::numbers::pi / 60;
      points.push_back(center + spoke * std::cos(angle) + glm::cross(axis, spoke) * std::sin(angle));
    }
    points.push_back(center);
    marker.polygon(points, color, 2);
  }
  marker.dots(std::array{feature.anchor()}, color);
  marker.label(feature.point, describe(feature), color);
}

void Measuring::mark(const Marker& marker) const {
  if (hovered_) mark(marker, *hovered_, ui::palette::accent);
  for (const Feature& feature : chosen_) mark(marker, feature, ui::palette::amber);
  if (chosen_.size() < 2) return;
  const std::array ends{chosen_[0].anchor(), chosen_[1].anchor()};
  marker.polygon(ends, ui::palette::rose, 2);
  marker.label((ends[0] + ends[1]) / 2.0, unit_.text_of(glm::distance(ends[0], ends[1])), ui::palette::rose);
}

}  // namespace greville::app
