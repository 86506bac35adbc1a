#include <glm/ext/matrix_transform.hpp>
#include <utility>

#include "commands/commands.h"
#include "commands/frames.h"
#include "commands/inputs.h"
#include "graphics/canvas.h"
#include "graphics/offscreen.h"

namespace greville::app {

namespace {

/// A page that is within a pixel of the image's shape is stretched to fill it, so that no sliver of background shows.
void fill_image_with_page(Model& model, glm::ivec2 size) {
  if (!model.page) return;
  Box& box = model.page->box;
  const glm::dvec2 scales = glm::dvec2{size} / glm::dvec2{box.size()};
  const glm::dvec2 stretch = scales / std::min(scales.x, scales.y);
  if (!glm::all(glm::lessThan(glm::dvec2{size} - glm::dvec2{size} / stretch, glm::dvec2{1.001}))) return;
  for (const ObjectId root : model.children()) {
    model.set_transform(root, glm::scale(glm::dmat4{1}, {stretch, 1}) * model.object(root).transform);
  }
  box = {box.low * glm::dvec3{stretch, 1}, box.high * glm::dvec3{stretch, 1}};
}

}  // namespace

void render_command(const Options& options) {
  if (ending_of(options.output) != ".png") throw WrongCall{fmt::format("{}: render writes .png", options.output)};
  const bool studies = studies_splines(options.style, options.settings);
  LoadReport report;
  Model model = options.files.empty() ? Model{Part{.scene = options.built_in->make()}}
                                      : load_contents(options.files, options.contents,
                                                      studies ? Objects::never : Objects::if_needed, report);
  if (report.has_paint && !options.contents.painted)
    say("these are the outlines; --look painted shows fills, strokes and text");
  if (options.camera.shows_page && !studies && options.settings.look == Look::painted)
    fill_image_with_page(model, options.camera.size);
  const Rectangle image{{0, 0}, options.camera.size};
  const Offscreen offscreen{image.size};
  Canvas canvas{offscreen.gl(), Offscreen::loader(), options.has_clear_background};
  Options drawn = options;
  drawn.settings.details = options.style.knots && !model.own().scene.curves.empty();
  drawn.style.edges = options.shows_edges(model);
  options.choose_colors(model, drawn.style);
  if (studies && drawn.settings.look == Look::painted) drawn.settings.look = Look::both;
  const Timing timing = options.stats.empty() ? Timing::untimed : Timing::timed;
  run_frames(drawn, std::move(model), [&](const FrameToFinish& item) {
    const FrameFigures times = canvas.draw(item.refiner.scene(), item.frame, item.view, drawn.style,
                                           options.settings.tolerance_px, image.corner, timing);
    check_errors(offscreen.gl());
    if (!item.output.empty()) save_pixels(offscreen.gl(), image, item.output, options.has_clear_background);
    return times;
  });
}

}  // namespace greville::app
