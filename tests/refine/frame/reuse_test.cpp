// What is kept from frame to frame, while the view moves and while the scene changes.
#include <map>
#include <numeric>

#include "support/checks.h"
#include "support/curves.h"

namespace greville::test {
namespace {

/// Small curves in the square from -1 to 1: enough for several blocks.
Scene confetti(int count) {
  std::mt19937 random{7};
  std::uniform_real_distribution place{-0.9, 0.9};
  Scene scene;
  for (int i = 0; i < count; ++i) {
    Curve curve = random_curve(random, {.degree = 3, .spans = 8, .rational = i % 5 == 0, .in_space = true});
    std::vector<glm::dvec3> points = curve.points();
    const glm::dvec3 center{place(random), place(random), 0};
    for (glm::dvec3& point : points) point = center + point * 0.03;
    curve.move_points(points);
    scene.curves.push_back({curve, Color::from_hex(i)});
  }
  return scene;
}

View unit_window() {
  return View::window({640, 480}, {-1, -1}, {1, 1});
}

/// Plays the renderer: keeps groups by revision, and checks that they give the frame's polylines.
class GroupStore {
 public:
  /// Returns how many groups were new.
  std::size_t take(const Frame& frame) {
    std::size_t fresh = 0;
    std::size_t next = 0;
    double drift = 0;
    for (const PolylineGroup& group : frame.groups) {
      const auto [kept, is_new] = vertices_.try_emplace(group.revision, group.vertices.begin(), group.vertices.end());
      fresh += is_new ? 1 : 0;
      REQUIRE(group.first_polyline == next);
      std::size_t i = 0;
      for (; next < group.first_polyline + group.polyline_count; ++next) {
        for (const glm::vec2 vertex : frame.polylines.at(next).vertices) {
          const glm::dvec2 moved{group.to_screen * glm::dvec4{kept->second.at(i++), 0, 1}};
          drift = std::max(drift, glm::distance(moved, glm::dvec2{vertex}));
        }
      }
      CHECK(i == kept->second.size());
    }
    CHECK(next == frame.polylines.size());
    CHECK(drift < 1e-3);
    return fresh;
  }

 private:
  std::map<std::uint64_t, std::vector<glm::vec2>> vertices_;
};

void check_frame(const Refiner& refiner, const Frame& frame, const View& view) {
  CHECK(frame.error_px <= 0.25);
  CHECK(true_error(refiner.scene(), frame, view) <= *frame.error_px + truth_px);
  CHECK(std::all_of(frame.polylines.begin(), frame.polylines.end(), [&](const Polyline& polyline) {
    return polyline.color == refiner.scene().curves.at(polyline.curve).color;
  }));
}

}  // namespace

TEST_CASE("a gliding view keeps most of its polylines, within the tolerance", "[refine]") {
  using Step = View (*)(View);
  const Step step = GENERATE(
      as<Step>{}, [](View view) { return view.zoomed(1.01); }, [](View view) { return view.zoomed(0.995); },
      [](View view) { return view.spun(0.5); },
      [](View view) {
        view.target.x += 0.004;
        return view;
      });
  Refiner refiner{confetti(200)};
  GroupStore store;
  View view = unit_window().zoomed(2);
  std::size_t fresh = 0;
  std::size_t all = 0;
  for (int number = 1; number <= 60; ++number, view = step(view)) {
    CAPTURE(number);
    const Frame& frame = refiner.refine(view);
    fresh += store.take(frame);
    all += frame.groups.size();
    CHECK(frame.error_px <= 0.25);
    if (number % 20 == 0) check_frame(refiner, frame, view);
  }
  CHECK(fresh * 5 < all);
}

TEST_CASE("nothing is kept for a view from another side", "[refine]") {
  const Scene scene = confetti(20);
  View tilted = unit_window();
  tilted.pole = {0, 1, 0};
  const View near = View::perspective({640, 480}, {0, -2, 1}, {0, 0, 0});
  Refiner refiner{scene};
  for (const View& view : {tilted, tilted.spun(0.01), near, near.zoomed(1.001)})
    CHECK(all_vertices(refiner.refine(view)) == all_vertices(Refiner{scene}.refine(view)));
}

TEST_CASE("a change refines only its own group", "[refine]") {
  const Settings settings =
      GENERATE(Settings{}, Settings{.polygon = Polygon::tight}, Settings{.method = Method::angle});
  const View view = unit_window();
  Refiner refiner{confetti(260)};
  GroupStore store;
  REQUIRE(store.take(refiner.refine(view, settings)) > 4);
  const auto fresh_groups = [&] { return store.take(refiner.refine(view, settings)); };

  std::vector<glm::dvec3> points = refiner.scene().curves[100].curve.points();
  points[4] += glm::dvec3{0.5, 0.2, 0};
  refiner.move_curve_points(100, points);
  CHECK(fresh_groups() == 1);
  refiner.replace(3, {circle({0, 0}, 0.5), Color::from_hex(0xFF0000)});
  CHECK(fresh_groups() == 1);
  refiner.add({circle({0.2, 0}, 0.3)});
  CHECK(fresh_groups() == 1);
  refiner.remove_curve(70);
  CHECK(fresh_groups() <= 2);
  CHECK_THROWS_AS(refiner.remove_curve(260), std::out_of_range);
  check_frame(refiner, refiner.refine(view, settings), view);
}

TEST_CASE("random changes leave each curve drawn once, however long it is", "[refine]") {
  std::vector<double> knots(9004);
  std::iota(knots.begin(), knots.end(), 0.0);
  for (double& knot : knots) knot /= 10'000;
  const Curve long_curve = Curve::function(3, knots, std::vector<double>(9000, 0.5));
  std::mt19937 random{2};
  Refiner refiner{confetti(5)};
  for (int number = 0; number < 80; ++number) {
    const std::size_t count = refiner.scene().curves.size();
    const SceneCurve item{random() % 4 == 0 ? long_curve : circle({0, 0}, 0.1 + 0.01 * number)};
    const unsigned action = count == 0 ? 0 : random() % 3;
    if (action == 0) refiner.add(item);
    if (action == 1) refiner.replace(random() % count, item);
    if (action == 2) refiner.remove_curve(random() % count);
    if (number % 3 != 0) continue;
    const auto lengths = [&](const Frame& frame) {
      std::vector<std::size_t> counts(refiner.scene().curves.size());
      for (const Polyline& polyline : frame.polylines) counts.at(polyline.curve) += polyline.vertices.size();
      return counts;
    };
    const std::vector<std::size_t> kept = lengths(refiner.refine(unit_window()));
    const std::vector<std::size_t> fresh = lengths(Refiner{refiner.scene()}.refine(unit_window()));
    for (std::size_t i = 0; i < kept.size(); ++i) CHECK(kept[i] == Approx(fresh[i]).epsilon(0.15));
  }
}

TEST_CASE("a huge scene of one colour is grouped by place, and loses nothing", "[refine]") {
  constexpr int side = 270;
  Scene scene;
  for (int i = 0; i < side * side; ++i) {
    const int cell = static_cast<int>(i * 7919L % (side * side));
    const glm::dvec3 corner{cell % side, cell / side, 0};
    const Curve speck = Curve::bezier({corner, corner + 0.3, corner + 0.1, corner + glm::dvec3{0.4, 0, 0}});
    scene.curves.push_back({insert_knots(speck, std::array{0.1, 0.2, 0.4, 0.6, 0.8, 0.9})});
  }
  Refiner refiner{std::move(scene)};
  const std::size_t all_groups = refiner.refine(View::window({900, 900}, {-1, -1}, {side, side})).groups.size();
  const Frame& frame = refiner.refine(View::window({900, 900}, {99.7, 99.7}, {129.7, 129.7}));
  CHECK(frame.polylines.size() == 900);
  CHECK(frame.groups.size() * 16 < all_groups);
}

TEST_CASE("curves have depths where the scene has surfaces", "[refine]") {
  const Settings settings = GENERATE(Settings{}, Settings{.polygon = Polygon::tight}, Settings{.method = Method::angle},
                                     Settings{.method = Method::uniform});
  // It lies in the plane z = x / 2.
  Refiner refiner{scene_of(Curve::bezier({{-1, 0, -0.5}, {0, 1, 0}, {1, 0, 0.5}}))};
  const View above = unit_window();
  CHECK(refiner.refine(above, settings).polylines.at(0).depths.empty());
  refiner.add(SceneSurface{Surface::bezier(1, 1, {{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}})});
  View raised = above.zoomed(0.9);
  raised.target.z = 1;
  for (const View& view : {above, raised}) {
    const Polyline& polyline = refiner.refine(view, settings).polylines.at(0);
    REQUIRE(polyline.depths.size() == polyline.vertices.size());
    for (std::size_t i = 0; i < polyline.depths.size(); ++i)
      CHECK(polyline.depths[i] ==
            Approx(view.target.z * view.pixels_per_unit - polyline.vertices[i].x / 2).margin(0.2));
  }
  const View view = View::perspective({640, 480}, {0, 0, 5}, {0, 0, 0}, {0, 1, 0});
  const Polyline& polyline = refiner.refine(view, settings).polylines.at(0);
  CHECK(polyline.depths.front() == Approx(5.5 * view.pixels_per_unit));
  CHECK(polyline.depths.back() == Approx(4.5 * view.pixels_per_unit));
}

}  // namespace greville::test
