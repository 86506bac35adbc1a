#include "refine/paint/pen.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace greville::paint {
namespace {

glm::dvec3 velocity_at(Bezier segment, double t) {
  const auto [point, slope] = jet_at(segment, t);
  return (glm::dvec3{slope} - position_of(point) * slope.w) / point.w;
}

/// From 0 to `end`.
double length_of(Bezier segment, double end = 1) {
  if (segment.size() == 2) return glm::distance(position_of(segment[0]), position_of(jet_at(segment, end).point));
  constexpr std::array<glm::dvec2, 4> nodes{{{0.1834346424956498, 0.3626837833783620},
                                             {0.5255324099163290, 0.3137066458778873},
                                             {0.7966664774136267, 0.2223810344533745},
                                             {0.9602898564975363, 0.1012285362903763}}};
  double sum = 0;
  for (const glm::dvec2 node : nodes) {
    for (const double side : {-1, 1}) sum += node.y * glm::length(velocity_at(segment, end * (1 + side * node.x) / 2));
  }
  return sum * end / 2;
}

double parameter_at(Bezier segment, double distance, double length) {
  const double share = length > 0 ? std::clamp(distance / length, 0.0, 1.0) : 0;
  if (segment.size() == 2) return share * segment[0].w / (share * segment[0].w + (1 - share) * segment[1].w);
  double t = share;
  for (int round = 0; round < 8; ++round) {
    const double miss = length_of(segment, t) - distance;
    const double speed = glm::length(velocity_at(segment, t));
    if (std::abs(miss) <= 1e-6 * length || !(speed > 0)) break;
    t = std::clamp(t - miss / speed, t / 2, (t + 1) / 2);
  }
  return t;
}

/// Calls `visit(part, length, is_first)` for parts whose length the rule gives well.
void for_each_tame_part(Bezier segment, double length, BezierStack& stack, int depth, bool is_first,
                        const auto& visit) {
  if (segment.size() == 2 || depth == 16) return visit(segment, length, is_first);
  BezierStack::Scope scope{stack};
  const auto [first, second] = scope.split(segment);
  const std::array lengths{length_of(first), length_of(second)};
  if (!(std::abs(lengths[0] + lengths[1] - length) > 1e-10 * std::ldexp(length, depth)))
    return visit(segment, length, is_first);
  for_each_tame_part(first, lengths[0], stack, depth + 1, is_first, visit);
  for_each_tame_part(second, lengths[1], stack, depth + 1, false, visit);
}

}  // namespace

double period_of(std::span<const double> dashes) {
  return std::accumulate(dashes.begin(), dashes.end(), 0.0) * (dashes.size() % 2 == 0 ? 1 : 2);
}

double covered_share(const Stroke& stroke, double width) {
  const std::vector<double>& dashes = stroke.dashes;
  const double caps = stroke.cap == Stroke::Cap::butt ? 0 : stroke.cap == Stroke::Cap::round ? 0.8 * width : width;
  double covered = 0;
  for (std::size_t i = 0; i < 2 * dashes.size(); i += 2)
    covered += dashes[i % dashes.size()] + std::min(caps, dashes[(i + 1) % dashes.size()]);
  const double whole = 2 * std::accumulate(dashes.begin(), dashes.end(), 0.0);
  return whole > 0 ? covered / whole : 1;
}

Pen::Pen(const Stroke& stroke, bool dashed, const glm::dmat4& to_screen, double tolerance_px, BezierStack& stack,
         Tiler& tiler)
    : stroke_(stroke),
      period_(dashed ? period_of(stroke.dashes) : 0),
      to_screen_(to_screen),
      is_on_screen_(stroke.in_pixels),
      stack_(stack),
      stroker_(stroke, stroke.width, is_on_screen_ ? glm::dmat3{1} : plane_of(to_screen), tolerance_px, stack, tiler) {}

void Pen::draw(const Outline& outline, const glm::dmat4& to_pen) {
  outline.for_each_contour([&](std::span<const Outline::Segment> segments, bool closed) {
    if (period_ > 0) start_dashes(stroke_.dash_offset);
    bool is_whole = true;
    for (const Outline::Segment& own : segments) {
      BezierStack::Scope scope{stack_};
      const Bezier segment = scope.transformed(outline.bezier(own), to_pen);
      if (period_ == 0) {
        add_solid(segment, own.is_smooth);
        continue;
      }
      for_each_tame_part(segment, length_of(segment), stack_, 0, true, [&](Bezier part, double length, bool is_first) {
        is_whole = is_whole && dash_ % 2 == 0 && left_ >= length && !hides(part);
        add_dashed(part, length, own.is_smooth || !is_first, 0);
      });
    }
    stroker_.finish(closed && is_whole && !std::exchange(is_broken_, false));
  });
}

void Pen::draw_line(const glm::dvec3& start, const glm::dvec3& end, double offset) {
  const std::array line{glm::dvec4{start, 1}, glm::dvec4{end, 1}};
  if (period_ > 0) start_dashes(offset);
  period_ > 0 ? add_dashed(line, glm::distance(start, end), false, 0) : add_solid(line, false);
  stroker_.finish(false);
}

void Pen::start_dashes(double offset) {
  dash_ = 0;
  left_ = stroke_.dashes[0];
  const double into = std::fmod(offset, period_);
  if (into != 0) skip(into < 0 ? into + period_ : into);
}

void Pen::next_dash() {
  dash_ = (dash_ + 1) % (2 * stroke_.dashes.size());
  left_ = stroke_.dashes[dash_ % stroke_.dashes.size()];
}

void Pen::skip(double length) {
  for (length = std::fmod(length, period_); length >= left_; next_dash()) length -= left_;
  left_ -= std::isnan(length) ? 0 : length;
}

bool Pen::hides(Bezier segment) {
  if (!is_on_screen_) return stroker_.hides(hull_of<3>(segment).box);
  BezierStack::Scope scope{stack_};
  const Bezier shown = scope.transformed(segment, to_screen_);
  const auto behind = std::ranges::count_if(shown, [](const glm::dvec4& point) { return point.z < least_w * point.w; });
  return behind == std::ssize(shown) || (behind == 0 && stroker_.hides(hull_of<2>(shown).box));
}

void Pen::add_dashed(Bezier segment, double length, bool is_smooth, int depth) {
  if (gave_up()) return add_solid(segment, is_smooth);
  if (length > left_ && hides(segment)) {
    stroker_.finish(false);
    return skip(length);
  }
  BezierStack::Scope scope{stack_};
  if (length > 4 * period_ && depth < 80) {
    const auto [first, second] = scope.split(segment);
    const double first_length = length_of(first);
    add_dashed(first, first_length, is_smooth, depth + 1);
    return add_dashed(second, length - first_length, true, depth + 1);
  }
  double done = 0;
  for (double t = 0; !gave_up(); next_dash(), --dashes_left_) {
    const bool ends = done + left_ < length;
    const double end = ends ? parameter_at(segment, done + left_, length) : 1;
    if (dash_ % 2 == 0) {
      BezierStack::Scope inner{stack_};
      const Bezier head = ends ? inner.split(segment, end)[0] : segment;
      add_solid(t > 0 && end > 0 ? inner.split(head, std::min(t / end, 1.0))[1] : head, is_smooth);
      if (ends) {
        const glm::dvec2 way = is_on_screen_ ? glm::dvec2{0} : glm::dvec2{velocity_at(segment, end)};
        stroker_.finish(false, glm::dot(way, way) > 0 ? glm::normalize(way) : glm::dvec2{1, 0});
      }
    }
    if (!ends) break;
    done += left_;
    t = end;
  }
  left_ = std::max(left_ - (length - done), 0.0);
}

void Pen::add_solid(Bezier segment, bool is_smooth, int depth) {
  if (!is_on_screen_) return stroker_.add(segment, is_smooth);
  BezierStack::Scope scope{stack_};
  const std::span<glm::dvec4> shown = scope.take(segment.size());
  std::size_t behind = 0;
  for (std::size_t i = 0; i < shown.size(); ++i) {
    const glm::dvec4 point = to_screen_ * segment[i];
    behind += point.z < least_w * point.w ? 1 : 0;
    shown[i] = {point.x, point.y, 0, point.z};
  }
  if (behind == 0) return stroker_.add(shown, is_smooth);
  if (behind == shown.size() || depth == 30) {
    is_broken_ = true;
    return stroker_.finish(false);
  }
  const auto [first, second] = scope.split(segment);
  add_solid(first, is_smooth, depth + 1);
  add_solid(second, true, depth + 1);
}

}  // namespace greville::paint
