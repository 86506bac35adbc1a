// Paint against closed forms: each pixel beside the share of it that lies in the shape.
#include <glm/ext/matrix_transform.hpp>
#include <numbers>

#include "support/checks.h"
#include "support/curves.h"
#include "support/picture.h"

namespace greville::test {
namespace {

constexpr int sheet_side = 64;
const Brush white_brush{Color{255, 255, 255}};

Curve polyline_through(const std::vector<glm::dvec2>& corners) {
  std::vector<double> knots{0};
  std::vector<glm::dvec3> points;
  for (const glm::dvec2 corner : corners) {
    knots.push_back(static_cast<double>(points.size()));
    points.emplace_back(corner, 0);
  }
  knots.push_back(knots.back());
  return {1, knots, points};
}

/// Each curve is a contour of one shape.
Model painted(const std::vector<Curve>& curves, const Paint& paint, bool closed = true) {
  Part own;
  Path path;
  for (const Curve& curve : curves) {
    path.contours.push_back({{static_cast<std::uint32_t>(own.scene.curves.size())}, closed});
    own.scene.curves.push_back({curve});
  }
  Model model{own};
  model.add_object({.shapes = {{model.add_path(path), std::make_shared<Paint>(paint)}}});
  return model;
}

View sheet_view() {
  return View::window({sheet_side, sheet_side}, {-32, -32}, {32, 32});
}

Pixels picture_of(Refiner& refiner, const View& view, double tolerance_px = 0.005) {
  const Frame& frame = refiner.refine(view, {.tolerance_px = tolerance_px});
  CHECK(frame.error_px <= tolerance_px);
  return Studio{view.size}.draw(frame, view);
}

/// The worst difference from the covered share, in 255ths. `contains` takes a position on screen.
double coverage_error(const Pixels& pixels, const std::function<bool(glm::dvec2)>& contains) {
  // The points of a Fibonacci lattice measure a straight edge in any direction to about 1/255.
  constexpr int samples = 610;
  double worst = 0;
  for (int y = -sheet_side / 2; y < sheet_side / 2; ++y) {
    for (int x = -sheet_side / 2; x < sheet_side / 2; ++x) {
      const auto count_with = [&](int stride) {
        int inside = 0;
        for (int i = 0; i < samples; i += stride)
          inside += contains({x + (i + 0.5) / samples, y + (i * 377 % samples + 0.5) / samples}) ? 1 : 0;
        return inside;
      };
      const int shown = pixels.at(x + 0.5, y + 0.5).x;
      if (shown % 255 == 0 && count_with(61) == shown / 255 * 10) continue;
      worst = std::max(worst, std::abs(255.0 * count_with(1) / samples - shown));
    }
  }
  return worst;
}

double coverage_error(Model model, const std::function<bool(glm::dvec2)>& contains) {
  Refiner refiner{std::move(model)};
  return coverage_error(picture_of(refiner, sheet_view()), contains);
}

}  // namespace

TEST_CASE("a fill covers each pixel by its exact area, under both rules", "[gl]") {
  std::mt19937 random{GENERATE(1U, 2U, 3U)};
  std::uniform_real_distribution<double> any{-3, 3};
  const glm::dvec2 center{any(random), any(random)};
  const double outer = 31 + any(random);
  const double inner = 9 + any(random);
  const FillRule rule = GENERATE(FillRule::nonzero, FillRule::even_odd);
  CHECK(
      coverage_error(painted({circle(center, outer), circle(center, inner)}, {white_brush, rule}), [&](glm::dvec2 at) {
        return glm::distance(at, center) < outer && (rule == FillRule::nonzero || glm::distance(at, center) > inner);
      }) <= 8);
}

TEST_CASE("a fill of any degree is the area under its graph", "[gl]") {
  const int degree = GENERATE(2, 3, 7, 25);
  std::vector<glm::dvec3> points;
  for (int i = 0; i <= degree; ++i) points.emplace_back(-30 + 60.0 * i / degree, i == degree ? 25.3 : -25.3, 0);
  const auto height = [&](double x) { return -25.3 + 50.6 * std::pow((x + 30) / 60, degree); };
  CHECK(coverage_error(painted({Curve::bezier(points)}, {white_brush}), [&](glm::dvec2 at) {
          return std::abs(at.x) < 30 && at.y > height(at.x) && at.y < at.x * 25.3 / 30;
        }) <= 8);
}

TEST_CASE("a stroke has its width, caps, joins and dashes", "[gl]") {
  const auto stroked = [](const Curve& curve, Stroke stroke, bool closed) {
    stroke.brush = white_brush;
    return painted({curve}, {.stroke = stroke}, closed);
  };
  const double width = GENERATE(0.4, 7.3);
  const double half = width / 2;
  CAPTURE(width);
  CHECK(coverage_error(stroked(circle({0.3, 0.1}, 20), {.width = width}, true), [&](glm::dvec2 at) {
          return std::abs(glm::distance(at, {0.3, 0.1}) - 20) < half;
        }) <= 8);
  const Curve line = polyline_through({{-20.2, 0.3}, {20.2, 0.3}});
  const auto beyond = [](glm::dvec2 at) { return glm::abs(at - glm::dvec2{0, 0.3}) - glm::dvec2{20.2, 0}; };
  CHECK(coverage_error(stroked(line, {.width = width, .cap = Stroke::Cap::round}, false),
                       [&](glm::dvec2 at) { return glm::length(glm::max(beyond(at), 0.0)) < half; }) <= 8);
  CHECK(coverage_error(stroked(line, {.width = width, .cap = Stroke::Cap::square}, false),
                       [&](glm::dvec2 at) { return std::max(beyond(at).x, beyond(at).y) < half; }) <= 8);
  CHECK(
      coverage_error(stroked(line, {.width = width, .dashes = {6, 3.5}, .dash_offset = 1}, false), [&](glm::dvec2 at) {
        return beyond(at).x < 0 && beyond(at).y < half && std::fmod(at.x + 21.2, 9.5) < 6;
      }) <= 8);
  const Curve square = polyline_through({{-20.3, -20.3}, {20.3, -20.3}, {20.3, 20.3}, {-20.3, 20.3}, {-20.3, -20.3}});
  for (const Stroke::Join join : {Stroke::Join::miter, Stroke::Join::round, Stroke::Join::bevel}) {
    CAPTURE(join);
    CHECK(coverage_error(stroked(square, {.width = width, .join = join}, true), [&](glm::dvec2 at) {
            const glm::dvec2 out = glm::abs(at) - 20.3;
            const glm::dvec2 corner = glm::max(out, 0.0);
            const double reach = join == Stroke::Join::round   ? glm::length(corner)
                                 : join == Stroke::Join::bevel ? corner.x + corner.y
                                                               : 0;
            return std::abs(std::max(out.x, out.y)) < half && reach < half;
          }) <= 8);
  }
}

TEST_CASE("a fill and a stroke are right at any zoom", "[gl]") {
  const double zoom = GENERATE(1e3, 1e6, 1e9);
  const bool strokes = GENERATE(false, true);
  CAPTURE(zoom, strokes);
  Refiner refiner{painted({circle({0, 0}, strokes ? 20 : 25)},
                          strokes ? Paint{.stroke = Stroke{white_brush, 10}} : Paint{white_brush})};
  View view = sheet_view().zoomed(zoom);
  view.target = {15, 20, 0};
  CHECK(coverage_error(picture_of(refiner, view), [&](glm::dvec2 at) {
          return glm::dot(at, {0.6, 0.8}) + glm::dot(at, at) / (50 * zoom) < 0;
        }) <= 8);
  CHECK(refiner.refine(view).vertex_count < 2000);
}

TEST_CASE("a fill is right in perspective, also where it passes behind the eye", "[gl]") {
  Refiner refiner{painted({circle({0, 0}, 25)}, {white_brush})};
  const double distance = GENERATE(80.0, 15.0);
  const glm::dvec3 eye{0, -distance, distance / 2};
  const View view = View::perspective({sheet_side, sheet_side}, eye, {0, 0, 0}, {0, 0, 1}, 70);
  CHECK(coverage_error(picture_of(refiner, view), [&](glm::dvec2 at) {
          const glm::dvec3 ray = view.unproject(at) - eye;
          return ray.z < 0 && glm::length(eye - ray * eye.z / ray.z) < 25;
        }) <= 8);
}

TEST_CASE("a fill follows its control points, and survives removing and restoring a curve", "[gl]") {
  Refiner refiner{painted({circle({-15, 0}, 10), circle({15, 0}, 10)}, {white_brush})};
  const auto discs = [](glm::dvec2 first, glm::dvec2 second) {
    return [=](glm::dvec2 at) { return glm::distance(at, first) < 10 || glm::distance(at, second) < 10; };
  };
  refiner.refine(sheet_view());
  refiner.move_curve_points(0, circle({-15, 9}, 10).points());
  CHECK(coverage_error(picture_of(refiner, sheet_view()), discs({-15, 9}, {15, 0})) <= 8);
  const SceneCurve removed = refiner.scene().curves[0];
  refiner.remove_curve(0);
  CHECK(coverage_error(picture_of(refiner, sheet_view()), discs({15, 0}, {15, 0})) <= 8);
  refiner.restore_curve(0, removed);
  CHECK(coverage_error(picture_of(refiner, sheet_view()), discs({-15, 9}, {15, 0})) <= 8);
  CHECK(refiner.pick({15, 0}).value_or(Hit{}).object == ObjectId{0});
}

TEST_CASE("dashes and hatches too fine to see become their tone", "[gl]") {
  const Hatch hatch{.families = {{.offset = {0, 1e-7}}}};
  Refiner hatched{painted({circle({0, 0}, 25)}, {Brush{Color{255, 255, 255}, 1, hatch}})};
  CHECK(picture_of(hatched, sheet_view(), 0.25).at(0, 0).x == 255);
  Refiner dashed{
      painted({circle({0, 0}, 20)}, {.stroke = Stroke{.brush = white_brush, .width = 8, .dashes = {1e-9, 3e-9}}})};
  CHECK(picture_of(dashed, sheet_view(), 0.25).at(20, 0).x == Approx(64).margin(2));
  CHECK(dashed.refine(sheet_view()).vertex_count < 1000);
}

TEST_CASE("paint does not depend on the threads", "[gl]") {
  std::mt19937 random{4};
  std::vector<Curve> curves;
  curves.reserve(300);
  for (int i = 0; i < 300; ++i) curves.push_back(random_curve(random, {.degree = 1 + i % 6, .rational = i % 3 == 0}));
  Part own;
  for (const Curve& curve : curves) own.scene.curves.push_back({curve});
  Model model{own};
  for (std::uint32_t i = 0; i < curves.size(); ++i) {
    const Brush brush{Color::from_hex(static_cast<std::uint32_t>(random())), 0.5};
    model.add_object(
        {.shapes = {{model.add_path({{{{i}}}}),
                     std::make_shared<Paint>(Paint{brush, FillRule::nonzero, Stroke{white_brush, 0.01}})}}});
  }
  const View view = View::window({200, 200}, {-1, -1}, {1, 1});
  Studio studio;
  Refiner refiner{std::move(model)};
  const Pixels alone = studio.draw(refiner.refine(view, {.threads = 1}), view);
  CHECK((studio.draw(refiner.refine(view, {.threads = 4, .reuse = false}), view).rgb() == alone.rgb()));
}

}  // namespace greville::test
