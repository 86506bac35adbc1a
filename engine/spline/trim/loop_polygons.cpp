#include "spline/trim/loop_polygons.h"

#include <algorithm>

#include "spline/knots.h"
#include "spline/plane/vectors.h"
#include "spline/trim/bezier_tree.h"
#include "spline/trim/uv_curve.h"

namespace greville {
namespace {

constexpr int most_samples = 50;

class PolygonMaker {
 public:
  PolygonMaker(const LoopCurves& loops, glm::dvec2 resolution)
      : curves_(loops.curves),
        resolution_(resolution),
        finest_(resolution == loops.resolution ? glm::length(loops.round_off / resolution) : 0.25),
        tree_(finest_) {
    for (const LoopCurve& own : curves_) {
      std::vector<double>& cuts = cuts_.emplace_back(own.turns);
      cuts.insert(cuts.end(), own.trim.curve.knots().begin(), own.trim.curve.knots().end());
    }
    plant_roots();
  }

  /// Curves that run along each other would be halved down to the resolution, so they are found first.
  void find_twins() {
    std::vector<std::pair<int, int>> pairs = curved_pairs();
    bool any_cut = false;
    for (const auto& [a, b] : pairs) {
      any_cut = cut_at_ends(a, b) || any_cut;
      any_cut = cut_at_ends(b, a) || any_cut;
    }
    if (any_cut) {
      plant_roots();
      pairs = curved_pairs();
    }
    for (const auto& [a, b] : pairs) {
      if (roots_[a].twin == a && roots_[b].twin == b) try_as_twins(a, b);
    }
  }

  bool separate(std::size_t most_added) {
    const std::size_t most_parts = roots_.size() + 2 * most_added;
    return plane::visit_near_pairs(boxes_, 2, [&](int a, int b) {
      return roots_[a].twin != a || roots_[b].twin != b || tree_.separate(a, b, most_parts);
    });
  }

  LoopPolygons polygons() {
    for (int root = 0; root < std::ssize(roots_); ++root) {
      const auto [curve, twin, against_twin] = roots_[root];
      if (root > 0 && curves_[roots_[root - 1].curve].loop != curves_[curve].loop) close_loop();
      add_leaves(twin, curves_[curve].trim.reversed != against_twin,
                 {curves_[curve].loop, roots_[twin].curve, {}, 0, twin != root});
    }
    close_loop();
    return std::move(polygons_);
  }

 private:
  /// A part of a span on which u and v each only rise or only fall. Roots come in the order of travel.
  struct Root {
    std::uint32_t curve;
    /// The first root that is the same curve in the plane.
    int twin;
    bool against_twin = false;
  };

  void plant_roots() {
    tree_ = BezierTree{finest_};
    roots_.clear();
    boxes_.clear();
    Piece bezier;
    for (std::uint32_t curve = 0; curve < curves_.size(); ++curve) {
      std::vector<double>& cuts = cuts_[curve];
      std::ranges::sort(cuts);
      cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
      for (std::size_t step = 1; step < cuts.size(); ++step) {
        const std::size_t i = curves_[curve].trim.reversed ? cuts.size() - step : step;
        bezier.assign(curves_[curve].trim.curve, {cuts[i - 1], cuts[i]});
        for (WeightedPoint& point : bezier.points) point.position /= glm::dvec3{resolution_, 1};
        tree_.add(bezier.points, {cuts[i - 1], cuts[i]});
        roots_.push_back({curve, static_cast<int>(roots_.size())});
        boxes_.push_back(tree_.parts().back().box);
      }
    }
  }

  [[nodiscard]] std::vector<std::pair<int, int>> curved_pairs() const {
    std::vector<std::pair<int, int>> pairs;
    plane::visit_near_pairs(boxes_, 1, [&](int a, int b) {
      if (!tree_.is_straight(a) && !tree_.is_straight(b) && (holds_an_end(a, b) || holds_an_end(b, a))) {
        pairs.emplace_back(a, b);
      }
      return true;
    });
    std::ranges::sort(pairs);
    return pairs;
  }

  [[nodiscard]] bool may_hold(int root, glm::dvec2 point) const {
    return boxes_[root].is_near({point, point}, 1) &&
           distance_to_segment(point, tree_.end(root, 0), tree_.end(root, 1)) <= tree_.parts()[root].thickness + 1;
  }
  [[nodiscard]] bool holds_an_end(int root, int other) const {
    return may_hold(root, tree_.end(other, 0)) || may_hold(root, tree_.end(other, 1));
  }

  [[nodiscard]] const Curve& curve_of(int root) const { return curves_[roots_[root].curve].trim.curve; }

  /// The parameter at which the root passes within the resolution of the point.
  [[nodiscard]] std::optional<double> parameter_at(int root, glm::dvec2 point) const {
    if (!may_hold(root, point)) return std::nullopt;
    const auto [start, end] = tree_.parts()[root].range;
    for (int axis = 0; axis < 2; ++axis) {
      const glm::dvec2 values{tree_.end(root, 0)[axis], tree_.end(root, 1)[axis]};
      if ((point[axis] - values.x) * (point[axis] - values.y) >= 0) continue;
      const double t =
          crossing_of(curve_of(root), axis, point[axis] * resolution_[axis], {start, end}, values * resolution_[axis]);
      if (glm::distance(uv_at(curve_of(root), t) / resolution_, point) <= 1) return t;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool ends_at(int root, int which, glm::dvec2 point) const {
    return glm::distance(tree_.end(root, which), point) <= 2;
  }

  bool cut_at_ends(int root, int other) {
    bool any = false;
    for (const glm::dvec2 point : {tree_.end(other, 0), tree_.end(other, 1)}) {
      if (ends_at(root, 0, point) || ends_at(root, 1, point)) continue;
      const std::optional<double> t = parameter_at(root, point);
      if (t) cuts_[roots_[root].curve].push_back(*t);
      any = any || t;
    }
    return any;
  }

  void try_as_twins(int a, int b) {
    const int start = ends_at(a, 0, tree_.end(b, 0)) ? 0 : 1;
    if (!ends_at(a, start, tree_.end(b, 0)) || !ends_at(a, 1 - start, tree_.end(b, 1))) return;
    const int samples = std::min(curve_of(a).degree() * curve_of(b).degree(), most_samples);
    const Interval range = tree_.parts()[b].range;
    for (int i = 0; i < samples; ++i) {
      const double t = std::lerp(range.start, range.end, (i + 0.5) / samples);
      if (!parameter_at(a, uv_at(curve_of(b), t) / resolution_)) return;
    }
    roots_[b].twin = a;
    roots_[b].against_twin = start == 1;
  }

  void add_leaves(int part, bool backwards, LoopPolygons::Chord chord) {
    const BezierTree::Part& own = tree_.parts()[part];
    const int first = backwards ? 1 : 0;
    if (own.halves >= 0) {
      add_leaves(own.halves + first, backwards, chord);
      return add_leaves(own.halves + 1 - first, backwards, chord);
    }
    if (polygons_.points.size() == loop_start_) polygons_.points.push_back(tree_.end(part, first));
    // A long chord must start where its curve does, and a twin's may be a little off.
    chord.from_to = glm::dvec2{backwards ? own.range.end : own.range.start};
    if (is_gap_to(tree_.end(part, first))) add_segment(tree_.end(part, first), chord);
    chord.from_to.y = backwards ? own.range.start : own.range.end;
    chord.bulge = backwards ? -tree_.bulge(part) : tree_.bulge(part);
    add_segment(tree_.end(part, 1 - first), chord);
  }

  [[nodiscard]] bool is_gap_to(glm::dvec2 point) const { return glm::distance(polygons_.points.back(), point) > 0.25; }

  void add_segment(glm::dvec2 to, const LoopPolygons::Chord& chord) {
    polygons_.segments.emplace_back(polygons_.points.size() - 1, polygons_.points.size());
    polygons_.points.push_back(to);
    polygons_.chords.push_back(chord);
  }

  void close_loop() {
    const glm::dvec2 start = polygons_.points[loop_start_];
    if (is_gap_to(start)) {
      const LoopPolygons::Chord last = polygons_.chords.back();
      add_segment(start, {last.loop, last.curve, glm::dvec2{last.from_to.y}, 0, last.borrowed});
    }
    polygons_.points.pop_back();
    polygons_.segments.back().y = static_cast<std::uint32_t>(loop_start_);
    loop_start_ = polygons_.points.size();
  }

  const std::vector<LoopCurve>& curves_;
  glm::dvec2 resolution_;
  double finest_;
  /// For each curve, the parameters where its roots end.
  std::vector<std::vector<double>> cuts_;
  BezierTree tree_;
  std::vector<Root> roots_;
  std::vector<plane::Rectangle> boxes_;
  LoopPolygons polygons_;
  std::size_t loop_start_ = 0;
};

}  // namespace

std::optional<LoopPolygons> polygons_of(const LoopCurves& loops, glm::dvec2 resolution, std::size_t most_added) {
  PolygonMaker maker{loops, resolution};
  maker.find_twins();
  if (!maker.separate(most_added)) return std::nullopt;
  return maker.polygons();
}

}  // namespace greville
