// Any splines, views and settings, over a few frames: each is refused by a documented exception, or gives a frame that
// is well formed and whose bound holds at sampled points of the curves.
#include <fmt/format.h>

#include <algorithm>
#include <glm/geometric.hpp>

#include <greville/options.h>

#include "choices.h"

namespace greville::test {
namespace {

/// No handler below takes it, so it ends the run.
class Fault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

void require(bool holds, std::string_view claim) {
  if (!holds) throw Fault{fmt::format("not so: {}", claim)};
}

std::vector<double> choose_knots(Choices& choices, int degree, int size) {
  const bool clamped = !choices.one_in(4);
  const double unit = choices.scale(120);
  std::vector<double> knots{choices.coordinate() * choices.scale(15) * unit};
  for (int i = 1; i < size + degree + 1; ++i) {
    const bool repeats = (clamped && (i <= degree || i > size)) || choices.one_in(5);
    knots.push_back(knots.back() + (repeats ? 0 : unit * choices.scale(15)));
  }
  return knots;
}

std::vector<double> choose_weights(Choices& choices, int count) {
  std::vector<double> weights(choices.one_in(2) ? count : 0);
  for (double& weight : weights) weight = (1.25 + choices.coordinate()) * choices.scale(15);
  return weights;
}

/// Where the scene lies, and how large it is.
struct Place {
  glm::dvec3 origin{0};
  double unit = 1;
  bool in_space = true;

  std::vector<glm::dvec3> points(Choices& choices, std::size_t count) const {
    std::vector<glm::dvec3> all(count);
    for (glm::dvec3& point : all) point = origin + unit * choices.point(in_space);
    if (choices.one_in(8)) all[choices.below(256) % count] *= choices.scale(30);
    return all;
  }
};

Curve choose_curve(Choices& choices, const Place& place, int most_degree) {
  const int degree = 1 + choices.below(most_degree);
  const int size = degree + 1 + choices.below(6);
  return {degree, choose_knots(choices, degree, size), place.points(choices, size), choose_weights(choices, size)};
}

Surface choose_surface(Choices& choices, const Place& place) {
  const glm::ivec2 degree{1 + choices.below(5), 1 + choices.below(choices.one_in(8) ? 12 : 3)};
  const glm::ivec2 size = degree + 1 + glm::ivec2{choices.below(3), choices.below(3)};
  const int count = size.x * size.y;
  const Surface whole{degree.x,
                      degree.y,
                      choose_knots(choices, degree.x, size.x),
                      choose_knots(choices, degree.y, size.y),
                      place.points(choices, count),
                      choose_weights(choices, count)};
  const Interval u = whole.domain(Direction::u);
  const Interval v = whole.domain(Direction::v);
  const Place domain{{(u.start + u.end) / 2, (v.start + v.end) / 2, 0}, 0.6 * (u.end - u.start), false};
  std::vector<TrimLoop> loops(choices.below(3));
  for (TrimLoop& loop : loops) {
    loop.keeps_inside = choices.one_in(2);
    for (int left = choices.below(2); left >= 0; --left) {
      loop.curves.push_back({choose_curve(choices, domain, 3), choices.one_in(2)});
    }
  }
  return whole.trimmed(std::move(loops));
}

View choose_view(Choices& choices, const Scene& scene, const Place& place) {
  const glm::ivec2 size{120 - choices.below(120), 90 - choices.below(90)};
  View view = choices.one_in(3) ? View::perspective(size, place.origin + 2 * place.unit * choices.point(true),
                                                    place.origin, {0, 0, 1}, 40 + 39 * choices.coordinate())
                                : View::fit(size, bounds(scene));
  // A deep zoom on a random point would show nothing.
  if (choices.one_in(2) && !scene.curves.empty()) {
    const Curve& curve = scene.curves.front().curve;
    view.target = evaluate(curve, std::lerp(curve.domain().start, curve.domain().end, choices.below(256) / 255.0));
  } else if (choices.one_in(2) && !scene.surfaces.empty()) {
    const Surface& surface = scene.surfaces.front().surface;
    const Interval u = surface.domain(Direction::u);
    const Interval v = surface.domain(Direction::v);
    view.target = evaluate(surface, {std::lerp(u.start, u.end, choices.below(256) / 255.0),
                                     std::lerp(v.start, v.end, choices.below(256) / 255.0)});
  }
  return view.zoomed(choices.scale(14));
}

/// Options stay within the panel's ranges, since far beyond them a frame may rightly take minutes.
Settings choose_settings(Choices& choices) {
  Settings settings;
  for (int left = choices.below(6); left > 0; --left) {
    const Option& option = options()[choices.below(static_cast<int>(options().size()))];
    const bool listed = option.kind == Option::Kind::choice || option.kind == Option::Kind::flag;
    const double value = listed ? choices.below(static_cast<int>(option.most) + 1)
                                : std::lerp(option.usual.start, option.usual.end, choices.below(256) / 255.0);
    option.set(settings, option.kind == Option::Kind::whole ? std::round(value) : value);
  }
  settings.tolerance_px = std::ldexp(1, 1 - choices.below(5));
  settings.details = choices.one_in(3);
  settings.threads = 1;
  return settings;
}

void check_form(const Frame& frame, const Scene& scene, const Settings& settings) {
  for (const Polyline& polyline : frame.polylines) {
    require(polyline.curve < scene.curves.size() && polyline.vertices.size() >= 2,
            "a polyline has a curve and a segment");
    for (const glm::vec2& vertex : polyline.vertices) {
      require(std::isfinite(vertex.x) && std::isfinite(vertex.y), "a polyline's vertices are finite");
    }
  }
  for (const Mesh& mesh : frame.meshes) {
    require(mesh.surface < scene.surfaces.size(), "a mesh has a surface");
    for (const MeshVertex& vertex : mesh.vertices) {
      for (int axis = 0; axis < 3; ++axis) {
        require(std::isfinite(vertex.position[axis]) && std::isfinite(vertex.normal[axis]),
                "a mesh's vertices are finite");
      }
    }
    for (const glm::uvec3& triangle : mesh.triangles) {
      require(std::max({triangle.x, triangle.y, triangle.z}) < mesh.vertices.size(), "a triangle's corners exist");
    }
    for (const glm::uvec2& edge : mesh.edges)
      require(std::max(edge.x, edge.y) < mesh.vertices.size(), "an edge's ends exist");
  }
  require(!frame.error_px || *frame.error_px >= 0, "the bound is a number");
  if (settings.method == Method::predict && !settings.budget && frame.notes.empty()) {
    require(frame.error_px && *frame.error_px <= settings.tolerance_px, "the bound is within the tolerance");
  }
}

double distance_to_polylines(const Frame& frame, std::size_t curve, glm::dvec2 point) {
  double least = std::numeric_limits<double>::infinity();
  for (const Polyline& polyline : frame.polylines) {
    for (std::size_t i = 1; polyline.curve == curve && i < polyline.vertices.size(); ++i) {
      const glm::dvec2 start{polyline.vertices[i - 1]};
      const glm::dvec2 along = glm::dvec2{polyline.vertices[i]} - start;
      const double share = along == glm::dvec2{0} ? 0 : glm::dot(point - start, along) / glm::dot(along, along);
      least = std::min(least, glm::distance(point, start + std::clamp(share, 0.0, 1.0) * along));
    }
  }
  return least;
}

/// Wherever doubles place the curve's own points on screen to well within the slack.
void check_bound(const Frame& frame, const Scene& scene, const View& view) {
  constexpr double slack_px = 0.01;
  if (!frame.error_px || !frame.notes.empty()) return;
  for (std::size_t index = 0; index < scene.curves.size(); ++index) {
    const Curve& curve = scene.curves[index].curve;
    double reach = glm::length(view.target);
    for (const glm::dvec3& point : curve.points()) reach = std::max(reach, glm::length(point));
    if (reach * view.pixels_per_unit > 1e9) continue;
    for (int step = 1; step < 17; ++step) {
      const double t = std::lerp(curve.domain().start, curve.domain().end, step / 17.0);
      const glm::dvec3 point = evaluate(curve, t);
      const std::optional<glm::dvec2> shown = view.project(point);
      const bool clear_of_eye = 1 + glm::dot(point - view.target, view.ahead()) * view.inverse_distance() > 0.01;
      if (!shown || !clear_of_eye || 2 * std::abs(shown->x) > view.size.x || 2 * std::abs(shown->y) > view.size.y)
        continue;
      const double distance = distance_to_polylines(frame, index, *shown);
      if (distance <= *frame.error_px + slack_px) continue;
      throw Fault{
          fmt::format("curve {} at {} is {} px off, over the bound of {}", index, t, distance, *frame.error_px)};
    }
  }
}

void refine_some_frames(Choices& choices) {
  Settings settings = choose_settings(choices);
  const double unit = choices.scale(100);
  const Place place{unit * choices.scale(15) * choices.point(true), unit, choices.one_in(2)};
  Scene scene;
  for (int left = choices.below(3); left >= 0; --left) {
    if (choices.one_in(3)) {
      scene.surfaces.push_back({choose_surface(choices, place)});
    } else {
      scene.curves.push_back({choose_curve(choices, place, choices.one_in(8) ? 40 : 8)});
    }
  }
  View view = choose_view(choices, scene, place);
  // A clock that ticks when it is read makes a budget repeatable.
  Refiner refiner{std::move(scene), [now = Milliseconds{0}]() mutable { return now += Milliseconds{0.05}; }};
  for (int left = choices.below(4); left >= 0; --left) {
    const Frame& frame = refiner.refine(view, settings);
    check_form(frame, refiner.scene(), settings);
    check_bound(frame, refiner.scene(), view);

    view = view.zoomed(std::exp(choices.coordinate())).spun(30 * choices.coordinate());
    if (choices.one_in(4)) settings = choose_settings(choices);
    if (choices.one_in(4)) refiner.add({choose_curve(choices, place, 5)});
    if (choices.one_in(4) && !refiner.scene().curves.empty()) {
      refiner.move_curve_points(0, place.points(choices, refiner.scene().curves[0].curve.points().size()));
    }
    if (choices.one_in(4) && !refiner.scene().surfaces.empty()) {
      refiner.move_surface_points(0, place.points(choices, refiner.scene().surfaces[0].surface.points().size()));
    }
    if (choices.one_in(8) && !refiner.scene().curves.empty()) refiner.remove_curve(0);
    if (choices.one_in(8) && !refiner.scene().surfaces.empty()) refiner.remove_surface(0);
  }
}

}  // namespace
}  // namespace greville::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  greville::test::Choices choices{{bytes, size}};
  try {
    greville::test::refine_some_frames(choices);
  } catch (const std::invalid_argument&) {
    return 0;
  }
  return 0;
}
