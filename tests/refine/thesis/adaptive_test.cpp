#include <atomic>

#include <greville/options.h>

#include "refine/thesis/adaptive/plan.h"
#include "spline/knots.h"
#include "support/checks.h"
#include "support/curves.h"

namespace greville::test {
namespace {

constexpr std::array criteria{Method::length,       Method::simple_length, Method::length_ratio,       Method::angle,
                              Method::simple_angle, Method::base_line,     Method::extended_base_line, Method::area};

View small_view() {
  return View::window({640, 480}, {-1, -1}, {1, 1});
}

/// In pixels, under the default view.
Curve arch() {
  return Curve::bezier({{-400, -300, 0}, {-300, 400, 0}, {350, 500, 0}, {400, -300, 0}});
}

struct Refined {
  Refiner refiner;
  const Frame& frame;

  Refined(const Curve& curve, Method method, const AdaptiveSettings& options)
      : refiner(scene_of(curve)), frame(refiner.refine({}, {.details = true, .method = method, .adaptive = options})) {}

  [[nodiscard]] std::vector<double> inner_knots() const {
    const std::vector<double>& knots = frame.details.at(0).knots;
    return {std::upper_bound(knots.begin(), knots.end(), 0.0), std::lower_bound(knots.begin(), knots.end(), 1.0)};
  }

  [[nodiscard]] double worst_rating(Method method) const {
    const std::span<const glm::vec2> vertices = frame.polylines.at(0).vertices;
    const std::vector<glm::dvec2> points(vertices.begin(), vertices.end());
    const auto criterion = adaptive::make_criterion(method);
    double worst = 0;
    for (std::size_t i = 0; i + criterion->least_points() <= points.size(); ++i) {
      worst = std::max(worst, criterion->rate({std::span{points}.subspan(i, criterion->least_points())}).value);
    }
    return worst;
  }
};

struct FixedKnot : Placement {
  void place(const Site& /*site*/, std::vector<double>& knots) const override { knots.push_back(0.25); }
};

}  // namespace

TEST_CASE("each criterion holds the tolerance by itself", "[refine]") {
  unsigned seed = 0;
  for (const Method method : criteria) {
    CAPTURE(traits_of(method).name, ++seed);
    const Scene scene = random_scene(seed, {1, 2, 3, 3, 4, 7, 25});
    check_holds(scene, small_view(), {.method = method});
    check_holds(scene, View::perspective({640, 480}, {0.3, 0.2, 0.01}, {0, 0, 0}),
                {.tolerance_px = 2, .method = method});
    for (const auto& [name, curve] : pitfalls()) {
      CAPTURE(name);
      CHECK(check_holds(scene_of(curve), fitted(scene_of(curve)), {.method = method}) < 2000);
    }
  }
}

TEST_CASE("any mix of the options holds the tolerance", "[refine]") {
  std::mt19937 random{1};
  const auto below = [&](unsigned count) { return static_cast<int>(random() % count); };
  for (unsigned seed = 0; seed < 96; ++seed) {
    CAPTURE(seed);
    const AdaptiveSettings options{
        .placement = static_cast<PlacementRule>(seed % 8),
        .overflow = static_cast<Overflow>(below(3)),
        .repeat_above = below(4) == 0 ? std::optional{1.0} : std::nullopt,
        .stopping = below(4) == 0 ? StoppingRule::second_derivative : StoppingRule::tolerance,
        .partition = static_cast<Partition>(below(3)),
        .local_size = 2 + below(6),
        .uniform_first = below(2) * 9,
        .then = below(3) == 0 ? std::optional{criteria.at(below(8))} : std::nullopt,
        .switch_after = 7,
        .then_partition = static_cast<Partition>(below(3)),
        .rounds_from = below(2) * 4096,
        .rounded = below(3) == 0};
    CAPTURE(as_arguments({.method = Method::angle, .adaptive = options}));
    check_holds(random_scene(seed, {2, 3, 2 + below(9)}), small_view(),
                {.tolerance_px = 1, .method = criteria.at(below(8)), .adaptive = options});
  }
}

TEST_CASE("a threshold is met everywhere, and only just", "[refine]") {
  for (const Method method : criteria) {
    CAPTURE(traits_of(method).name);
    const double threshold = traits_of(method).usual_threshold;
    const Refined done{arch(), method, {.stopping = StoppingRule::threshold}};
    CHECK(done.frame.notes.empty());
    CHECK(done.worst_rating(method) <= threshold * 1.001);
    CHECK(true_error(scene_of(arch()), done.frame, {}) <= *done.frame.error_px);

    const int fewer = static_cast<int>(done.inner_knots().size()) - 1;
    const Refined capped{arch(), method, {.stopping = StoppingRule::threshold, .max_knots = fewer}};
    CHECK(capped.worst_rating(method) > threshold * 0.999);
    CHECK_THAT(capped.frame.notes.at(0), Contains("1 curve reached the cap of " + std::to_string(fewer)));
  }
}

TEST_CASE("only a threshold brings the cap of 500 knots", "[refine]") {
  CHECK(Refined{arch(), Method::length, {.stopping = StoppingRule::threshold, .threshold = 0.1}}.frame.vertex_count ==
        504);
  Refiner refiner{scene_of(arch())};
  const Frame& frame = refiner.refine({}, {.tolerance_px = 0.001, .method = Method::length});
  CHECK(frame.vertex_count > 504);
  CHECK(frame.notes.empty());
}

TEST_CASE("movement is checked at the checking interval", "[refine]") {
  const auto knots = [](double movement_px, std::optional<int> from, std::optional<int> every) {
    const AdaptiveSettings options{
        .stopping = StoppingRule::movement, .movement_px = movement_px, .check_from = from, .check_every = every};
    return Refined{arch(), Method::length, options}.inner_knots().size();
  };
  // The last edge is the longest, at 801.6 px. Its knot is 5/6, which puts new points a sixth of an edge from old ones.
  CHECK(knots(134, 0, 1) == 1);
  CHECK(knots(133, 0, 1) > 1);
  CHECK(knots(134, 0, 7) == 7);
  CHECK(knots(134, std::nullopt, std::nullopt) == 100);
}

TEST_CASE("the second-derivative bound asks for the spacing that the theorem gives", "[refine]") {
  // f″ is (0, -1600) throughout, so h² · 1600 / 8 ≤ 0.25 wants h = 1/32 when halving.
  const Curve parabola = Curve::bezier({{-400, 0, 0}, {0, 400, 0}, {400, 0, 0}});
  const Refined refined{
      parabola, Method::base_line, {.placement = PlacementRule::widest, .stopping = StoppingRule::second_derivative}};
  std::vector<double> knots = refined.inner_knots();
  CHECK(knots.size() >= 31);
  CHECK(knots.size() < 64);
  for (std::size_t i = 1; i < knots.size(); ++i) CHECK(knots[i] - knots[i - 1] <= 1 / 32.0);
}

TEST_CASE("a full knot is perturbed, halved or skipped", "[refine]") {
  const auto knots = [](Overflow overflow) {
    AdaptiveSettings options{
        .overflow = overflow, .stopping = StoppingRule::threshold, .max_knots = 4, .local_size = 20};
    options.own_placement = std::make_shared<FixedKnot>();
    return Refined{arch(), Method::length, options}.inner_knots();
  };
  CHECK_THAT(knots(Overflow::perturb), Catch::Matchers::Approx(std::vector{0.25, 0.25, 0.25, 0.325}));
  CHECK(knots(Overflow::halve) == std::vector{0.25, 0.25, 0.25, 0.625});
  CHECK(knots(Overflow::skip) == std::vector{0.25, 0.25, 0.25});
}

TEST_CASE("the uniform phase comes first, and a second criterion finishes", "[refine]") {
  CHECK(Refined{arch(), Method::angle, {.max_knots = 0, .uniform_first = 3}}.inner_knots() ==
        std::vector{0.25, 0.5, 0.75});
  const Refined switched{
      arch(),
      Method::angle,
      {.stopping = StoppingRule::threshold, .threshold = 30, .then = Method::length, .then_threshold = 20}};
  CHECK(switched.worst_rating(Method::length) <= 20.001);
  CHECK(switched.worst_rating(Method::angle) > 1);
}

TEST_CASE("a paused frame announces the knot that the next step inserts", "[refine]") {
  for (int step = 0; step < 12; ++step) {
    const Refined paused{arch(), Method::base_line, {.pause_after = step}};
    std::vector<double> expected = paused.inner_knots();
    REQUIRE(paused.frame.next_knots.size() == 1);
    CHECK_FALSE(paused.frame.ratings.empty());
    const Mark& next = paused.frame.next_knots[0];
    check_near({next.position, 0}, true_point(arch(), next.value), 1e-3);
    expected.insert(std::upper_bound(expected.begin(), expected.end(), next.value), next.value);
    CHECK(Refined{arch(), Method::base_line, {.pause_after = step + 1}}.inner_knots() == expected);
  }
}

TEST_CASE("a caller's own three pieces are used, and a step rates only its neighbourhood", "[refine]") {
  struct Height : Criterion {
    Rating rate(const LocalPolygon& polygon) const override {
      ++calls;
      return {std::abs(polygon.points[2].x - polygon.points[0].x), 1, 1};
    }
    mutable std::atomic<int> calls = 0;
  };
  struct Third : Placement {
    void place(const Site& site, std::vector<double>& knots) const override {
      knots.push_back(std::lerp(site.knots[1], site.knots[3], 1 / 3.0));
    }
  };
  struct Enough : Stopping {
    [[nodiscard]] bool done(const Progress& progress) const override { return progress.inserted == 3000; }
  };
  const auto criterion = std::make_shared<Height>();
  const Refined refined{arch(),
                        Method::angle,
                        {.max_knots = 9999,
                         .own_criterion = criterion,
                         .own_placement = std::make_shared<Third>(),
                         .own_stopping = std::make_shared<Enough>()}};
  CHECK(refined.frame.vertex_count == 3004);
  CHECK(multiplicity(refined.inner_knots(), 1 / 3.0) >= 1);
  CHECK(criterion->calls > 3000);
  CHECK(criterion->calls < 3000 * 10);
}

TEST_CASE("rounds take many knots at once, with the same result on any threads", "[refine]") {
  Refiner refiner{scene_of(arch())};
  Settings settings{
      .method = Method::length,
      .adaptive = {.stopping = StoppingRule::threshold, .threshold = 0.2, .max_knots = 99'999, .rounds_from = 0}};
  settings.threads = 1;
  const std::vector<glm::vec2> alone = all_vertices(refiner.refine({}, settings));
  settings.threads = 4;
  CHECK(all_vertices(refiner.refine({}, settings)) == alone);
  settings.adaptive.pause_after = 150;
  CHECK(refiner.refine({}, settings).vertex_count > 5000);
}

TEST_CASE("what is off screen is discarded, unless it is to be kept", "[refine]") {
  Refiner refiner{scene_of(circle({3000, 0}, 100))};
  CHECK(refiner.refine({}, {.method = Method::angle}).vertex_count == 0);
  CHECK(refiner.refine({}, {.method = Method::angle, .adaptive = {.keep_off_screen = true}}).vertex_count > 30);
  const Scene deep = scene_of(Curve::bezier({{0, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, 0, 0}}));
  CHECK(check_holds(deep, View::window({1920, 1080}, {0, 0.25}, {1, 1.25}).zoomed(1e9), {.method = Method::length}) <
        40);
}

TEST_CASE("rounding the corners of a square gives its circle", "[refine]") {
  const Curve quarter = Curve::bezier({{400, 0, 0}, {400, 400, 0}, {0, 400, 0}}, {1, std::sqrt(0.5), 1});
  const Refined refined{quarter, Method::angle, {.max_knots = 0, .rounded = true}};
  const Detail& detail = refined.frame.details.at(0);
  REQUIRE(detail.arcs.size() == 1);
  CHECK(detail.arcs[0].radius_px == Approx(200));
  for (std::size_t i = detail.arcs[0].first; i <= detail.arcs[0].last; ++i) {
    CHECK(glm::distance(detail.points[i], {200, 200, 0}) == Approx(200));
    check_near({refined.frame.polylines[0].vertices[i], 0}, detail.points[i], 1e-3);
  }
}

}  // namespace greville::test
