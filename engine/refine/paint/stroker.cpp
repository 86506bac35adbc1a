#include "refine/paint/stroker.h"

#include <algorithm>
#include <numbers>
#include <utility>

#include "spline/plane/vectors.h"

namespace greville::paint {
namespace {

glm::dvec2 in_plane(const glm::dvec4& point) {
  return position_of(point);
}

/// The way from its first point to the first that is elsewhere. Nothing if none is.
template <class Points>
std::optional<glm::dvec2> way_out(Points first, const Points& end) {
  const glm::dvec2 start = in_plane(*first);
  const double least_square = 0x1p-96 * glm::dot(start, start);
  while (++first != end) {
    const glm::dvec2 way = in_plane(*first) - start;
    if (const double square = glm::dot(way, way); square > least_square) return way * (1 / std::sqrt(square));
  }
  return std::nullopt;
}

double largest_stretch(glm::dvec2 first, glm::dvec2 second) {
  const double difference = (glm::dot(first, first) - glm::dot(second, second)) / 2;
  const double both = glm::dot(first, second);
  return std::sqrt((glm::dot(first, first) + glm::dot(second, second)) / 2 +
                   std::sqrt(difference * difference + both * both));
}

}  // namespace

Stroker::Stroker(const Stroke& stroke, double width, const glm::dmat3& to_screen, double tolerance_px,
                 BezierStack& stack, Tiler& tiler)
    : stroke_(stroke),
      radius_(width / 2),
      reach_(radius_ * std::max(std::numbers::sqrt2, stroke.join == Stroke::Join::miter ? stroke.miter_limit : 0)),
      to_screen_(to_screen),
      is_affine_(to_screen[0].z == 0 && to_screen[1].z == 0 && to_screen[2].z == 1),
      scale_(largest_stretch(to_screen[0], to_screen[1])),
      tolerance_px_(tolerance_px / 2),
      stack_(stack),
      tiler_(tiler) {}

std::optional<double> Stroker::scale_near(const Rectangle& box, double reach) const {
  const glm::dvec2 half = glm::dvec2{box.z - box.x, box.w - box.y} / 2.0 + reach;
  const glm::dvec3 center = to_screen_ * glm::dvec3{(box.x + box.z) / 2, (box.y + box.w) / 2, 1};
  const Rectangle& area = tiler_.area();
  if (is_affine_) {
    const glm::dvec2 extent =
        glm::abs(glm::dvec2{to_screen_[0]}) * half.x + glm::abs(glm::dvec2{to_screen_[1]}) * half.y;
    return are_apart({glm::dvec2{center} - extent, glm::dvec2{center} + extent}, area) ? std::nullopt
                                                                                       : std::optional{scale_};
  }
  const auto spread = [&](const glm::dvec3& side) {
    return std::abs(glm::dot(side, to_screen_[0])) * half.x + std::abs(glm::dot(side, to_screen_[1])) * half.y;
  };
  for (const glm::dvec3 side : {glm::dvec3{1, 0, -area.x}, {-1, 0, area.z}, {0, 1, -area.y}, {0, -1, area.w}}) {
    if (glm::dot(side, center) + spread(side) < 0) return std::nullopt;
  }
  if (center.z + spread({0, 0, 1}) < least_w) return std::nullopt;
  // Only what is on screen matters, so the position that the slope of w multiplies is bounded by the area.
  const double nearest = center.z - spread({0, 0, 1});
  const double slope = std::hypot(to_screen_[0].z, to_screen_[1].z);
  return (scale_ + slope * glm::length(glm::dvec2{area.z, area.w})) / std::max(nearest, center.z / 64 + least_w);
}

void Stroker::edge(glm::dvec2 from, glm::dvec2 to) {
  if (!is_affine_) return tiler_.add_projected(to_screen_ * glm::dvec3{from, 1}, to_screen_ * glm::dvec3{to, 1});
  const auto placed = [&](glm::dvec2 point) {
    return glm::dvec2{to_screen_[0]} * point.x + glm::dvec2{to_screen_[1]} * point.y + glm::dvec2{to_screen_[2]};
  };
  tiler_.add(placed(from), placed(to));
}

/// Of at most a quarter turn, or of half a turn clockwise.
void Stroker::arc(glm::dvec2 center, glm::dvec2 from, glm::dvec2 to, int depth) {
  const glm::dvec2 chord = to - from;
  const double sagitta = glm::dot(chord, chord) / (4 * radius_);
  const bool is_fine = is_affine_ && sagitta * scale_ <= 2 * tolerance_px_;
  const std::optional<double> scale =
      is_fine || depth == 40 ? std::nullopt
                             : scale_near({center + glm::min(from, to), center + glm::max(from, to)}, sagitta);
  if (!scale || sagitta * *scale <= 2 * tolerance_px_) return edge(center + from, center + to);
  const glm::dvec2 middle = glm::dvec2{-chord.y, chord.x} * (radius_ / glm::length(chord));
  arc(center, from, middle, depth + 1);
  arc(center, middle, to, depth + 1);
}

void Stroker::cap(const Station& end) {
  const glm::dvec2 left = left_of(end);
  if (stroke_.cap == Stroke::Cap::round) return arc(end.point, left, -left);
  if (stroke_.cap == Stroke::Cap::butt) return edge(end.point + left, end.point - left);
  const glm::dvec2 beyond = end.point + end.heading * radius_;
  edge(end.point + left, beyond + left);
  edge(beyond + left, beyond - left);
  edge(beyond - left, end.point - left);
}

void Stroker::turn_to(const Station& next, Stroke::Join join) {
  if (!first_) first_ = last_ = next;
  const glm::dvec2 center = last_.point;
  const glm::dvec2 before = last_.heading;
  const double straight = std::min(std::exchange(last_.straight, 0), next.straight);
  if (before == next.heading) return;
  const double cosine = glm::dot(before, next.heading);
  // The left offset runs forwards and the right one backwards, so the outer side always goes clockwise.
  const bool turns_left = cross(before, next.heading) > 0;
  const glm::dvec2 from = turns_left ? -left_of(next) : left_of(last_);
  const glm::dvec2 to = turns_left ? -left_of(last_) : left_of(next);
  last_.heading = next.heading;
  const bool is_slight = is_affine_ && cosine > 0.99 &&
                         2 * (1 - cosine) * radius_ * radius_ * scale_ * scale_ < tolerance_px_ * tolerance_px_;
  if (is_slight) {
    edge(center + from, center + to);
    return edge(center - to, center - from);
  }
  // Two lines that are long enough meet where their inner offsets cross, so that no part of a pixel is counted twice.
  const glm::dvec2 miter = (from + to) / (1 + cosine);
  const glm::dvec2 inner = 2 * glm::length(miter) < straight ? center - miter : center;
  edge(center - to, inner);
  edge(inner, center - from);
  if (join == Stroke::Join::round) return arc(center, from, to);
  if (join == Stroke::Join::bevel || (1 + cosine) * stroke_.miter_limit * stroke_.miter_limit < 2)
    return edge(center + from, center + to);
  edge(center + from, center + miter);
  edge(center + miter, center + to);
}

void Stroker::sweep_to(const Station& next) {
  edge(last_.point + left_of(last_), next.point + left_of(next));
  edge(next.point - left_of(next), last_.point - left_of(last_));
  last_ = next;
}

void Stroker::line_to(glm::dvec2 point) {
  if (point == last_.point) return;
  const glm::dvec2 heading = glm::normalize(point - last_.point);
  turn_to({last_.point, heading}, Stroke::Join::round);
  sweep_to({point, heading});
}

void Stroker::add(Bezier segment, bool is_smooth) {
  const std::optional<glm::dvec2> heading = way_out(segment.begin(), segment.end());
  if (!heading) {
    dot_ = in_plane(segment[0]);
    return;
  }
  const double straight = segment.size() == 2 ? glm::dot(in_plane(segment[1]) - in_plane(segment[0]), *heading) : 0;
  turn_to({in_plane(segment[0]), *heading, straight}, is_smooth ? Stroke::Join::round : stroke_.join);
  if (segment.size() == 2) return sweep_to({in_plane(segment[1]), *heading, straight});
  add_curved(segment, 0);
  turn_to({last_.point, -way_out(segment.rbegin(), segment.rend()).value_or(-last_.heading)}, Stroke::Join::round);
}

bool Stroker::has_unseen_offsets(Bezier segment, const Hull& hull) const {
  // Its headings lie among those of its legs.
  double least_cosine = 1;
  for (std::size_t i = 1; i < segment.size(); ++i) {
    const glm::dvec2 leg = in_plane(segment[i]) - in_plane(segment[i - 1]);
    if (leg != glm::dvec2{0}) least_cosine = std::min(least_cosine, glm::dot(glm::normalize(leg), last_.heading));
  }
  const double swing = radius_ * std::sqrt(std::max(2 - 2 * least_cosine, 0.0) + 1e-15);
  const Rectangle left{left_of(last_), left_of(last_)};
  return !scale_near(hull.box + left, swing) && !scale_near(hull.box - left, swing);
}

void Stroker::add_curved(Bezier segment, int depth) {
  constexpr double most_steps = 32;
  const Hull hull = hull_of<3>(segment);
  const glm::dvec2 end = in_plane(segment.back());
  const std::optional<double> scale = scale_near(hull.box, radius_);
  if (!scale || depth == most_halvings) return line_to(end);
  const Station next{end, -way_out(segment.rbegin(), segment.rend()).value_or(-last_.heading)};
  const double tolerance = std::max(tolerance_px_ / *scale, 0x1p-48 * glm::length(hull.box));
  const double steps = std::max(std::ceil(std::sqrt(hull.demand / tolerance)), 1.0);
  if (!(steps > 1) || (hull.is_even && steps <= most_steps)) {
    for (int i = 1; i < steps; ++i) {
      const auto [point, slope] = jet_at(segment, i / steps);
      const glm::dvec2 way = glm::dvec2{slope} * point.w - glm::dvec2{point} * slope.w;
      const double square = glm::dot(way, way);
      add_steps(segment, (i - 1) / steps, i / steps,
                {in_plane(point), square > 0 ? way * (1 / std::sqrt(square)) : last_.heading}, tolerance, 0);
    }
    return add_steps(segment, 1 - 1 / steps, 1, next, tolerance, 0);
  }
  const bool runs_forwards = glm::distance(left_of(next), left_of(last_)) < glm::distance(end, last_.point);
  if (runs_forwards && has_unseen_offsets(segment, hull)) return sweep_to(next);
  BezierStack::Scope scope{stack_};
  for (const Bezier half : scope.split(segment)) add_curved(half, depth + 1);
}

void Stroker::add_steps(Bezier segment, double t, double end, const Station& next, double tolerance, int depth) {
  const glm::dvec2 chord = next.point - last_.point;
  const glm::dvec2 change = next.heading - last_.heading;
  const double turn_square = glm::dot(change, change);
  const bool runs_forwards = turn_square * radius_ * radius_ <= glm::dot(chord, chord);
  const bool is_fine = radius_ * turn_square <= 8 * tolerance && turn_square < 0.5;
  if (runs_forwards && is_fine) return sweep_to(next);
  if (is_fine || depth == 8) {
    line_to(next.point);
    return turn_to(next, Stroke::Join::round);
  }
  const double middle = (t + end) / 2;
  const auto [point, slope] = jet_at(segment, middle);
  const glm::dvec2 way = glm::dvec2{slope} * point.w - glm::dvec2{point} * slope.w;
  add_steps(segment, t, middle, {in_plane(point), glm::dot(way, way) > 0 ? glm::normalize(way) : last_.heading},
            tolerance, depth + 1);
  add_steps(segment, middle, end, next, tolerance, depth + 1);
}

void Stroker::finish(bool closed, glm::dvec2 heading) {
  if (!first_ && dot_ && stroke_.cap != Stroke::Cap::butt) {
    cap({*dot_, heading});
    cap({*dot_, -heading});
  } else if (first_ && closed) {
    turn_to(*first_, stroke_.join);
    sweep_to(*first_);
  } else if (first_) {
    cap(last_);
    cap({first_->point, -first_->heading});
  }
  first_.reset();
  dot_.reset();
}

}  // namespace greville::paint
