#include "refine/thesis/adaptive/adaptive.h"

#include "refine/curve/corner_arc.h"

namespace greville::adaptive {
namespace {

/// How far the chords may be from their arc, as a share of the tolerance. The bound holds for any chords that meet the
/// arc's middle, so this is for looks alone.
constexpr double flatness = 0.125;

}  // namespace

void add_rounded(const Job& job, const Source& source, std::span<const glm::dvec2> polygon,
                 std::span<const glm::dvec3> model, Output& output) {
  std::vector<glm::dvec2> vertices;
  Detail detail;
  // The point with these shares on screen of the corner's two neighbours.
  const auto add = [&](std::size_t corner, glm::dvec2 position, glm::dvec2 shares) {
    vertices.push_back(position);
    if (model.empty()) return;
    glm::dvec3 point = model[corner];
    if (shares != glm::dvec2{0}) {
      const auto w = [&](std::size_t i) { return job.frustum.projection().clip(model[i]).z; };
      const glm::dvec3 weights{shares.x / w(corner - 1), (1 - shares.x - shares.y) / w(corner),
                               shares.y / w(corner + 1)};
      point += ((model[corner - 1] - point) * weights.x + (model[corner + 1] - point) * weights.z) /
               (weights.x + weights.y + weights.z);
    }
    detail.points.push_back(point);
  };

  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const bool inner = i > 0 && i + 1 < polygon.size();
    const std::optional<CornerArc> arc =
        inner ? CornerArc::of(polygon[i - 1], polygon[i], polygon[i + 1]) : std::nullopt;
    if (!arc) {
      add(i, polygon[i], {0, 0});
      continue;
    }
    const double half_sag = std::abs(arc->radius()) * (1 - std::cos(arc->turn / 4));
    const int chords =
        2 * std::max(1, static_cast<int>(std::ceil(std::sqrt(half_sag / (flatness * job.coarseness.finest_px())))));
    // Arcs that each take half of an edge meet.
    const bool meets = i > 1 && glm::distance(vertices.back(), arc->at(0)) < 1e-9;
    for (int step = meets ? 1 : 0; step <= chords; ++step) {
      const double t = step / static_cast<double>(chords);
      add(i, arc->at(t), arc->shares(t));
    }
    detail.arcs.push_back({vertices.size() - 1 - chords, vertices.size() - 1, arc->radius()});
  }
  output.add(job, source, vertices, detail);
}

}  // namespace greville::adaptive
