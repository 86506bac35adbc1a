#include "io/geometry/smooth_fit.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

#include "spline/basis.h"

namespace greville::io::cad {
namespace {

constexpr int fit_degree = 5;

struct FitSpan {
  Interval range;
  /// Of the knot at its start.
  int multiplicity = 1;
  std::array<double, 10> parameters{};
  std::array<SurfaceFoot, 10> feet{};
  double error = 0;
};

FitSpan sampled_span(const std::function<SurfaceFoot(double)>& path, Interval range, int multiplicity) {
  FitSpan span{range, multiplicity};
  // Chebyshev's points, which leave out the ends: a path may end in a pole, where it has no parameters of its own.
  for (std::size_t i = 0; i < span.feet.size(); ++i) {
    const double angle = std::numbers::pi * (static_cast<double>(i) + 0.5) / static_cast<double>(span.feet.size());
    span.parameters[i] = std::lerp(range.start, range.end, (1 - std::cos(angle)) / 2);
    span.feet[i] = path(span.parameters[i]);
  }
  return span;
}

/// Normal equations: symmetric, positive definite and banded, so elimination needs no pivots.
class BandedSystem {
 public:
  explicit BandedSystem(std::size_t size) : rows_(size), sums_(size) {}

  void add(const BasisValues& basis, double weight, double value) {
    for (int i = 0; i <= fit_degree; ++i) {
      sums_[basis.first + i] += weight * basis.values[i] * value;
      for (int j = i; j <= fit_degree; ++j) rows_[basis.first + i][j - i] += weight * basis.values[i] * basis.values[j];
    }
  }

  const std::vector<double>& solve() {
    const auto reach = [&](std::size_t row) { return std::min<std::size_t>(fit_degree, rows_.size() - 1 - row); };
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t i = 1; i <= reach(row); ++i) {
        const double factor = rows_[row][i] / rows_[row][0];
        sums_[row + i] -= factor * sums_[row];
        for (std::size_t j = i; j <= reach(row); ++j) rows_[row + i][j - i] -= factor * rows_[row][j];
      }
    }
    for (std::size_t row = rows_.size(); row-- > 0;) {
      for (std::size_t i = 1; i <= reach(row); ++i) sums_[row] -= rows_[row][i] * sums_[row + i];
      sums_[row] /= rows_[row][0];
    }
    return sums_;
  }

 private:
  /// Each from the diagonal rightwards.
  std::vector<std::array<double, fit_degree + 1>> rows_;
  std::vector<double> sums_;
};

/// Also sets each span's error.
SmoothFit least_squares(std::vector<FitSpan>& spans) {
  std::vector<double> knots;
  glm::dvec2 fastest{1e-150};
  for (const FitSpan& span : spans) {
    knots.insert(knots.end(), knots.empty() ? fit_degree + 1 : span.multiplicity, span.range.start);
    for (const SurfaceFoot& foot : span.feet) {
      fastest = glm::max(fastest, {glm::length(foot.partials[0]), glm::length(foot.partials[1])});
    }
  }
  knots.insert(knots.end(), fit_degree + 1, spans.back().range.end);
  // Measured from one sample, a coordinate that they all share is kept exactly.
  const glm::dvec2 origin = spans.front().feet.front().uv;
  std::vector<glm::dvec3> points(knots.size() - fit_degree - 1, glm::dvec3{origin, 0});
  for (int axis = 0; axis < 2; ++axis) {
    BandedSystem system{points.size()};
    for (const FitSpan& span : spans) {
      for (std::size_t i = 0; i < span.feet.size(); ++i) {
        const double speed = glm::length(span.feet[i].partials[axis]) / fastest[axis];
        system.add({knots, fit_degree, span.parameters[i]}, speed * speed + 1e-8, span.feet[i].uv[axis] - origin[axis]);
      }
    }
    const std::vector<double>& solution = system.solve();
    for (std::size_t i = 0; i < points.size(); ++i) points[i][axis] += solution[i];
  }
  SmoothFit fit{{fit_degree, std::move(knots), std::move(points)}, 0};
  for (FitSpan& span : spans) {
    span.error = 0;
    for (std::size_t i = 0; i < span.feet.size(); ++i) {
      span.error = std::max(span.error, span.feet[i].distance_to(evaluate(fit.curve, span.parameters[i])));
    }
    fit.error = std::max(fit.error, span.error);
  }
  return fit;
}

}  // namespace

SmoothFit fit_smoothly(const std::function<SurfaceFoot(double)>& path, std::span<const Joint> joints,
                       double tolerance) {
  std::vector<FitSpan> spans;
  for (std::size_t i = 0; i + 1 < joints.size(); ++i) {
    const int multiplicity = std::clamp(fit_degree - joints[i].continuity, 1, fit_degree);
    spans.push_back(sampled_span(path, {joints[i].t, joints[i + 1].t}, multiplicity));
  }
  const std::size_t most_spans = 8 * spans.size() + 400;
  const double shortest = 1e-6 * (joints.back().t - joints.front().t);
  for (int round = 0;; ++round) {
    SmoothFit fit = least_squares(spans);
    if (fit.error <= tolerance || spans.size() > most_spans || round == 40) return fit;
    const auto can_split = [&](const FitSpan& span) { return span.range.end - span.range.start > shortest; };
    // A span's error spreads to its neighbours, so only those near the worst are split.
    const double threshold = std::max(tolerance, fit.error / 4);
    std::vector<FitSpan> finer;
    for (const FitSpan& span : spans) {
      if (span.error <= threshold || !can_split(span)) {
        finer.push_back(span);
        continue;
      }
      const double middle = (span.range.start + span.range.end) / 2;
      finer.push_back(sampled_span(path, {span.range.start, middle}, span.multiplicity));
      finer.push_back(sampled_span(path, {middle, span.range.end}, 1));
    }
    if (finer.size() == spans.size()) return fit;
    spans = std::move(finer);
  }
}

}  // namespace greville::io::cad
