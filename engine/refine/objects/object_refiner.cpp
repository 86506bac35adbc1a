#include "refine/objects/object_refiner.h"

#include <fmt/format.h>

#include <bit>
#include <glm/matrix.hpp>
#include <set>

#include "spline/construct/placed.h"

namespace greville {
namespace {

// An object is large from this radius on, in half diagonals of the image. Without copies there is nothing to share.
constexpr double large_with_copies = 1.25;
constexpr double large_alone = 0.4;
/// Under a budget, a part starts from this level at the finest, which costs little more than any other.
constexpr int first_level = 6;

bool keeps_shapes(const glm::dmat3& linear, double scale) {
  const glm::dmat3 off = glm::transpose(linear) * linear / (scale * scale) - glm::dmat3{1};
  return glm::determinant(linear) > 0 && glm::length(off[0]) + glm::length(off[1]) + glm::length(off[2]) < 1e-13;
}

Part placed_copy(const Part& part, const glm::dmat4& transform) {
  Part copy{{}, {}, part.opacities, part.is_solid};
  for (const auto& [curve, color] : part.scene.curves)
    copy.scene.curves.push_back({transformed(curve, transform), color});
  for (const auto& [surface, color] : part.scene.surfaces)
    copy.scene.surfaces.push_back({placed_face(surface, transform, false, 0), color});
  return copy;
}

}  // namespace

void ObjectRefiner::follow_model() {
  if (std::exchange(revision_, model_.revision()) == revision_) return;
  store_.parts.resize(model_.part_count());
  find_states(model_, states_);
  boxes_.assign(states_.size(), {});
  demands_.assign(model_.part_count(), {});
  has_surfaces_ = false;
  for (std::size_t i = states_.size(); i-- > 0;) {
    const Object& object = model_.objects()[i];
    if (!states_[i].shows) continue;
    if (object.part) {
      std::unique_ptr<PartLevels>& part = store_.parts[index_of(*object.part)];
      if (!part) part = std::make_unique<PartLevels>(model_.part(*object.part));
      include(boxes_[i], transformed(part->box, states_[i].to_model));
      has_surfaces_ = has_surfaces_ || !model_.part(*object.part).scene.surfaces.empty();
      ++demands_[index_of(*object.part)].copies;
    }
    if (object.parent) include(boxes_[index_of(*object.parent)], boxes_[i]);
  }
}

void ObjectRefiner::visit(ObjectId id, const Frustum& frustum, const Settings& settings, Frame& frame) {
  const Box& box = boxes_[index_of(id)];
  if (box.empty() || frustum.hides(box)) return;
  if (model_.objects()[index_of(id)].part) add_instance(id, frustum, settings, frame);
  for (const ObjectId child : model_.children(id)) visit(child, frustum, settings, frame);
}

void ObjectRefiner::add_instance(ObjectId id, const Frustum& frustum, const Settings& settings, Frame& frame) {
  const ObjectState& state = states_[index_of(id)];
  const PartId part_id = *model_.objects()[index_of(id)].part;
  const PartLevels& part = *store_.parts[index_of(part_id)];
  const double stretch = most_stretch(state.to_model);
  if (part.box.empty() || state.opacity == 0 || stretch == 0) return;
  const glm::dvec3 center{state.to_model * glm::dvec4{part.box.center(), 1}};
  const double radius = part.radius * stretch;
  frame.instances.push_back(
      {id, part_id, nullptr, true, state.to_model, center, radius, state.color, state.opacity, state.line_width_px});

  const Projection& projection = frustum.projection();
  const double per_focal = projection.focal > 0 ? 1 / projection.focal : 0;
  const double scale = frame.view.pixels_per_unit;
  const double middle = projection.clip(center).z;
  const double nearest = (middle - radius * scale * per_focal) * (1 - std::min(settings.tolerance_px * per_focal, 0.5));
  const double corner = glm::length(frustum.seen());
  Demand& demand = demands_[index_of(part_id)];
  std::optional<Need>& need = needs_.emplace_back();
  if (nearest < middle / 3 ||
      radius * scale >= (demand.copies > 1 ? large_with_copies : large_alone) * corner * nearest)
    return;
  // A curve's tolerance is on screen, where a step along the line of sight shows too.
  const double slant =
      model_.part(part_id).scene.curves.empty() ? 1 : std::sqrt(1 + corner * corner * per_focal * per_focal);
  const double pixels_per_unit = stretch * scale * slant / nearest;
  const double rounding_px = 16 * unit_round_off * corner + 4 * double_step * glm::length(center) * scale / nearest;
  const double ratio = part.radius * pixels_per_unit / less_rounding(settings.tolerance_px, rounding_px);
  const int level = ratio > 1 ? std::ilogb(ratio) + 1 : 0;
  if (level > PartLevels::finest || 2 * rounding_px > settings.tolerance_px) return;
  need = {level, pixels_per_unit, rounding_px};
  demand.levels |= 1U << static_cast<unsigned>(level);
}

void ObjectRefiner::make_levels(double end_ms) {
  struct Task {
    PartLevels* part;
    std::uint32_t levels;
    /// How many levels its best is too coarse by.
    int lack;
  };
  constexpr int has_none = 100;
  const bool limited = std::isfinite(end_ms);
  std::vector<Task> tasks;
  for (std::size_t i = 0; i < demands_.size(); ++i) {
    if (demands_[i].levels == 0) continue;
    PartLevels& part = *store_.parts[i];
    std::uint32_t made = 0;
    for (unsigned level = 0; level <= PartLevels::finest; ++level)
      made |= part.level(static_cast<int>(level)) ? 1U << level : 0;
    const int wanted = static_cast<int>(std::bit_width(demands_[i].levels)) - 1;
    const int best = static_cast<int>(std::bit_width(made)) - 1;
    std::uint32_t levels = demands_[i].levels & ~made;
    if (limited && best < wanted)
      levels = 1U << static_cast<unsigned>(std::min(wanted, made == 0 ? first_level : best + 2));
    if (levels != 0) tasks.push_back({&part, levels, made == 0 ? has_none : wanted - best});
  }
  std::ranges::stable_sort(tasks, std::greater{}, &Task::lack);
  std::atomic<std::size_t> next = 0;
  store_.workers.run(tasks.size(), [&](std::size_t /*task*/, int /*worker*/) {
    const std::size_t number = next++;
    auto [part, levels, lack] = tasks[number];
    // The worst always gains a step, so that a resting view gets there.
    for (const bool must = !limited || lack == has_none || (number == 0 && lack > 0); levels != 0;
         levels &= levels - 1) {
      const int level = std::countr_zero(levels);
      if (must || clock_().count() + part->expected_ms(level) < end_ms) part->make(level, store_.workers, clock_);
    }
  });
}

bool ObjectRefiner::give_levels() {
  bool any_coarse = false;
  held_.clear();
  for (std::size_t i = 0; i < demands_.size(); ++i) {
    for (std::uint32_t levels = demands_[i].levels; levels != 0; levels &= levels - 1) {
      const int wanted = std::countr_zero(levels);
      const PartLevels& part = *store_.parts[i];
      int level = wanted;
      while (level < PartLevels::finest && !part.level(level)) ++level;
      while (!part.level(level)) --level;
      any_coarse = any_coarse || level < wanted;
      demands_[i].given[wanted] = &held_.emplace_back(part.level(level))->frame;
    }
  }
  return any_coarse;
}

void ObjectRefiner::refine_closeup(const View& view, const Settings& settings, bool depths, Instance& instance) {
  Closeup& closeup = closeups_[instance.object];
  const Part& part = model_.part(instance.part);
  const glm::dmat3 linear{instance.to_model};
  double scale = glm::length(linear[0]);
  const bool is_similar = keeps_shapes(linear, scale);
  if (const glm::dmat3 applied = is_similar ? glm::dmat3{1} : linear; !closeup.refiner || applied != closeup.applied) {
    closeup.refiner.reset();
    closeup.applied = applied;
    closeup.copy = is_similar ? std::nullopt : std::optional{placed_copy(part, glm::dmat4{applied})};
    closeup.refiner = std::make_unique<SceneRefiner>(closeup.copy ? *closeup.copy : part, store_.workers, clock_);
  }
  if (!is_similar) {
    scale = 1;
    instance.to_model = glm::dmat4{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, instance.to_model[3]};
  }
  const glm::dmat3 turn = glm::dmat3{instance.to_model} / scale;
  View own = view;
  own.target = (view.target - glm::dvec3{instance.to_model[3]}) * turn / scale;
  own.right = view.right * turn;
  own.up = view.up * turn;
  own.pixels_per_unit *= scale;
  own.check();
  closeup.is_used = true;
  instance.is_shared = false;
  instance.frame = &closeup.refiner->refine(own, settings, clock_().count(), depths);
}

void ObjectRefiner::refine(const View& view, const Settings& settings, double end_ms, bool depths, Frame& frame) {
  frame.instances.clear();
  needs_.clear();
  for (std::size_t i = 0; i < demands_.size(); ++i) {
    demands_[i].levels = 0;
    if (store_.parts[i]) store_.parts[i]->follow(surface::polygon_of(settings));
  }
  const Frustum frustum{view, settings.margin_px + settings.tolerance_px};
  for (const ObjectId root : model_.children()) visit(root, frustum, settings, frame);

  auto closeups_left = std::ranges::count_if(needs_, [](const auto& need) { return !need; });
  const double now_ms = clock_().count();
  make_levels(std::isfinite(end_ms) && closeups_left > 0 ? (now_ms + end_ms) / 2 : end_ms);
  frame.unfinished = (give_levels() && settings.reuse) || frame.unfinished;

  Settings own = settings;
  own.details = false;
  own.evaluation = Evaluation::cpu;
  std::set<const Frame*> noted;
  double worst_px = 0;
  for (std::size_t i = 0; i < needs_.size(); ++i) {
    Instance& instance = frame.instances[i];
    if (const std::optional<Need>& need = needs_[i]) {
      instance.frame = demands_[index_of(instance.part)].given[need->level];
      worst_px = std::max(worst_px, instance.frame->error_px.value_or(0) * need->pixels_per_unit + need->rounding_px);
    } else {
      if (std::isfinite(end_ms))
        own.budget = Milliseconds{std::max(end_ms - clock_().count(), 1e-3) / static_cast<double>(closeups_left--)};
      refine_closeup(view, own, depths, instance);
      worst_px = std::max(worst_px, instance.frame->error_px.value_or(0));
      frame.unfinished = frame.unfinished || instance.frame->unfinished;
    }
    frame.vertex_count += instance.frame->vertex_count;
    frame.triangle_count += instance.frame->triangle_count;
    constexpr std::size_t most_notes = 5;
    if (instance.frame->notes.empty() || instance.frame->coarsest || noted.size() == most_notes ||
        !noted.insert(instance.frame).second)
      continue;
    frame.notes.push_back(fmt::format("in \"{}\", {}", model_.object(instance.object).name, instance.frame->notes[0]));
  }
  if (frame.error_px) frame.error_px = std::max(*frame.error_px, worst_px);
  std::erase_if(closeups_, [](auto& entry) { return !entry.second.is_used; });
  for (auto& [id, closeup] : closeups_) closeup.is_used = false;
}

}  // namespace greville
