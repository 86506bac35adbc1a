// Curves with parts that lie between one double of their parameter and the next. Each is judged by a tame twin.
#include <greville/options.h>

#include "support/checks.h"
#include "support/curves.h"
#include "support/folder.h"

namespace greville::test {
namespace {

struct Twins {
  Curve wild;
  Curve tame;
};

/// Multiplying weight i by the i-th power of one number changes only the pace of a Bézier curve.
Twins hurried(const std::vector<glm::dvec3>& points, double ratio, Interval domain = {0, 1}) {
  const std::size_t degree = points.size() - 1;
  std::vector<double> knots(degree + 1, domain.start);
  knots.resize(2 * degree + 2, domain.end);
  std::vector<double> weights;
  for (std::size_t i = 0; i <= degree; ++i) weights.push_back(std::pow(ratio, static_cast<double>(i) / degree));
  return {{static_cast<int>(degree), knots, points, weights}, Curve::bezier(points)};
}

std::vector<Twins> twins() {
  const std::vector<glm::dvec3> peak{{0, 0, 0}, {1, 2, 0}, {2, 0, 0}};
  const std::vector<glm::dvec3> wave{{0, 0, 0}, {1, 3, 0}, {2, -2, 0}, {3, 1, 0}};
  const std::vector<glm::dvec3> zigzag{{0, 0, 0}, {1, 2, 0}, {2, 0, 0}, {3, 2, 0}, {4, 0, 0}};
  const Curve legs{1, {0, 0, 1, 2, 2}, peak};
  const Curve broken{2, {0, 0, 0, 1, 1, 1, 2, 2, 2}, {peak[0], peak[1], peak[2], wave[1], wave[2], wave[3]}};
  return {{Curve::bezier(peak, {1, 1e18, 1}), legs},
          {{2, {5, 5, 5, 6, 6, 6}, peak, {1, 1e30, 1}}, legs},
          {{2, {0, 0, 0, 1, 2, 3, 3, 3}, zigzag, {1e-30, 1, 1e-30, 1, 1e-30}},
           {1, {0, 0, 1, 2, 3, 3}, {zigzag[0], zigzag[1], zigzag[3], zigzag[4]}}},
          {{2, broken.knots(), broken.points(), {1e28, 1e14, 1, 1, 1e14, 1e28}}, broken},
          {Curve::bezier(wave, {1e307, 2e307, 4e307, 8e307}), Curve::bezier(wave)},
          hurried(peak, 1.1e-30),
          hurried(peak, 1e24, {1e3, 1e3 + 1}),
          hurried(wave, 1e-29, {1e9, 1e9 + 1}),
          hurried(zigzag, 1, {1e15, 1e15 + 0.25})};
}

}  // namespace

TEST_CASE("weights and knots at their limits lose nothing, by any method that holds the tolerance", "[refine]") {
  std::vector<Settings> all{{.polygon = Polygon::tight}};
  for (std::size_t i = 0; i < method_traits.size(); ++i) {
    if (has_bound(static_cast<Method>(i))) all.push_back({.method = static_cast<Method>(i)});
  }
  int number = 0;
  for (const auto& [wild, tame] : twins()) {
    const Box box = bounds(tame);
    CAPTURE(number++);
    check_near(bounds(wild).low, box.low, 1e-8);
    check_near(bounds(wild).high, box.high, 1e-8);
    const glm::dvec3 near_end = true_point(tame, 0.9 * tame.domain().end);
    Refiner refiner{{{{wild}, {circle({1, 1}, 0.5)}}}};
    const Scene judge{{{tame}, {circle({1, 1}, 0.5)}}};
    for (const View& view : {View::fit({160, 120}, box), View::perspective({160, 120}, {1, -3, 2}, box.center()),
                             View::window({160, 120}, near_end - 1e-6, near_end + 1e-6)}) {
      for (Settings settings : all) {
        CAPTURE(view.pixels_per_unit, traits_of(settings.method).name, settings.polygon);
        settings.details = true;
        const Frame& frame = refiner.refine(view, settings);
        CHECK(frame.notes.empty());
        CHECK(*frame.error_px <= settings.tolerance_px);
        CHECK(true_error(judge, frame, view) <= *frame.error_px + truth_px);
        double drift = 0;
        for (std::size_t line = 0; line < frame.polylines.size(); ++line) {
          const std::span<const glm::vec2> vertices = frame.polylines[line].vertices;
          const std::vector<glm::dvec3>& points = frame.details.at(line).points;
          for (std::size_t i = 0; i < vertices.size(); ++i)
            drift = std::max(drift, glm::distance(*view.project(points.at(i)), glm::dvec2{vertices[i]}));
        }
        CHECK(drift < 0.002);
      }
    }
  }
}

TEST_CASE("a refined spline whose knots doubles cannot tell apart keeps its shape, with a warning", "[program]") {
  const Folder folder;
  const Curve conic = twins().front().wild;
  save_json(folder / "conic.json", scene_of(conic));
  CHECK(folder.greville("refine conic.json -o out.obj").errors.empty());
  const Outcome outcome = folder.greville("refine conic.json -o out.json");
  CHECK(outcome.code == 0);
  CHECK_THAT(outcome.errors, Contains("closer than doubles can be"));
  CHECK(largest_difference(load(folder / "out.json").curves.at(0).curve, conic) < 1e-12);
}

}  // namespace greville::test
