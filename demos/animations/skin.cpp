// A hull, skinned from bow to stern through sections of different degree. They swell and narrow, so each frame skins
// them afresh.
#include <fmt/format.h>
#include <greville/edit.h>

#include <array>

#include "animations/demo.h"
#include "scenes/shapes.h"

namespace greville::app {
namespace {

constexpr double skin_seconds = 24;
constexpr double sweeping_seconds = 9;

struct HullSection {
  double x;
  double half_beam;
  double sheer;
  double keel;
  /// How far aft of the sheer the keel lies.
  double rake;
  /// One side from the sheer to the keel, in shares of the half beam and the depth. Their number sets the degree.
  std::vector<glm::dvec2> side;
  /// Of the side's inner points.
  double weight = 1;
};

/// Both sides, which meet in a corner at the keel.
Curve section_curve(const HullSection& section, double fullness) {
  const int degree = static_cast<int>(section.side.size()) - 1;
  std::vector<glm::dvec3> points;
  std::vector<double> weights;
  for (int i = -degree; i <= degree; ++i) {
    const glm::dvec2 share = section.side[degree - std::abs(i)];
    points.emplace_back(section.x + section.rake * share.y, (i < 0 ? -1 : 1) * fullness * section.half_beam * share.x,
                        std::lerp(section.sheer, section.keel, share.y));
    weights.push_back(i % degree == 0 ? 1 : section.weight);
  }
  std::vector<double> knots(degree + 1, -1.0);
  knots.insert(knots.end(), degree, 0.0);
  knots.insert(knots.end(), degree + 1, 1.0);
  return {degree, knots, points, weights};
}

std::vector<Curve> hull_sections(double seconds) {
  const std::array<HullSection, 6> sections{
      {{-6.2, 0.02, 1.5, -0.35, 1.3, {{1, 0}, {0, 1}}},
       {-4.3, 0.95, 1.22, -0.7, 0.7, {{1, 0}, {0.75, 0.62}, {0, 1}}},
       {-2, 1.65, 1, -0.9, 0.2, {{1, 0}, {0.95, 0.5}, {0.55, 0.8}, {0, 1}}},
       {0.6, 1.95, 0.88, -0.9, 0, {{1, 0}, {1.03, 0.3}, {0.95, 0.65}, {0.6, 0.8}, {0.25, 0.85}, {0, 1}}},
       {3.2, 1.8, 0.88, -0.6, 0, {{1, 0}, {1.03, 0.4}, {0.85, 0.85}, {0.35, 0.9}, {0, 1}}},
       {5.6, 1.3, 1, -0.05, -0.3, {{1, 0}, {1, 1}, {0, 1}}, std::sqrt(0.5)}}};
  std::vector<Curve> curves;
  curves.reserve(sections.size());
  for (const HullSection& section : sections) {
    curves.push_back(
        section_curve(section, 1 + 0.14 * std::sin(3 * full_turn * seconds / skin_seconds - 0.25 * section.x)));
  }
  return curves;
}

std::string pose_skin(Refiner& refiner, double seconds) {
  const std::vector<Curve> sections = hull_sections(seconds);
  const Skin hull = skin(sections);
  const double swept = std::clamp(seconds / sweeping_seconds, 0.01, 1.0);
  const SceneSurface planking{part_of(hull.surface, {0, 1}, {0, swept}), Color::from_hex(0x5E86B0)};
  refiner.scene().surfaces.empty() ? refiner.add(planking) : refiner.replace(0, planking);

  std::string degrees;
  for (std::size_t i = 0; i < sections.size(); ++i) {
    const SceneCurve rib{sections[i], ramp((sections[i].degree() - 1) / 4.0)};
    i < refiner.scene().curves.size() ? refiner.replace(i, rib) : refiner.add(rib);
    if (hull.parameters[i] > swept) continue;
    degrees +=
        fmt::format("{}{}{}", i == 0 ? "" : ", ", sections[i].rational() ? "rational " : "", sections[i].degree());
  }
  return "Through sections of degree " + degrees;
}

View around_hull(glm::ivec2 size, double seconds) {
  const double phase = full_turn * seconds / skin_seconds;
  // A narrow picture needs the eye further off.
  const double distance = 13 * std::max(1.0, 1.6 * size.y / size.x);
  return View::perspective(size, polar(distance, 3.9 + phase, distance * (0.14 + 0.3 * std::cos(phase))),
                           {-0.2, 0, 0.2});
}

}  // namespace

Demo skin_demo() {
  return {.name = "skin",
          .summary = "A hull through sections of degree 1 to 5, skinned afresh in each frame",
          .seconds = skin_seconds,
          .pose = pose_skin,
          .camera = around_hull,
          .dress = [](Style& style) { style.line_width_px = 3; }};
}

}  // namespace greville::app
