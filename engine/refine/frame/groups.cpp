#include "refine/frame/groups.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "refine/curve/respacing.h"
#include "spline/knots.h"

namespace greville {
namespace {

/// Half a million cubic spans. Culling fewer one by one takes a millisecond or two.
constexpr std::size_t most_work_in_order = 1'500'000;

std::size_t work_of(const Curve& curve) {
  return (curve.points().size() - curve.degree()) * curve.degree();
}

struct Located {
  glm::dvec3 place;
  std::uint32_t index;
  std::size_t work;
};

/// Calls `take(leaf)` for each leaf of a k-d tree.
void split_by_place(std::span<Located> curves, std::size_t leaf_work, const auto& take) {
  Box box;
  std::size_t work = 0;
  for (const Located& curve : curves) {
    box.include(curve.place);
    work += curve.work;
  }
  if (work <= leaf_work || curves.size() == 1) {
    std::ranges::sort(curves, {}, &Located::index);
    return take(curves);
  }
  const glm::dvec3 size = box.size();
  const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
  const std::size_t half = curves.size() / 2;
  std::nth_element(curves.begin(), curves.begin() + static_cast<std::ptrdiff_t>(half), curves.end(),
                   [&](const Located& a, const Located& b) { return a.place[axis] < b.place[axis]; });
  split_by_place(curves.first(half), leaf_work, take);
  split_by_place(curves.subspan(half), leaf_work, take);
}

Box box_of_points(const Scene& scene, const Members& members) {
  // Two at a time, as each comparison waits for the one before.
  std::array<Box, 2> boxes;
  for (const std::uint32_t index : members.curves) {
    const Curve& curve = scene.curves[index].curve;
    const auto [first, end] = members.spans_of(curve);
    const glm::dvec3* points = curve.points().data();
    for (std::size_t i = first - curve.degree(); i < end; i += 2) {
      boxes[0].include(points[i]);
      boxes[1].include(points[std::min(i + 1, end - 1)]);
    }
  }
  return {glm::min(boxes[0].low, boxes[1].low), glm::max(boxes[0].high, boxes[1].high)};
}

void measure(const Scene& scene, Group& group) {
  group.span_count = group.point_count = group.most_degree = 0;
  group.grain = 0;
  for (const std::uint32_t index : group.members.curves) {
    const Curve& curve = scene.curves[index].curve;
    const auto [first, end] = group.members.spans_of(curve);
    group.span_count += end - first;
    group.point_count += end - first + curve.degree();
    group.most_degree = std::max(group.most_degree, curve.degree());
    group.grain = std::max(group.grain, parameter_grain(curve, {first, end}));
  }
  group.changed = false;
}

/// Even steps keep all spans of a group at its highest degree, so one curve of a much higher one starts another.
bool has_room(const Group& group, const Curve& curve, std::size_t work) {
  const std::size_t spans = group.span_count + curve.points().size() - curve.degree();
  return !group.by_place && !group.members.spans && group.work < work &&
         spans * std::max(group.most_degree, curve.degree()) <= 4 * work;
}

}  // namespace

Groups::Groups(const Scene& scene, const Sizes& sizes) : sizes_(sizes), homes_(scene.curves.size()) {
  divide(scene, 0, scene.curves.size(), groups_);
}

bool Groups::is_long(const Curve& curve) const {
  return work_of(curve) > sizes_.most_work;
}

void Groups::divide(const Scene& scene, std::size_t first, std::size_t end, List& made) {
  const auto open = [&](std::size_t index) -> Group& {
    homes_[index] = made.emplace_back(std::make_unique<Group>()).get();
    made.back()->first_curve = index;
    made.back()->end_curve = index + 1;
    made.back()->members.curves.push_back(static_cast<std::uint32_t>(index));
    return *made.back();
  };
  for (std::size_t index = first, run_end = first; index < end; ++index) {
    const auto& [curve, color] = scene.curves[index];
    std::size_t run_work = 0;
    for (const bool starts_run = index >= run_end; starts_run && run_end < end; ++run_end) {
      if (scene.curves[run_end].color != color || is_long(scene.curves[run_end].curve)) break;
      run_work += work_of(scene.curves[run_end].curve);
    }
    if (is_long(curve)) {
      const std::size_t step = sizes_.most_work / curve.degree();
      for (std::size_t span = curve.degree(); span < curve.points().size(); span += step) {
        open(index).members.spans = {span, std::min(span + step, curve.points().size())};
      }
      run_end = index + 1;
    } else if (run_work > most_work_in_order && sizes_.most_work < SIZE_MAX) {
      divide_by_place(scene, index, run_end, made);
      index = run_end - 1;
    } else {
      const bool joins = !made.empty() && has_room(*made.back(), curve, sizes_.work);
      Group& group = joins ? *(homes_[index] = made.back().get()) : open(index);
      if (joins) group.members.curves.push_back(static_cast<std::uint32_t>(group.end_curve++));
      group.work += work_of(curve);
      group.span_count += curve.points().size() - curve.degree();
      group.most_degree = std::max(group.most_degree, curve.degree());
    }
  }
}

void Groups::divide_by_place(const Scene& scene, std::size_t first, std::size_t end, List& made) {
  std::vector<Located> curves;
  curves.reserve(end - first);
  for (std::size_t index = first; index < end; ++index) {
    const Curve& curve = scene.curves[index].curve;
    curves.push_back({curve.points()[curve.points().size() / 2], static_cast<std::uint32_t>(index), work_of(curve)});
  }
  split_by_place(curves, sizes_.work, [&](std::span<const Located> leaf) {
    Group& group = *made.emplace_back(std::make_unique<Group>());
    std::tie(group.first_curve, group.end_curve, group.by_place) = std::tuple{first, end, true};
    for (const Located& curve : leaf) homes_[group.members.curves.emplace_back(curve.index)] = &group;
  });
}

std::ranges::subrange<Groups::List::iterator> Groups::kin_of(std::size_t index) {
  return std::ranges::equal_range(groups_, homes_[index]->first_curve, {}, &Group::first_curve);
}

void Groups::expire(std::uint32_t index, bool only_points) {
  const auto expire_group = [&](Group& group) {
    group.box = {};
    group.recipe.reset();
    group.prepared.expire();
    group.spans.polygon.reset();
    if (only_points) return;
    group.changed = true;
    group.spans.is_listed = false;
  };
  changed_ = true;
  if (!homes_[index]->members.spans) return expire_group(*homes_[index]);
  for (const std::unique_ptr<Group>& part : kin_of(index)) expire_group(*part);
}

void Groups::moved(std::uint32_t index) {
  if (!homes_[index]->box.empty()) expire(index, true);
}

void Groups::replaced(const Scene& scene, std::uint32_t index) {
  const Group& home = *homes_[index];
  const std::size_t beside = index > home.first_curve ? index - 1 : index + 1;
  const bool ends_run =
      home.by_place && (beside == home.end_curve || scene.curves[beside].color != scene.curves[index].color);
  if (!home.members.spans && !is_long(scene.curves[index].curve) && !ends_run) return expire(index, false);
  changed_ = true;
  List made;
  const auto kin = kin_of(index);
  divide(scene, home.first_curve, home.end_curve, made);
  groups_.insert(groups_.erase(kin.begin(), kin.end()), std::move_iterator{made.begin()},
                 std::move_iterator{made.end()});
}

void Groups::added(const Scene& scene) {
  homes_.emplace_back();
  divide(scene, homes_.size() - 1, homes_.size(), groups_);
  expire(static_cast<std::uint32_t>(homes_.size() - 1), false);
}

void Groups::removed(const Scene& scene, std::uint32_t index) {
  const auto last = static_cast<std::uint32_t>(scene.curves.size());
  expire(last, false);
  for (const std::unique_ptr<Group>& group : kin_of(last)) {
    if (group->members.curves.back() == last) group->members.curves.pop_back();
    --group->end_curve;
  }
  std::erase_if(groups_, [](const auto& group) { return group->members.curves.empty(); });
  homes_.pop_back();
  if (index < last) replaced(scene, index);
}

void Groups::enclose(std::size_t first, std::size_t end) {
  if (end - first < 2) return;
  const std::size_t middle = (first + end) / 2;
  enclose(first, middle);
  enclose(middle, end);
  branches_[middle] = box_of(first, middle);
  branches_[middle].include(box_of(middle, end).low);
  branches_[middle].include(box_of(middle, end).high);
}

void Groups::update(const Scene& scene) {
  if (!std::exchange(changed_, false)) return;
  for (const auto& group : groups_) {
    if (group->changed) measure(scene, *group);
    if (group->box.empty()) group->box = box_of_points(scene, group->members);
    if (!group->cost.known()) group->cost = CostModel{static_cast<double>(group->span_count), sizes_.weights};
  }
  branches_.resize(groups_.size());
  enclose(0, groups_.size());
}

}  // namespace greville
