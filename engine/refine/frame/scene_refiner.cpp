#include "refine/frame/scene_refiner.h"

#include <greville/options.h>

#include <utility>

#include "model/placements.h"
#include "refine/frame/schedule.h"
#include "spline/construct/polyline_within.h"
#include "spline/knots.h"

namespace greville {

SceneRefiner::SceneRefiner(const Part& part, Workers& workers, Clock clock)
    : part_(part),
      budget_(std::move(clock)),
      curves_(part.scene, workers, budget_),
      surfaces_(part.scene, workers, budget_) {
  frame_.is_solid = part.is_solid;
}

Frame& SceneRefiner::refine(const View& view, const Settings& settings, double start_ms, bool depths) {
  budget_.open(start_ms, holds_tolerance(settings) ? settings.budget : std::nullopt);
  curves_.survey(view, settings, {.depths = depths, .hides_all = is_whole_});
  surfaces_.survey(view, settings);
  if (budget_.limited()) curves_.choose_method((budget_.end_ms() - start_ms) / (surfaces_.any_missing() ? 2 : 1));
  const Outcome outcome = schedule(budget_, settings, curves_, surfaces_);
  budget_.close([&] {
    frame_.vertex_count = 0;
    frame_.error_px = has_bound(settings.method) ? std::optional{0.0} : std::nullopt;
    frame_.notes.clear();
    NoteCounts notes{};
    curves_.publish(frame_, notes);
    surfaces_.publish(frame_, notes);
    for (Mesh& mesh : frame_.meshes) {
      if (mesh.surface < part_.opacities.size()) mesh.opacity = part_.opacities[mesh.surface];
    }
    frame_.view = view;
    frame_.unfinished = outcome.cut_short && settings.reuse;
    frame_.coarsest = outcome.coarsest;
    frame_.notes = write_notes(notes, settings, frame_, outcome.cut_short);
  });
  if (settings.details) add_details();
  return frame_;
}

Frame& SceneRefiner::refine_whole(double distance, Settings settings) {
  // In an orthographic view, a mesh's bound is a distance in space. This one sees everything.
  const Box box = hull_of(part_.scene);
  const double size = box.empty() ? 0 : glm::length(box.size());
  View view{.size = glm::ivec2{2048}, .target = box.empty() ? glm::dvec3{0} : box.center()};
  view.pixels_per_unit = std::min({2000 / size, 500 / distance, max_pixels_per_unit});
  settings.tolerance_px = std::max(distance * view.pixels_per_unit, least_tolerance_px(view.size));
  settings.reuse = false;
  settings.budget.reset();
  if (!is_fast(settings.method)) settings.method = Method::predict;
  is_whole_ = true;
  refine(view, settings, budget_.now_ms(), false);
  is_whole_ = false;
  frame_.error_px = frame_.meshes.empty() ? 0 : frame_.error_px.value_or(0) / view.pixels_per_unit;
  add_whole_curves(std::max(distance, 1e-12 * size));
  return frame_;
}

void SceneRefiner::add_whole_curves(double distance) {
  const surface::Anchor anchor{frame_.view};
  vertices_.clear();
  depths_.clear();
  double error = frame_.error_px.value_or(0);
  for (std::uint32_t index = 0; index < part_.scene.curves.size(); ++index) {
    const auto& [curve, color] = part_.scene.curves[index];
    for (const Interval range : ranges_between(curve, curve.degree() + 1)) {
      std::vector<glm::dvec3>& points = frame_.details.emplace_back().points;
      error = std::max(error, add_polyline_within(curve, range, distance, points));
      for (const glm::dvec3& point : points) {
        vertices_.emplace_back(anchor.place(point));
        depths_.push_back(anchor.place(point).z);
      }
      check_vertex_count(static_cast<double>(vertices_.size()));
      frame_.polylines.push_back({index, color, {}});
    }
  }
  for (std::size_t i = 0, first = 0; i < frame_.polylines.size(); first += frame_.details[i++].points.size()) {
    frame_.polylines[i].vertices = std::span{vertices_}.subspan(first, frame_.details[i].points.size());
    frame_.polylines[i].depths = std::span{depths_}.subspan(first, frame_.details[i].points.size());
  }
  frame_.vertex_count += vertices_.size();
  frame_.error_px = error;
}

void SceneRefiner::add_details() {
  curves_.add_details(frame_);
  surfaces_.add_details(frame_);
}

}  // namespace greville
