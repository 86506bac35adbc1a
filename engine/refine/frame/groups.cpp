#include "refine/frame/groups.h"

#include <algorithm>
#include <utility>

#include "refine/curve/respacing.h"
#include "spline/knots.h"

namespace greville {
namespace {

/// Up to this many groups, curves keep the order of their scene, which is the order in which they are painted.
constexpr std::size_t most_groups_in_order = 128;

std::size_t spans_of(const Curve& curve) {
  return curve.points().size() - curve.degree();
}

std::size_t work_of(const Curve& curve) {
  return spans_of(curve) * curve.degree();
}

struct Located {
  glm::dvec3 place;
  std::uint32_t index;
  std::size_t work;
};

/// Orders the curves as the leaves of a k-d tree, and appends where each leaf ends.
void split_by_place(std::span<Located> curves, std::size_t first, std::size_t leaf_work,
                    std::vector<std::size_t>& ends) {
  Box box;
  std::size_t work = 0;
  for (const Located& curve : curves) {
    box.include(curve.place);
    work += curve.work;
  }
  if (work <= leaf_work || curves.size() == 1) {
    std::sort(curves.begin(), curves.end(), [](const Located& a, const Located& b) { return a.index < b.index; });
    return ends.push_back(first + curves.size());
  }
  const glm::dvec3 size = box.size();
  const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
  const std::size_t half = curves.size() / 2;
  std::nth_element(curves.begin(), curves.begin() + static_cast<std::ptrdiff_t>(half), curves.end(),
                   [&](const Located& a, const Located& b) { return a.place[axis] < b.place[axis]; });
  split_by_place(curves.first(half), first, leaf_work, ends);
  split_by_place(curves.subspan(half), first + half, leaf_work, ends);
}

void measure(const Scene& scene, Group& group) {
  group.box = {};
  group.span_count = 0;
  group.grain = 0;
  group.work = 0;
  for (const std::uint32_t index : group.members.curves) {
    const Curve& curve = scene.curves[index].curve;
    const auto [first, end] = group.members.spans_of(curve);
    for (std::size_t i = first - curve.degree(); i < end; ++i) group.box.include(curve.points()[i]);
    group.span_count += end - first;
    group.grain = std::max(group.grain, parameter_grain(curve, {first, end}));
    group.work += (end - first) * curve.degree();
  }
  if (!group.cost.known()) group.cost = CostModel{static_cast<double>(group.span_count)};
  group.changed = false;
}

}  // namespace

Groups::Groups(const Scene& scene, const Sizes& sizes) : sizes_(sizes), homes_(scene.curves.size()) {
  std::size_t work = 0;
  for (const SceneCurve& item : scene.curves) work += work_of(item.curve);
  if (work <= most_groups_in_order * sizes.work || sizes.most_work == SIZE_MAX) {
    for (std::uint32_t index = 0; index < scene.curves.size(); ++index) append(scene.curves[index].curve, index);
    return;
  }
  std::vector<Located> curves;
  curves.reserve(scene.curves.size());
  for (std::uint32_t index = 0; index < scene.curves.size(); ++index) {
    const Curve& curve = scene.curves[index].curve;
    curves.push_back({curve.points()[curve.points().size() / 2], index, work_of(curve)});
  }
  std::vector<std::size_t> ends;
  split_by_place(curves, 0, sizes.work, ends);
  std::size_t next = 0;
  for (const std::size_t end : ends) {
    groups_.push_back(std::make_unique<Group>());
    for (; next < end; ++next) append(scene.curves[curves[next].index].curve, curves[next].index);
  }
}

void Groups::append(const Curve& curve, std::uint32_t index) {
  changed_ = true;
  if (work_of(curve) <= sizes_.most_work) {
    if (groups_.empty() || groups_.back()->members.spans || groups_.back()->work >= sizes_.work) {
      groups_.push_back(std::make_unique<Group>());
    }
    homes_[index] = groups_.back().get();
    return change(index, [&](Group& group) {
      group.members.curves.push_back(index);
      group.work += work_of(curve);
    });
  }
  const std::size_t step = sizes_.most_work / curve.degree();
  const std::size_t home = groups_.size();
  for (std::size_t first = curve.degree(); first < curve.points().size(); first += step) {
    groups_.push_back(std::make_unique<Group>());
    groups_.back()->members = {{index}, SpanRange{first, std::min(first + step, curve.points().size())}};
  }
  homes_[index] = groups_[home].get();
}

template <class Change>
void Groups::change(std::uint32_t index, const Change& change) {
  changed_ = true;
  const auto apply = [&](Group& group) {
    change(group);
    group.changed = true;
    group.recipe.reset();
    group.prepared.expire();
  };
  Group* home = homes_[index];
  if (!home->members.spans) return apply(*home);
  auto part = std::find_if(groups_.begin(), groups_.end(), [&](const auto& group) { return group.get() == home; });
  const auto is_part = [&](const Members& members) {
    return members.spans && !members.curves.empty() && members.curves.front() == index;
  };
  for (; part != groups_.end() && is_part((*part)->members); ++part) apply(**part);
}

void Groups::take_out(std::uint32_t index) {
  change(index, [&](Group& group) { std::erase(group.members.curves, index); });
}

void Groups::moved(std::uint32_t index) {
  change(index, [](Group& /*group*/) {});
}

void Groups::replaced(const Scene& scene, std::uint32_t index) {
  const Curve& curve = scene.curves[index].curve;
  if (!homes_[index]->members.spans && work_of(curve) <= sizes_.most_work) return moved(index);
  take_out(index);
  append(curve, index);
}

void Groups::added(const Scene& scene) {
  homes_.emplace_back();
  append(scene.curves.back().curve, static_cast<std::uint32_t>(scene.curves.size() - 1));
}

void Groups::removed(std::uint32_t index) {
  const auto last = static_cast<std::uint32_t>(homes_.size() - 1);
  take_out(index);
  if (index != last) {
    change(last, [&](Group& group) { std::ranges::replace(group.members.curves, last, index); });
    homes_[index] = homes_[last];
  }
  homes_.pop_back();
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
  std::erase_if(groups_, [](const auto& group) { return group->members.curves.empty(); });
  for (const auto& group : groups_) {
    if (group->changed) measure(scene, *group);
  }
  branches_.resize(groups_.size());
  enclose(0, groups_.size());
}

}  // namespace greville
