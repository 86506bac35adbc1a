// The methods of Dahl's 2019 thesis on the adaptive plotting of splines, their settings, and the three pieces of the
// adaptive algorithm, which a caller may replace. Section numbers are the thesis's.
#pragma once

#include <cstddef>
#include <cstdint>
#include <glm/ext/vector_double2.hpp>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace greville {

enum class Method : std::uint8_t {
  /// The fast path.
  predict,
  // The adaptive algorithm, by its criterion (§3.2).
  length,
  simple_length,
  length_ratio,
  angle,
  simple_angle,
  base_line,
  extended_base_line,
  area,
  // What the thesis compares it with.
  uniform,
  span_uniform,
  recursive_angle,
  weighted,
  subdivide,
  chaikin,
  lane_riesenfeld,
  /// Equal steps in each span: the fastest, for more vertices than `predict` takes.
  even,
};

/// Whether it is vectorised, holds the tolerance, and takes either polygon.
[[nodiscard]] constexpr bool is_fast(Method method) {
  return method == Method::predict || method == Method::even;
}

[[nodiscard]] constexpr bool is_adaptive(Method method) {
  return method >= Method::length && method <= Method::area;
}

// The three pieces are called from several threads at once.

/// Consecutive control points, in pixels.
struct LocalPolygon {
  std::span<const glm::dvec2> points;
  /// The point before them, where no other local polygon has their first as an inner point.
  std::optional<glm::dvec2> before = std::nullopt;
};

struct Rating {
  /// The larger, the sooner the local polygon gets a knot.
  double value = 0;
  /// The points to blame: the same for one point, and one apart for an edge.
  int first = 0;
  int last = 0;
};

/// Finds where the polygon is worst.
class Criterion {
 public:
  virtual ~Criterion() = default;
  [[nodiscard]] virtual Rating rate(const LocalPolygon& polygon) const = 0;
  /// The fewest points that it can judge, and its local polygons' size unless the settings ask for more.
  [[nodiscard]] virtual int least_points() const { return 3; }
};

/// A local polygon that is to get a knot.
struct Site {
  int degree = 0;
  /// Its point i has the knots i to i + degree - 1.
  std::span<const double> knots;
  Rating rating;

  [[nodiscard]] int point_count() const { return static_cast<int>(knots.size()) - degree + 1; }
  [[nodiscard]] double knot_average(int point) const;
};

/// Chooses the knots.
class Placement {
 public:
  virtual ~Placement() = default;
  /// Appends one or more. Those outside the site's knots are moved to the nearest of them.
  virtual void place(const Site& site, std::vector<double>& knots) const = 0;
};

/// How far one curve has come.
struct Progress {
  std::size_t inserted = 0;
  std::size_t vertex_count = 0;
  /// The value of the local polygon that is next in line.
  double next_rating = 0;
  /// How far the last insertion moved a control point: infinity before the first.
  double movement_px = 0;
};

/// Ends the refinement of a curve.
class Stopping {
 public:
  enum class Bound : std::uint8_t { none, proved, second_derivative };

  virtual ~Stopping() = default;
  /// A local polygon whose edges have this bound within the tolerance is left alone.
  [[nodiscard]] virtual Bound bound() const { return Bound::none; }
  /// Asked at the checking interval.
  [[nodiscard]] virtual bool done(const Progress& progress) const = 0;
};

/// §3.3.3
enum class PlacementRule : std::uint8_t {
  /// Midway between the knot averages of the blamed points, which for one point is its own.
  midway,
  /// At the knot average of the first, or of the last.
  start,
  end,
  /// `degree` knots, evenly over the local polygon.
  uniform,
  /// So that a new knot average appears midway between two old ones.
  chaikin,
  /// Midway between two knots at an even degree, and on a knot at an odd one (Lemma 3.19).
  parity,
  /// The nearest knot, up to multiplicity `degree`.
  bezier,
  /// The middle of the widest knot interval nearby. It is the fast path's rule, not the thesis's.
  widest,
};

/// What becomes of a knot whose multiplicity would pass the degree.
enum class Overflow : std::uint8_t {
  /// It moves a tenth of the way into the wider interval beside it.
  perturb,
  /// It moves to that interval's middle.
  halve,
  skip,
};

/// §3.4
enum class StoppingRule : std::uint8_t {
  /// The proved bound is within the tolerance.
  tolerance,
  /// So is the coarser bound from the knot spacing and the second derivative.
  second_derivative,
  /// No local polygon is rated above the threshold.
  threshold,
  /// An insertion moves no control point further than `movement_px`.
  movement,
};

/// How the control polygon is divided into local polygons (Σ, Definition 3.4).
enum class Partition : std::uint8_t {
  /// One starts at every point.
  sliding,
  /// End to end. One that has doubled is halved.
  blocks,
  /// End to end, between multiple knots, and of at most 32 edges.
  knots,
};

/// What is left unset takes a value that suits the criterion and the stopping rule. Counts are for each curve.
struct AdaptiveSettings {
  PlacementRule placement = PlacementRule::midway;
  Overflow overflow = Overflow::perturb;
  /// A knot goes in twice where the rating is above this.
  std::optional<double> repeat_above = std::nullopt;

  StoppingRule stopping = StoppingRule::tolerance;
  /// In the criterion's unit.
  std::optional<double> threshold = std::nullopt;
  double movement_px = 3;
  /// The checking interval: stopping is considered from this many vertices on, at every so many steps.
  std::optional<int> check_from = std::nullopt;
  std::optional<int> check_every = std::nullopt;
  /// Unset, it is 500 unless the stopping rule has a bound.
  std::optional<int> max_knots = std::nullopt;

  Partition partition = Partition::sliding;
  /// Points in a local polygon.
  std::optional<int> local_size = std::nullopt;
  /// Knots spread evenly over the domain before anything else.
  int uniform_first = 0;

  /// An adaptive method whose criterion takes over after `switch_after` knots, or when the first has finished.
  std::optional<Method> then = std::nullopt;
  int switch_after = 50;
  std::optional<double> then_threshold = std::nullopt;
  std::optional<Partition> then_partition = std::nullopt;

  /// From this many vertices on, each step takes the worst tenth at once, and threads share the work (§4.2).
  int rounds_from = 4096;
  /// Refines what lies up to four images away, not only what is visible.
  bool keep_off_screen = false;
  /// Arcs in place of the polygon's corners (§4.3.1).
  bool rounded = false;
  /// Stops after this many steps, and fills the frame's `ratings` and `next_knots`.
  std::optional<int> pause_after = std::nullopt;

  // Each of these replaces the method's criterion, the placement rule or the stopping rule.
  std::shared_ptr<const Criterion> own_criterion = nullptr;
  std::shared_ptr<const Placement> own_placement = nullptr;
  std::shared_ptr<const Stopping> own_stopping = nullptr;

  // For the rows of a surface's global net, which holds the tolerance under any stopping rule.
  /// Rows rated above these get more knots. Unset, they are `threshold` where that stops curves, and otherwise none.
  std::optional<double> threshold_u = std::nullopt;
  std::optional<double> threshold_v = std::nullopt;
  /// Rates by the distance to a base polygon (§4.1.2), in pixels, in place of the method's criterion.
  bool base_polygon = false;

  bool operator==(const AdaptiveSettings&) const = default;
};

/// For the methods that the thesis compares with.
struct ClassicSettings {
  /// For each curve, in `uniform` and `weighted`.
  int samples = 101;
  /// For each span, in `span_uniform`, with both ends counted.
  int span_samples = 10;
  // `recursive_angle`
  int first_samples = 50;
  double max_angle_degrees = 5;
  int max_depth = 6;
  /// In `weighted`: 1 goes by length alone, and 0 by angle alone.
  double length_weight = 0.5;
  /// In `chaikin` and `lane_riesenfeld`.
  int rounds = 4;
  double cutting_ratio = 0.25;

  bool operator==(const ClassicSettings&) const = default;
};

}  // namespace greville
