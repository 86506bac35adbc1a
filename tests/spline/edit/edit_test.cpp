#include <greville/edit.h>

#include <algorithm>
#include <numbers>
#include <numeric>

#include "spline/edit/degree/elevation.h"
#include "support/checks.h"
#include "support/editing.h"

namespace greville::test {
namespace {

using Points = std::vector<glm::dvec3>;

void check_points(const Curve& curve, const Points& expected, double within = 1e-12) {
  REQUIRE(curve.points().size() == expected.size());
  for (std::size_t i = 0; i < expected.size(); ++i) check_near(curve.points()[i], expected[i], within);
}

/// Runs on curves of every degree from 1 to 25, with every kind of knots. `--rng-seed` gives others.
void for_hard_curves(unsigned seed, const std::function<void(const Curve&, std::mt19937&)>& check) {
  std::mt19937 random{seed + 100 * Catch::rngSeed()};
  for (int degree = 1; degree <= 25; ++degree) {
    for (int kind = 0; kind < hard_kinds; ++kind) {
      if (degree > 8 && random() % 3 != 0) continue;
      const Curve curve = hard_curve(random, degree, kind);
      CAPTURE(degree, kind, curve.rational(), curve.knots());
      check(curve, random);
    }
  }
}

Curve uniform_cubic() {
  return {3, {1, 2, 3, 4, 5, 6, 7, 8}, {{0, 0, 0}, {1, 3, 0}, {4, 4, 0}, {6, 1, 0}}};
}

Curve wave() {
  return {3, {0, 0, 0, 0, 1, 2, 2, 2, 2}, {{0, 0, 0}, {1, 1, 0}, {3, -1, 0}, {5, 1, 0}, {6, 1, 0}}};
}

/// Meets its targets and derivatives, and leaves the old part, the knots' simplicity and the weights' sign alone.
void check_extends(const Curve& curve, const std::vector<Target>& targets, const Extension& extension) {
  const auto& [longer, parameters] = extension;
  const double size = size_of(curve, targets);
  CHECK(largest_difference(curve, longer) <= 1e-9 * size);
  REQUIRE(parameters.size() == targets.size());
  for (std::size_t i = 0; i < targets.size(); ++i) {
    CAPTURE(i);
    check_near(true_point(longer, parameters[i]), targets[i].position, 1e-9 * size);
    for (std::size_t k = 0; k < targets[i].derivatives.size(); ++k) {
      const glm::dvec3& expected = targets[i].derivatives[k];
      check_near(derivative(longer, parameters[i], static_cast<int>(k) + 1), expected, 1e-6 * glm::length(expected));
    }
  }
  for (const double knot : longer.knots()) {
    const bool is_new = knot <= curve.domain().start || knot >= curve.domain().end;
    const bool is_inner = knot > longer.domain().start && knot < longer.domain().end;
    if (is_new && is_inner && std::count(longer.knots().begin(), longer.knots().end(), knot) > 1)
      FAIL("a new knot repeats");
  }
}

void check_contains(const Skin& skin, const std::vector<Curve>& sections) {
  REQUIRE(skin.parameters.size() == sections.size());
  for (std::size_t i = 0; i < sections.size(); ++i) {
    CAPTURE(i);
    CHECK(distance_to_section(skin.surface, skin.parameters[i], sections[i]) <= 1e-9 * size_of(sections[i]));
  }
}

}  // namespace

TEST_CASE("elevation gives the worked example of Huang, Hu and Martin", "[spline][edit]") {
  const Curve curve{3,
                    {0, 0, 0, 0, 0.5, 0.5, 1, 1, 1, 1},
                    {{260, 100, 0}, {100, 260, 0}, {260, 420, 0}, {420, 420, 0}, {580, 260, 0}, {420, 100, 0}}};
  const Curve raised = elevate(curve, 1);
  CHECK(raised.knots() == std::vector<double>{0, 0, 0, 0, 0, 0.5, 0.5, 0.5, 1, 1, 1, 1, 1});
  check_points(raised, {{260, 100, 0},
                        {140, 220, 0},
                        {180, 340, 0},
                        {280, 420, 0},
                        {400, 420, 0},
                        {500, 340, 0},
                        {540, 220, 0},
                        {420, 100, 0}});
}

TEST_CASE("Qin's matrix gives his two examples", "[spline][edit]") {
  const Curve line = elevate_spans(Curve::bezier({{0, 0, 0}, {2, 4, 0}}), 1).splines.at(0);
  CHECK(line.knots() == std::vector<double>{0, 0, 0, 1, 1, 1});
  check_points(line, {{0, 0, 0}, {1, 2, 0}, {2, 4, 0}});

  const Curve quartic = elevate_spans(uniform_cubic(), 1).splines.at(0);
  CHECK(quartic.degree() == 4);
  CHECK(quartic.knots() == std::vector<double>{0, 1, 2, 3, 4, 5, 6, 7, 8, 9});
  CHECK(largest_difference(uniform_cubic(), quartic) < 1e-13);

  // On these knots the first weight would be 1.5 · 1 − 0.5 · 9.
  const auto [splines, clamped] = elevate_spans(Curve{1, {0, 1, 2, 3}, {{0, 0, 0}, {1, 0, 0}}, {1, 9}}, 1);
  CHECK(clamped == 1);
  CHECK(splines.at(0).weights() == std::vector<double>{1, 5, 9});
}

TEST_CASE("insertion and elevation move no point", "[spline][edit]") {
  for_hard_curves(1, [](const Curve& curve, std::mt19937& random) {
    const std::vector<double> knots = random_knots(random, curve, 5);
    const int by = 1 + static_cast<int>(random() % 4);
    const Curve raised = elevate(curve, by, knots);
    CHECK(raised.degree() == curve.degree() + by);
    CHECK(raised.knots() == insert_knots(elevate(curve, by), knots).knots());
    CHECK(largest_difference(raised, curve) <= 1e-9 * size_of(curve));
    CHECK(largest_difference(insert_knots(curve, knots), curve) <= 1e-9 * size_of(curve));
    for (const Curve& span : elevate_spans(curve, by).splines) {
      CHECK(span.points().size() == static_cast<std::size_t>(curve.degree() + by + 1));
      CHECK(largest_difference(span, curve) <= 1e-9 * size_of(curve));
    }
  });
}

TEST_CASE("elevation takes derivatives where they are accurate, on long curves too", "[spline][edit]") {
  std::mt19937 random{2};
  for (const Knots knots : {Knots::clamped, Knots::unclamped}) {
    const Curve curve = random_curve(random, {5, 2000, knots});
    Piece piece;
    piece.assign(curve);
    const edit::Chart chart = edit::chart_of(piece.points);
    const edit::Lifted lifted = edit::lift(piece, chart);
    edit::Lifted raised;
    CHECK(edit::elevate_lifted(lifted, 2, {}, edit::safe_growth_limit(lifted, 2, 0), raised) == 0);
    CHECK(largest_difference(curve, edit::lower(raised, chart).to_curve(false)) < 1e-10);
    // Summed from one end, as published, the same curve is lost.
    edit::elevate_lifted(lifted, 2, {}, INFINITY, raised);
    CHECK(largest_difference(curve, edit::lower(raised, chart).to_curve(false)) > 1e-6);
  }
}

TEST_CASE("elevation keeps ends, functions, periods, and a tiny arc beside a long one", "[spline][edit]") {
  const double w = std::sqrt(0.5);
  const Curve arcs{2,
                   {0, 0, 0, 1, 1, 1 + 1e-9, 1 + 1e-9, 1 + 1e-9},
                   {{1e3, 0, 0}, {1e3, 1e3, 0}, {0, 1e3, 0}, {-1e-6, 1e3, 0}, {-1e-6, 1e3 - 1e-6, 0}},
                   {1, w, 1, w, 1}};
  CHECK(largest_difference(arcs, elevate(arcs, 3)) < 1e-11);
  CHECK(elevate(arcs, 3).points().back() == arcs.points().back());
  CHECK(elevate(Curve::function(2, {0, 0, 0, 2, 2, 2}, {0, 0, 4}), 2).dimension() == 1);

  const Curve ring = elevate(Curve::periodic(3, {0, 1, 3, 4, 7}, {{0, 0, 0}, {2, 0, 0}, {2, 3, 0}, {0, 1, 0}}), 1);
  for (int i = 0; i < 3; ++i) check_near(ring.points()[i], ring.points()[ring.points().size() - 3 + i]);

  for (const double scale : {1e-90, 1e-9, 1e90}) {
    std::vector<double> knots = wave().knots();
    for (double& knot : knots) knot *= scale;
    check_points(elevate({3, knots, wave().points()}, 2), elevate(wave(), 2).points());
  }
  CHECK(largest_difference(wave(), elevate(wave(), 97)) < 1e-12);
  CHECK(elevate(uniform_cubic(), 1, std::vector{5.0}).knots() == insert_knot(elevate(uniform_cubic(), 1), 5).knots());
  CHECK_THROWS_WITH(elevate(wave(), 98), Contains("limit of 100"));
  CHECK_THROWS_WITH(elevate(wave(), 1, std::vector{2.5}), Contains("outside the domain"));
  CHECK_THROWS_WITH(elevate(wave(), 1, std::vector(4, 1.0)), Contains("multiplicity"));
  CHECK_THROWS_WITH(elevate(wave(), 1, std::vector(40, 0.5)), Contains("multiplicity"));
}

TEST_CASE("reduce undoes elevate", "[spline][edit]") {
  for_hard_curves(3, [](const Curve& curve, std::mt19937& random) {
    const int by = 1 + static_cast<int>(random() % 3);
    const auto [lowered, distance] = reduce(elevate(curve, by), by, 1e-9 * size_of(curve));
    CHECK(lowered.degree() == curve.degree());
    CHECK(lowered.points().size() == curve.points().size());
    CHECK(largest_difference(curve, lowered) <= 1e-9 * size_of(curve));
    if (curve.knots().front() == curve.domain().start) CHECK(lowered.knots() == curve.knots());
  });
  check_points(reduce(elevate(wave(), 4), 4, 0).spline, wave().points());
  const Curve uniform = reduce(elevate(uniform_cubic(), 2), 2, 1e-12).spline;
  CHECK(uniform.knots() == uniform_cubic().knots());
  check_points(uniform, uniform_cubic().points(), 1e-11);
}

TEST_CASE("reduction reports a true distance, or refuses with the best", "[spline][edit]") {
  // With its ends kept, t³ is nearest to a parabola when they differ by t (t − ½)(t − 1).
  const Curve cube = Curve::function(3, {0, 0, 0, 0, 1, 1, 1, 1}, {0, 0, 0, 1});
  const double best = 1 / (12 * std::sqrt(3.0));
  CHECK(reduce(cube, 1, 1).distance == Approx(best).epsilon(0.015));
  CHECK_THROWS_AS(reduce(cube, 1, 0.99 * best), TooFar);
  CHECK_THROWS_WITH(reduce(cube, 1, 0.01), Contains("the best distance is 0.048"));
  CHECK_THROWS_WITH(reduce(cube, 3, 1), Contains("below 1"));
  CHECK_THROWS_WITH(reduce(cube, 1, NAN), Contains("distance"));

  for_hard_curves(4, [](const Curve& curve, std::mt19937& random) {
    if (curve.degree() == 1 || (curve.degree() > 6 && random() % 4 != 0)) return;
    const auto [lowered, distance] = reduce(curve, 1, INFINITY);
    CHECK(largest_difference(curve, lowered) <= distance + 1e-12);
    CHECK(distance < size_of(curve));
  });
  const auto [polygon, distance] = reduce(circle({0, 0}, 1), 1, 1);
  CHECK(polygon.points().front() == polygon.points().back());
  CHECK(distance < 1 - std::sqrt(0.5));
}

TEST_CASE("simplify undoes insert", "[spline][edit]") {
  for_hard_curves(5, [](const Curve& curve, std::mt19937& random) {
    const double within = 1e-9 * size_of(curve);
    const Simplified<Curve> simpler = simplify(insert_knots(curve, random_knots(random, curve, 6)), within);
    CHECK(simpler.removed >= 6);
    CHECK(simpler.distance <= within);
    CHECK(largest_difference(curve, simpler.spline) <= within);
  });

  const Curve split = insert_knots(wave(), std::vector{0.4, 0.4, 0.4});
  CHECK(simplify(split, 0).spline.knots() == wave().knots());
  check_points(simplify(split, 0).spline, wave().points());
  check_points(simplify(insert_knots(uniform_cubic(), std::vector{4.0, 5.0}), 0).spline, uniform_cubic().points());

  Points moved = split.points();
  moved[3].y += 0.01;
  const Curve kinked{3, split.knots(), moved};
  const Simplified<Curve> same = simplify(kinked, 1e-6);
  CHECK(same.removed == 0);
  CHECK(same.spline.points() == moved);
  REQUIRE(same.needed);
  CHECK(simplify(kinked, *same.needed).removed > 0);
  CHECK(simplify(kinked, 0.9 * *same.needed).removed == 0);
}

TEST_CASE("simplify finds the inserted knots in a cluster, in a curve of any length", "[spline][edit]") {
  // Four knots go in among four that are a millionth apart, at every tenth knot.
  const int clusters = GENERATE(1, 400);
  for (unsigned seed = 0; seed < (clusters == 1 ? 60U : 1U); ++seed) {
    std::mt19937 random{seed};
    const auto between = [&](double low, double high) { return std::uniform_real_distribution{low, high}(random); };
    constexpr int degree = 8;
    std::vector<double> knots(degree + 1, 0.0);
    std::vector<double> inserted;
    for (int i = 0; i < 14 * clusters; ++i) {
      const bool is_near = i % 14 >= 6 && i % 14 < 9;
      knots.push_back(knots.back() + (is_near ? 1e-6 : 1) * between(0.1, 1));
      for (int count = 0; is_near && count < (i % 14 == 7 ? 2 : 1); ++count)
        inserted.push_back(between(knots.rbegin()[1], knots.back()));
    }
    knots.resize(knots.size() + degree, knots.back());
    Points points(knots.size() - degree - 1);
    for (glm::dvec3& point : points) point = {between(-1, 1), between(-1, 1), 0};
    const Curve curve{degree, knots, points};
    CAPTURE(clusters, seed);
    const Simplified<Curve> simpler = simplify(insert_knots(curve, inserted), 1e-13);
    CHECK(simpler.removed >= std::ssize(inserted));
    CHECK(largest_difference(curve, simpler.spline) <= 1e-12);
  }
}

TEST_CASE("an end that cannot be continued within a double's digits is refused", "[spline][edit]") {
  std::mt19937 random{1};
  const Curve shape = random_curve(random, {.degree = 9, .spans = 2});
  std::vector<double> knots(10, 0.0);
  knots.push_back(std::nextafter(1.0, 0.0));
  knots.resize(21, 1.0);
  CHECK_THROWS_WITH(extend({9, knots, shape.points()}, std::array{Target{{3, 0, 0}}}), Contains("closer than doubles"));
}

TEST_CASE("simplify stays within its distance, and keeps a ring closed", "[spline][edit]") {
  for_hard_curves(6, [](const Curve& curve, std::mt19937& /*random*/) {
    const Simplified<Curve> simpler = simplify(curve, 0.05);
    CHECK(simpler.distance <= 0.05);
    CHECK(largest_difference(curve, simpler.spline) <= simpler.distance + 1e-12);
  });
  Points points(200);
  std::vector<double> knots(201);
  std::iota(knots.begin(), knots.end(), 0);
  for (int i = 0; i < 200; ++i)
    points[i] = {std::cos(i * std::numbers::pi / 100), std::sin(i * std::numbers::pi / 100), 0};
  const Curve ring = simplify(Curve::periodic(3, knots, points), 1e-3).spline;
  CHECK(ring.points().size() < 24);
  check_near(start_of(ring), end_of(ring));
}

TEST_CASE("surfaces are edited in either direction", "[spline][edit]") {
  std::mt19937 random{7 + 100 * Catch::rngSeed()};
  for (int kind = 0; kind < hard_kinds; ++kind) {
    for (const Direction direction : directions) {
      CAPTURE(kind, direction);
      const Surface surface = hard_surface(random, 3, 2, kind).trimmed({{{{circle({0, 0}, 1)}}}});
      const std::vector<double> knots =
          random_knots(random, iso_curve(surface, direction, surface.domain(other(direction)).start), 3);
      const Surface raised = elevate(surface, direction, 2, knots);
      CHECK(raised.degree(direction) == surface.degree(direction) + 2);
      CHECK(raised.knots(other(direction)) == surface.knots(other(direction)));
      CHECK(largest_difference(surface, raised) < 1e-9);

      const Surface back = reduce(simplify(raised, direction, 1e-9).spline, direction, 2, 3e-9).spline;
      CHECK(back.points().size() <= surface.points().size());
      CHECK(back.loops().size() == 1);
      CHECK(largest_difference(surface, back) < 5e-9);

      const auto [lowered, distance] = reduce(surface, direction, 1, INFINITY);
      CHECK(largest_difference(surface, lowered) <= distance + 1e-12);
      const Simplified<Surface> simpler = simplify(surface, direction, 0.5);
      CHECK(largest_difference(surface, simpler.spline) <= simpler.distance + 1e-12);
      for (const Surface& strip : elevate_spans(surface, direction, 1).splines)
        CHECK(largest_difference(strip, surface) < 1e-9);
    }
  }
}

TEST_CASE("an extension meets its targets and stays near them", "[spline][edit]") {
  for_hard_curves(8, [](const Curve& curve, std::mt19937& random) {
    const CurveEnd from = random() % 2 == 0 ? CurveEnd::start : CurveEnd::end;
    const glm::dvec3 joint = from == CurveEnd::end ? end_of(curve) : start_of(curve);
    const std::vector<Target> targets = wandering_targets(random, joint, curve.degree() == 3 ? 64 : 8, 30);
    const Extension extension = extend(curve, targets, from);
    check_extends(curve, targets, extension);
    CHECK(widest_detour(extension, from == CurveEnd::end ? curve.domain().end : curve.domain().start) < 1);
  });
}

TEST_CASE("an extension meets derivatives and weights, and is smooth at the joint", "[spline][edit]") {
  std::mt19937 random{9 + 100 * Catch::rngSeed()};
  for (int degree = 2; degree <= 25; ++degree) {
    CAPTURE(degree);
    const Curve curve =
        random_curve(random, {degree, 3, degree % 3 == 0 ? Knots::unclamped : Knots::clamped, degree % 2 == 0, true});
    const CurveEnd from = degree % 4 < 2 ? CurveEnd::start : CurveEnd::end;
    std::vector<Target> targets = wandering_targets(random, {2, 2, 2}, 6, 3);
    for (int i : {1, 2, 5}) {
      for (int order = 1; order < std::min(degree, i + 1) && order < 3; ++order)
        targets[i].derivatives.emplace_back(order * 20, -i, 3);
    }
    targets[2].weight = 7;
    const Extension extension = extend(curve, targets, from);
    check_extends(curve, targets, extension);
    const Curve& longer = extension.curve;
    Points weights;
    for (const double weight : longer.weights()) weights.emplace_back(weight, 0, 0);
    CHECK(true_point({degree, longer.knots(), weights}, extension.parameters[2]).x == Approx(7));

    const double joint = from == CurveEnd::end ? curve.domain().end : curve.domain().start;
    const double outside = std::nextafter(joint, from == CurveEnd::end ? INFINITY : -INFINITY);
    const glm::dvec3 expected = derivative(curve, joint);
    check_near(derivative(longer, outside), expected, 1e-6 * glm::length(expected));
  }
}

TEST_CASE("an extension closes a curve smoothly, and copes with very uneven targets", "[spline][edit]") {
  std::vector<Target> targets{{{7, 4, 0}},   {{7.0001, 4.0001, 0}}, {{7.0001, 4.0002, 0}},
                              {{3, 900, 0}}, {{-2, 2, 0}},          {{0, 0, 0}}};
  const Extension ring = extend(wave(), targets);
  check_extends(wave(), targets, ring);
  CHECK(widest_detour(ring, 2) < 1);
  CHECK(ring.curve.points().back() == ring.curve.points().front());
  for (const int order : {1, 2})
    check_near(derivative(ring.curve, ring.curve.domain().end, order), derivative(wave(), 0, order), 1e-9);

  const Curve resting = Curve::bezier({{0, 0, 0}, {1, 1, 0}, {2, 0, 0}, {2, 0, 0}});
  check_extends(resting, {targets[0]}, extend(resting, std::span{targets}.first(1)));
  CHECK_THROWS_WITH(extend(wave(), {}), Contains("no target"));
  CHECK_THROWS_WITH(extend(wave(), std::vector<Target>{{{6, 1, 0}}}), Contains("already ends"));
  CHECK_THROWS_WITH(extend(wave(), std::vector<Target>{{{NAN, 1, 0}}}), Contains("not finite"));
  CHECK_THROWS_WITH(extend(wave(), std::vector<Target>{{{9, 1, 0}, Points(3, {1, 0, 0})}}), Contains("need degree 4"));
  CHECK_THROWS_WITH(extend(wave(), std::vector<Target>{{{9, 1, 0}, {}, 0}}), Contains("positive"));
}

TEST_CASE("the published extension has uniform knots, and refuses to swing out", "[spline][edit]") {
  // Targets on the continued parabola (t, t²) must give that parabola.
  const Curve parabola = insert_knot(elevate(Curve::bezier({{0, 0, 0}, {1, 0, 0}, {2, 4, 0}}), 2), 0.5);
  const std::vector<Target> along{{{3, 9, 0}}, {{5, 25, 0}, {{2, 20, 0}}}, {{8, 64, 0}, {{2, 32, 0}, {0, 8, 0}}}};
  const Extension continued = extend(parabola, along, CurveEnd::end, ExtensionMethod::published);
  CHECK(continued.parameters == std::vector{1.5, 2.5, 4.0});
  CHECK(continued.curve.knots() == std::vector<double>{0, 0, 0, 0, 0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4, 4, 4, 4});
  for (double t = 0; t < 4; t += 0.23) check_near(true_point(continued.curve, t), {2 * t, 4 * t * t, 0}, 1e-9);

  std::mt19937 random{10};
  for (int degree = 1; degree <= 4; ++degree) {
    for (const Knots knots : {Knots::clamped, Knots::unclamped, Knots::repeated}) {
      CAPTURE(degree, knots);
      const Curve curve = random_curve(random, {degree, degree, knots});
      std::vector<Target> targets = wandering_targets(random, {0, 0, 0}, degree < 4 ? 20 : 1, 2);
      for (Target& target : targets) target.derivatives.assign(degree - 1, {0.1, 0.2, 0});
      for (const CurveEnd from : {CurveEnd::start, CurveEnd::end}) {
        check_extends(curve, targets, extend(curve, targets, from, ExtensionMethod::published));
      }
    }
  }
  const Curve arc = Curve::bezier({{1, 0, 0}, {1, 1, 0}, {0, 1, 0}}, {1, 0.9, 1});
  const std::vector<Target> weighted{{{-1, 0, 0}, {{0, -1, 0}}, 1.5}};
  check_extends(arc, weighted, extend(arc, weighted, CurveEnd::end, ExtensionMethod::published));
  CHECK_THROWS_WITH(
      extend(arc, std::vector<Target>{{{-1, 0, 0}, {}, 0.01}, {{0, -1, 0}}}, CurveEnd::end, ExtensionMethod::published),
      Contains("weight turns negative"));
  CHECK_THROWS_WITH(
      extend(wave(), wandering_targets(random, {6, 1, 0}, 12, 2), CurveEnd::end, ExtensionMethod::published),
      Contains("ill-conditioned"));
}

TEST_CASE("a skin contains its sections", "[spline][edit]") {
  std::mt19937 random{11 + 100 * Catch::rngSeed()};
  for (int degree = 1; degree <= 25; degree += 1 + degree / 6) {
    std::vector<Curve> sections;
    sections.reserve(2 + degree % 5);
    for (int i = 0; i < 2 + degree % 5; ++i) {
      sections.push_back(hard_curve(random, i == 0 ? degree : 1 + static_cast<int>(random() % degree),
                                    static_cast<int>(random() % hard_kinds)));
    }
    const SkinOptions options{1 + static_cast<int>(random() % 5), degree % 4 == 0};
    CAPTURE(degree, *options.degree);
    const Skin lofted = skin(sections, options);
    CHECK(lofted.surface.degree(Direction::u) == degree);
    CHECK(lofted.surface.degree(Direction::v) == options.degree);
    check_contains(lofted, sections);
  }
}

TEST_CASE("a skin takes unlike sections, rings, and knots that nearly agree", "[spline][edit]") {
  const Curve line{1, {-5, -5, 3, 3}, {{0, 0, 0}, {2, 0, 0}}};
  const Curve arc = Curve::bezier({{0, 0, 1}, {1, 1, 1}, {2, 0, 1}}, {1e-12, 0.7e-12, 1e-12});
  const auto cubic = [](double start, double knot, double end, double z) {
    return Curve{3,
                 {start, start, start, start, knot, end, end, end, end},
                 {{0, 0, z}, {0, 1, z}, {1, -1, z}, {2, 1, z}, {2, 0, z}}};
  };
  const std::vector<Curve> unlike{line, arc, cubic(0, 0.3, 1, 2), cubic(0, 0.3 + 6e-11, 1, 3),
                                  cubic(0.1, 0.1 + 0.3 * 0.7, 0.8, 4)};
  const Skin lofted = skin(unlike);
  check_contains(lofted, unlike);
  CHECK(lofted.surface.knots(Direction::u) == std::vector<double>{0, 0, 0, 0, 0.3, 0.3 + 6e-11, 1, 1, 1, 1});
  CHECK(lofted.surface.size(Direction::v) == 5);
  CHECK(!skin(std::vector{line, cubic(0, 0.3, 1, 2), cubic(0, 0.6, 1, 3)}).surface.rational());

  const auto ring = [](int degree, int count, double z, double turn, double phase) {
    Points points;
    std::vector<double> knots{0};
    for (int i = 0; i < count; ++i) {
      const double angle = phase + turn * 2 * std::numbers::pi * i / count;
      points.emplace_back(std::cos(angle), std::sin(angle), z);
      knots.push_back(i + 1);
    }
    return Curve::periodic(degree, knots, points);
  };
  const std::vector<Curve> rings{circle({0, 0}, 1), ring(3, 12, 1, -1, 2), ring(2, 9, 2, 1, 4)};
  check_contains(skin(rings), rings);
  // Aligned, the tube has no waist. As given, it all but closes.
  const auto waist = [](const Surface& tube) {
    double least = INFINITY;
    for (int i = 0; i <= 400; ++i)
      least = std::min(least, glm::length(glm::dvec2{evaluate(tube, {i % 21 / 20.0, i / 400.0})}));
    return least;
  };
  CHECK(waist(skin(rings).surface) < 0.3);
  CHECK(waist(skin(rings, {.align = true}).surface) > 0.9);

  const Surface closed = skin(unlike, {.closed = true}).surface;
  check_near(evaluate(closed, {0.4, 0}), evaluate(closed, {0.4, 1}));
  check_near(derivative(closed, {0.4, 0}, Direction::v), derivative(closed, {0.4, 1}, Direction::v), 1e-9);
  CHECK_THROWS_WITH(skin(std::vector{line}), Contains("at least 2"));
  CHECK_THROWS_WITH(skin(std::vector{arc, line, line}), Contains("sections 1 and 2 are the same"));
}

}  // namespace greville::test
