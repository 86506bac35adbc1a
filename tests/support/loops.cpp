#include "support/loops.h"

#include <greville/edit.h>

#include <algorithm>
#include <functional>
#include <numbers>

#include "support/mesh_truth.h"
#include "support/truth.h"

namespace greville::test {
namespace {

class LoopMaker {
 public:
  explicit LoopMaker(std::mt19937& random) : random_(random) {}

  std::vector<TrimLoop> make(std::size_t kind) {
    const std::array<std::function<void(LoopMaker*)>, loop_kinds.size()> makers{
        &LoopMaker::rows,     &LoopMaker::thin_walls, &LoopMaker::near_holes, &LoopMaker::islands,
        &LoopMaker::polygons, &LoopMaker::circles,    &LoopMaker::tangles,    &LoopMaker::shared_stretches};
    makers.at(kind)(this);
    for (TrimLoop& loop : loops_) {
      if (whole(0, 1) == 0) continue;
      std::ranges::reverse(loop.curves);
      for (TrimCurve& trim : loop.curves) trim.reversed = !trim.reversed;
    }
    return std::move(loops_);
  }

 private:
  double real(double low, double high) { return std::uniform_real_distribution{low, high}(random_); }
  int whole(int low, int high) { return std::uniform_int_distribution{low, high}(random_); }
  glm::dvec2 eighths(int low, int high) { return glm::dvec2{whole(low, high), whole(low, high)} / 8.0; }

  void maybe_outline() {
    const int kind = whole(0, 3);
    if (kind == 1) loops_.push_back(box_loop({0, 0}, {1, 1}, true));
    if (kind == 2) loops_.push_back(round_loop({0.5, 0.5}, 0.5, true));
    if (kind == 3) loops_.push_back(box_loop({0.125, -0.25}, {0.875, 0.875}, true));
  }

  void rows() {
    const int count = whole(2, 6);
    const double radius = (whole(0, 3) == 0 ? 0.5 : real(0.1, 0.6)) / count;
    for (int i = 0; i < count; ++i) {
      for (int j = 0; j < count; ++j)
        loops_.push_back(round_loop((glm::dvec2{i, j} + 0.5) / (1.0 * count), radius, false));
    }
    maybe_outline();
  }

  void thin_walls() {
    const double wall = std::pow(10, real(-7, -2));
    const int count = 2 * whole(1, 2);
    for (int i = 0; i < count; ++i) {
      loops_.push_back(round_loop({0.5, 0.5}, 0.45 - (count - 1 - i) * wall, i % 2 == 1, real(0, 6)));
    }
  }

  void near_holes() {
    const double angle = whole(0, 1) * real(0, 6);
    const double apart = 0.2 + whole(-1, 1) * std::pow(10, real(-14, -2));
    for (const double side : {-apart, apart}) {
      loops_.push_back(round_loop(0.5 + side * glm::dvec2{std::cos(angle), std::sin(angle)}, 0.2, false));
    }
    maybe_outline();
  }

  void islands() {
    for (int depth = whole(0, 3); depth >= 0; --depth) {
      const int count = whole(7, 20);
      std::vector<glm::dvec3> points;
      std::vector<double> knots{0};
      for (int i = 0; i < count; ++i) {
        const double angle = 2 * std::numbers::pi * i / count;
        const double reach = 0.49 * std::pow(0.3, depth) * real(0.5, 1);
        points.emplace_back(0.5 + reach * std::cos(angle), 0.5 + reach * std::sin(angle), 0);
        knots.push_back(i + 1);
      }
      loops_.push_back({{{Curve::periodic(whole(1, 5), knots, points)}}, depth % 2 == 0});
    }
  }

  /// They cross themselves, repeat corners, and run along each other, the creases and the border.
  void polygons() {
    for (int count = whole(1, 4); count > 0; --count) {
      std::vector<glm::dvec2> corners;
      for (int i = whole(3, 7); i > 0; --i) {
        corners.push_back(eighths(-1, 9));
        if (whole(0, 3) == 0) corners.push_back(corners.back() + whole(0, 1) * std::pow(10, real(-15, -6)));
        if (whole(0, 1) == 0) corners.emplace_back(corners.back().x, eighths(0, 8).y);
      }
      loops_.push_back(polygon_loop(corners, false));
    }
    maybe_outline();
  }

  void circles() {
    loops_.push_back(round_loop(eighths(3, 5), 0.0625, true));
    for (int count = whole(2, 6); count > 0; --count) {
      loops_.push_back(round_loop(eighths(1, 7), whole(1, 3) / 8.0, false, whole(0, 1) * real(0, 6)));
    }
    loops_.push_back(round_loop({0.5, 0.5}, 0.5, true));
  }

  /// Many turns in a span, cusps at doubled control points, and a gap that a line closes.
  void tangles() {
    for (int count = whole(1, 2); count > 0; --count) {
      const int degree = whole(2, 14);
      Curve curve = random_curve(random_, {degree, degree > 6 ? 1 : whole(1, 6), Knots::clamped, whole(0, 1) == 1});
      std::vector<glm::dvec3> points = curve.points();
      for (std::size_t i = 0; i < points.size(); ++i) {
        points[i] = i > 0 && whole(0, 4) == 0
                        ? points[i - 1]
                        : glm::dvec3{whole(0, 1) == 0 ? eighths(-2, 10) : glm::dvec2{points[i]} * 0.8 + 0.5, 0};
      }
      curve.move_points(points);
      loops_.push_back({{{curve}}, false});
    }
    maybe_outline();
  }

  /// One circle several times, on other parameters and degrees, and a part of it closed by its chord.
  void shared_stretches() {
    const glm::dvec2 center = eighths(3, 5);
    TrimLoop part = round_loop(center, 0.25, false, real(0, 6));
    const Curve whole_circle = part.curves[0].curve;
    part.curves[0].curve = Curve::bezier({whole_circle.points().begin(), whole_circle.points().begin() + 3},
                                         {whole_circle.weights().begin(), whole_circle.weights().begin() + 3});
    loops_.push_back(part);
    const bool is_outline = whole(0, 1) == 1;
    for (int count = is_outline ? 1 : whole(2, 3); count > 0; --count) {
      TrimLoop& loop = loops_.emplace_back(round_loop(center, 0.25, is_outline, whole(0, 1) * real(0, 6)));
      if (whole(0, 1) == 1) loop.curves[0].curve = elevate(loop.curves[0].curve, whole(1, 3));
    }
  }

  std::mt19937& random_;
  std::vector<TrimLoop> loops_;
};

}  // namespace

TrimLoop round_loop(glm::dvec2 center, double radius, bool keeps_inside, double turn) {
  Curve curve = circle({0, 0}, radius);
  std::vector<glm::dvec3> points = curve.points();
  for (glm::dvec3& point : points) {
    point = {center.x + (point.x * std::cos(turn) - point.y * std::sin(turn)),
             center.y + (point.x * std::sin(turn) + point.y * std::cos(turn)), 0};
  }
  curve.move_points(points);
  return {{{curve}}, keeps_inside};
}

TrimLoop polygon_loop(const std::vector<glm::dvec2>& corners, bool keeps_inside) {
  std::vector<double> knots{0};
  std::vector<glm::dvec3> points;
  for (std::size_t i = 0; i <= corners.size(); ++i) {
    points.emplace_back(corners[i % corners.size()], 0);
    knots.push_back(static_cast<double>(i));
  }
  knots.push_back(knots.back());
  return {{{Curve{1, knots, points}}}, keeps_inside};
}

TrimLoop box_loop(glm::dvec2 low, glm::dvec2 high, bool keeps_inside) {
  return polygon_loop({low, {high.x, low.y}, high, {low.x, high.y}}, keeps_inside);
}

std::vector<TrimLoop> random_loops(std::mt19937& random, std::size_t kind) {
  return LoopMaker{random}.make(kind);
}

Surface random_graph(std::mt19937& random) {
  const int degree = 1 + static_cast<int>(random() % 3);
  std::vector<double> knots(degree + 1, 0.0);
  const bool creased = random() % 2 == 0;
  for (int eighth = 1; creased && eighth < 8; ++eighth) {
    if (random() % 3 == 0) knots.insert(knots.end(), random() % 2 == 0 ? degree : 1, eighth / 8.0);
  }
  knots.insert(knots.end(), degree + 1, 1.0);
  std::vector<double> averages(knots.size() - degree - 1);
  for (std::size_t i = 0; i < averages.size(); ++i) {
    for (int k = 1; k <= degree; ++k) averages[i] += knots[i + k] / degree;
  }
  const double height = random() % 3 == 0 ? 0 : 0.3 / static_cast<double>(averages.size());
  std::vector<glm::dvec3> points;
  for (const double u : averages) {
    for (const double v : averages)
      points.emplace_back(u, v, height * std::uniform_real_distribution{-1.0, 1.0}(random));
  }
  return {degree, degree, knots, knots, points};
}

Scene random_pillow(std::mt19937& random) {
  const Surface surface = random_graph(random);
  const std::size_t kind = random() % loop_kinds.size();
  std::vector<TrimLoop> loops = random_loops(random, kind);
  // A loop that crosses the border would leave a side that is no edge.
  for (TrimLoop& loop : loops) {
    for (TrimCurve& trim : loop.curves) {
      std::vector<glm::dvec3> points = trim.curve.points();
      for (glm::dvec3& point : points) point = {glm::dvec2{point} / 2.0 + 0.25, 0};
      trim.curve.move_points(points);
    }
  }
  if (!loops.back().keeps_inside) loops.push_back(box_loop({0, 0}, {1, 1}, true));
  std::uint32_t edge = 0;
  for (TrimLoop& loop : loops) {
    const auto end_at = [](const TrimCurve& trim, bool last) {
      return true_point(trim.curve, last != trim.reversed ? trim.curve.domain().end : trim.curve.domain().start);
    };
    const glm::dvec3 from = end_at(loop.curves.back(), true);
    const glm::dvec3 to = end_at(loop.curves.front(), false);
    if (glm::distance(from, to) > 1e-13) loop.curves.push_back({Curve::bezier({from, to})});
    for (TrimCurve& trim : loop.curves) trim.edge = edge++;
  }
  const std::vector<double> crease(surface.degree(Direction::u), 0.3);
  const Surface other = insert_knots(insert_knots(surface, Direction::u, crease), Direction::v, std::array{0.6});
  return {{}, {{surface.trimmed(loops)}, {other.trimmed(loops)}}};
}

View random_trim_view(std::mt19937& random, const Surface& face) {
  const auto real = [&](double low, double high) { return std::uniform_real_distribution{low, high}(random); };
  glm::dvec2 center{0.5};
  double reach = std::pow(10, real(-0.25, 1));
  if (random() % 2 == 0) {
    const Curve& curve = face.loops()[random() % face.loops().size()].curves.front().curve;
    const double t = random() % 2 == 0 ? real(curve.domain().start, curve.domain().end)
                                       : std::clamp(curve.knots()[random() % curve.knots().size()],
                                                    curve.domain().start, curve.domain().end);
    center = glm::clamp(glm::dvec2{true_point(curve, t)}, 0.0, 1.0);
    reach = std::pow(10, real(-7, -1));
  }
  const glm::dvec3 target = true_point(face, center);
  View view = View::window({320, 240}, center - reach, center + reach);
  view.target = target;
  if (random() % 2 == 0) return view;
  const glm::dvec3 away{real(-1, 1), real(-1, 1), real(0.5, 1.5)};
  return View::perspective(view.size, target + 3 * reach * away, target, {0, 1, 0});
}

}  // namespace greville::test
