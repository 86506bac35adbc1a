#include <greville/measure.h>

#include "support/checks.h"
#include "support/curves.h"

namespace greville::test {

TEST_CASE("the errors of a parabola's control polygon are the closed forms", "[refine]") {
  // f = 4t(1 - t) and Γ = 4t up to t = 1/2, so they differ by 4t².
  const PolygonErrors errors = polygon_errors(Curve::function(2, {0, 0, 0, 1, 1, 1}, {0, 2, 0}));
  CHECK(errors.l2 == Approx(std::sqrt(0.2)).epsilon(1e-4));
  CHECK(errors.l_infinity == Approx(1));
  CHECK(errors.control_polygon == Approx(1));
}

TEST_CASE("the control polygon converges quadratically (Theorem 1.16)", "[refine]") {
  std::mt19937 random{16};
  for (const int degree : {2, 3, 5, 10}) {
    Curve curve = random_curve(random, {.degree = degree});
    std::vector<PolygonErrors> errors;
    for (int round = 0; round < 10; ++round) {
      std::vector<double> middles;
      for (std::size_t i = 1; i < curve.knots().size(); ++i) {
        if (curve.knots()[i - 1] < curve.knots()[i]) middles.push_back((curve.knots()[i - 1] + curve.knots()[i]) / 2);
      }
      curve = insert_knots(curve, middles);
      errors.push_back(polygon_errors(curve));
    }
    CAPTURE(degree);
    CHECK(errors[8].l2 / errors[9].l2 == Approx(4).epsilon(0.05));
    CHECK(errors[8].l_infinity / errors[9].l_infinity == Approx(4).epsilon(0.05));
    CHECK(errors[8].control_polygon / errors[9].control_polygon == Approx(4).epsilon(0.05));
  }
}

TEST_CASE("the gauge measures what the slow reference does", "[refine]") {
  Refiner round{scene_of(circle({0, 0}, 500))};
  const Frame& square = round.refine({}, {.method = Method::uniform, .classic = {.samples = 5}});
  const Distances distances = Gauge{round.scene()}.measure(square, {}, 0.005);
  CHECK(distances.worst_px == Approx(500 * (1 - std::sqrt(0.5))).margin(0.01));
  REQUIRE(distances.segments_px.size() == 5);
  CHECK(distances.segments_px[2] == Approx(distances.worst_px).margin(0.01));

  for (unsigned seed = 0; seed < 6; ++seed) {
    Refiner refiner{random_scene(seed, {2, 3, 9})};
    const View view = View::window({640, 480}, {-0.5, -0.5}, {0.5, 0.5});
    const Frame& frame =
        refiner.refine(view, {.tolerance_px = 2, .method = seed % 2 == 0 ? Method::predict : Method::subdivide});
    CHECK(Gauge{refiner.scene()}.measure(frame, view, 0.005).worst_px ==
          Approx(true_error(refiner.scene(), frame, view)).margin(0.02));
  }
}

}  // namespace greville::test
