#include "inspect/feature.h"

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

namespace greville::app {
namespace {

/// A curve, or a face's border, in the model.
struct Edge {
  Curve curve;
  /// If there is one, the curve is in its parameters.
  const Surface* surface = nullptr;
  glm::dmat4 to_model{1};

  [[nodiscard]] glm::dvec3 at(double t) const {
    glm::dvec3 point = evaluate(curve, t);
    if (surface != nullptr) {
      const auto [u, v] = std::array{surface->domain(Direction::u), surface->domain(Direction::v)};
      point = evaluate(*surface, glm::clamp(glm::dvec2{point}, {u.start, v.start}, {u.end, v.end}));
    }
    return to_model * glm::dvec4{point, 1};
  }
  [[nodiscard]] glm::dvec3 at(Interval range, double share) const {
    return at(std::lerp(range.start, range.end, share));
  }
};

/// Nothing where they are in a line, to rounding.
std::optional<Circle> circle_through(const glm::dvec3& first, const glm::dvec3& second, const glm::dvec3& third) {
  const glm::dvec3 a = first - third;
  const glm::dvec3 b = second - third;
  const glm::dvec3 across = glm::cross(a, b);
  if (!(glm::length(across) > 1e-7 * glm::length(a) * glm::length(b))) return std::nullopt;
  const glm::dvec3 offset =
      glm::cross(glm::dot(a, a) * b - glm::dot(b, b) * a, across) / (2 * glm::dot(across, across));
  return Circle{third + offset, glm::normalize(across), glm::length(offset)};
}

std::optional<Circle> circle_along(const Edge& edge, Interval range) {
  const std::optional<Circle> circle = circle_through(edge.at(range, 0.1), edge.at(range, 0.45), edge.at(range, 0.8));
  // A short piece of any smooth curve would pass for an arc.
  if (!circle || glm::distance(edge.at(range, 0.1), edge.at(range, 0.45)) < circle->radius / 20) return std::nullopt;
  for (int i = 0; i <= 16; ++i) {
    const glm::dvec3 way = edge.at(range, i / 16.0) - circle->center;
    if (std::hypot(glm::length(way) - circle->radius, glm::dot(way, circle->axis)) > 1e-5 * circle->radius)
      return std::nullopt;
  }
  return circle;
}

/// From the corner or end before `t` to the one after it, as far as the knots allow a corner.
Interval piece_at(const Curve& curve, double t) {
  Interval piece = curve.domain();
  const std::vector<double>& knots = curve.knots();
  for (std::size_t i = 0; i + curve.degree() <= knots.size(); ++i) {
    if (knots[i] != knots[i + curve.degree() - 1] || knots[i] <= piece.start || knots[i] >= piece.end) continue;
    (knots[i] <= t ? piece.start : piece.end) = knots[i];
  }
  return piece;
}

std::optional<Circle> circle_at(const Edge& edge, double t) {
  const std::optional<Circle> whole = circle_along(edge, edge.curve.domain());
  return whole ? whole : circle_along(edge, piece_at(edge.curve, t));
}

std::vector<Edge> edges_of(const Surface& surface, const glm::dmat4& to_model) {
  std::vector<Edge> edges;
  for (const TrimLoop& loop : surface.loops()) {
    for (const TrimCurve& trim : loop.curves) edges.push_back({trim.curve, &surface, to_model});
  }
  if (std::ranges::any_of(surface.loops(), &TrimLoop::keeps_inside)) return edges;
  for (const Direction along : directions) {
    const auto [start, end] = surface.domain(other(along));
    for (const double at : {start, end}) edges.push_back({iso_curve(surface, along, at), nullptr, to_model});
  }
  return edges;
}

Feature face_at(const Surface& surface, const glm::dmat4& to_model, const Hit& hit, glm::dvec2 uv) {
  const glm::dvec3 own_normal = normal(surface, uv);
  const glm::dvec3 outward = glm::normalize(glm::transpose(glm::inverse(glm::dmat3{to_model})) * own_normal);
  const glm::dvec3 origin = surface.points().front();
  const double size = glm::distance(origin, surface.points().back());
  if (std::ranges::all_of(surface.points(), [&](const glm::dvec3& point) {
        return std::abs(glm::dot(point - origin, own_normal)) <= 1e-9 * size;
      }))
    return {Feature::Kind::flat_face, hit.point, std::nullopt, outward};
  // Cylinders, spheres, fillets and tubes have a parameter line that is a circle about a point of the normal.
  Feature face{Feature::Kind::face, hit.point};
  for (const int axis : {0, 1}) {
    const std::optional<Circle> circle =
        circle_at({iso_curve(surface, directions[axis], uv[1 - axis]), nullptr, to_model}, uv[axis]);
    if (!circle || std::abs(glm::dot(circle->axis, outward)) > 1e-5 ||
        (face.circle && face.circle->radius < circle->radius))
      continue;
    face = {Feature::Kind::round_face, hit.point, circle};
  }
  return face;
}

/// The edge that passes nearest to a position on screen.
class EdgeSearch {
 public:
  EdgeSearch(const View& view, glm::dvec2 position, double reach_px)
      : view_(view), position_(position), reach_px_(reach_px), least_px_(reach_px) {}

  /// `seen` is a visible point of its spline. What is far from that in space is on another side of it.
  void add(const Edge& edge, const glm::dvec3& seen) {
    const double t = nearest_parameter(edge, seen);
    if (const double distance = distance_px(edge.at(t), seen); distance < least_px_) take(edge, t, seen, distance);
  }

  void take(const Edge& edge, double t, const glm::dvec3& seen, double distance) {
    least_px_ = distance;
    found_ = {Feature::Kind::circle, edge.at(t), circle_at(edge, t)};
    if (found_->circle) return;
    const Interval piece = piece_at(edge.curve, t);
    const double step = 1e-3 * (piece.end - piece.start);
    const double middle = std::clamp(t, piece.start + step, piece.end - step);
    found_ = {Feature::Kind::edge, edge.at(t),
              circle_through(edge.at(middle - step), edge.at(middle), edge.at(middle + step))};
    // A face's edge has knots wherever it was traced, and corners only at its ends.
    const Interval ends = edge.surface != nullptr ? edge.curve.domain() : piece;
    for (const double end : {ends.start, ends.end}) {
      if (distance_px(edge.at(end), seen) < reach_px_) found_ = {Feature::Kind::corner, edge.at(end)};
    }
  }

  [[nodiscard]] const std::optional<Feature>& found() const { return found_; }

 private:
  /// On screen, with an eighth of how much deeper it is than `seen`.
  [[nodiscard]] double distance_px(const glm::dvec3& point, const glm::dvec3& seen) const {
    const double scale =
        view_.pixels_per_unit / (1 + glm::dot(seen - view_.target, view_.ahead()) * view_.inverse_distance());
    return std::hypot(glm::distance(view_.project(point).value_or(glm::dvec2{INFINITY}), position_),
                      glm::dot(point - seen, view_.ahead()) * scale / 8);
  }

  [[nodiscard]] double nearest_parameter(const Edge& edge, const glm::dvec3& seen) const {
    const Interval domain = edge.curve.domain();
    Interval range = domain;
    double best = domain.start;
    for (int round = 0; round < 24; ++round) {
      const int steps = round == 0 ? 48 : 6;
      const double step = (range.end - range.start) / steps;
      double least = INFINITY;
      for (int i = 0; i <= steps; ++i) {
        const double t = std::min(range.start + i * step, domain.end);
        if (const double distance = distance_px(edge.at(t), seen); distance < least)
          std::tie(least, best) = std::pair{distance, t};
      }
      range = {std::max(best - step, domain.start), std::min(best + step, domain.end)};
    }
    return best;
  }

  const View& view_;
  glm::dvec2 position_;
  double reach_px_;
  double least_px_;
  std::optional<Feature> found_;
};

}  // namespace

std::optional<Feature> find_feature(const Model& model, const View& view, glm::dvec2 position, double reach_px,
                                    const std::function<std::optional<Hit>(glm::dvec2, double)>& pick) {
  EdgeSearch search{view, position, reach_px};
  std::optional<Feature> face;
  std::vector<std::pair<std::optional<ObjectId>, std::size_t>> searched;
  // The pointer may be just off the face whose edge it means.
  for (const glm::dvec2 offset : {glm::dvec2{0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
    const bool is_center = offset == glm::dvec2{0};
    const std::optional<Hit> hit = pick(position + reach_px * offset, is_center ? reach_px : 0);
    if (!hit || !hit->spline || std::ranges::count(searched, std::pair{hit->object, hit->spline->index}) > 0) continue;
    searched.emplace_back(hit->object, hit->spline->index);
    const std::optional<PartId> part = hit->object ? model.object(*hit->object).part : std::nullopt;
    const Scene& scene = (part ? model.part(*part) : model.own()).scene;
    const glm::dmat4 to_model = part ? model.placement(*hit->object) : glm::dmat4{1};
    if (!hit->spline->is_surface) {
      search.take({scene.curves.at(hit->spline->index).curve, nullptr, to_model}, hit->spline->parameters.x, hit->point,
                  0);
      break;
    }
    const Surface& surface = scene.surfaces.at(hit->spline->index).surface;
    for (const Edge& edge : edges_of(surface, to_model)) search.add(edge, hit->point);
    if (is_center) face = face_at(surface, to_model, *hit, hit->spline->parameters);
  }
  return search.found() ? search.found() : face;
}

}  // namespace greville::app
