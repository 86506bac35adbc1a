#include <numbers>

#include "support/loops.h"
#include "support/mesh_checks.h"

namespace greville::test {
namespace {

constexpr double half_turn = std::numbers::pi;

/// (u, v, 0) over the square from -2 to 2.
Surface flat_plate(double z = 0) {
  return {1, 1, {-2, -2, 2, 2}, {-2, -2, 2, 2}, {{-2, -2, z}, {-2, 2, z}, {2, -2, z}, {2, 2, z}}};
}

/// A cylinder and two lids, which share their circles as edges 0 and 1, and the cylinder's seam as edge 2.
Scene closed_can(double lift) {
  const Curve ring = circle({0, 0}, 1);
  const auto [start, end] = ring.domain();
  const auto line = [](Interval domain, glm::dvec2 from, glm::dvec2 to) {
    return Curve{1, {domain.start, domain.start, domain.end, domain.end}, {{from, 0}, {to, 0}}};
  };
  const TrimLoop round_the_wall{{{line(ring.domain(), {start, 0}, {end, 0}), false, 0},
                                 {line({0, 1}, {end, 0}, {end, 1}), false, 2},
                                 {line(ring.domain(), {start, 1}, {end, 1}), true, 1},
                                 {line({0, 1}, {start, 0}, {start, 1}), true, 2}}};
  return {{},
          {{unit_cylinder().trimmed({round_the_wall})},
           {flat_plate(-1).trimmed({{{{ring, false, 0}}}})},
           {flat_plate(1 + lift).trimmed({{{{ring, false, 1}}}})}}};
}

}  // namespace

TEST_CASE("holes and islands leave the right area, and their rims hold the tolerance", "[refine]") {
  const Scene scene =
      scene_of(flat_plate().trimmed({round_loop({0, 0}, 1.9, true), round_loop({0.5, 0}, 1, false),
                                     round_loop({0.5, 0.2}, 0.4, true), round_loop({-1.2, 0}, 0.1, false)}));
  const View view = View::window({800, 800}, {-2, -2}, {2, 2});
  for (const Settings& settings : surface_forms()) {
    Refiner refiner{scene};
    const Frame& frame = refine_checked(refiner, view, settings);
    CHECK(mesh_area(frame) == Approx(half_turn * (1.9 * 1.9 - 1 + 0.16 - 0.01)).epsilon(0.002));
    CHECK(open_length(frame) == Approx(2 * half_turn * 3.4).epsilon(0.002));
    CHECK(frame.triangle_count < 500);
    CHECK(distance_to_triangles(frame, {1.2, 0, 0}) > 0.25);
    for (int step = 0; step < 100; ++step) {
      REQUIRE(distance_to_edges(frame, {0.5 + std::cos(step), std::sin(step), 0}) * 200 <= frame.error_px);
    }
  }
}

TEST_CASE("a trim curve is followed as it lies on a bent surface, at any zoom", "[refine]") {
  const Surface hills = rolling_hills(16).trimmed({round_loop({6, 6}, 4.3, false)});
  const auto rim = [&](double angle) {
    return true_point(hills, 6.0 + 4.3 * glm::dvec2{std::cos(angle), std::sin(angle)});
  };
  Refiner refiner{scene_of(hills)};
  for (const double zoom : {1.0, 30.0, 1e3, 1e6}) {
    CAPTURE(zoom);
    View view = View::window({400, 300}, {0, 0}, {15, 15});
    view.target = zoom > 1 ? rim(1) : view.target;
    view = view.zoomed(zoom);
    const Frame& frame = refine_checked(refiner, view);
    CHECK(frame.triangle_count < 10'000);
    for (int step = -20; step <= 20; ++step) {
      REQUIRE(distance_to_edges(frame, rim(1 + step * (zoom > 1 ? 0.05 / zoom : 0.15))) * view.pixels_per_unit <=
              frame.error_px);
    }
  }
}

TEST_CASE("what is cut away costs no triangles", "[refine]") {
  const Scene whole = scene_of(rolling_hills(30));
  Refiner untrimmed{whole};
  Refiner trimmed{scene_of(whole.surfaces[0].surface.trimmed({round_loop({9, 9}, 3, true)}))};
  CHECK(refine_checked(trimmed, fitted(whole)).triangle_count < untrimmed.refine(fitted(whole)).triangle_count / 10);
}

TEST_CASE("a loop may reach out of the domain, touch its side, or have corners on knot lines", "[refine]") {
  const View view = View::window({800, 800}, {-2, -2}, {2, 2});
  const Surface plate =
      insert_knots(insert_knots(flat_plate(), Direction::u, std::array{0.0}), Direction::v, std::array{-1.0, 0.0});
  const Curve diamond{1, {0, 0, 1, 2, 3, 4, 4}, {{0, -1, 0}, {1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}}};
  for (const auto& [loop, area] : {std::pair{round_loop({2, 2}, 1, false), 16 - half_turn / 4},
                                   {round_loop({0, 0}, 2, true), 4 * half_turn},
                                   {round_loop({1, 0}, 1, false), 16 - half_turn},
                                   {round_loop({0, 0}, 9, true), 16.0},
                                   {round_loop({0, 0}, 9, false), 0.0},
                                   {TrimLoop{{{diamond}}, false}, 14.0}}) {
    for (const Surface& surface : {flat_plate(), plate}) {
      Refiner refiner{scene_of(surface.trimmed({loop}))};
      CHECK(mesh_area(refiner.refine(view)) == Approx(area).epsilon(0.002));
    }
  }
}

TEST_CASE("loops that line up, cross, coincide or nearly touch leave the area of the rule", "[refine]") {
  const auto hole = [](glm::dvec2 low, glm::dvec2 high) { return box_loop(low, high, false); };
  const TrimLoop outline = box_loop({-1, -1}, {1, 1}, true);
  struct Case {
    const char* name;
    std::vector<TrimLoop> loops;
    double area;
  };
  for (const auto& [name, loops, area] : std::vector<Case>{
           {"holes in a row", {round_loop({0, -1}, 0.5, false), round_loop({0, 1}, 0.5, false)}, 16 - half_turn / 2},
           {"a doubled corner", {polygon_loop({{0, 0}, {1, 0}, {1, 0}, {1, 1}, {0, 1}}, false)}, 15},
           {"holes unite", {hole({-1, -1}, {0.5, 0.5}), hole({0, 0}, {1, 1})}, 16 - 3},
           {"one hole twice", {hole({0, 0}, {1, 1}), hole({0, 0}, {1, 1})}, 15},
           {"a notch", {outline, hole({0.5, -0.5}, {1.5, 0.5})}, 3.5},
           {"a notch by a larger hole", {outline, hole({0.5, -2}, {3, 2})}, 3},
           {"outlines unite", {outline, box_loop({0.5, 0.5}, {1.5, 1.5}, true)}, 4.75},
           {"an island in a corner", {hole({-1, -1}, {1, 1}), box_loop({0, 0}, {1, 1}, true)}, 13},
           {"a figure of eight", {polygon_loop({{-1, -1}, {1, 1}, {1, -1}, {-1, 1}}, true)}, 2},
           {"a hole along the border", {hole({-2, -2}, {2, 0})}, 8},
           {"a narrow ring",
            {round_loop({0, 0}, 1.5, true), round_loop({0, 0}, 1.499, false, 0.05)},
            0.003 * half_turn},
       }) {
    CAPTURE(name);
    Refiner refiner{scene_of(flat_plate().trimmed(loops))};
    const Frame& frame = refiner.refine(View::window({2000, 2000}, {-2, -2}, {2, 2}), {.tolerance_px = 0.005});
    CHECK(mesh_area(frame) == Approx(area).margin(2e-4));
    CHECK(frame.error_px <= 0.005);
  }
}

TEST_CASE("a trim curve that rests for a whole span holds the tolerance", "[refine]") {
  const glm::dvec3 rest{1, 1, 0};
  const Curve curve{2, {0, 0, 0, 1, 2, 3, 4, 4, 4}, {{-1, 0, 0}, {0, 0, 0}, rest, rest, rest, {-1, 1.5, 0}}};
  for (const double reach : {2.0, 7.0, 30.0}) {
    Refiner refiner{scene_of(flat_plate().trimmed({{{{curve}}}}))};
    CHECK(refiner.refine(View::window({400, 400}, glm::dvec2{-reach}, glm::dvec2{reach})).error_px <= 0.25);
  }
}

TEST_CASE("a wall thinner than the tolerance is drawn, and nothing else is", "[refine]") {
  Refiner refiner{scene_of(flat_plate().trimmed({round_loop({0, 0}, 1, true), round_loop({0, 0}, 0.9999, false, 1)}))};
  const Frame& frame = refiner.refine(View::window({400, 400}, {-10, -10}, {10, 10}));
  CHECK(distance_to_triangles(frame, {0, 0, 0}) * 20 >= 20 - 0.25 - 0.002);
  for (int step = 0; step < 100; ++step) {
    REQUIRE(distance_to_triangles(frame, {std::cos(step), std::sin(step), 0}) * 20 <= frame.error_px);
  }
}

TEST_CASE("very unlike weights, in a surface or its trim curve, cost few triangles", "[refine]") {
  const Curve loop{3,
                   {0, 0, 0, 0, 1, 2, 2, 2, 2},
                   {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}, {-1, -1, 0}},
                   {1e-7, 1, 1, 1, 1e-7}};
  const Surface flat = flat_plate();
  for (const Surface& surface :
       {flat.trimmed({{{{loop}}}}), Surface::bezier(1, 1, flat.points(), {1e-7, 1, 1e-7, 1})}) {
    Refiner refiner{scene_of(surface)};
    const Frame& frame = refiner.refine(View::window({400, 400}, {-2, -2}, {2, 2}));
    CHECK(frame.error_px <= 0.25);
    CHECK(frame.triangle_count < 20'000);
  }
}

TEST_CASE("faces that share edges close, unless they are further apart than the tolerance, which is said", "[refine]") {
  std::mt19937 random{4};
  for (const double lift : {0.0, 1e-4, 2e-3}) {
    Refiner refiner{closed_can(lift)};
    for (const Settings& settings : surface_forms()) {
      const Frame& frame = refine_checked(refiner, random_view(random, bounds(scene_of(unit_cylinder()))), settings);
      CHECK(open_sides(frame).empty());
      CHECK(mesh_area(frame) == Approx(6 * half_turn).epsilon(0.005));
      CHECK(frame.notes.empty());
    }
  }
  Refiner refiner{closed_can(0.1)};
  const Frame& frame = refine_checked(refiner, corner_view(refiner.scene()));
  REQUIRE(frame.notes.size() == 1);
  CHECK_THAT(frame.notes[0], Contains("gap"));
}

}  // namespace greville::test
