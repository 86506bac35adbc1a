// Degree reduction.
//
// Guarantee: the distance reported is measured, by `distance_between`. A spline that is of the lower degree in truth
// is found by inverting elevation in the least-squares sense. For any other, Lawson's iteration reweights a fit to
// samples by their errors, which converges to the fit whose largest error is least.
#include <fmt/format.h>
#include <greville/edit.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>
#include <utility>

#include "spline/edit/common/columns.h"
#include "spline/edit/common/shares.h"
#include "spline/edit/degree/distance.h"
#include "spline/edit/degree/elevation.h"
#include "spline/knots.h"

namespace greville {
namespace edit {
namespace {

/// Each distinct knot `by` fewer times, but at least once.
std::vector<double> thinned(std::span<const double> knots, int by) {
  std::vector<double> fewer;
  for (auto knot = knots.begin(); knot != knots.end();) {
    const auto next = std::upper_bound(knot, knots.end(), *knot);
    fewer.insert(fewer.end(), std::max<std::ptrdiff_t>(next - knot - by, 1), *knot);
    knot = next;
  }
  return fewer;
}

/// The `count` knots from an end of the domain outwards that elevation would have made into these. It keeps only the
/// nearest, so the rest go on evenly if those are even, and otherwise repeat the last.
std::vector<double> outer_knots_before(std::vector<double> outer, int count, int by) {
  const double sign = outer.back() < outer.front() ? -1 : 1;
  for (double& knot : outer) knot *= sign;
  outer = thinned(outer, by);
  double gap = outer.size() > 1 ? outer[1] - outer[0] : 0;
  for (std::size_t i = 2; i < outer.size(); ++i) gap = std::abs(outer[i] - outer[i - 1] - gap) < 1e-9 * gap ? gap : 0;
  while (std::ssize(outer) < count) outer.push_back(outer.back() + gap);
  outer.resize(count);
  for (double& knot : outer) knot *= sign;
  return outer;
}

std::vector<double> lowered_knots(const ControlNet& net, int by) {
  const std::vector<double>& knots = net.knots();
  const int order = net.degree() + 1;
  std::vector<double> lowered = outer_knots_before({knots.rend() - order, knots.rend()}, order - by, by);
  std::reverse(lowered.begin(), lowered.end());
  for (const double knot : thinned({knots.begin() + order, knots.end() - order}, by)) lowered.push_back(knot);
  for (const double knot : outer_knots_before({knots.end() - order, knots.end()}, order - by, by))
    lowered.push_back(knot);
  return lowered;
}

/// The net whose elevation has the control points nearest to these, if elevation gives such knots at all.
std::optional<ControlNet> before_elevation(const ControlNet& net, int by) {
  const int degree = net.degree() - by;
  const std::vector<double> knots = lowered_knots(net, by);
  std::vector<double> raised;
  raise_knots(knots, degree, by, {}, raised);
  if (!std::equal(raised.begin() + 1, raised.end() - 1, net.knots().begin() + 1, net.knots().end() - 1))
    return std::nullopt;

  const NetColumns columns{net};
  const int count = static_cast<int>(knots.size()) - degree - 1;
  LeastSquares system{count, degree + 1, net.rows.size()};
  // An outer point may have next to no part in the domain. A faint pull keeps it near the others.
  constexpr std::array whole{1.0};
  for (int i = 0; i < count && !is_clamped(net.rows.front()); ++i) {
    system.add(i, whole, columns.all()[static_cast<std::size_t>(i) * (net.length() - 1) / (count - 1)], 1e-14);
  }
  BlossomShares shares;
  for (int i = 0; i < net.length(); ++i) {
    const int span = static_cast<int>(std::upper_bound(knots.begin(), knots.end(), raised[i]) - knots.begin()) - 1;
    const int missing = std::max(0, degree - span);
    system.add(span - degree + missing,
               shares(knots, degree, span, std::span{raised}.subspan(i + 1, net.degree())).subspan(missing),
               columns.all()[i]);
  }
  return columns.replaced(degree, knots, system.solve());
}

/// Fits a clamped net at one degree and on one knot vector.
class LawsonFit {
 public:
  LawsonFit(const ControlNet& net, int by)
      : net_(net), columns_(net), degree_(net.degree() - by), knots_(lowered_knots(net, by)) {
    const int steps = 4 * net.degree() + 4;
    for (int span = net.degree(); span < net.length(); ++span) {
      const double start = net.knots()[span];
      const double end = net.knots()[span + 1];
      const int own_span = span_after(knots_, degree_, start);
      for (int step = 0; start < end && step <= steps; ++step) {
        // The error swings fastest near the knots.
        const double t = std::lerp(start, end, (1 - std::cos(std::numbers::pi * step / steps)) / 2);
        Sample& sample =
            samples_.emplace_back(Sample{own_span - degree_, derivative_shares(knots_, degree_, own_span, t, 0)});
        combine(columns_.all(), span - net.degree(), derivative_shares(net.knots(), net.degree(), span, t, 0),
                sample.values);
      }
    }
    choose_weights();
  }

  std::optional<ControlNet> run() {
    constexpr int rounds = 60;
    std::vector<Column> best;
    double least = 0;
    for (int round = 0; round < rounds; ++round) {
      std::vector<Column> fit = solve();
      const double error = reweight(fit);
      if (best.empty() || error < least) {
        best = std::move(fit);
        least = error;
      }
      if (!(error > 0)) break;
    }
    return columns_.replaced(degree_, knots_, best);
  }

 private:
  struct Sample {
    int first = 0;
    std::vector<double> shares;
    Column values = {};
    double importance = 1;
  };

  [[nodiscard]] std::vector<Column> solve() const {
    const int count = static_cast<int>(knots_.size()) - degree_ - 1;
    LeastSquares system{count, degree_ + 1, net_.rows.size()};
    system.fix(0, columns_.all().front());
    system.fix(count - 1, columns_.all().back());
    for (const Sample& sample : samples_)
      system.add(sample.first, sample.shares, sample.values, std::sqrt(sample.importance));
    std::vector<Column> fit = system.solve();
    for (std::size_t i = 0; i < weights_.size(); ++i) {
      for (std::size_t row = 0; row < fit[i].size(); ++row) fit[i][row].w = weights_[i][row].w;
    }
    return fit;
  }

  /// Settles the weights, and scales the samples to them, so that what is left to fit is the positions.
  void choose_weights() {
    std::vector<Column> fit = solve();
    std::vector<Column> at_abscissae(fit.size());
    bool positive = true;
    for (std::size_t i = 0; i < fit.size(); ++i) {
      const double t = knot_average(std::span{knots_}.subspan(i + 1, degree_));
      const int span =
          t > knots_[i] ? span_before(net_.knots(), net_.degree(), t) : span_after(net_.knots(), net_.degree(), t);
      combine(columns_.all(), span - net_.degree(), derivative_shares(net_.knots(), net_.degree(), span, t, 0),
              at_abscissae[i]);
      for (std::size_t row = 0; row < fit[i].size(); ++row)
        positive = positive && fit[i][row].w > at_abscissae[i][row].w / 100;
    }
    weights_ = positive ? std::move(fit) : std::move(at_abscissae);
    Column own;
    for (Sample& sample : samples_) {
      combine(weights_, sample.first, sample.shares, own);
      for (std::size_t row = 0; row < own.size(); ++row) sample.values[row] *= own[row].w / sample.values[row].w;
    }
  }

  /// Returns the largest error.
  double reweight(const std::vector<Column>& fit) {
    // Without a floor, spans that are not the worst would be left to round-off.
    constexpr double least_importance = 1e-7;
    double largest = 0;
    double most_important = 0;
    Column own;
    for (Sample& sample : samples_) {
      combine(fit, sample.first, sample.shares, own);
      double error = 0;
      for (std::size_t row = 0; row < own.size(); ++row) {
        error = std::max(error, glm::length(glm::dvec3{own[row] - sample.values[row]}) / own[row].w);
      }
      largest = std::max(largest, error);
      most_important = std::max(most_important, sample.importance *= error);
    }
    for (Sample& sample : samples_) sample.importance = std::max(least_importance, sample.importance / most_important);
    return largest;
  }

  const ControlNet& net_;
  NetColumns columns_;
  int degree_;
  std::vector<double> knots_;
  std::vector<Sample> samples_;
  /// Only their w counts.
  std::vector<Column> weights_;
};

Reduced<ControlNet> reduce_net(ControlNet net, int by, double within) {
  check_within(within);
  if (by < 0) throw InvalidSpline(fmt::format("a degree cannot be lowered by {}", by));
  if (by >= net.degree()) throw InvalidSpline(fmt::format("degree {} lowered by {} is below 1", net.degree(), by));
  if (by == 0) return {std::move(net), 0};
  for (Piece& row : net.rows) drop_idle_points(row);
  const Box hull = hull_of(net);
  const double allowed = std::max(within, round_off_of(hull));
  const double as_good_as_exact = std::min(allowed, 1e-9 * glm::length(hull.size()) + round_off_of(hull));

  std::optional<Reduced<ControlNet>> best;
  const auto settles = [&](std::optional<ControlNet> lowered) {
    if (!lowered) return false;
    const double distance = distance_between(net, *lowered);
    if (!best || distance < best->distance) best = {std::move(*lowered), distance};
    return distance <= as_good_as_exact;
  };
  const ControlNet clamped = cut(net, net.domain());
  if (!is_clamped(net.rows.front()) && settles(before_elevation(net, by))) return *best;
  // Only a clamped fit keeps its ends.
  if (best && best->distance > 1e-9 * glm::length(hull.size())) best.reset();
  if (!settles(before_elevation(clamped, by))) settles(LawsonFit{clamped, by}.run());

  const int degree = net.degree() - by;
  if (!best) throw InvalidSpline(fmt::format("no spline of degree {} with these knots is within range", degree));
  if (best->distance > allowed) {
    throw TooFar(fmt::format("degree {} cannot stay within {}: the best distance is {:.3g}", degree, within,
                             rounded_up(best->distance)),
                 best->distance);
  }
  return *best;
}

}  // namespace
}  // namespace edit

Reduced<Curve> reduce(const Curve& curve, int by, double within) {
  const auto [net, distance] = edit::reduce_net(net_of(curve), by, within);
  return {like(curve, net), distance};
}

Reduced<Surface> reduce(const Surface& surface, Direction direction, int by, double within) {
  const auto [net, distance] = edit::reduce_net(net_of(surface, direction), by, within);
  return {like(surface, direction, net), distance};
}

}  // namespace greville
