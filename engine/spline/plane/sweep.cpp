#include "spline/plane/sweep.h"

#include <algorithm>

#include "spline/plane/orientation.h"

namespace greville::plane {

void Sweep::start(std::span<const glm::dvec2> points, std::span<const glm::uvec2> segments) {
  points_ = points;
  const auto comes_first = [&](std::uint32_t a, std::uint32_t b) {
    return points[a].x != points[b].x ? points[a].x < points[b].x : points[a].y < points[b].y;
  };
  const auto met_of = [&](std::uint32_t segment) {
    const glm::uvec2 ends = segments[segment];
    return comes_first(ends.x, ends.y) ? Met{ends.x, ends.y, segment} : Met{ends.y, ends.x, segment};
  };
  end_counts_.assign(points.size(), 0);
  firsts_.assign(points.size() + 2, 0);
  for (std::uint32_t segment = 0; segment < segments.size(); ++segment) {
    const Met met = met_of(segment);
    ++firsts_[met.left + 2];
    ++end_counts_[met.right];
  }
  order_.clear();
  for (std::uint32_t point = 0; point < points.size(); ++point) {
    if (firsts_[point + 2] + end_counts_[point] > 0) order_.push_back(point);
    firsts_[point + 2] += firsts_[point + 1];
  }
  starting_.resize(segments.size());
  for (std::uint32_t segment = 0; segment < segments.size(); ++segment) {
    const Met met = met_of(segment);
    starting_[firsts_[met.left + 1]++] = met;
  }
  std::sort(order_.begin(), order_.end(), comes_first);
  next_point_ = 0;
  met_.clear();
}

const Sweep::Step* Sweep::next() {
  if (finished()) return nullptr;
  const std::uint32_t point = order_[next_point_];
  const glm::dvec2 here = points_[point];
  if (next_point_ + 1 < order_.size() && points_[order_[next_point_ + 1]] == here) return nullptr;
  const auto side_of = [&](const Met& met) {
    return met.right == point ? 0 : orientation(points_[met.left], points_[met.right], here);
  };
  const auto first = std::partition_point(met_.begin(), met_.end(), [&](const Met& met) { return side_of(met) > 0; });
  const auto end = std::find_if(first, met_.end(), [&](const Met& met) { return met.right != point; });
  if (end - first != end_counts_[point] || (end != met_.end() && side_of(*end) == 0)) return nullptr;

  const std::span<Met> started{starting_.data() + firsts_[point], starting_.data() + firsts_[point + 1]};
  if (started.size() > 1) {
    std::sort(started.begin(), started.end(), [&](const Met& a, const Met& b) {
      const int turn = orientation(here, points_[a.right], points_[b.right]);
      return turn != 0 ? turn > 0 : a.segment < b.segment;
    });
  }
  step_ = {point, static_cast<std::size_t>(first - met_.begin()), end_counts_[point], started};
  if (step_.ended == started.size()) {
    std::copy(started.begin(), started.end(), first);
  } else {
    met_.insert(met_.erase(first, end), started.begin(), started.end());
  }
  ++next_point_;
  return &step_;
}

}  // namespace greville::plane
