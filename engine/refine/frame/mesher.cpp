#include "refine/frame/mesher.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

#include "refine/curve/output.h"
#include "refine/surface/tree/sheet.h"

namespace greville::surface {
namespace {

using Role = Block::Role;

/// Past this many in a frame, blocks are halved only where they must be. A silhouette in a deep zoom can ask for more.
constexpr std::size_t most_blocks = 200'000;
/// A mesh that has just run out is made this much finer than it need be, so that a slow zoom keeps it for a while.
constexpr double headroom = 0.8;
/// One that is this many times finer than it need be is made again.
constexpr double waste = 3;
/// Leaves are refined from the start, so with steps of this size all the steps cost a third more than the last.
constexpr double mesh_step = 4;
constexpr double frames_without_steps = 10;
/// Halves that no frame has reached for this long are freed.
constexpr std::uint64_t frames_kept = 32;
/// In cells: what a leaf costs that is only kept.
constexpr double kept_work = 15;
/// A leaf that is made again also has its neighbours stitched again.
constexpr double improving_factor = 1.25;
/// A leaf that is made again for a gap has other stations, which may find a wider one.
constexpr int most_meetings = 4;
/// Of `BlockShape::map_work`, for a control point and for a scene. The most takes some tens of milliseconds.
constexpr double preparing_per_point = 400;
constexpr double most_preparing = 2e6;
/// From this many control points in a span on, a block's maps take a good part of a millisecond.
constexpr int dear_points = 200;
/// A frame that takes this long at its coarsest is no use for moving about in.
constexpr double hopeless_ms = 50;

double cell_count(const Leaf& leaf) {
  const glm::dvec2 cells = leaf.grid.size() - 1;
  return cells.x * cells.y;
}

bool is_dear(const Block& block) {
  return block.shape && (block.shape->patch.axes[0].degree + 1) * (block.shape->patch.axes[1].degree + 1) > dear_points;
}

bool is_trimmed(const std::unique_ptr<PreparedSurface>& body) {
  return body && !body->surface.loops().empty();
}

}  // namespace

Mesher::Mesher(const Scene& scene, Workers& workers, const Budget& budget)
    : scene_(scene),
      workers_(workers),
      budget_(budget),
      bodies_(scene.surfaces.size()),
      global_(workers, budget),
      drawn_leaves_(workers) {
  if (!bodies_.empty()) prepare();
}

void Mesher::prepare() {
  Box box;
  double work = 0;
  for (const SceneSurface& own : scene_.surfaces) {
    for (const glm::dvec3& point : own.surface.points()) box.include(point);
    work = std::min(work + preparing_per_point * static_cast<double>(own.surface.points().size()), most_preparing);
  }
  // Without depth, the blocks are those that the shapes themselves ask for, which other views share.
  // The largest image asks for every halving that a view of the whole scene can.
  View view = View::fit(glm::ivec2{max_image_side}, box);
  view.fov_degrees = 0;
  survey(view, {});
  for (std::size_t i = 0; i < missing_.size() && work > 0; ++i) {
    Block& block = *missing_[i];
    if (!planner_->look_at(block)) continue;
    if (const std::optional<int> halving = planner_->plan(block, {}).halving) {
      for (Block& half : block.halve(*halving)) missing_.push_back(&half);
    }
    if (block.shape) work -= block.shape->map_work();
  }
  planner_.reset();
}

void Mesher::moved(std::size_t index) {
  points_moved_ = true;
  if (!bodies_[index] || is_trimmed(bodies_[index])) return replaced(index);
  sheets_welded_ = false;
  move_body(*bodies_[index], scene_.surfaces[index].surface);
}

void Mesher::replaced(std::size_t index) {
  if (is_trimmed(bodies_[index])) trims_welded_ = false;
  sheets_welded_ = false;
  bodies_[index].reset();
}

void Mesher::added() {
  bodies_.emplace_back();
}

void Mesher::removed(std::size_t index) {
  replaced(index);
  std::swap(bodies_[index], bodies_.back());
  bodies_.pop_back();
  if (index == bodies_.size() || !bodies_[index]) return;
  // The one that moved has a new rank on its seams.
  for (const std::unique_ptr<Sheet>& sheet : bodies_[index]->sheets) sheet->root.role = Role::none;
}

void Mesher::follow(const Settings& settings) {
  if (std::exchange(net_, net_of(settings)) != net_of(settings)) {
    for (std::size_t index = 0; index < bodies_.size(); ++index) replaced(index);
  }
  if (std::find(bodies_.begin(), bodies_.end(), nullptr) != bodies_.end()) {
    sheets_welded_ = false;
    for (std::size_t index = 0; index < bodies_.size(); ++index) {
      if (!bodies_[index] && !scene_.surfaces[index].surface.loops().empty()) trims_welded_ = false;
    }
    workers_.run(bodies_.size(), [&](std::size_t index, int /*worker*/) {
      if (!bodies_[index]) bodies_[index] = make_body(scene_.surfaces[index].surface);
    });
  }
  if (!std::exchange(sheets_welded_, true)) weld_sheets(bodies_);
  if (!std::exchange(trims_welded_, true)) weld_trims(bodies_);

  const bool keep = settings.reuse && planner_ && planner_->settings().tolerance_px == settings.tolerance_px &&
                    polygon_of(planner_->settings()) == polygon_of(settings);
  tasks_.clear();
  for (const std::unique_ptr<PreparedSurface>& body : bodies_) {
    for (const std::unique_ptr<Sheet>& sheet : body->sheets) {
      if (frame_ % frames_kept == 0) sheet->root.prune(frame_ - frames_kept);
      if (!keep) sheet->root.role = Role::none;
      tasks_.push_back({&sheet->root, {}});
    }
  }
  workspaces_.resize(workers_.count());
}

/// Leaves the block its role where that still suits the view, and otherwise none.
void Mesher::appraise(Block& block) const {
  const Planner& planner = *planner_;
  if (!planner.look_at(block)) {
    block.role = Role::none;
  } else if (block.forced) {
    if (block.role == Role::halved) return;
    for (Block& half : block.halve(block.forced->axis)) half.role = Role::none;
  } else if (block.role == Role::halved) {
    // While its points move, a block's own map would be made each frame for this question alone.
    const bool asks =
        block.shape->has_map() ? planner.limit_for(block) > 2 * block.halved_limit : frame_ % frames_kept == 0;
    if (asks && !planner.plan(block, {}).halving) block.role = Role::none;
  } else if (block.role == Role::leaf && planner.net_for(block) == Net::local) {
    const Leaf& leaf = *block.leaf;
    const bool too_fine = leaf.aim * waste < planner.limit_for(block) && (cell_count(leaf) > 16 || leaf.parted > 0);
    if (too_fine || planner.must_halve(block)) block.role = Role::none;
  }
}

void Mesher::survey(const View& view, const Settings& settings) {
  ++frame_;
  follow(settings);
  const Planner& planner = planner_.emplace(view, settings, frame_);
  missing_.clear();
  coarse_.clear();
  global_leaves_.clear();
  kept_count_ = 0;
  planning_ms_ = planned_px_ = 0;
  planning_end_ms_ = std::numeric_limits<double>::infinity();
  ignores_budget_ = false;
  for (; !tasks_.empty(); tasks_.swap(next_tasks_)) {
    workers_.run(tasks_.size(), [&](std::size_t task, int /*worker*/) { appraise(*tasks_[task].block); });
    next_tasks_.clear();
    for (const Task& task : tasks_) {
      Block& block = *task.block;
      if (block.footprint.hidden) continue;
      if (block.role == Role::halved) {
        for (Block& half : *block.halves[block.halving]) next_tasks_.push_back({&half, {}});
      } else if (planner.net_for(block) == Net::global) {
        global_leaves_.push_back(&block);
      } else if (block.role == Role::none) {
        missing_.push_back(&block);
      } else {
        ++kept_count_;
        if (block.leaf->need() <= planner.limit_for(block)) continue;
        const double error_px = block.leaf->need() / planner.limit_for(block) * settings.tolerance_px;
        coarse_.push_back({&block, error_px * planner.typical_falloff() / planner.falloff_at(block.footprint)});
      }
    }
  }
}

Aim Mesher::aim_at(double level_px) const {
  return {level_px > planner_->settings().tolerance_px ? level_px / planner_->typical_falloff() : 0};
}

double Mesher::unit_ms() const {
  return unit_ms_.value_or(1.3e-4 / std::sqrt(workers_.count()));
}

Demand Mesher::demand_of(const BlockPlan& plan, double level_px) const {
  return {plan.least_work * unit_ms(), (plan.work - plan.least_work) * level_px * unit_ms()};
}

Demand Mesher::planned_demand(double level_px) const {
  Demand demand{kept_work * static_cast<double>(kept_count_) * unit_ms()};
  for (const Task& task : new_leaves_) demand += demand_of(task.plan, level_px);
  return demand;
}

void Mesher::plan_missing(double level_px) {
  if (std::exchange(planned_px_, level_px) == level_px) return;
  new_leaves_.clear();
  for (Block* block : missing_) tasks_.push_back({block, aim_at(level_px)});
  plan_leaves();
}

Demand Mesher::demand(double ms) {
  const double start_ms = budget_.now_ms();
  const double tolerance_px = planner_->settings().tolerance_px;
  if (missing_.empty()) return {kept_work * static_cast<double>(kept_count_) * unit_ms()};
  if (static_cast<double>(missing_.size()) * work_for(1) * unit_ms() > std::max(4 * ms, hopeless_ms)) {
    // Coarse meshes would have to be made again, which would cost more than having no budget.
    plan_missing(tolerance_px);
    const Demand demand = planned_demand(tolerance_px);
    ignores_budget_ = demand.ms(tolerance_px) < 3 * demand.fixed_ms;
    return demand;
  }
  planning_end_ms_ = start_ms + ms / 6;
  // A block's plan counts what is off screen too, so the level is approached in steps, each halving more blocks.
  constexpr int most_steps = 8;
  double level_px = std::clamp(last_level_px_, tolerance_px, std::max(tolerance_px, 32.0));
  for (int step = 1;; ++step) {
    plan_missing(level_px);
    Demand demand = planned_demand(level_px);
    planning_ms_ = budget_.now_ms() - start_ms;
    const double fitting_px = Budget::fit(tolerance_px, ms, [&](double level) { return demand.ms(level); });
    if (std::abs(std::log2(fitting_px / level_px)) < 0.4 || fitting_px >= coarsest_px) return demand;
    if (step == most_steps || planning_ms_ > ms / 4) {
      demand.least_px = level_px / 1.3;
      return demand;
    }
    level_px = std::clamp(fitting_px, level_px / mesh_step, level_px * 8);
  }
}

double Mesher::improvement_level(double spare_ms) {
  const double tolerance_px = planner_->settings().tolerance_px;
  if (std::isinf(spare_ms)) return tolerance_px;
  std::ranges::sort(coarse_, std::greater{}, &Coarse::level_px);
  for (Coarse& coarse : coarse_) {
    coarse.demand = demand_of(planner_->plan_by_map(*coarse.block, planner_->limit_for(*coarse.block)), tolerance_px);
  }
  const double for_all_px = Budget::fit(tolerance_px, spare_ms, [&](double level) {
    double ms = 0;
    for (const Coarse& coarse : coarse_) ms += coarse.level_px > level ? coarse.demand.ms(level) : 0;
    return ms;
  });
  // Steps on the way are thrown away, so with the tolerance a few frames off there are none.
  double whole_ms = 0;
  for (const Coarse& coarse : coarse_) whole_ms += coarse.demand.ms(tolerance_px);
  if (whole_ms < frames_without_steps * spare_ms) return tolerance_px;
  const double level_px = std::min(for_all_px, coarse_.front().level_px / mesh_step);
  return level_px < 2.5 * tolerance_px ? tolerance_px : level_px;
}

void Mesher::plan_improvements(double spare_ms) {
  if (coarse_.empty()) return;
  const double end_ms = budget_.now_ms() + spare_ms;
  planning_end_ms_ = budget_.now_ms() + spare_ms / 3;
  const double level_px = improvement_level(spare_ms);
  const bool to_tolerance = level_px == planner_->settings().tolerance_px;
  const auto end = std::ranges::find_if(
      coarse_, [&](const Coarse& coarse) { return !to_tolerance && coarse.level_px < 1.5 * level_px; });
  // Only planning tells what a leaf will cost, so a few are planned at a time until the time is spoken for.
  const std::ptrdiff_t batch = std::isinf(spare_ms)         ? std::ssize(coarse_)
                               : is_dear(*coarse_[0].block) ? 1
                                                            : 1 + std::ssize(coarse_) / 64;
  double work = 0;
  for (auto first = coarse_.begin(); first != end;) {
    const std::span<const Coarse> next{first, first + std::min(batch, end - first)};
    for (const Coarse& coarse : next) {
      Aim aim =
          aim_at(budget_.limited() && is_dear(*coarse.block) ? std::max(level_px, coarse.level_px / 2) : level_px);
      if (coarse.block->leaf->need() * headroom < planner_->limit_for(*coarse.block)) aim.share = headroom;
      tasks_.push_back({coarse.block, aim});
    }
    const std::size_t count = new_leaves_.size();
    plan_leaves();
    if (budget_.now_ms() > planning_end_ms_ && is_dear(*first->block) && !std::exchange(postponed_, true)) {
      // The maps have taken this frame's time. They are kept, and the next frame makes the meshes.
      for (const Coarse& coarse : next) coarse.block->role = Role::leaf;
      new_leaves_.resize(count);
      return;
    }
    postponed_ = false;
    const double most_work = (end_ms - budget_.now_ms()) / unit_ms() / improving_factor;
    for (std::size_t i = count; i < new_leaves_.size(); ++i) {
      auto& [block, aim, plan] = new_leaves_[i];
      work += plan.work;
      // The parts that there is no time for stay about as they were. A frame with nothing else to do gains one.
      if (work > most_work && i > 0)
        plan = planner_->plan_by_map(*block, planner_->limit_for(*block, aim_at(next.back().level_px / 2)));
    }
    if (work > most_work) return;
    first += std::ssize(next);
  }
}

void Mesher::plan_leaves() {
  const Planner& planner = *planner_;
  const bool improves = !tasks_.empty() && tasks_[0].block->role == Role::leaf;
  for (int level = 0; !tasks_.empty(); tasks_.swap(next_tasks_), ++level) {
    const bool crowded = new_leaves_.size() + tasks_.size() > most_blocks;
    workers_.run(tasks_.size(), [&](std::size_t index, int /*worker*/) {
      auto& [block, aim, plan] = tasks_[index];
      block->role = Role::none;
      if (!planner.look_at(*block)) return;
      const bool is_limited = budget_.limited() && is_dear(*block);
      const bool hurried = is_limited && budget_.now_ms() > planning_end_ms_;
      plan = planner.plan(*block, aim, hurried);
      const bool stops = crowded || (is_limited && (improves ? level > 0 : hurried));
      if (plan.halving && (!stops || planner.must_halve(*block))) block->halve(*plan.halving);
      block->halved_limit = planner.limit_for(*block, aim);
    });
    next_tasks_.clear();
    for (const Task& task : tasks_) {
      if (task.block->role == Role::halved) {
        for (Block& half : *task.block->halves[task.block->halving]) next_tasks_.push_back({&half, task.aim});
      } else if (!task.block->footprint.hidden) {
        new_leaves_.push_back(task);
      }
    }
  }
}

double Mesher::refine_leaves() {
  double cells = 0;
  double work = 0;
  for (const Task& task : new_leaves_) {
    cells += std::min(task.plan.cells, max_intervals * max_intervals);
    work += task.plan.work;
  }
  check_vertex_count(cells);
  workers_.run(new_leaves_.size(), [&](std::size_t index, int worker) {
    const auto& [block, aim, plan] = new_leaves_[index];
    refine_leaf(*block, planner_->rules_for(*block), plan.limit, workspaces_[worker]);
  });
  return work;
}

double Mesher::refine_halves_of_full_leaves() {
  double work = 0;
  for (double cells = 0;;) {
    for (const Task& task : new_leaves_) cells += cell_count(*task.block->leaf);
    if (cells > max_vertices / 8.0) return work;
    for (const auto& [block, aim, plan] : new_leaves_) {
      const Leaf& leaf = *block->leaf;
      const int axis = leaf.grid.size().x >= leaf.grid.size().y ? 0 : 1;
      if (leaf.shortfall != Shortfall::too_many_lines || leaf.error <= leaf.aim || !block->can_halve_along(axis))
        continue;
      for (Block& half : block->halve(axis)) tasks_.push_back({&half, aim});
    }
    if (tasks_.empty()) return work;
    new_leaves_.clear();
    plan_leaves();
    work += refine_leaves();
  }
}

double Mesher::stitch() {
  double work = drawn_leaves_.stitch(bodies_, *planner_);
  for (int round = 1; round < most_meetings; ++round) {
    std::vector<Block*> parted;
    for (Block* block : drawn_leaves_.last_stitched()) {
      if (planner_->net_for(*block) == Net::local && could_have_met(*block->leaf)) parted.push_back(block);
    }
    if (parted.empty()) break;
    workers_.run(parted.size(), [&](std::size_t index, int worker) {
      Block& block = *parted[index];
      refine_leaf(block, planner_->rules_for(block), block.leaf->aim, workspaces_[worker], block.leaf->parted);
    });
    for (const Block* block : parted) work += work_for(cell_count(*block->leaf));
    work += drawn_leaves_.stitch(bodies_, *planner_);
  }
  return work;
}

double Mesher::refine(double level_px, double spare_ms, double share) {
  // Most of what a moving surface costs does not depend on the level, so one slow frame would make the next a flash.
  if (ignores_budget_) level_px = planner_->settings().tolerance_px;
  if (points_moved_) level_px = std::min(level_px, 1.5 * last_level_px_);
  if (!missing_.empty()) last_level_px_ = level_px;
  double work = kept_work * static_cast<double>(kept_count_);
  double start_ms = budget_.now_ms();
  try {
    plan_missing(level_px);
    planning_ms_ += budget_.now_ms() - start_ms;
    if (spare_ms > 0 || new_leaves_.empty()) plan_improvements(spare_ms);
    start_ms = budget_.now_ms();
    work += refine_leaves();
    work += refine_halves_of_full_leaves();
    cut_short_ = !global_.refine(global_leaves_, *planner_, share, workspaces_);
  } catch (...) {
    for (std::size_t index = 0; index < bodies_.size(); ++index) replaced(index);
    throw;
  }
  work += stitch();
  cut_short_ = cut_short_ || drawn_leaves_.any_coarse();
  // Maps count only where they will be made again and again.
  const double ms = budget_.now_ms() - start_ms + (std::exchange(points_moved_, false) ? planning_ms_ : 0);
  if (!new_leaves_.empty() && global_leaves_.empty()) unit_ms_.add(ms / work);
  return level_px;
}

void Mesher::publish(Frame& frame, NoteCounts& notes) const {
  drawn_leaves_.publish(scene_, frame, notes);
  notes[static_cast<std::size_t>(Note::full_net)] = global_.full_count();
}

void Mesher::add_details(Frame& frame) {
  drawn_leaves_.add_details(frame);
}

}  // namespace greville::surface
