#include "refine/frame/group_refiner.h"

#include <algorithm>

#include <greville/options.h>

#include "refine/curve/respacing.h"
#include "refine/thesis/classic/classic.h"

namespace greville {
namespace {

/// A curve is drawn by its own parameter while the least step of that moves it by at most this share of the tolerance.
constexpr double longest_step_share = 1.0 / 16;
/// What is left of the tolerance for a stand-in, beside its own round-off.
constexpr double stand_in_share = 15.0 / 16;

/// How far on screen these points may be moved by a round-off in the model.
double round_off_px(const glm::dvec3& round_off, std::span<const Detail> details, const Frustum& frustum) {
  double nearest = std::numeric_limits<double>::infinity();
  for (const Detail& detail : details) {
    for (const glm::dvec3& point : detail.points) nearest = std::min(nearest, frustum.projection().clip(point).z);
  }
  const glm::dvec3 reach = frustum.projection().reach(round_off);
  return glm::length(glm::dvec2{reach} + frustum.guard() * reach.z) / std::max(nearest, near_w);
}

}  // namespace

void GroupRefiner::open(const Scene& scene, const Settings& settings, Workers& workers, bool depths,
                        const std::vector<bool>* hidden) {
  depths_ = depths;
  hidden_ = hidden;
  scene_ = &scene;
  settings_ = &settings;
  workers_ = &workers;
  workspaces_.resize(workers.count());
  plan_.reset();
  if (is_adaptive(settings.method)) plan_.emplace(settings);
  vertex_count_ = 0;
}

void GroupRefiner::refine(Group& group, const Recipe& recipe, bool details, int worker) {
  const Frustum frustum{recipe.view, recipe.margin_px};
  const Job job{*scene_, frustum, *settings_, recipe.coarseness, details, depths_};
  Workspace& workspace = workspaces_[worker];
  Output& output = group.output;
  group.recipe.reset();
  output.clear(job.depths);
  const double step = longest_step_share * settings_->tolerance_px / recipe.view.pixels_per_unit;
  const auto is_hidden = [&](std::uint32_t index) {
    return hidden_ != nullptr && index < hidden_->size() && (*hidden_)[index];
  };
  std::vector<std::uint32_t> coarse;
  if (group.grain * glm::length(group.box.size()) > step && holds_tolerance(*settings_)) {
    std::ranges::copy_if(group.members.curves, std::back_inserter(coarse), [&](std::uint32_t index) {
      const Curve& curve = scene_->curves[index].curve;
      return !is_hidden(index) && needs_respacing(curve, group.members.spans_of(curve), step);
    });
  }
  const bool is_whole = coarse.empty() && (hidden_ == nullptr || std::ranges::none_of(group.members.curves, is_hidden));
  if (is_whole && recipe.method == Method::even && step_evenly(job, group, workspace)) {
    group.has_details = job.details;
    group.recipe = recipe;
    return;
  }
  if (is_whole) {
    if (is_fast(recipe.method) && must_prepare(group, Method::predict)) {
      workspace.predictor.prepare(*scene_, group.members, settings_->polygon, group.prepared);
    }
    run_method(job, group.members, group.prepared, workspace, output);
  } else {
    Members others = group.members;
    std::erase_if(others.curves,
                  [&](std::uint32_t index) { return is_hidden(index) || std::ranges::count(coarse, index) > 0; });
    run_unprepared(job, others, workspace, output);
    for (const std::uint32_t index : coarse) run_on_stand_in(job, group.members, index, workspace, output);
  }
  output.finish(workspace.spare);
  group.has_details = job.details;
  group.recipe = recipe;
}

bool GroupRefiner::step_evenly(const Job& job, Group& group, Workspace& workspace) {
  even::Spans& spans = group.spans;
  if (group.most_degree > even::most_degree || !even::suits_floats(job, group.box, even::least_rounding(group.box))) {
    return false;
  }
  if (!spans.is_listed) spans.list(job.scene, group.members);
  if (spans.polygon != settings_->polygon) {
    even::fill(job.scene, group.members, group.box, settings_->polygon, workspace.even.staging, spans);
  }
  if (!even::suits_floats(job, group.box, spans.rounding * spans.unit)) return false;
  EvenSteps& steps = group.steps;
  Output& output = group.output;
  even::count_steps(job, spans, steps);
  check_vertex_count(static_cast<double>(vertex_count_ += steps.edge_count));
  output.count_spans(steps.span_count);
  if (steps.span_count > 0) output.raise_error(steps.error_px);
  if (settings_->evaluation == Evaluation::gpu && settings_->method == Method::even && !settings_->details &&
      !job.details && !steps.any_hard && even::suits_a_shader(spans)) {
    output.defer(steps, steps.vertex_count());
  } else {
    even::write_steps(job, steps, workspace.even, output,
                      [&](const Source& span) { workspace.predictor.refine_span(job, span, output); });
  }
  return true;
}

void GroupRefiner::run_method(const Job& job, const Members& members, const Prepared& prepared, Workspace& workspace,
                              Output& output) {
  if (is_fast(settings_->method)) {
    workspace.predictor.refine(job, prepared, output);
    return check_vertex_count(static_cast<double>(vertex_count_ += output.vertex_count()));
  }
  for (const std::uint32_t index : members.curves) {
    const std::size_t before = output.vertex_count();
    plan_ ? adaptive::refine(job, *plan_, index, *workers_, workspace.adaptive, output)
          : classic::refine(job, index, output);
    check_vertex_count(static_cast<double>(vertex_count_ += output.vertex_count() - before));
  }
}

void GroupRefiner::run_unprepared(const Job& job, const Members& members, Workspace& workspace, Output& output) {
  Prepared prepared;
  if (is_fast(settings_->method)) workspace.predictor.prepare(job.scene, members, settings_->polygon, prepared);
  run_method(job, members, prepared, workspace, output);
}

void GroupRefiner::run_on_stand_in(const Job& job, const Members& members, std::uint32_t index, Workspace& workspace,
                                   Output& output) {
  const Curve& curve = job.scene.curves[index].curve;
  const Respaced stand_in = respaced(curve, members.spans_of(curve));
  const Scene scene{{{stand_in.curve}}};
  Coarseness coarseness = job.coarseness;
  coarseness.least_px *= stand_in_share;
  coarseness.focus_px *= stand_in_share;
  Output own;
  own.clear(job.depths);
  run_unprepared({scene, job.frustum, job.settings, coarseness, true, job.depths}, {{0}, std::nullopt}, workspace, own);

  std::vector<Detail> details;
  own.copy_details(1, details);
  output.take_over(own, index);
  output.raise_error(own.error_px() + round_off_px(stand_in.round_off, details, job.frustum));
  if (!job.details) return;
  for (Detail& detail : details) {
    for (double& knot : detail.knots) knot = stand_in.original_parameter(knot);
    output.describe(detail);
  }
}

}  // namespace greville
