#include "refine/frame/mesher.h"
#include "refine/frame/pace.h"
#include "refine/frame/schedule.h"
#include "refine/thesis/adaptive/plan.h"
#include "support/checks.h"
#include "support/curves.h"

namespace greville::test {
namespace {

using namespace std::chrono_literals;

/// A machine on which a knot takes a microsecond, and nothing else takes any time.
struct KnotClock final : Placement {
  void place(const Site& site, std::vector<double>& knots) const override {
    now += per_knot;
    midway->place(site, knots);
  }

  std::shared_ptr<const Placement> midway = adaptive::make_placement(PlacementRule::midway);
  Milliseconds per_knot = 1us;
  mutable Milliseconds now{0};
};

/// Equal circles all over the image, in no order.
Scene field_of_circles(int columns, int rows, double radius = 50) {
  Scene scene;
  for (int i = 0; i < columns * rows; ++i) {
    const int cell = i * 37 % (columns * rows);
    const glm::dvec2 share = (glm::dvec2{cell % columns, cell / columns} + 0.5) / glm::dvec2{columns, rows};
    scene.curves.push_back({circle((share - 0.5) * (glm::dvec2{1900, 1060} - 2 * radius), radius)});
  }
  return scene;
}

struct OnKnotClock {
  OnKnotClock() {
    settings.adaptive.own_placement = clock;
    Refiner unlimited{scene, [this] { return clock->now; }};
    whole = Milliseconds{unlimited.refine({}, settings).refine_ms};
  }

  std::shared_ptr<KnotClock> clock = std::make_shared<KnotClock>();
  Scene scene = field_of_circles(12, 10);
  Refiner refiner{scene, [this] { return clock->now; }};
  Settings settings{.tolerance_px = 0.02, .threads = 1, .method = Method::base_line};
  Milliseconds whole{0};
};

/// The schedule on a machine on which a vertex takes a microsecond, or with even steps a twelfth of that, and nothing
/// else takes any time.
struct OnVertexClock {
  /// Returns its time.
  Milliseconds run_frame() {
    curves.survey({}, settings, {});
    surfaces.survey({}, settings);
    budget.open(0, settings.budget);
    if (may_step_evenly && settings.budget) curves.choose_method(settings.budget->count());
    outcome = schedule(budget, settings, curves, surfaces);
    frame.vertex_count = 0;
    frame.error_px = 0;
    NoteCounts notes{};
    curves.publish(frame, notes);
    return Milliseconds{budget.now_ms()};
  }

  Scene scene = field_of_circles(60, 50, 500);
  Settings settings{.tolerance_px = 0.05, .threads = 1, .reuse = false};
  Workers workers;
  Budget budget{
      [this] { return Milliseconds{1us * curves.vertices_made()} / (curves.method() == Method::even ? 12 : 1); }};
  CurveRefiner curves{scene, workers, budget};
  surface::Mesher surfaces{scene, workers, budget};
  bool may_step_evenly = false;
  Outcome outcome;
  Frame frame;
};

/// Each reading takes a millisecond.
Clock ticking_clock() {
  return [now = 0ms]() mutable { return now += 1ms; };
}

}  // namespace

TEST_CASE_METHOD(OnKnotClock, "a short budget is kept, used and steady, and the bound stays true", "[refine]") {
  settings.reuse = false;
  settings.budget = whole / 2;
  std::vector<std::size_t> counts;
  for (int number = 0; number < 16; ++number) {
    CAPTURE(number);
    const Frame& frame = refiner.refine({}, settings);
    CHECK(frame.refine_ms <= 1.15 * settings.budget->count());
    if (number > 1) CHECK(frame.refine_ms >= 0.6 * settings.budget->count());
    CHECK(frame.polylines.size() == scene.curves.size());
    CHECK(frame.error_px > settings.tolerance_px);
    CHECK(frame.notes.empty());
    CHECK_FALSE(frame.unfinished);
    counts.push_back(frame.vertex_count);
  }
  CAPTURE(counts);
  // Two frames learn the costs. After them the level may settle once more, but never goes back and forth.
  CHECK(std::unique(counts.begin() + 2, counts.end()) - counts.begin() <= 4);
  const Frame& frame = refiner.refine({}, settings);
  CHECK(true_error(scene, frame, {}) <= *frame.error_px + truth_px);
}

TEST_CASE_METHOD(OnVertexClock, "predict turns to even steps before it gives up the tolerance, and back", "[refine]") {
  settings.polygon = GENERATE(Polygon::control, Polygon::tight);
  may_step_evenly = true;
  const Milliseconds whole = run_frame();
  const std::size_t vertex_count = frame.vertex_count;
  settings.budget = whole / 3;
  for (int number = 0; number < 4; ++number) {
    CHECK(run_frame() <= whole / 3);
    if (number > 0) CHECK(frame.error_px <= settings.tolerance_px);
  }
  settings.budget = 2 * whole;
  run_frame();
  CHECK(frame.vertex_count == vertex_count);
}

TEST_CASE_METHOD(OnVertexClock, "predict keeps and uses a short budget, and finishes while the view rests",
                 "[refine]") {
  settings.polygon = GENERATE(Polygon::control, Polygon::tight);
  const Milliseconds short_budget = run_frame() / 3;
  settings.budget = short_budget;
  for (int number = 0; number < 8; ++number) {
    CAPTURE(number);
    const Milliseconds time = run_frame();
    CHECK(time / short_budget <= 1.15);
    if (number > 2) CHECK(time / short_budget >= 0.6);
    CHECK(frame.polylines.size() == scene.curves.size());
    CHECK(frame.error_px > settings.tolerance_px);
    CHECK(frame.error_px < 200 * settings.tolerance_px);
  }
  settings.reuse = true;
  for (int number = 0; outcome.cut_short; ++number) {
    REQUIRE(number < 12);
    CHECK(run_frame() / short_budget <= 1.15);
  }
  CHECK(frame.error_px <= settings.tolerance_px);
}

TEST_CASE_METHOD(OnKnotClock, "a machine that slows down is followed within the frame", "[refine]") {
  settings.reuse = false;
  settings.budget = whole / 2;
  for (int number = 0; number < 5; ++number) refiner.refine({}, settings);
  clock->per_knot *= 1.7;
  for (int number = 0; number < 5; ++number)
    CHECK(refiner.refine({}, settings).refine_ms <= 1.15 * settings.budget->count());
}

TEST_CASE_METHOD(OnKnotClock, "a resting view reaches the tolerance, and then costs nothing", "[refine]") {
  const auto [share, most_frames] = GENERATE(std::pair{0.5, 4}, std::pair{0.1, 20});
  settings.budget = whole * share;
  double error_px = INFINITY;
  int number = 0;
  for (bool unfinished = true; unfinished; ++number) {
    REQUIRE(number < most_frames);
    const Frame& frame = refiner.refine({}, settings);
    if (number > 0) CHECK(frame.refine_ms <= 1.15 * settings.budget->count());
    CHECK(*frame.error_px <= error_px);
    error_px = *frame.error_px;
    unfinished = frame.unfinished;
    CHECK(unfinished == (error_px > settings.tolerance_px));
  }
  CHECK(number > 1);
  settings.focus = {100, 50};
  CHECK(refiner.refine({}, settings).reused);
}

TEST_CASE_METHOD(OnKnotClock, "an ample budget changes nothing", "[refine]") {
  const std::vector<glm::vec2> unlimited = all_vertices(Refiner{scene}.refine({}, settings));
  settings.budget = whole * 10;
  CHECK(all_vertices(refiner.refine({}, settings)) == unlimited);
}

TEST_CASE("a short budget favours the focus by the falloff", "[refine]") {
  const Scene scene = field_of_circles(10, 8);
  const Method method = GENERATE(Method::predict, Method::base_line);
  const Polygon polygon = GENERATE(Polygon::control, Polygon::tight);
  const auto left_over_right = [&](double falloff) {
    // The fast path takes no time on this clock, but its first block, here the only one, goes by a guessed cost.
    const auto clock = std::make_shared<KnotClock>();
    Refiner refiner{scene, [&] { return clock->now; }};
    const Frame& frame = refiner.refine({}, {.tolerance_px = 0.001,
                                             .threads = 1,
                                             .reuse = false,
                                             .method = method,
                                             .adaptive = {.own_placement = clock},
                                             .polygon = polygon,
                                             .budget = method == Method::predict ? 0.1ms : 10.0ms,
                                             .falloff = falloff,
                                             .focus = {-900, 0}});
    CHECK(true_error(scene, frame, {}) <= *frame.error_px + truth_px);
    std::array<double, 2> counts{};
    for (const Polyline& polyline : frame.polylines)
      counts.at(polyline.vertices[0].x > 50 ? 1 : 0) += static_cast<double>(polyline.vertices.size());
    return counts[0] / counts[1];
  };
  CAPTURE(method, polygon);
  CHECK(left_over_right(0) == Approx(1).epsilon(0.1));
  CHECK(left_over_right(20) > 1.3);
}

TEST_CASE("a budget below the least cost gives the coarsest frame, and says so", "[refine]") {
  const Scene scene = random_scene(3, std::vector<int>(300, 3));
  const View view = View::window({800, 600}, {-1, -1}, {1, 1});
  const Settings settings{.threads = 1, .polygon = GENERATE(Polygon::control, Polygon::tight), .budget = 0.5ms};
  Refiner refiner{scene, ticking_clock()};
  const Frame& frame = refiner.refine(view, settings);
  CHECK(frame.coarsest);
  REQUIRE(frame.notes.size() == 1);
  CHECK_THAT(frame.notes[0], Contains("budget") && Contains("coarsest"));
  CHECK(frame.error_px > 10);
  CHECK(true_error(scene, frame, view) <= *frame.error_px + truth_px);

  // Even so, a resting view gets there.
  for (int number = 0; frame.unfinished; ++number) {
    REQUIRE(number < 40);
    refiner.refine(view, settings);
  }
  CHECK(frame.error_px <= settings.tolerance_px);
  CHECK(frame.notes.empty());
}

TEST_CASE_METHOD(OnKnotClock, "details are those of the very frame", "[refine]") {
  CHECK_THROWS_AS(refiner.add_details(), std::logic_error);
  settings.budget = whole / 3;
  if (GENERATE(false, true)) {
    settings.method = Method::predict;
    settings.polygon = GENERATE(Polygon::control, Polygon::tight);
    settings.budget = 0.04ms;
  }
  const View view = View{}.zoomed(1.01);
  refiner.refine({}, settings);
  const Frame& frame = refiner.refine(view, settings);
  const std::vector<glm::vec2> vertices = all_vertices(frame);
  const std::optional<double> error_px = frame.error_px;
  REQUIRE(&refiner.add_details() == &frame);
  CHECK(all_vertices(frame) == vertices);
  CHECK(frame.error_px == error_px);
  double drift = 0;
  std::size_t next = 0;
  for (const Detail& detail : frame.details) {
    for (const glm::dvec3& point : detail.points)
      drift = std::max(drift, glm::distance(*view.project(point), glm::dvec2{vertices.at(next++)}));
  }
  CHECK(next == vertices.size());
  CHECK(drift < 0.001);
}

TEST_CASE("the level stays while its time is near the aim", "[refine]") {
  Budget budget{[] { return 0ms; }};
  const auto choose = [&](double slowness) {
    return budget.choose(0.01, 4, [&](double level_px) { return (Cost{1, 1} * slowness).ms(level_px); });
  };
  const double level_px = choose(1);
  CHECK(Cost{1, 1}.ms(level_px) == Approx(Budget::aim * 4).epsilon(0.02));
  for (const double slowness : {1.1, 0.9, 1.05}) CHECK(choose(slowness) == level_px);
  CHECK(choose(1.5) > 2 * level_px);
  CHECK(choose(0.3) == 0.01);
  CHECK(choose(4.1) == coarsest_px);
}

TEST_CASE("a stall does not coarsen the rest of a frame, and slow tasks in a row do only so far", "[refine]") {
  Budget budget{[] { return 0ms; }};
  budget.open(0, 10ms);
  const Cost task{0, 1};
  Pace pace{budget, {.total = task * 8, .level_px = 1, .least_px = 0.25}};
  CHECK(pace.start(task) == 1);
  pace.finish(1, 50);
  CHECK(pace.start(task) == 1);
  pace.finish(1, 50);
  CHECK(pace.start(task) == 16);
}

TEST_CASE_METHOD(OnKnotClock, "a stall leaves its own frame and the next ones as fine as they were", "[refine]") {
  settings.reuse = false;
  settings.budget = whole / 2;
  int readings_to_stall = -1;
  Refiner stalled{scene, [&] { return clock->now += readings_to_stall-- == 0 ? 20 * whole : Milliseconds{0}; }};
  double usual_px = 0;
  for (int number = 0; number < 6; ++number) usual_px = *stalled.refine({}, settings).error_px;
  for (int reading = 1; reading < 40; ++reading) {
    CAPTURE(reading);
    readings_to_stall = reading;
    for (int number = 0; number < 3; ++number) CHECK(*stalled.refine({}, settings).error_px < 2 * usual_px);
  }
}

}  // namespace greville::test
