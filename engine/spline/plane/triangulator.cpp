#include "spline/plane/triangulator.h"

#include "spline/plane/orientation.h"

namespace greville::plane {

int Triangulator::add_link(std::uint32_t point) {
  links_.push_back({point});
  return static_cast<int>(links_.size()) - 1;
}

void Triangulator::extend(Chain& chain, int end, std::uint32_t point) {
  int link = chain.ends[end];
  for (int inner = links_[link].next[1 - end]; inner >= 0; inner = links_[link].next[1 - end]) {
    const std::uint32_t lower = links_[end == bottom ? link : inner].point;
    const std::uint32_t upper = links_[end == bottom ? inner : link].point;
    if (orientation(points_[lower], points_[point], points_[upper]) <= 0) break;
    triangles_->emplace_back(lower, point, upper);
    link = inner;
  }
  const int added = add_link(point);
  links_[added].next[1 - end] = link;
  links_[link].next[end] = added;
  chain.ends[end] = chain.newest = added;
}

void Triangulator::split(std::size_t index) {
  const Chain whole = chains_[index];
  const int copy = add_link(links_[whole.newest].point);
  const int above = links_[whole.newest].next[top];
  links_[whole.newest].next[top] = -1;
  links_[copy].next[top] = above;
  if (above >= 0) links_[above].next[bottom] = copy;
  chains_[index].ends[top] = whole.newest;
  chains_.insert(chains_.begin() + static_cast<std::ptrdiff_t>(index) + 1,
                 {{copy, above >= 0 ? whole.ends[top] : copy}, copy});
}

void Triangulator::merge(std::size_t index) {
  const int joint = chains_[index].ends[top];
  const int above = links_[chains_[index + 1].ends[bottom]].next[top];
  links_[joint].next[top] = above;
  links_[above].next[bottom] = joint;
  chains_[index].ends[top] = chains_[index + 1].ends[top];
  chains_.erase(chains_.begin() + static_cast<std::ptrdiff_t>(index) + 1);
}

bool Triangulator::fill(std::span<const glm::dvec2> points, std::span<const glm::uvec2> outline,
                        std::vector<glm::uvec3>& triangles) {
  points_ = points;
  triangles_ = &triangles;
  triangles.clear();
  links_.clear();
  chains_.clear();
  sweep_.start(points, outline);
  while (const Sweep::Step* step = sweep_.next()) {
    const auto& [point, below, ended, started] = *step;
    if ((ended + started.size()) % 2 != 0) return false;
    const bool inside_below = below % 2 == 1;
    // The chains from `first` up to `end` finish here, between the one below the point and the one above it.
    const std::size_t first = (below + 1) / 2;
    const std::size_t end = std::max(first, (below + ended) / 2);
    if (inside_below && ended == 0) split(first - 1);
    if (inside_below) extend(chains_[first - 1], top, point);
    for (std::size_t i = first; i < end + (below + ended) % 2; ++i) extend(chains_[i], bottom, point);
    const auto place = chains_.begin() + static_cast<std::ptrdiff_t>(first);
    chains_.erase(place, place + static_cast<std::ptrdiff_t>(end - first));
    if (inside_below && started.empty()) merge(first - 1);
    for (std::size_t i = first; i < (below + started.size()) / 2; ++i) {
      const int link = add_link(point);
      chains_.insert(chains_.begin() + static_cast<std::ptrdiff_t>(i), {{link, link}, link});
    }
  }
  return sweep_.finished();
}

}  // namespace greville::plane
