#include "io/cad/face.h"

#include <greville/scene.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "io/common/reading.h"
#include "spline/knots.h"
#include "spline/net.h"

namespace greville::io::cad {
namespace {

/// One end of a trim curve, as its loop meets it.
class TrimEnd {
 public:
  TrimEnd(TrimCurve& trim, bool last, bool is_pole)
      : trim_(trim), index_(last != trim.reversed ? trim.curve.points().size() - 1 : 0), is_pole_(is_pole) {}

  [[nodiscard]] double at(int axis) const { return trim_.curve.points()[index_][axis]; }

  /// How much say it has in a corner: most if the curve keeps this parameter constant, and none along a pole.
  [[nodiscard]] int rank(int axis) const {
    const auto is_level = [&](const glm::dvec3& point) { return point[axis] == at(axis); };
    return std::ranges::all_of(trim_.curve.points(), is_level) ? 2 : is_pole_ ? 0 : 1;
  }

  void move_to(glm::dvec2 uv) {
    std::vector<glm::dvec3> points = trim_.curve.points();
    points[index_] = {uv, 0};
    trim_.curve.move_points(points);
  }

 private:
  TrimCurve& trim_;
  std::size_t index_;
  bool is_pole_;
};

void join_ends(TrimEnd from, TrimEnd to) {
  glm::dvec2 corner{0};
  for (int axis = 0; axis < 2; ++axis) {
    const int lead = from.rank(axis) - to.rank(axis);
    corner[axis] = lead == 0 && to.rank(axis) < 2 ? (from.at(axis) + to.at(axis)) / 2 : (lead < 0 ? to : from).at(axis);
  }
  from.move_to(corner);
  to.move_to(corner);
}

glm::dvec2 sketched(const EdgeUse& use, double share) {
  return use.sketch(use.reversed ? 1 - share : share);
}

/// Twice the area inside the wire's sketch, positive if it runs counterclockwise.
double sketched_area(const Wire& wire) {
  const glm::dvec2 origin = sketched(wire.front(), 0);
  glm::dvec2 from{0};
  double area = 0;
  for (const EdgeUse& use : wire) {
    for (int i = 0; i <= 16; ++i) {
      const glm::dvec2 to = sketched(use, i / 16.0) - origin;
      area += from.x * to.y - from.y * to.x;
      from = to;
    }
  }
  return area;
}

/// The diagonal of a box around some points of the curves, in space.
double size_in_space(const Surface& surface, std::span<const TrimCurve> trims) {
  const Interval u = surface.domain(Direction::u);
  const Interval v = surface.domain(Direction::v);
  Box box;
  for (const TrimCurve& trim : trims) {
    for (int i = 0; i <= 5; ++i) {
      const glm::dvec2 uv{evaluate(trim.curve, std::lerp(trim.curve.domain().start, trim.curve.domain().end, i / 5.0))};
      box.include(evaluate(surface, glm::clamp(uv, {u.start, v.start}, {u.end, v.end})));
    }
  }
  return glm::length(box.size());
}

/// The mesher draws a pole as one point only where it is one to 10⁻⁵ of the face. A rougher one is folded in the middle
/// and made an edge with itself, so that it closes like any other gap.
void fold_rough_poles(const Surface& surface, TrimLoop& loop, const std::vector<bool>& poles,
                      std::uint32_t& edge_count) {
  if (std::ranges::count(poles, true) == 0) return;
  const double size = size_in_space(surface, loop.curves);
  for (std::size_t i = poles.size(); i-- > 0;) {
    if (!poles[i]) continue;
    const double length = size_in_space(surface, {&loop.curves[i], 1});
    // A long one is an edge that the file has lost.
    if (length < 5e-6 * size || length > 0.02 * size) continue;
    std::vector<glm::dvec3> ends = loop.curves[i].curve.points();
    if (loop.curves[i].reversed) std::swap(ends[0], ends[1]);
    const glm::dvec3 middle = (ends[0] + ends[1]) / 2.0;
    loop.curves[i] = {Curve::bezier({ends[1], middle}), true, edge_count};
    loop.curves.insert(loop.curves.begin() + static_cast<std::ptrdiff_t>(i),
                       {Curve::bezier({ends[0], middle}), false, edge_count++});
  }
}

TrimLoop traced_loop(EdgeTracer& tracer, const Surface& surface, const Wire& wire, std::uint32_t& edge_count) {
  const auto length = [&](Direction along) { return surface.domain(along).end - surface.domain(along).start; };
  const glm::dvec2 lengths{length(Direction::u), length(Direction::v)};
  TrimLoop loop;
  std::vector<bool> poles;
  for (std::size_t i = 0; i < wire.size(); ++i) {
    const EdgeUse& use = wire[i];
    loop.curves.push_back(
        {use.curve ? tracer.trace(*use.curve, use.sketch) : tracer.trace_pole(use.sketch), use.reversed, use.number});
    poles.push_back(!use.curve);
    // A wide gap is an edge that the file leaves out, as along a pole.
    const glm::dvec2 from = sketched(use, 1);
    const glm::dvec2 to = sketched(wire[(i + 1) % wire.size()], 0);
    if (glm::length((to - from) / lengths) < 0.1) continue;
    loop.curves.push_back({tracer.trace_pole([&](double share) { return glm::mix(from, to, share); })});
    poles.push_back(true);
  }
  for (std::size_t i = 0; i < loop.curves.size(); ++i) {
    const std::size_t next = (i + 1) % loop.curves.size();
    join_ends({loop.curves[i], true, poles[i]}, {loop.curves[next], false, poles[next]});
  }
  fold_rough_poles(surface, loop, poles, edge_count);
  return loop;
}

/// The least range that holds the loops in one direction.
Interval range_of_loops(const std::vector<TrimLoop>& loops, int axis) {
  Box box;
  for (const TrimLoop& loop : loops) {
    for (const TrimCurve& trim : loop.curves) {
      const Box own = bounds(trim.curve);
      const double first = trim.curve.points().front()[axis];
      const double last = trim.curve.points().back()[axis];
      // The bounds of a curve that bulges past its ends are not exact.
      const double margin = 1e-8 * glm::length(own.size());
      const double round_off = 1e-6 * margin;
      const auto [low, high] = std::minmax(first, last);
      box.include(glm::dvec3{own.low[axis] < low - round_off ? own.low[axis] - margin : low});
      box.include(glm::dvec3{own.high[axis] > high + round_off ? own.high[axis] + margin : high});
    }
  }
  return {box.low.x, box.high.x};
}

/// A cut beside a knot would leave a sliver of a span, or cut one off for nothing.
Interval clear_of_knots(Interval range, const std::vector<double>& knots, int degree) {
  const auto widened = [](double cut, double outer, double inner) {
    const double share = (cut - outer) / (inner - outer);
    return share >= 0 && share < 0.01 ? outer : share > 0.99 ? std::lerp(outer, inner, 0.99) : cut;
  };
  const int first = span_after(knots, degree, range.start);
  const int last = span_before(knots, degree, range.end);
  return {widened(range.start, knots[first], knots[first + 1]), widened(range.end, knots[last + 1], knots[last])};
}

/// The row over `range`. Where that reaches past its domain, the outermost span is continued.
Piece row_over(const Piece& row, Interval range) {
  Piece part;
  part.assign(row, {std::max(range.start, row.domain().start), std::min(range.end, row.domain().end)});
  for (double start : {range.start, -range.end}) {
    for (int round = 1; round <= part.degree && start < part.knots.front(); ++round) {
      for (int i = 0; i + round <= part.degree; ++i) {
        part.points[i] =
            blend(part.points[i], part.points[i + 1], part.knots[i + round], part.knots[i + part.degree + 1], start);
      }
    }
    std::fill_n(part.knots.begin(), part.degree + 1, start);
    std::reverse(part.points.begin(), part.points.end());
    std::reverse(part.knots.begin(), part.knots.end());
    for (double& knot : part.knots) knot = -knot;
  }
  return part;
}

glm::dvec3 point_in_travel(const EdgeUse& use, double share) {
  const Interval domain = use.curve->domain();
  return evaluate(*use.curve, std::lerp(domain.start, domain.end, use.reversed ? 1 - share : share));
}

/// A wire runs along its seam twice, in opposite directions.
bool is_way_back(const EdgeUse& there, const EdgeUse& back, double tolerance) {
  return std::ranges::all_of(std::array{0.0, 1.0, 0.5, 0.2, 0.8}, [&](double share) {
    return glm::distance(point_in_travel(there, share), point_in_travel(back, 1 - share)) <= tolerance;
  });
}

}  // namespace

void join_seams(std::vector<Wire>& wires, double tolerance, std::uint32_t& edge_count) {
  Box box;
  std::vector<EdgeUse*> loose;
  for (Wire& wire : wires) {
    for (EdgeUse& use : wire) {
      for (const double share : {0.0, 0.5, 1.0}) box.include({use.sketch(share), 0});
      if (use.curve && !use.number) loose.push_back(&use);
    }
  }
  const glm::dvec2 size = box.size();
  for (EdgeUse* there : loose) {
    for (EdgeUse* back : loose) {
      if (there->number || back->number || !is_way_back(*there, *back, tolerance)) continue;
      if (glm::length((there->sketch(0.5) - back->sketch(0.5)) / size) < 0.5) continue;
      there->number = back->number = edge_count++;
      back->curve = there->curve;
      if (back->reversed == there->reversed)
        back->sketch = [own = back->sketch](double share) { return own(1 - share); };
      back->reversed = !there->reversed;
    }
  }
}

Surface trimmed_face(const Surface& surface, const std::vector<Wire>& wires, double tolerance,
                     std::uint32_t& edge_count) {
  if (wires.empty()) return surface;
  EdgeTracer tracer{surface, tolerance};
  std::vector<TrimLoop> loops;
  std::vector<double> areas;
  for (const Wire& wire : wires) {
    loops.push_back(traced_loop(tracer, surface, wire, edge_count));
    areas.push_back(sketched_area(wire));
  }
  const double outer = *std::ranges::max_element(areas, {}, [](double area) { return std::abs(area); });
  for (std::size_t i = 0; i < loops.size(); ++i) loops[i].keeps_inside = (areas[i] < 0) == (outer < 0);

  Surface face = surface;
  for (int axis = 0; axis < 2; ++axis) {
    const Direction along = directions[axis];
    const Interval tight = range_of_loops(loops, axis);
    if (!(std::max(tight.start, face.domain(along).start) < std::min(tight.end, face.domain(along).end))) {
      throw BadEntity{"the edges enclose nothing of the surface"};
    }
    const Interval range = clear_of_knots(tight, face.knots(along), face.degree(along));
    face = like(face, along, net_of(face, along).with_rows([&](const Piece& row) { return row_over(row, range); }));
  }
  return face.trimmed(std::move(loops));
}

}  // namespace greville::io::cad
