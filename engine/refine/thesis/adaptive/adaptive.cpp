#include "refine/thesis/adaptive/adaptive.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "refine/curve/visible_parts.h"
#include "refine/thesis/adaptive/refinement.h"

namespace greville::adaptive {
namespace {

/// The piece with those of `count` knots, spread evenly over the curve's domain, that are new to it.
Piece with_uniform_knots(const Piece& piece, Interval domain, int count) {
  const auto [start, end] = piece.domain();
  std::vector<double> added;
  const int first = static_cast<int>((start - domain.start) / (domain.end - domain.start) * (count + 1));
  for (int i = std::max(first, 1); i <= count; ++i) {
    const double knot = std::lerp(domain.start, domain.end, i / (count + 1.0));
    if (knot >= end) break;
    if (knot > (added.empty() ? start : added.back()) && multiplicity(piece.knots, knot) == 0) added.push_back(knot);
  }
  Piece refined;
  refined.assign_refined(piece, added);
  return refined;
}

double largest_bound(const Piece& refined, const Sampler& sampler, bool rounded, EdgeBounds& bounds) {
  bounds.prepare(whole_polygon(refined));
  double largest = 0;
  for (int edge = 0; edge + 1 < static_cast<int>(refined.points.size()); ++edge) {
    largest = std::max(largest, bounds.bound(sampler, edge, rounded));
  }
  return largest;
}

/// In the model, on the knots that it has on screen.
Detail model_detail(const Curve& curve, const Piece& refined) {
  Piece coarse;
  coarse.assign(curve, refined.domain());
  std::vector<double> added;
  std::set_difference(refined.knots.begin(), refined.knots.end(), coarse.knots.begin(), coarse.knots.end(),
                      std::back_inserter(added));
  Piece model;
  model.assign_refined(coarse, added);
  return detail_of(model);
}

void add_polygon(const Job& job, const Source& source, const Piece& refined, std::vector<glm::dvec2>& polygon,
                 Output& output) {
  polygon.clear();
  for (const WeightedPoint& point : refined.points) polygon.emplace_back(point.position);
  Detail detail = job.needs_points() ? model_detail(job.scene.curves[source.curve].curve, refined) : Detail{};
  // The corners of a spline of degree 1 are its own.
  if (job.settings.adaptive.rounded && refined.degree > 1)
    return add_rounded(job, source, polygon, detail.points, output);
  output.add(job, source, polygon, detail);
}

}  // namespace

void refine(const Job& job, const Plan& plan, std::uint32_t index, Workers& workers, Workspace& workspace,
            Output& output) {
  const Curve& curve = job.scene.curves[index].curve;
  VisibleParts parts = visible_parts(job, index, output);
  output.raise_error(parts.rounding_px);
  if (curve.degree() == 1 || parts.pieces.empty()) {
    for (std::size_t i = 0; i < parts.pieces.size(); ++i)
      add_polygon(job, parts.sources[i], parts.pieces[i], workspace.polygon, output);
    return;
  }
  const std::vector<Sampler> samplers(parts.pieces.begin(), parts.pieces.end());
  for (Piece& piece : parts.pieces) piece = with_uniform_knots(piece, curve.domain(), plan.options.uniform_first);
  workspace.chain.assign(parts.pieces);
  Refinement{workspace.chain, workspace.queue, samplers, plan, parts.limit_px, workers}.run(output);
  for (std::size_t i = 0; i < parts.pieces.size(); ++i) {
    workspace.chain.copy_out(i, workspace.refined);
    // Taken afresh over the result, so that it holds whatever the three pieces did.
    output.raise_error(largest_bound(workspace.refined, samplers[i], plan.options.rounded, workspace.bounds) +
                       parts.rounding_px);
    add_polygon(job, parts.sources[i], workspace.refined, workspace.polygon, output);
  }
}

}  // namespace greville::adaptive
