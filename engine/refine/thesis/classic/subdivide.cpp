// Halves Bézier segments until each is flat, and draws their base lines.
//
// Guarantee: a segment lies in the hull of its control points and joins its base line's ends, so the two are within
// the largest distance of a control point from the base line, both ways.
// Source: Dahl (2019), §2.3.3 and appendix A.1.
#include <deque>

#include "refine/curve/sampler.h"
#include "refine/curve/visible_parts.h"
#include "refine/thesis/classic/classic.h"
#include "spline/plane/vectors.h"

namespace greville::classic {
namespace {

class Subdivider {
 public:
  explicit Subdivider(double limit_px) : limit_px_(limit_px) {}

  void trace(const Piece& piece) {
    vertices.assign(1, piece.points.front().position);
    parameters.assign(1, piece.domain().start);
    for (std::size_t i = piece.degree; i < piece.points.size(); ++i) {
      if (piece.knots[i] < piece.knots[i + 1]) trace(piece, {piece.knots[i], piece.knots[i + 1]}, 0);
    }
  }

  std::vector<glm::dvec2> vertices;
  std::vector<double> parameters;
  double bound_px = 0;

 private:
  void trace(const Piece& parent, Interval range, std::size_t depth) {
    if (segments_.size() == depth) segments_.emplace_back();
    Piece& segment = segments_[depth];
    segment.assign(parent, range);
    const glm::dvec2 start{segment.points.front().position};
    const glm::dvec2 end{segment.points.back().position};
    double flatness = 0;
    for (const WeightedPoint& point : segment.points)
      flatness = std::max(flatness, distance_to_segment(point.position, start, end));

    const double middle = std::lerp(range.start, range.end, 0.5);
    if (flatness > limit_px_ && middle > range.start && middle < range.end) {
      trace(segment, {range.start, middle}, depth + 1);
      return trace(segment, {middle, range.end}, depth + 1);
    }
    bound_px = std::max(bound_px, flatness);
    vertices.push_back(end);
    parameters.push_back(range.end);
  }

  double limit_px_;
  /// One for each depth.
  std::deque<Piece> segments_;
};

}  // namespace

void subdivide(const Job& job, std::uint32_t index, Output& output) {
  const VisibleParts parts = visible_parts(job, index, output);
  Subdivider subdivider{parts.limit_px};
  for (std::size_t i = 0; i < parts.pieces.size(); ++i) {
    subdivider.trace(parts.pieces[i]);
    Detail detail;
    if (job.needs_points()) {
      Piece model;
      model.assign(job.scene.curves[index].curve, parts.sources[i].range);
      const Sampler sampler{model};
      for (const double t : subdivider.parameters) detail.points.push_back(sampler.at(t).position);
    }
    output.add(job, parts.sources[i], subdivider.vertices, detail);
  }
  output.raise_error(subdivider.bound_px + parts.rounding_px);
}

}  // namespace greville::classic
