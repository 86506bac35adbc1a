#include "io/cad/edge_tracer.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "io/common/reading.h"
#include "spline/knots.h"

namespace greville::io::cad {
namespace {

double extent(Interval range) {
  return range.end - range.start;
}

bool is_parallelogram(const Surface& surface, double tolerance) {
  const std::vector<glm::dvec3>& points = surface.points();
  return points.size() == 4 && !surface.rational() &&
         glm::distance(points[1] - points[0], points[3] - points[2]) <= tolerance / 4;
}

}  // namespace

/// The work on one edge.
class EdgeTracer::Trace {
 public:
  Trace(EdgeTracer& tracer, const Curve& edge, const Sketch& sketch)
      : tracer_(tracer), surface_(tracer.surface_), edge_(edge), sketch_(sketch), tolerance_(tracer.tolerance_) {
    sample();
    for (const Sample& sample : samples_) gap_ = std::max(gap_, glm::distance(sample.foot.point, sample.target));
    tolerance_ = std::max(tolerance_, gap_ / 100);
    hold_constant_parameter();
  }

  Curve curve() {
    const std::vector<Joint> ends{{edge_.domain().start}, {edge_.domain().end}};
    if (Curve line = segments(ends, false); follows(line)) return line;
    if (is_parallelogram(surface_, tolerance_)) return affine_image();
    const std::vector<Joint> all = joints();
    if (Curve lines = segments(all, true); follows(lines)) return lines;
    SmoothFit fit = fit_smoothly([this](double t) { return foot(t); }, all, tolerance_);
    if (fit.error > 10 * gap_ + 1e5 * tracer_.tolerance_) throw BadEntity{"an edge cannot be followed on its surface"};
    return std::move(fit.curve);
  }

 private:
  struct Sample {
    double t;
    glm::dvec3 target;
    glm::dvec2 guess;
    SurfaceFoot foot;
  };

  [[nodiscard]] glm::dvec2 guess(double t) const {
    glm::dvec2 uv = sketch_((t - edge_.domain().start) / extent(edge_.domain()));
    for (int axis = 0; axis < 2; ++axis) {
      if (held_[axis]) uv[axis] = level_;
    }
    return uv;
  }

  [[nodiscard]] SurfaceFoot foot(double t) const {
    return nearest_foot(surface_, evaluate(edge_, t), guess(t), {held_});
  }

  void sample() {
    samples_.clear();
    const auto add = [&](double t) { samples_.push_back({t, evaluate(edge_, t), guess(t), foot(t)}); };
    const std::vector<Interval> spans = ranges_between(edge_, 1);
    const std::size_t least = 24 + 2 * (surface_.size(Direction::u) + surface_.size(Direction::v));
    const std::size_t steps = std::max<std::size_t>(5, least / spans.size());
    for (const Interval& span : spans) {
      for (std::size_t i = 0; i < steps; ++i) {
        add(span.start + extent(span) * static_cast<double>(i) / static_cast<double>(steps));
      }
    }
    add(edge_.domain().end);
  }

  /// How far the feet are from the line on which this parameter has this value.
  [[nodiscard]] double distance_from_line(int axis, double value) const {
    double most = 0;
    for (const auto& [t, target, guess, foot] : samples_) {
      const glm::dvec3 along = foot.partials[1 - axis];
      const double speed = glm::length(along);
      const double across =
          speed > 0 ? glm::length(glm::cross(foot.partials[axis], along / speed)) : glm::length(foot.partials[axis]);
      most = std::max(most, across * std::abs(foot.uv[axis] - value));
    }
    return most;
  }

  /// The value that this parameter keeps along the edge, if there is one.
  std::optional<double> constant_value(int axis) {
    const Sample& fastest = *std::max_element(samples_.begin(), samples_.end(), [&](const Sample& a, const Sample& b) {
      return glm::length(a.foot.partials[axis]) < glm::length(b.foot.partials[axis]);
    });
    const double reach = tolerance_ / glm::length(fastest.foot.partials[axis]);
    const auto stays_near = [&](double value) {
      return std::all_of(samples_.begin(), samples_.end(), [&](const Sample& sample) {
        return glm::length(sample.foot.partials[axis]) * std::abs(sample.foot.uv[axis] - value) <= tolerance_ / 2;
      });
    };
    if (stays_near(fastest.foot.uv[axis])) return tracer_.level(axis, fastest.foot.uv[axis], reach / 2);

    // A file that has the edge on a parameter line is believed where its curve in space is too rough to say otherwise.
    const Interval domain = surface_.domain(directions[axis]);
    const double round_off = 1e-9 * extent(domain);
    const double sketched = fastest.guess[axis];
    for (const Sample& sample : samples_) {
      if (std::abs(sample.guess[axis] - sketched) > round_off) return std::nullopt;
    }
    const bool on_border = std::min(sketched - domain.start, domain.end - sketched) <= round_off;
    if (distance_from_line(axis, sketched) > 2 * gap_ + (on_border ? 1e5 : 1) * tracer_.tolerance_) return std::nullopt;
    return tracer_.level(axis, sketched, round_off);
  }

  void hold_constant_parameter() {
    // An edge so short that both seem constant runs along the one that changes more.
    const SurfaceFoot& middle = samples_[samples_.size() / 2].foot;
    const glm::dvec2 change = glm::abs(samples_.back().guess - samples_.front().guess);
    const int first = change.x * glm::length(middle.partials[0]) <= change.y * glm::length(middle.partials[1]) ? 0 : 1;
    for (const int axis : {first, 1 - first}) {
      const std::optional<double> value = constant_value(axis);
      if (!value) continue;
      held_[axis] = true;
      level_ = *value;
      return sample();
    }
  }

  [[nodiscard]] bool follows(const Curve& curve) const {
    const auto is_near = [&](double t, const SurfaceFoot& at) {
      return at.distance_to(evaluate(curve, t)) <= tolerance_;
    };
    const auto span_is_near = [&](Interval span) {
      const double t = span.start + 0.3 * extent(span);
      return is_near(t, foot(t));
    };
    return std::ranges::all_of(samples_, [&](const Sample& sample) { return is_near(sample.t, sample.foot); }) &&
           std::ranges::all_of(ranges_between(curve, 1), span_is_near);
  }

  /// Straight from joint to joint. With weights, each segment also keeps pace with the edge at its middle.
  [[nodiscard]] Curve segments(const std::vector<Joint>& joints, bool weighted) const {
    std::vector<double> knots{joints.front().t};
    std::vector<glm::dvec3> points;
    std::vector<double> weights;
    for (const Joint& joint : joints) {
      const glm::dvec3 point{foot(joint.t).uv, 0};
      double weight = points.empty() ? 1 : weights.back();
      if (weighted && !points.empty()) {
        const glm::dvec3 middle{foot((knots.back() + joint.t) / 2).uv, 0};
        const double ratio = glm::distance(points.back(), middle) / glm::distance(middle, point);
        if (weight * ratio > 1e-6 && weight * ratio < 1e6) weight *= ratio;
      }
      knots.push_back(joint.t);
      points.push_back(point);
      weights.push_back(weight);
    }
    knots.push_back(joints.back().t);
    return {1, std::move(knots), std::move(points), std::move(weights)};
  }

  [[nodiscard]] Curve affine_image() const {
    const SurfaceFoot& origin = samples_.front().foot;
    const auto& [along_u, along_v] = origin.partials;
    const glm::dvec3 across = glm::cross(along_u, along_v);
    std::vector<glm::dvec3> points;
    for (const glm::dvec3& point : edge_.points()) {
      const glm::dvec3 offset = (point - origin.point) / glm::dot(across, across);
      points.emplace_back(held_[0] ? level_ : origin.uv.x + glm::dot(glm::cross(offset, along_v), across),
                          held_[1] ? level_ : origin.uv.y + glm::dot(glm::cross(along_u, offset), across), 0);
    }
    return {edge_.degree(), edge_.knots(), std::move(points), edge_.weights()};
  }

  /// Where, between two samples, a parameter passes this value.
  [[nodiscard]] double crossing(int axis, double value, const Sample& from, const Sample& to) const {
    Interval range{from.t, to.t};
    for (int round = 0; round < 40; ++round) {
      const double middle = (range.start + range.end) / 2;
      ((foot(middle).uv[axis] < value) == (from.foot.uv[axis] < value) ? range.start : range.end) = middle;
    }
    return range.end;
  }

  void add_crossings(int axis, std::vector<Joint>& joints) const {
    const std::vector<double>& knots = surface_.knots(directions[axis]);
    const int degree = surface_.degree(directions[axis]);
    const Interval domain = surface_.domain(directions[axis]);
    for (std::size_t i = 1; i < samples_.size(); ++i) {
      const auto [low, high] = std::minmax(samples_[i - 1].foot.uv[axis], samples_[i].foot.uv[axis]);
      for (auto knot = std::upper_bound(knots.begin(), knots.end(), std::max(low, domain.start));
           knot != knots.end() && *knot <= high && *knot < domain.end; knot += multiplicity(knots, *knot)) {
        joints.push_back({crossing(axis, *knot, samples_[i - 1], samples_[i]), degree - multiplicity(knots, *knot)});
      }
    }
  }

  /// The ends, the edge's own knots, and where it crosses the surface's.
  [[nodiscard]] std::vector<Joint> joints() const {
    std::vector<Joint> found;
    for (const Interval& span : ranges_between(edge_, 1)) {
      found.push_back({span.start, edge_.degree() - multiplicity(edge_.knots(), span.start)});
    }
    add_crossings(0, found);
    add_crossings(1, found);
    std::sort(found.begin(), found.end(), [](const Joint& a, const Joint& b) { return a.t < b.t; });
    const double apart = 1e-7 * extent(edge_.domain());
    std::vector<Joint> joints{found.front()};
    for (const Joint& joint : found) {
      if (joint.continuity >= 5 || edge_.domain().end - joint.t < apart) continue;
      if (joint.t - joints.back().t > apart) joints.push_back(joint);
      joints.back().continuity = std::min(joints.back().continuity, joint.continuity);
    }
    joints.push_back({edge_.domain().end});
    return joints;
  }

  EdgeTracer& tracer_;
  const Surface& surface_;
  const Curve& edge_;
  const Sketch& sketch_;
  double tolerance_;
  /// How far the edge is from the surface.
  double gap_ = 0;
  Held held_{};
  /// The value of the parameter that is held.
  double level_ = 0;
  std::vector<Sample> samples_;
};

EdgeTracer::EdgeTracer(const Surface& surface, double tolerance) : surface_(surface), tolerance_(tolerance) {
  for (int axis = 0; axis < 2; ++axis) {
    levels_[axis] = {surface.knots(directions[axis]).begin(), surface.knots(directions[axis]).end()};
  }
}

double EdgeTracer::level(int axis, double value, double reach) {
  reach = std::min(reach, 1e-3 * extent(surface_.domain(directions[axis])));
  const auto found = levels_[axis].lower_bound(value - reach);
  return found != levels_[axis].end() && *found <= value + reach ? *found : *levels_[axis].insert(value).first;
}

Curve EdgeTracer::trace(const Curve& edge, const Sketch& sketch) {
  return Trace{*this, edge, sketch}.curve();
}

Curve EdgeTracer::trace_pole(const Sketch& sketch) {
  std::vector<glm::dvec3> ends{{sketch(0), 0}, {sketch(1), 0}};
  for (int axis = 0; axis < 2; ++axis) {
    const double reach = 1e-6 * extent(surface_.domain(directions[axis]));
    if (std::abs(ends[0][axis] - ends[1][axis]) > reach) continue;
    ends[0][axis] = ends[1][axis] = level(axis, ends[0][axis], reach);
  }
  return Curve::bezier(std::move(ends));
}

}  // namespace greville::io::cad
