// From a frame's knots back to splines.
#include <greville/refiner.h>

#include <algorithm>
#include <stdexcept>

#include "spline/knots.h"
#include "spline/net.h"
#include "spline/piece.h"

namespace greville {
namespace {

/// The curve, clamped, on a knot vector that includes the ascending knots `wanted`.
Curve refined_curve(const Curve& curve, const std::vector<double>& wanted) {
  Piece clamped;
  clamped.assign(curve, curve.domain());
  std::vector<double> added;
  for (auto knot = wanted.begin(); knot != wanted.end();) {
    const auto next = std::upper_bound(knot, wanted.end(), *knot);
    // A polyline's end has degree + 1 knots, but a corner is enough to make it a control point.
    const int count = std::min(static_cast<int>(next - knot), curve.degree());
    added.insert(added.end(), std::max(0, count - multiplicity(clamped.knots, *knot)), *knot);
    knot = next;
  }
  Piece refined;
  refined.assign_refined(clamped, added);
  return refined.to_curve(curve.dimension() == 1);
}

/// The part of the surface that these clamped knot vectors cover, on them.
Surface refined_block(const Surface& surface, const std::array<std::vector<double>, 2>& knots) {
  Surface block = part_of(surface, {knots[0].front(), knots[0].back()}, {knots[1].front(), knots[1].back()});
  for (const Direction direction : directions) {
    std::vector<double> added;
    std::ranges::set_difference(knots[static_cast<int>(direction)], block.knots(direction), std::back_inserter(added));
    block = insert_knots(block, direction, added);
  }
  return block;
}

std::vector<SceneSurface> refined_surfaces(const Scene& scene, const Frame& frame) {
  std::vector<SceneSurface> refined;
  std::size_t mesh = 0;
  for (std::size_t index = 0; index < scene.surfaces.size(); ++index) {
    const auto& [surface, color] = scene.surfaces[index];
    const std::size_t first_mesh = mesh;
    const std::size_t first_block = refined.size();
    for (; mesh < frame.meshes.size() && frame.meshes[mesh].surface == index; ++mesh) {
      for (const auto& knots : frame.mesh_details[mesh].blocks)
        refined.push_back({refined_block(surface, knots), color});
    }
    if (refined.size() > first_block) continue;
    if (mesh > first_mesh && surface.loops().empty())
      throw std::invalid_argument("what this frame draws is not a control net");
    refined.push_back(scene.surfaces[index]);
  }
  return refined;
}

}  // namespace

Scene refined_scene(const Scene& scene, const Frame& frame) {
  if (frame.details.size() != frame.polylines.size() || frame.mesh_details.size() != frame.meshes.size()) {
    throw std::invalid_argument("the frame was refined without Settings::details");
  }
  std::vector<std::vector<double>> wanted(scene.curves.size());
  for (std::size_t i = 0; i < frame.polylines.size(); ++i) {
    const std::vector<double>& knots = frame.details[i].knots;
    if (knots.empty()) throw std::invalid_argument("what this frame draws is not a control polygon");
    std::vector<double>& all = wanted.at(frame.polylines[i].curve);
    all.insert(all.end(), knots.begin(), knots.end());
  }
  Scene refined{scene.curves, refined_surfaces(scene, frame)};
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (!wanted[i].empty()) refined.curves[i].curve = refined_curve(scene.curves[i].curve, wanted[i]);
  }
  return refined;
}

}  // namespace greville
