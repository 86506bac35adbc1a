#include "refine/surface/tree/planner.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "refine/surface/tree/sheet.h"

namespace greville::surface {
namespace {

/// A leaf's arrays stay in cache up to about this many cells, and its map is too coarse for many more.
constexpr double max_cells = 2000;
/// Flipping a cell's diagonals can take the square of this.
constexpr double max_trim_vertices = 160;
/// What a leaf costs beside its cells, and what a vertex on a side or a trim curve does, in cells.
constexpr double leaf_work = 60;
constexpr double side_work = 3;
constexpr double trim_work = 12;
/// The cells that one more leaf must save.
constexpr double least_saving = 12;
/// A coarse map that promises to save this share is believed.
constexpr double clear_saving = 0.15;
constexpr double rounding_share = 0.01;

double product(glm::dvec2 cells) {
  return cells.x * cells.y;
}

double work_of(glm::dvec2 cells) {
  return leaf_work + product(cells) + 2 * side_work * (cells.x + cells.y);
}

}  // namespace

Net net_of(const Settings& settings) {
  return settings.net.value_or(is_adaptive(settings.method) ? Net::global : Net::local);
}

Polygon polygon_of(const Settings& settings) {
  return is_fast(settings.method) ? settings.polygon : Polygon::control;
}

double work_for(double cells) {
  return work_of(glm::dvec2{std::sqrt(cells)});
}

Planner::Planner(const View& view, const Settings& settings, std::uint64_t frame)
    : settings_(settings),
      view_scale_(view, settings),
      typical_falloff_(Falloff{settings, view}.typical),
      frame_(frame) {}

Net Planner::net_for(const Block& block) const {
  return block.sheet->body->surface.loops().empty() ? net_of(settings_) : Net::local;
}

bool Planner::look_at(Block& block) const {
  if (std::exchange(block.frame, frame_) == frame_) return !block.footprint.hidden;
  block.footprint = {};
  if (block.trimming.keeps_nothing()) return false;
  if (!block.prepared) block.prepare(net_for(block));
  block.footprint = view_scale_.look(block.box, block.forced ? nullptr : &block.shape->patch);
  return !block.footprint.hidden;
}

GridRules Planner::rules_for(const Block& block) const {
  GridRules rules;
  // A trimmed surface has no net to show, and may do with fewer vertices than it has control points.
  const bool trimmed = !block.sheet->body->surface.loops().empty();
  rules.stance = block.cut                                 ? Stance::on_surface
                 : polygon_of(settings_) == Polygon::tight ? Stance::both_sides
                 : trimmed                                 ? Stance::on_surface
                                                           : Stance::control_points;
  const bool one_net = net_for(block) == Net::global && rules.stance == Stance::control_points;
  for (int side = 0; side < side_count; ++side) {
    const Border::Company company = block.sheet->outline.borders[side].company;
    const bool shared = block.is_border(side)
                            ? company == Border::Company::strangers || (company == Border::Company::twins && !one_net)
                            : !one_net;
    rules.pinned[side] = shared || trimmed;
  }
  return rules;
}

double Planner::rounding_allowed_px(const Block& block) const {
  return std::max(rounding_share * settings_.tolerance_px, 1.25 * block.footprint.rounding_px);
}

double Planner::limit_for(const Block& block, Aim aim) const {
  const double tolerance_px = std::max(settings_.tolerance_px, aim.focus_px * falloff_at(block.footprint));
  const double whole = view_scale_.in_the_model(tolerance_px, block.footprint);
  const double left = view_scale_.in_the_model(tolerance_px - rounding_allowed_px(block), block.footprint);
  return less_rounding(whole, whole - left + block.footprint.round_off) * aim.share;
}

bool Planner::must_halve(const Block& block) const {
  if (block.forced) return true;
  const Footprint& footprint = block.footprint;
  const bool imprecise =
      (footprint.overflows || footprint.depth_ratio > 1.5) && footprint.rounding_px > 0.05 * settings_.tolerance_px;
  return (imprecise || footprint.depth_ratio > 64) && (block.can_halve_along(footprint.longer_axis));
}

std::optional<int> Planner::choose_halving(const Block& block, Stance stance, glm::dvec2 intervals,
                                           double limit) const {
  const Footprint& footprint = block.footprint;
  const BlockShape& shape = *block.shape;
  const glm::dvec2 cells = cells_of(shape.patch, stance, intervals);
  const glm::dvec2 least = cells_of(shape.patch, stance, glm::dvec2{0});
  // An axis that needs no knots is never halved to save some.
  const auto needy = [&](int preferred) {
    const glm::dvec2 added = cells - least;
    return added[preferred] >= 2 || added[preferred] >= added[1 - preferred] ? preferred : 1 - preferred;
  };
  const double spare = product(cells) - product(least);
  const double trim_vertices = block.trim_steps / std::sqrt(limit);
  if (trim_vertices > max_trim_vertices) return footprint.longer_axis;
  // Unlike weights loosen the boxes along both axes, so the prediction cannot say which to halve.
  const glm::dvec2 ratios = shape.patch.weight_ratios;
  if (std::max(ratios.x, ratios.y) > 16 && spare > 100) return ratios.x >= ratios.y ? 0 : 1;
  if (footprint.overflows && spare > 100) return needy(footprint.longer_axis);
  // A halving adds vertices on the new seam, and for control points `degree - 1` lines beside it.
  const auto cost = [&](int axis) {
    const double lines = stance == Stance::control_points ? shape.patch.axes[axis].degree - 0.5
                         : stance == Stance::both_sides   ? 2
                                                          : 1;
    return lines * cells[1 - axis] / 2 + least_saving;
  };
  const int toward_eye = needy(footprint.longer_axis);
  if (spare * (1 - 1 / footprint.depth_ratio) / 4 > cost(toward_eye)) return toward_eye;
  const Parting& parting = shape.density.parting;
  // Within a span or so, small savings would go on for ever, each for two more maps.
  const bool within_spans = spare > 50.0 * shape.patch.axes[0].span_count() * shape.patch.axes[1].span_count();
  const double saved_share = parting.saved_share - (within_spans ? 0.2 : 0);
  if (std::min(spare, product(intervals)) * saved_share > cost(parting.axis)) return by_density;
  if (spare > max_cells || std::max(intervals.x, intervals.y) > 256) return intervals.x >= intervals.y ? 0 : 1;
  return std::nullopt;
}

BlockPlan Planner::plan(Block& block, Aim aim, bool hurried) const {
  if (block.forced) return {block.forced->axis};
  if (must_halve(block)) return {block.footprint.longer_axis};
  const double limit = limit_for(block, aim);
  block.shape->use(Grain::coarse, block.cut);
  if (const BlockPlan plan = plan_by_map(block, limit); !plan.wants_tiles || (hurried && !block.shape->has_other_map()))
    return plan;
  const bool believed = block.shape->density.parting.saved_share >= clear_saving;
  block.shape->use(Grain::fine, block.cut);
  const BlockPlan plan = plan_by_map(block, limit);
  // One map decides where for every limit, or the halves and all that they know would be made again.
  if (believed && plan.halving == by_density) block.shape->use(Grain::coarse, block.cut);
  return plan;
}

BlockPlan Planner::plan_by_map(const Block& block, double limit) const {
  BlockPlan plan{std::nullopt, limit};
  const BlockShape& shape = *block.shape;
  const Stance stance = rules_for(block).stance;
  const glm::dvec2 intervals = shape.density.intervals(shape.patch, stance, plan.limit / shape.patch.unit);
  const glm::dvec2 cells = cells_of(shape.patch, stance, intervals);
  plan.cells = product(cells);
  const double corner_work = trim_work * static_cast<double>(block.trimming.arcs.size());
  // A vertex on a side is evaluated on its own, from all of a span's points.
  const double dearer = std::max((shape.patch.axes[0].degree + 1.0) * (shape.patch.axes[1].degree + 1) / 64 - 1, 0.0);
  const auto work = [&](glm::dvec2 some) {
    return work_of(some) + corner_work + dearer * 2 * side_work * (some.x + some.y);
  };
  plan.least_work = work(cells_of(shape.patch, stance, glm::dvec2{0}));
  plan.work = work(cells) + trim_work * block.trim_steps / std::sqrt(plan.limit);
  plan.halving = choose_halving(block, stance, intervals, plan.limit);
  if (plan.halving && plan.halving != by_density && !block.can_halve_along(*plan.halving)) plan.halving.reset();
  // A tile costs about as much as it has Bézier points.
  const double worthwhile = std::max(static_cast<double>(shape.map.tiles.size()) / 2,
                                     (shape.patch.axes[0].degree + 1.0) * (shape.patch.axes[1].degree + 1));
  const bool has_cells_to_save =
      product(glm::max(intervals, 1.0)) > worthwhile && plan.work > plan.least_work + 2 * least_saving;
  plan.wants_tiles =
      plan.halving ? plan.halving == by_density && shape.density.parting.saved_share < clear_saving : has_cells_to_save;
  return plan;
}

}  // namespace greville::surface
