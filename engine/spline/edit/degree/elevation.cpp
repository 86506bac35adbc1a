#include "spline/edit/degree/elevation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "spline/edit/common/shares.h"
#include "spline/edit/degree/simple_elevation.h"
#include "spline/net.h"

namespace greville::edit {
namespace {

/// One value for each order of derivative.
template <class Value>
using Levels = std::array<Value, max_degree + 1>;

/// Bounds are kept for the largest points that there can be, so that they overflow before the points do.
constexpr double largest_lifted = 4 * max_coordinate * max_weight_ratio;

class Elevation {
 public:
  Elevation(const Lifted& curve, double growth_limit, Lifted& raised)
      : curve_(curve), raised_(raised), limit_(growth_limit * largest_lifted) {
    scales_[0] = 1;
    for (int level = 0; level < curve.degree; ++level) {
      scales_[level + 1] = scales_[level] * (curve.degree - level) / (raised.degree - level);
    }
  }

  int run() {
    const int count = static_cast<int>(raised_.points.size());
    if (limit_ == 0) {
      blend(0, count);
      return count;
    }
    const double* old_knots = curve_.knots.data();
    const double* knots = raised_.knots.data();
    bool summing = old_knots[0] == old_knots[curve_.degree];
    for (int first_old = 0, first = 0; first < count;) {
      // The next distinct old knot: the last of its copies in both vectors, and the new points up to the next one.
      int span = std::max(first_old, curve_.degree);
      while (old_knots[span + 1] == old_knots[span]) ++span;
      int last = first + span - first_old + raised_.degree - curve_.degree;
      for (int i = first_old; i <= span; ++i) take_point(i, curve_.degree - (span - i));
      summing = summing && errors_[0] <= limit_;
      if (summing && span == first_old && knots[last + 1] > old_knots[span]) {
        first = sum_after_simple_knot(first, old_knots[++first_old]);
        continue;
      }
      while (knots[last + 1] == old_knots[span]) ++last;
      int end = last + 1;
      while (knots[end] < old_knots[span + 1]) ++end;
      if (summing) {
        sum(first, last, end);
      } else if (summing = restart(span, last); summing) {
        sum_afresh(first, last, end);
      } else {
        blend(first, end);
      }
      first_old = span + 1;
      first = end;
    }
    return blended_;
  }

 private:
  /// Eq. (19) for one more old point, up to the level `top`, which may jump at its knot: Eq. (22).
  void take_point(int index, int top) {
    const double* ahead = &curve_.knots[index + curve_.degree];
    const double knot = curve_.knots[index];
    glm::dvec4 difference = curve_.points[index];
    double magnitude = largest_lifted;
    for (int level = 0; level < top; ++level) {
      const double inverse = 1 / (ahead[-level] - knot);
      difference = (difference - std::exchange(differences_[level], difference)) * inverse;
      magnitude = (magnitude + std::exchange(magnitudes_[level], magnitude)) * inverse;
    }
    differences_[top] = difference;
    sums_[top] = difference * scales_[top];
    double error = errors_[top] = magnitudes_[top] = magnitude;
    for (int level = top - 1; level >= 0; --level) {
      error = errors_[level] += magnitudes_[level] + (ahead[-level] - knot) * error;
    }
  }

  /// Eq. (20) for the new point `index`, which trades `knot` for one further on. `last` is the old knot's last copy.
  glm::dvec4 step(int index, int last, double knot) {
    const double* ahead = &raised_.knots[index + raised_.degree];
    const int top = std::clamp(raised_.degree - (last - index), 0, curve_.degree);
    glm::dvec4 value = sums_[top];
    for (int level = top - 1; level >= 0; --level) value = sums_[level] += (ahead[-level] - knot) * value;
    return value;
  }

  void sum(int first, int last, int end) {
    for (int i = first; i < end; ++i) raised_.points[i] = step(i, last, raised_.knots[i]);
  }

  /// The usual case, in which every level takes part. Goes up to the knot `end`, and returns the next point's index.
  int sum_after_simple_knot(int index, double end) {
    const int degree = curve_.degree;
    const double* knots = raised_.knots.data();
    glm::dvec4* points = raised_.points.data();
    const glm::dvec4 highest = sums_[degree];
    do {
      const double* ahead = knots + index + raised_.degree;
      const double knot = knots[index];
      glm::dvec4 value = highest;
      for (int level = degree - 1; level >= 0; --level) value = sums_[level] += (ahead[-level] - knot) * value;
      points[index] = value;
    } while (knots[++index] < end);
    return index;
  }

  /// Eq. (26): the derivatives at the span's start, as if the curve were clamped there. Returns whether they will do.
  bool restart(int span, int last) {
    const int degree = curve_.degree;
    const auto reach = [&](int level, int back) {
      return curve_.knots[span + degree - level - back] - raised_.knots[last];
    };
    std::copy_n(differences_.begin(), degree + 1, sums_.begin());
    std::copy_n(magnitudes_.begin(), degree + 1, errors_.begin());
    for (int back = 0; back < degree; ++back) {
      for (int level = 0; level + back < degree; ++level) {
        sums_[level] -= reach(level, back) * sums_[level + 1];
        errors_[level] += reach(level, back) * errors_[level + 1];
      }
    }
    for (int back = degree - 1; back >= 0; --back) {
      for (int level = degree - 1 - back; level >= 0; --level)
        errors_[level] += reach(level, back) * errors_[level + 1];
    }
    for (int level = 1; level <= degree; ++level) sums_[level] *= scales_[level];
    return errors_[0] <= limit_;
  }

  void sum_afresh(int first, int last, int end) {
    for (int i = last - raised_.degree; i <= last; ++i) {
      const glm::dvec4 point = step(i, last, raised_.knots[last]);
      if (i >= first) raised_.points[i] = point;
    }
    if (first == 0) unclamp_start();
    sum(last + 1, last, end);
  }

  /// Eq. (30): back from the first span over the knots before the domain.
  void unclamp_start() {
    const int degree = curve_.degree;
    Levels<double> errors;
    std::copy_n(errors_.begin(), degree + 1, errors.begin());
    for (int i = degree; i > 0; --i) {
      for (int level = 0; level < degree; ++level) {
        errors[level] += (curve_.knots[i + degree - level] - curve_.knots[i]) * errors[level + 1];
      }
    }
    if (!(errors[0] <= limit_)) return blend(0, raised_.degree);
    Levels<glm::dvec4> sums;
    std::copy_n(sums_.begin(), degree + 1, sums.begin());
    for (int i = raised_.degree; i > 0; --i) {
      for (int level = 0; level < degree; ++level) {
        sums[level] -= (raised_.knots[i + raised_.degree - level] - raised_.knots[i]) * sums[level + 1];
      }
      raised_.points[i - 1] = sums[0];
    }
  }

  void blend(int first, int end) {
    const std::vector<double>& knots = curve_.knots;
    for (int i = first; i < end; ++i) {
      const int span =
          static_cast<int>(std::upper_bound(knots.begin(), knots.end(), raised_.knots[i]) - knots.begin()) - 1;
      const std::span<const double> shares =
          shares_(knots, curve_.degree, span, std::span{raised_.knots}.subspan(i + 1, raised_.degree));
      glm::dvec4 point{0};
      for (int k = std::max(0, curve_.degree - span); k <= curve_.degree; ++k) {
        point += shares[k] * curve_.points[span - curve_.degree + k];
      }
      raised_.points[i] = point;
    }
    blended_ += end - first;
  }

  const Lifted& curve_;
  Lifted& raised_;
  double limit_;
  int blended_ = 0;
  BlossomShares shares_;
  /// Eq. (21).
  Levels<double> scales_;
  Levels<glm::dvec4> differences_;
  Levels<glm::dvec4> sums_;
  /// The most that each difference can be, and the most round-off that each sum can hold, in roundings.
  Levels<double> magnitudes_;
  Levels<double> errors_;
};

/// Writes `count` raised knots from one end of the domain outwards.
template <class Old, class New>
void raise_outer_knots(Old old, New raised, int count, int by) {
  for (int repeats = by; count > 0; --count) {
    *raised++ = *old;
    if (repeats > 0) {
      --repeats;
    } else if (count > 1) {
      repeats = old[1] != old[0] ? by : 0;
      ++old;
    }
  }
}

}  // namespace

void raise_knots(std::span<const double> knots, int degree, int by, std::span<const double> added,
                 std::vector<double>& raised) {
  const std::size_t count = knots.size() - degree - 1;
  const int order = degree + by + 1;
  std::size_t spans = 0;
  for (std::size_t i = degree; i < count; ++i) spans += knots[i] < knots[i + 1] ? 1 : 0;
  raised.resize(count + spans * by + added.size() + order);
  raise_outer_knots(knots.rend() - degree - 1, raised.rend() - order, order, by);
  auto out = raised.begin() + order;
  auto next = added.begin();
  for (std::size_t i = degree + 1; i < count; ++i) {
    while (next != added.end() && *next < knots[i]) *out++ = *next++;
    out = std::fill_n(out, knots[i] < knots[i + 1] ? by + 1 : 1, knots[i]);
  }
  out = std::copy(next, added.end(), out);
  raise_outer_knots(knots.begin() + static_cast<std::ptrdiff_t>(count), out, order, by);
}

double safe_growth_limit(const Lifted& curve, int by, std::size_t added) {
  // Above this degree no start is good enough, and over a longer range of knots derivatives could underflow.
  constexpr int highest_degree = 12;
  constexpr double longest_range = 1e12;
  constexpr double roundings = 2e6;
  if (curve.degree > highest_degree || curve.knots.back() - curve.knots.front() > longest_range) return 0;
  double least = curve.points.front().w;
  double most = least;
  for (const glm::dvec4& point : curve.points) {
    least = std::min(least, point.w);
    most = std::max(most, point.w);
  }
  // The bound counts one rounding an old point. Those of the new points between add up as a random walk.
  return roundings * (least / most) / std::sqrt(1.0 + by + static_cast<double>(added));
}

int elevate_lifted(const Lifted& curve, int by, std::span<const double> added, double growth_limit, Lifted& raised) {
  raised.degree = curve.degree + by;
  if (elevate_simple(curve, by, added, growth_limit, raised)) return 0;
  raise_knots(curve.knots, curve.degree, by, added, raised.knots);
  raised.points.resize(raised.knots.size() - raised.degree - 1);
  return Elevation{curve, growth_limit, raised}.run();
}

Piece elevated(Piece piece, int by, std::span<const double> added) {
  drop_idle_points(piece);
  const Interval domain = piece.domain();
  const auto inner_first = std::upper_bound(added.begin(), added.end(), domain.start);
  const auto inner_end = std::lower_bound(inner_first, added.end(), domain.end);
  const std::span<const double> inner{inner_first, inner_end};

  const Chart chart = chart_of(piece.points);
  const Lifted lifted = lift(piece, chart);
  Lifted raised;
  elevate_lifted(lifted, by, inner, safe_growth_limit(lifted, by, inner.size()), raised);
  Piece result = lower(std::move(raised), chart);
  // To the last bit, so that what met there still does.
  if (piece.knots[piece.knots.size() - 2] == domain.end) result.points.back() = piece.points.back();
  if (inner.size() == added.size()) return result;

  std::vector<double> at_ends{added.begin(), inner_first};
  at_ends.insert(at_ends.end(), inner_end, added.end());
  piece.assign_refined(result, at_ends);
  return piece;
}

}  // namespace greville::edit
