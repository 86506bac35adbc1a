#include <fmt/format.h>

#include <numbers>

#include "support/checks.h"
#include "support/folder.h"

namespace greville::test {
namespace {

constexpr double half_turn = std::numbers::pi;

/// From (1, 2, 3), with z along the world's x, and so x and y along its y and z.
const std::string tilted_axes = "1 2 3\n2 0 0\n1 1 0\n";

glm::dvec3 on_tilted_axes(const glm::dvec3& point) {
  return {1 + point.z, 2 + point.x, 3 + point.y};
}

glm::dvec3 turned_point(double radius, double angle, double height) {
  return on_tilted_axes({radius * std::cos(angle), radius * std::sin(angle), height});
}

Loaded g2_object(int code, const std::string& body) {
  Loaded loaded = load_text(std::to_string(code) + " 1 0 0\n" + body);
  CHECK(loaded.report.warnings.empty());
  return loaded;
}

glm::dvec3 at_shares(const Surface& surface, double u, double v) {
  const Interval across = surface.domain(Direction::u);
  const Interval along = surface.domain(Direction::v);
  return evaluate(surface, {std::lerp(across.start, across.end, u), std::lerp(along.start, along.end, v)});
}

glm::dvec3 on_trim(const Surface& surface, const TrimCurve& trim, double share) {
  return evaluate(
      surface, glm::dvec2{evaluate(trim.curve, std::lerp(trim.curve.domain().start, trim.curve.domain().end, share))});
}

}  // namespace

TEST_CASE("G2's lines and conics are exact", "[io]") {
  const auto check_curve = [](int code, const std::string& body, const auto& formula, double from, double to) {
    CAPTURE(code, body);
    const Curve curve = g2_object(code, body)[0];
    check_near(start_of(curve), formula(from));
    check_near(true_point(curve, (curve.domain().start + curve.domain().end) / 2), formula((from + to) / 2));
    check_near(end_of(curve), formula(to));
  };
  const auto on_line = [](double t) { return glm::dvec3{1 + 2 * t, 1, 0}; };
  check_curve(120, "2\n1 1\n2 0\n1\n-1 3\n0", on_line, -1, 3);
  check_curve(120, "2\n1 1\n2 0\n11\n-1 3\n0 1\n1", on_line, 3, -1);
  check_curve(150, "120\n1 2 5\n2 5 1 11 1\n2\n1 1\n2 0\n0\n0", on_line, 2, 5);
  const auto circle = [](double t) { return turned_point(4, t, 0); };
  check_curve(130, "3\n4\n" + tilted_axes + "0.5 4", circle, 0.5, 4);
  check_curve(130, "3\n4\n" + tilted_axes + "0.5 4\n11\n0 1", circle, 4, 0.5);
  check_curve(150, "130\n1 0 0.25\n2 0 0 0 0\n3\n4\n" + tilted_axes + "0 4\n11\n0 1", circle, 4, 3);
  const auto ellipse = [](double t) { return on_tilted_axes({4 * std::cos(t), 2 * std::sin(t), 0}); };
  check_curve(140, "3\n4\n2\n" + tilted_axes + "-1 1\n0", ellipse, -1, 1);
  const auto hyperbola = [](double t) { return on_tilted_axes({4 * std::cosh(t), 2 * std::sinh(t), 0}); };
  check_curve(160, "3\n4\n2\n" + tilted_axes + "1\n-1 2\n0", hyperbola, -1, 2);
  const auto parabola = [](double t) { return on_tilted_axes({3 * t * t, 6 * t, 0}); };
  check_curve(170, "3\n3\n" + tilted_axes + "1\n-1 2\n0", parabola, -1, 2);
}

TEST_CASE("G2's planes, quadrics and swept surfaces are exact, and take trims in their own parameters", "[io]") {
  struct Shape {
    int code;
    std::string body;
    std::function<glm::dvec3(double, double)> formula;
  };
  // Each is over u from 0 to 4 and v from 0 to 1.
  const std::string profile = "3 0\n2 2\n0 0 1 1\n1 4 3\n6 5 3\n";
  const std::vector<Shape> shapes{
      {250, tilted_axes + "1\n0 4\n0 1\n0",
       [](double u, double v) {
         return on_tilted_axes({u, v, 0});
       }},
      {260, "2\n" + tilted_axes + "1\n0 4\n0 1\n0", [](double u, double v) { return turned_point(2, u, v); }},
      {260, "2\n" + tilted_axes + "11\n1 3\n0 8\n0 1\n0 4\n1",
       [](double u, double v) { return turned_point(2, 1 + 2 * v, 2 * u); }},
      {280, "2\n" + tilted_axes + "0.5\n1\n0 4\n0 1\n0",
       [](double u, double v) { return turned_point(2 + v * std::tan(0.5), u, v); }},
      {270, "2\n" + tilted_axes + "0 4\n0 1\n0",
       [](double u, double v) { return turned_point(2 * std::cos(v), u, 2 * std::sin(v)); }},
      {290, "5\n2\n" + tilted_axes + "1\n0 4\n0 3\n10\n0 4\n0 1",
       [](double u, double v) { return turned_point(5 + 2 * std::cos(3 * v), u, 2 * std::sin(3 * v)); }},
      {292, "1 2 3\n4\n2 0 0\n1 1 0\n1\n0\n0\n0\n0\n0 4\n0 1\n0",
       [](double u, double v) { return turned_point(u, v, 0); }},
      {291, "1 2 3\n2 0 0\n" + profile + "0 4\n0", [](double u, double v) { return turned_point(2 + v, u, 5 * v); }},
      {261, profile + "0 0 2\n1\n0 1\n0 4\n1", [](double u, double v) {
         return glm::dvec3{1 + 5 * v, 4 + v, 3 + 2 * u};
       }}};
  const std::vector<glm::dvec2> corners{{0.5, 0.1}, {3.9, 0.1}, {2, 0.9}, {0.5, 0.1}};
  std::string loop = "\n1\n3 1e-6\n";
  for (std::size_t i = 0; i < 3; ++i) {
    const glm::dvec2 step = corners[i + 1] - corners[i];
    loop += fmt::format("1 120 0\n2\n{} {}\n{} {}\n1\n0 1\n0\n", corners[i].x, corners[i].y, step.x, step.y);
  }
  for (const auto& [code, body, formula] : shapes) {
    CAPTURE(code, body);
    const Surface whole = g2_object(code, "3\n" + body).scene.surfaces.at(0).surface;
    for (const double u : {0.0, 0.5, 1.0}) {
      for (const double v : {0.0, 0.5, 1.0}) check_near(at_shares(whole, u, v), formula(4 * u, v));
    }
    const Surface face = g2_object(210, fmt::format("{}\n3\n{}{}", code, body, loop)).scene.surfaces.at(0).surface;
    const std::vector<TrimCurve>& trims = face.loops().at(0).curves;
    for (const double share : {0.0, 0.13, 0.42, 0.77, 1.0}) {
      for (std::size_t i = 1; i < 3; ++i) {
        const glm::dvec2 uv = glm::mix(corners[i], corners[i + 1], share);
        check_near(on_trim(face, trims.at(i), share), formula(uv.x, uv.y), 1e-7);
      }
    }
    CHECK(trims[0].curve.degree() == 1);
    check_near(on_trim(face, trims[0], 1), formula(3.9, 0.1));
  }
}

TEST_CASE("a G2 trim may be a circle, in space or in the parameters, and may bound an unbounded surface", "[io]") {
  const std::string in_space = "3\n2\n" + tilted_axes + "0 6.28318530717959\n10\n0 1\n";
  const std::string in_parameters = "2\n2\n0 0\n0 0\n1 0\n0 6.28319\n0\n";
  const Surface disc =
      g2_object(210, "250\n3\n" + tilted_axes + "0\n0\n1\n1 1e-6\n1 130 130\n" + in_parameters + in_space)
          .scene.surfaces.at(0)
          .surface;
  for (const double share : {0.0, 0.125, 0.5, 1.0}) {
    check_near(on_trim(disc, disc.loops().at(0).curves.at(0), share), turned_point(2, 2 * half_turn * share, 0));
  }
}

TEST_CASE("a G2 sphere closes though π is rounded, and what has no bounds is counted", "[io]") {
  const Loaded loaded =
      load_text("270 1 0 0\n3\n2\n" + tilted_axes + "0 6.28319\n-1.5708 1.5708\n0\n250 1 0 0\n3\n" + tilted_axes +
                "0\n0\n120 1 0 0\n2\n0 0\n1 0\n10\n-inf inf\n0\n260 1 0 0\n3\n2\n0 0 0\n0 0 1\n0 0 5\n1\n0 1\n0 1\n0");
  const Surface& sphere = loaded.scene.surfaces.at(0).surface;
  check_near(at_shares(sphere, 0, 0.3), at_shares(sphere, 1, 0.3));
  check_near(at_shares(sphere, 0.2, 1), on_tilted_axes({0, 0, 2}));
  CHECK(loaded.report.skipped == std::map<std::string, std::size_t>{{"unbounded line", 1}, {"unbounded plane", 1}});
  CHECK_THAT(loaded.report.warnings.at(0), Contains("axes are parallel"));
}

}  // namespace greville::test
