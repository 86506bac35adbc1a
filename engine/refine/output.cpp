#include "refine/output.h"

#include <iterator>

namespace greville {

void Output::clear() {
  vertex_count_ = 0;
  runs_.clear();
  details_.clear();
  described_count_ = 0;
  error_px_ = 0;
}

void Output::describe(const Piece& refined) {
  const bool joined = !details_.empty() && described_count_ < runs_[details_.size() - 1].end;
  Detail& detail = joined ? details_.back() : details_.emplace_back();
  described_count_ += refined.points.size() - (joined ? 1 : 0);
  // A join has one point, and a knot of multiplicity `degree`.
  if (joined) {
    detail.points.pop_back();
    detail.knots.pop_back();
  }
  detail.knots.insert(detail.knots.end(), refined.knots.begin() + (joined ? refined.degree + 1 : 0),
                      refined.knots.end());
  for (const WeightedPoint& point : refined.points) detail.points.push_back(point.position);
}

void Output::publish(std::span<const std::optional<Color>> colors, Frame& frame) {
  std::size_t first = 0;
  for (const Run& run : runs_) {
    Polyline& polyline = frame.polylines.emplace_back();
    polyline.curve = run.curve;
    polyline.color = colors[run.curve];
    polyline.vertices = std::span{vertices_}.subspan(first, run.end - first);
    first = run.end;
  }
  std::move(details_.begin(), details_.end(), std::back_inserter(frame.details));
  frame.vertex_count += vertex_count_;
  if (frame.error_px) frame.error_px = std::max(*frame.error_px, error_px_);
}

}  // namespace greville
