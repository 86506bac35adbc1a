#include <utility>

#include "commands/commands.h"
#include "commands/frames.h"
#include "commands/inputs.h"
#include "graphics/canvas.h"
#include "graphics/offscreen.h"

namespace greville::app {

void render_command(const Options& options) {
  if (ending_of(options.output) != ".png") throw WrongCall{fmt::format("{}: render writes .png", options.output)};
  Scene scene = options.files.empty() ? options.built_in->make() : load_all(options.files);
  const Rectangle image{{0, 0}, options.camera.size};
  const Offscreen offscreen{image.size};
  Canvas canvas{offscreen.gl(), Offscreen::loader()};
  Options drawn = options;
  drawn.settings.details = options.style.knots && !scene.curves.empty();
  drawn.style.edges = options.shows_edges(scene);
  const Timing timing = options.stats.empty() ? Timing::untimed : Timing::timed;
  run_frames(drawn, std::move(scene), [&](const FrameToFinish& item) {
    const FrameFigures times = canvas.draw(item.refiner.scene(), item.frame, item.view, drawn.style,
                                           options.settings.tolerance_px, image.corner, timing);
    check_errors(offscreen.gl());
    if (!item.output.empty()) save_pixels(offscreen.gl(), image, item.output);
    return times;
  });
}

}  // namespace greville::app
