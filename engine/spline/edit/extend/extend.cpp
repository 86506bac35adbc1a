// Extension of checked curves, at either end and by either method.
#include <fmt/format.h>
#include <greville/edit.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <utility>

#include "spline/edit/degree/distance.h"
#include "spline/edit/extend/stable_extension.h"
#include "spline/edit/extend/uniform_extension.h"

namespace greville {
namespace edit {
namespace {

void check_targets(std::span<const Target> targets, int degree) {
  if (targets.empty()) throw InvalidSpline("there is no target to extend to");
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const auto& [position, derivatives, weight] = targets[i];
    if (!are_usable(std::array{WeightedPoint{position}}))
      throw InvalidSpline(fmt::format("target {} is not finite, or is out of range", i));
    if (weight && !(*weight > 0 && std::isfinite(*weight))) {
      throw InvalidSpline(fmt::format("the weight of target {} is {}, and must be positive", i, *weight));
    }
    if (std::ssize(derivatives) >= degree) {
      throw InvalidSpline(fmt::format("the derivatives of target {} need degree {}, but the curve has degree {}", i,
                                      derivatives.size() + 1, degree));
    }
    for (const glm::dvec3& derivative : derivatives) {
      if (!std::isfinite(glm::length(derivative)))
        throw InvalidSpline(fmt::format("a derivative of target {} is not finite", i));
    }
  }
}

/// Leaves the start as it is.
void clamp_end(Piece& curve) {
  drop_idle_points(curve);
  const int degree = curve.degree;
  const double end = curve.domain().end;
  if (curve.knots.rbegin()[1] > end) {
    const std::span<WeightedPoint> tail = std::span{curve.points}.last(degree + 1);
    const Chart chart = chart_of(tail);
    std::vector<glm::dvec4> lifted;
    for (const WeightedPoint& point : tail) lifted.push_back(chart.lift(point));
    clamp_points(lifted.rbegin(), curve.knots.rbegin(), degree);
    for (int i = 2; i <= degree; ++i) tail[i] = chart.lower(lifted[i]);
  }
  std::fill_n(curve.knots.rbegin(), degree, end);
}

/// If the last target is the curve's other end, it takes that end's tangent and curvature.
void close_smoothly(const Curve& curve, CurveEnd from, Target& last) {
  const double t = from == CurveEnd::end ? curve.domain().start : curve.domain().end;
  const Box hull = hull_of(net_of(curve));
  if (!last.derivatives.empty() || glm::distance(last.position, evaluate(curve, t)) > round_off_of(hull)) return;
  for (int order = 1; order < std::min(curve.degree(), 3); ++order)
    last.derivatives.push_back(derivative(curve, t, order));
}

/// Why the result cannot be trusted, if it cannot.
std::optional<std::string> flaw_of(const Piece& original, const Piece& extended, std::span<const Target> targets,
                                   std::span<const double> parameters) {
  constexpr double widest_swing = 100;
  Box given = hull_of({{original}});
  for (const Target& target : targets) given.include(target.position);
  const double size = glm::length(given.size());
  if (std::any_of(extended.points.begin(), extended.points.end(),
                  [](const WeightedPoint& point) { return point.weight <= 0; })) {
    return "a weight turns negative";
  }
  if (!are_usable(extended.points)) return "its control points grow out of range";
  if (const double swing = glm::length(hull_of({{extended}}).size()); swing > widest_swing * size) {
    return fmt::format("its control points spread {:.3g} times as wide as the curve and its targets", swing / size);
  }
  const double allowed = 1e-10 * size + round_off_of(given);
  const Curve curve = extended.to_curve(false);
  bool accurate = distance_between({{original}}, {{extended}}, {allowed, allowed}) <= allowed;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    accurate = accurate && glm::distance(evaluate(curve, parameters[i]), targets[i].position) <= allowed;
  }
  if (!accurate) return "round-off moves the curve";
  return std::nullopt;
}

std::vector<double> extend_and_check(Piece& curve, std::span<const Target> targets) {
  const Piece original = curve;
  const auto [parameters, is_tame] = extend_stably(curve, targets);
  if (const auto flaw = is_tame ? std::nullopt : flaw_of(original, curve, targets, parameters)) {
    throw InvalidSpline(
        fmt::format("going on smoothly from this end needs knots closer than doubles can be: {}", *flaw));
  }
  return parameters;
}

/// Algorithm 2 of Lu et al. The derivatives of the weight in their Eq. (14) are zero.
std::vector<double> extend_as_published(Piece& curve, std::span<const Target> targets) {
  const Piece original = curve;
  Chart chart{curve.points.back(), chart_of(curve.points).rational};
  for (const Target& target : targets)
    chart.rational |= target.weight.value_or(chart.origin.weight) != chart.origin.weight;
  LiftedTargets lifted_targets;
  for (const auto& [position, derivatives, weight] : targets) {
    const glm::dvec4 point = chart.lift({position, weight.value_or(chart.origin.weight)});
    lifted_targets.counts.push_back(1 + static_cast<int>(derivatives.size()));
    lifted_targets.values.push_back(point);
    for (const glm::dvec3& derivative : derivatives) lifted_targets.values.emplace_back(derivative * point.w, 0);
  }
  Lifted lifted = lift(curve, chart);
  UniformExtension{curve.degree}.extend(lifted, lifted_targets);
  curve = lower(std::move(lifted), chart);
  // These have no part in the change, and stay to the last bit.
  std::copy(original.points.begin(), original.points.end() - original.degree + 1, curve.points.begin());
  curve.points.back().position = targets.back().position;

  std::vector<double> parameters;
  parameters.reserve(targets.size());
  std::size_t knot = original.points.size();
  for (const int count : lifted_targets.counts) parameters.push_back(curve.knots[knot += count]);
  if (const std::optional<std::string> flaw = flaw_of(original, curve, targets, parameters)) {
    throw InvalidSpline(
        fmt::format("the published extension is ill-conditioned here: {}; the stable one is not", *flaw));
  }
  return parameters;
}

}  // namespace
}  // namespace edit

Extension extend(const Curve& curve, std::span<const Target> targets, CurveEnd from, ExtensionMethod method) {
  edit::check_targets(targets, curve.degree());
  std::vector<Target> own{targets.begin(), targets.end()};
  const bool stable = method == ExtensionMethod::stable;
  if (stable) edit::close_smoothly(curve, from, own.back());
  Piece piece;
  piece.assign(curve);
  if (from == CurveEnd::start) {
    reverse(piece);
    for (Target& target : own) {
      for (std::size_t odd = 0; odd < target.derivatives.size(); odd += 2) target.derivatives[odd] *= -1;
    }
  }
  edit::clamp_end(piece);
  std::vector<double> parameters = stable ? edit::extend_and_check(piece, own) : edit::extend_as_published(piece, own);
  if (from == CurveEnd::start) {
    reverse(piece);
    for (double& parameter : parameters) parameter = 0 - parameter;
  }
  return {piece.to_curve(false), std::move(parameters)};
}

}  // namespace greville
