#include "commands/options.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "commands/messages.h"

namespace greville::app {
namespace {

/// Whatever the options leave open is chosen to fit the scene.
View perspective_view(const CameraOptions& camera, glm::ivec2 size, const Model& model) {
  const double fov_degrees = camera.fov_degrees.value_or(default_fov_degrees);
  const Box box = camera.eye && camera.target ? Box{} : model.bounds();
  const glm::dvec3 target = camera.target.value_or(box.center());
  const glm::dvec3 sight = camera.eye ? target - *camera.eye : View::fit(size, box).ahead();
  // Straight down or up, the usual up would lie along the line of sight.
  const glm::dvec3 up = camera.up.value_or(sight.x == 0 && sight.y == 0 ? glm::dvec3{0, 1, 0} : glm::dvec3{0, 0, 1});
  if (camera.eye) return View::perspective(size, *camera.eye, target, up, fov_degrees);

  const glm::dvec3 reach = glm::max(box.high - target, target - box.low);
  return View::perspective(size, -sight, {0, 0, 0}, up, fov_degrees).fitted({target - reach, target + reach});
}

}  // namespace

bool Options::shows_edges(const Model& model) const {
  const auto has_trims = [](const Part& part) {
    return std::ranges::any_of(part.scene.surfaces,
                               [](const SceneSurface& item) { return !item.surface.loops().empty(); });
  };
  bool trimmed = has_trims(model.own());
  for (std::size_t i = 0; i < model.part_count(); ++i)
    trimmed = trimmed || has_trims(model.part(static_cast<PartId>(i)));
  return style.edges || (!no_edges && trimmed);
}

void Options::choose_colors(const Model& model, Style& chosen) const {
  const bool is_paper = model.page && model.page->is_white && !model.paths().empty();
  set_background(chosen, background.value_or(is_paper ? Color::from_hex(0xFFFFFF) : Style{}.background));
}

bool studies_splines(const Style& style, const Settings& settings) {
  return style.control_polygons || style.vertices || style.knots || style.errors || !is_fast(settings.method);
}

void set_background(Style& style, Color background) {
  const bool is_light = 2 * background.red + 7 * background.green + background.blue > 1280;
  style.background = background;
  style.ink = is_light ? Color{} : Style{}.ink;
}

View first_view(const CameraOptions& camera, glm::ivec2 size, const Model& model) {
  try {
    if (const auto& window = camera.window)
      return View::window(size, {(*window)[0], (*window)[1]}, {(*window)[2], (*window)[3]});
    if (camera.is_perspective()) return perspective_view(camera, size, model);
    if (!camera.shows_page) return View::fit(size, model.bounds());
    if (!model.page) throw WrongCall{"--page needs one SVG, or a DXF's layout"};
    return View::window(size, glm::dvec2{model.page->box.low}, glm::dvec2{model.page->box.high});
  } catch (const std::invalid_argument& error) {
    throw WrongCall{error.what()};
  }
}

View view_of_frame(const CameraOptions& camera, const View& first, int frame) {
  try {
    const View zoomed = first.zoomed(std::pow(camera.zoom, frame));
    return camera.spin_degrees * frame != 0 ? zoomed.spun(camera.spin_degrees * frame) : zoomed;
  } catch (const std::invalid_argument& error) {
    throw WrongCall{fmt::format("in frame {}, {}", frame, error.what())};
  }
}

std::optional<std::string> numbered_output(const std::string& output, int frame) {
  for (std::size_t at = output.find("%0"); at != std::string::npos; at = output.find("%0", at + 1)) {
    if (at + 3 >= output.size() || output[at + 2] < '1' || output[at + 2] > '9' || output[at + 3] != 'd') continue;
    return fmt::format("{}{:0{}}{}", output.substr(0, at), frame, output[at + 2] - '0', output.substr(at + 4));
  }
  return std::nullopt;
}

}  // namespace greville::app
