// The headline results of the papers on elevation and extension, on their set-ups. Every peer's curves are checked
// against greville's.
#include <fmt/format.h>
#include <greville/edit.h>

#include <Geom2d_BSplineCurve.hxx>
#include <glm/geometric.hpp>
#include <random>

#include "benchmark/benchmark.h"
#include "benchmark/editing_peers.h"
#include "spline/edit/degree/elevation.h"
#include "spline/edit/extend/uniform_extension.h"

namespace greville::benchmark {
namespace {

using edit::Lifted;

/// Enough that the processor cannot learn their branches by heart.
constexpr int trial_count = 200;

std::vector<double> ascending_at_random(std::mt19937& random, int count) {
  std::vector<double> values(count);
  for (double& value : values) value = std::uniform_real_distribution{0.0, 1.0}(random);
  std::sort(values.begin(), values.end());
  return values;
}

glm::dvec4 point_at_random(std::mt19937& random, bool in_space) {
  std::uniform_real_distribution coordinate{0.0, 1.0};
  return {coordinate(random), coordinate(random), in_space ? coordinate(random) : 0, 1};
}

/// 20 control points in the unit square or cube, and knots, all at random.
std::vector<Lifted> papers_curves(int degree, bool in_space = false, int count = 20) {
  std::mt19937 random{1};
  std::vector<Lifted> curves(trial_count, {degree, {}, {}});
  for (Lifted& curve : curves) {
    curve.knots = ascending_at_random(random, count - degree - 1);
    curve.knots.insert(curve.knots.begin(), degree + 1, 0.0);
    curve.knots.insert(curve.knots.end(), degree + 1, 1.0);
    for (int i = 0; i < count; ++i) curve.points.push_back(point_at_random(random, in_space));
  }
  return curves;
}

Curve checked_curve(const Lifted& curve) {
  return {curve.degree, curve.knots, {curve.points.begin(), curve.points.end()}};
}

Handle(Geom2d_BSplineCurve) cascade_curve(const Lifted& curve) {
  const int count = static_cast<int>(curve.points.size());
  const int distinct = count - curve.degree + 1;
  TColgp_Array1OfPnt2d points{1, count};
  TColStd_Array1OfReal knots{1, distinct};
  TColStd_Array1OfInteger multiplicities{1, distinct};
  for (int i = 0; i < count; ++i) points(i + 1) = {curve.points[i].x, curve.points[i].y};
  for (int i = 1; i <= distinct; ++i) {
    knots(i) = curve.knots[curve.degree + i - 1];
    multiplicities(i) = i == 1 || i == distinct ? curve.degree + 1 : 1;
  }
  return new Geom2d_BSplineCurve{points, knots, multiplicities, curve.degree};
}

/// The largest distance between their control points, as a share of the size that those have reached.
double disagreement(const Lifted& own, const Lifted& peer) {
  if (own.knots != peer.knots) return INFINITY;
  double largest = 0;
  double size = 1;
  for (std::size_t i = 0; i < own.points.size(); ++i) {
    size = std::max(size, glm::length(own.points[i]));
    const double apart = glm::distance(own.points[i], peer.points[i]) / size;
    if (!(apart <= largest)) largest = apart;
  }
  return largest;
}

struct Runner {
  /// Does one trial.
  std::function<void(int)> run;
  /// Before each pass over the trials, untimed.
  std::function<void()> prepare = [] {};
};

/// Microseconds a trial, in each runner's best pass. They take turns, so that a busy spell slows them alike.
std::vector<double> race_us(const std::vector<Runner>& runners) {
  constexpr int turns = 60;
  std::vector<double> best(runners.size(), INFINITY);
  for (int turn = 0; turn < turns; ++turn) {
    for (std::size_t i = 0; i < runners.size(); ++i) {
      runners[i].prepare();
      const auto start = std::chrono::steady_clock::now();
      for (int trial = 0; trial < trial_count; ++trial) runners[i].run(trial);
      const std::chrono::duration<double, std::micro> taken = std::chrono::steady_clock::now() - start;
      best[i] = std::min(best[i], taken.count() / trial_count);
    }
  }
  return best;
}

/// Throws unless the first two runners leave the same curves in these.
void check_agreement(const std::vector<Runner>& runners, const Lifted& own, const Lifted& peer, double within) {
  for (int trial = 0; trial < trial_count; ++trial) {
    runners[0].run(trial);
    runners[1].run(trial);
    if (const double apart = disagreement(own, peer); !(apart <= within)) {
      throw std::runtime_error{fmt::format("a peer's curve is {:.3g} from greville's, in trial {}", apart, trial)};
    }
  }
}

int elevate_guarded(const Lifted& curve, int by, std::span<const double> added, Lifted& raised) {
  return edit::elevate_lifted(curve, by, added, edit::safe_growth_limit(curve, by, added.size()), raised);
}

void race_elevation(int from_order, int to_order, double paper) {
  const int by = to_order - from_order;
  const std::vector<Lifted> curves = papers_curves(from_order - 1);
  const PieglTiller piegl_tiller{from_order - 1, by};
  std::vector<Curve> checked;
  std::transform(curves.begin(), curves.end(), std::back_inserter(checked), checked_curve);
  std::vector<Handle(Geom2d_BSplineCurve)> cascade(trial_count);
  Lifted own;
  Lifted peer;
  const std::vector<Runner> runners{
      {[&](int i) { elevate_guarded(curves[i], by, {}, own); }},
      {[&](int i) { piegl_tiller.elevate(curves[i], peer); }},
      {[&](int i) { static_cast<void>(elevate(checked[i], by)); }},
      {[&](int i) { cascade[i]->IncreaseDegree(to_order - 1); },
       [&] { std::transform(curves.begin(), curves.end(), cascade.begin(), cascade_curve); }},
      {[&](int i) { edit::elevate_lifted(curves[i], by, {}, INFINITY, own); }}};
  // Piegl and Tiller's knot removal extrapolates, and loses digits on these knots.
  check_agreement(runners, own, peer, 1e-3);
  const std::vector<double> us = race_us(runners);
  for (int trial = 0; trial < trial_count; ++trial) {
    const gp_Pnt2d point = cascade[trial]->Value(0.4);
    if (glm::distance(evaluate(elevate(checked[trial], by), 0.4), {point.X(), point.Y(), 0}) > 1e-6) {
      throw std::runtime_error{fmt::format("Open CASCADE's curve is not greville's, in trial {}", trial)};
    }
  }
  fmt::print("| {} → {} | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {:.1f} |\n", from_order,
             to_order, us[0], us[1], us[1] / us[0], us[1] / us[4], paper, us[2], us[3], us[3] / us[2]);
}

void race_combined(int knot_count, double paper) {
  const std::vector<Lifted> curves = papers_curves(2);
  std::mt19937 random{2};
  std::vector<std::vector<double>> knots(trial_count);
  for (std::vector<double>& added : knots) added = ascending_at_random(random, knot_count);
  Lifted own;
  Lifted raised;
  Lifted peer;
  std::vector<glm::dvec4> scratch;
  const auto separately = [&](int i) {
    elevate_by_prautzsch_piper(curves[i], scratch, raised);
    insert_by_boehm(raised, knots[i], peer);
  };
  const std::vector<Runner> runners{{[&](int i) { elevate_guarded(curves[i], 1, knots[i], own); }}, {separately}};
  check_agreement(runners, own, peer, 1e-9);
  const std::vector<double> us = race_us(runners);
  fmt::print("| {} | {:.2f} | {:.2f} | {:.2f} | {:.2f} |\n", knot_count, us[0], us[1], us[1] / us[0], paper);
}

void race_extension(int degree, int target_count, int paper_percent) {
  const std::vector<Lifted> curves = papers_curves(degree, true);
  std::mt19937 random{3};
  std::vector<Curve> checked;
  std::vector<edit::LiftedTargets> lifted(trial_count, {std::vector(target_count, 1), {}});
  std::vector<std::vector<Target>> targets(trial_count);
  for (int trial = 0; trial < trial_count; ++trial) {
    checked.push_back(checked_curve(curves[trial]));
    for (int i = 0; i < target_count; ++i) {
      targets[trial].push_back({lifted[trial].values.emplace_back(point_at_random(random, true))});
    }
  }
  const edit::UniformExtension uniform{degree};
  Lifted own;
  Lifted peer;
  const std::vector<Runner> runners{{[&](int i) { uniform.extend(own = curves[i], lifted[i]); }},
                                    {[&](int i) { extend_by_inverse_de_boor(peer = curves[i], lifted[i].values); }}};
  check_agreement(runners, own, peer, 1e-3);
  const std::vector<double> us = race_us(runners);
  const double stable_us = 1000 * best_ms([&] { static_cast<void>(extend(checked[0], targets[0])); }, 20);
  fmt::print("| {} | {} | {:.2f} | {:.2f} | {:.0f}% | {}% | {:.0f} |\n", degree, target_count, us[0], us[1],
             100 * us[0] / us[1], paper_percent, stable_us);
}

/// Against convex combinations alone, whose error is a few roundings.
void measure_derivatives(int degree) {
  constexpr int spans = 17;
  double published = 0;
  double guarded = 0;
  double from_derivatives = 0;
  Lifted exact;
  Lifted raised;
  for (const Lifted& curve : papers_curves(degree, false, degree + spans)) {
    edit::elevate_lifted(curve, 1, {}, 0, exact);
    edit::elevate_lifted(curve, 1, {}, INFINITY, raised);
    published = std::max(published, disagreement(exact, raised));
    const double blended = elevate_guarded(curve, 1, {}, raised);
    guarded = std::max(guarded, disagreement(exact, raised));
    from_derivatives += 1 - blended / static_cast<double>(raised.points.size());
  }
  fmt::print("| {} | {:.0e} | {:.0e} | {:.0f}% |\n", degree, published, guarded, 100 * from_derivatives / trial_count);
}

}  // namespace

void time_editing() {
  fmt::print(
      "\n| degree | largest error, as published | greville's | points from derivatives |\n| --- | --: | --: | --: |\n");
  for (const int degree : {2, 3, 5, 7, 9, 12, 16, 25}) measure_derivatives(degree);

  fmt::print(
      "\n| order | from derivatives, µs | Piegl–Tiller, µs | ratio | without fallback | paper | `elevate`, µs | Open "
      "CASCADE, µs | ratio |\n"
      "| --- | --: | --: | --: | --: | --: | --: | --: | --: |\n");
  race_elevation(3, 4, 1.77);
  race_elevation(3, 9, 1.83);
  race_elevation(8, 10, 2.37);

  fmt::print(
      "\n| knots inserted, order 3 → 4 | in one pass, µs | Prautzsch–Piper, then Böhm, µs | ratio | paper |\n"
      "| --- | --: | --: | --: | --: |\n");
  race_combined(10, 1.48);
  race_combined(110, 1.48);

  fmt::print(
      "\n| degree | targets | Lu et al., µs | Hu, Tai and Zhang, µs | share | paper | the stable default, µs |\n"
      "| --- | --- | --: | --: | --: | --: | --: |\n");
  for (const auto& [targets, paper] : {std::pair{8, 92}, {16, 64}, {32, 45}, {64, 32}})
    race_extension(4, targets, paper);
}

}  // namespace greville::benchmark
