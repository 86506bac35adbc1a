#include <greville/measure.h>

#include <algorithm>

#include "refine/common/frustum.h"
#include "refine/common/workers.h"
#include "refine/query/segment_tree.h"
#include "spline/nearest.h"

namespace greville {
namespace {

/// The nearest point of a curve may lie this far outside the image.
constexpr double reference_margin_px = 64;

/// One curve's polylines in a frame.
struct CurveLines {
  std::vector<const Polyline*> polylines;
  /// Where each starts among the frame's vertices.
  std::vector<std::size_t> firsts;

  /// `vertices` gets the index in the frame of each segment's start.
  [[nodiscard]] std::vector<LineSegment> segments(std::vector<std::size_t>& vertices) const {
    std::vector<LineSegment> all;
    vertices.clear();
    for (std::size_t line = 0; line < polylines.size(); ++line) {
      const std::span<const glm::vec2> points = polylines[line]->vertices;
      for (std::size_t i = 0; i + 1 < points.size(); ++i) {
        all.push_back({points[i], points[i + 1]});
        vertices.push_back(firsts[line] + i);
      }
    }
    return all;
  }
};

std::vector<CurveLines> by_curve(const Frame& frame, std::size_t curve_count) {
  std::vector<CurveLines> curves(curve_count);
  std::size_t first = 0;
  for (const Polyline& polyline : frame.polylines) {
    curves.at(polyline.curve).polylines.push_back(&polyline);
    curves[polyline.curve].firsts.push_back(first);
    first += polyline.vertices.size();
  }
  return curves;
}

/// Calls `visit` at `steps` + 1 even points of the segment's part inside the image.
template <class Visit>
void probe(const LineSegment& segment, glm::ivec2 size, int steps, const Visit& visit) {
  const std::optional<Interval> inside = Frustum::clip_to(glm::dvec2{size} / 2.0, {segment.start, 1}, {segment.end, 1});
  for (int step = 0; inside && step <= steps; ++step) {
    visit(
        glm::mix(segment.start, segment.end, std::lerp(inside->start, inside->end, step / std::max<double>(steps, 1))));
  }
}

/// As `Distances::triangles_px`. Each sample is measured to some point of its surface, so none is too small.
std::vector<float> mesh_distances(std::span<const SceneSurface> surfaces, const Frame& frame, const View& view,
                                  double accuracy_px, Workers& workers) {
  std::vector<std::size_t> firsts{0};
  for (const Mesh& mesh : frame.meshes) firsts.push_back(firsts.back() + mesh.triangles.size());
  std::vector<float> distances(firsts.back());
  const Frustum frustum{view, 0};
  workers.run(frame.meshes.size(), [&](std::size_t index, int /*worker*/) {
    const Mesh& mesh = frame.meshes[index];
    if (mesh.surface >= surfaces.size()) throw std::out_of_range{"the frame is not of the gauge's scene"};
    glm::dvec2 middle{0};
    for (const MeshVertex& vertex : mesh.vertices)
      middle += glm::dvec2{vertex.uv} / static_cast<double>(mesh.vertices.size());
    const auto at_mean = [&](std::initializer_list<std::uint32_t> corners) {
      glm::dvec3 position{0};
      glm::dvec2 share{0};
      for (const std::uint32_t corner : corners) {
        position += glm::dvec3{mesh.vertices[corner].position};
        share += glm::dvec2{mesh.vertices[corner].uv};
      }
      const auto count = static_cast<double>(corners.size());
      const glm::dvec3 point{frame.mesh_to_model * glm::dvec4{position / count, 1}};
      const glm::dvec3 clip = frustum.projection().clip(point);
      if (frustum.sides_beyond(clip) != 0) return 0.0F;
      const double pixel = clip.z / view.pixels_per_unit;
      // A little inside the mesh, whose side may lie on a break.
      share /= count;
      share += glm::clamp(middle - share, -2e-7, 2e-7);
      const Surface& surface = surfaces[mesh.surface].surface;
      const FootSearch search{.stays_in_domain = true, .accuracy = accuracy_px * pixel / 2};
      return static_cast<float>(
          glm::distance(nearest_foot(surface, point, parameters_at(surface, share), search).point, point) / pixel);
    };
    std::vector<float> corners(mesh.vertices.size());
    for (std::uint32_t i = 0; i < corners.size(); ++i) corners[i] = at_mean({i});
    std::transform(mesh.triangles.begin(), mesh.triangles.end(), distances.begin() + firsts[index],
                   [&](const glm::uvec3& t) {
                     return std::max({corners[t.x], corners[t.y], corners[t.z], at_mean({t.x, t.y}),
                                      at_mean({t.y, t.z}), at_mean({t.z, t.x}), at_mean({t.x, t.y, t.z})});
                   });
  });
  return distances;
}

}  // namespace

Gauge::Gauge(Scene scene) : surfaces_(std::move(scene.surfaces)), reference_(Scene{std::move(scene.curves)}) {}

Distances Gauge::measure(const Frame& frame, const View& view, double accuracy_px) {
  const double fine_px = std::max(accuracy_px, least_tolerance_px(view.size));
  const Frame& fine = reference_.refine(view, {.tolerance_px = fine_px, .margin_px = reference_margin_px});
  const std::size_t curve_count = reference_.scene().curves.size();
  const std::vector<CurveLines> drawn_lines = by_curve(frame, curve_count);
  const std::vector<CurveLines> true_lines = by_curve(fine, curve_count);

  Distances distances;
  std::size_t vertex_count = 0;
  for (const Polyline& polyline : frame.polylines) vertex_count += polyline.vertices.size();
  distances.segments_px.resize(vertex_count);
  std::vector<double> worst(curve_count);
  Workers workers;
  workers.resize(0);
  workers.run(curve_count, [&](std::size_t curve, int /*worker*/) {
    std::vector<std::size_t> vertices;
    const std::vector<LineSegment> truth = true_lines[curve].segments(vertices);
    const std::vector<LineSegment> drawn = drawn_lines[curve].segments(vertices);
    const auto raise = [&](std::size_t segment, double distance) {
      worst[curve] = std::max(worst[curve], distance);
      if (drawn.empty()) return;
      float& known = distances.segments_px[vertices[segment]];
      known = std::max(known, static_cast<float>(distance));
    };
    SegmentTree true_tree{truth};
    SegmentTree drawn_tree{drawn};
    for (std::size_t i = 0; i < drawn.size(); ++i) {
      const int steps = glm::distance(drawn[i].start, drawn[i].end) > 4 ? 8 : 2;
      probe(drawn[i], view.size, steps, [&](glm::dvec2 point) { raise(i, true_tree.nearest(point).distance); });
    }
    const auto probe_truth = [&](glm::dvec2 point) {
      const SegmentTree::Nearest nearest = drawn_tree.nearest(point);
      raise(nearest.index, nearest.distance);
    };
    for (std::size_t i = 0; i < truth.size(); ++i) {
      // A short segment's end is as good as the next one's start.
      const bool leads_on =
          i + 1 < truth.size() && truth[i + 1].start == truth[i].end && glm::distance(truth[i].start, truth[i].end) < 4;
      probe(truth[i], view.size, leads_on ? 0 : 2, probe_truth);
    }
  });
  if (!worst.empty()) distances.worst_px = *std::max_element(worst.begin(), worst.end());
  // Where the reference fell short too, the two may agree and both be wrong.
  distances.worst_px += std::max(0.0, *fine.error_px - fine_px);
  distances.triangles_px = mesh_distances(surfaces_, frame, view, accuracy_px, workers);
  for (const double distance : distances.triangles_px) distances.worst_px = std::max(distances.worst_px, distance);
  return distances;
}

}  // namespace greville
