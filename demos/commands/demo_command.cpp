#include <imgui.h>

#include "commands/commands.h"
#include "commands/frames.h"
#include "commands/messages.h"
#include "commands/outputs.h"
#include "commands/progress_bar.h"
#include "graphics/lettering.h"
#include "graphics/offscreen.h"
#include "graphics/stage.h"
#include "viewer/viewer.h"

namespace greville::app {
namespace {

void list_demos() {
  for (const Demo& demo : demos()) {
    print(fmt::format("{:<8} {} ({:.0f} frames)\n", demo.name, demo.summary, demo.seconds * frames_per_second));
  }
}

/// The demo's own camera, unless the options name one, and then their spin and zoom.
class Cameraman {
 public:
  Cameraman(const CameraOptions& options, const Demo& demo, glm::ivec2 size, const Model& at_start)
      : options_(options), demo_(demo), size_(size) {
    if (options.is_given()) given_ = first_view(options, size, at_start);
  }

  [[nodiscard]] View view(int frame) const {
    return view_of_frame(options_, given_ ? *given_ : demo_.camera(size_, demo_.time_of_frame(frame)), frame);
  }

 private:
  const CameraOptions& options_;
  const Demo& demo_;
  glm::ivec2 size_;
  std::optional<View> given_;
};

/// Calls `make(number, stats)` for each frame.
void for_each_frame(const Options& options, const std::function<void(int, Stats&)>& make) {
  Stats stats{options.stats, false};
  // The bar would break up the lines of the stats on a terminal.
  std::optional<ProgressBar> bar;
  if (options.stats != "-") bar.emplace();
  const int count = options.frames.value_or(1);
  for (int done = 0; done < count; ++done) {
    if (bar) bar->show(static_cast<double>(done) / count, fmt::format("frame {} of {}", done + 1, count));
    make(options.first_frame.value_or(0) + done, stats);
  }
  stats.finish();
}

/// Needs no OpenGL.
void refine_demo(const Options& options, const Demo& demo) {
  Refiner refiner{Scene{}};
  demo.pose(refiner, 0);
  const Cameraman camera{options.camera, demo, options.camera.size, refiner.model()};
  for_each_frame(options, [&](int number, Stats& stats) {
    demo.pose(refiner, demo.time_of_frame(number));
    stats.add(number, stats_of(refiner.refine(camera.view(number), options.settings)));
  });
}

void draw_demo(const Options& options, const Demo& demo) {
  if (ending_of(options.output) != ".png") throw WrongCall{fmt::format("{}: demo writes .png", options.output)};
  const Rectangle image{{0, 0}, options.camera.size};
  const Offscreen offscreen{image.size};
  const Lettering lettering{image.size};
  const Style style = demo.dressed(options.style);
  std::array settings{options.settings, options.settings};
  if (demo.beside != nullptr) demo.beside(settings[1]);
  for (Settings& each : settings) each.details = style.knots;
  Stage stage{offscreen.gl(), Offscreen::loader(), demo};
  const FrameOutputs outputs{options, stage.scene()};
  stage.arrange(image, demo.beside != nullptr, settings[0]);
  const Cameraman camera{options.camera, demo, stage.area(0).size, stage.model()};
  const Timing timing = options.stats.empty() ? Timing::untimed : Timing::timed;

  for_each_frame(options, [&](int number, Stats& stats) {
    const View view = camera.view(number);
    const std::string output = outputs.of_frame(number);
    stage.pose(demo.time_of_frame(number));
    const FrameStats refined = stats_of(stage.pane(0).refine(view, settings[0]));
    stage.record();
    if (output.empty()) return stats.add(number, refined);

    Lettering::begin_frame();
    const bool split = stage.pane_count() == 2;
    stats.add(number, refined, stage.pane(0).draw(view, settings[0], style, stage.area(0), split, timing));
    if (split) {
      stage.pane(1).refine(view, settings[1]);
      stage.pane(1).draw(view, settings[1], style, stage.area(1), split, Timing::untimed);
    }
    stage.annotate(settings[0]);
    Lettering::draw();
    check_errors(offscreen.gl());
    save_pixels(offscreen.gl(), image, output);
  });
}

}  // namespace

void demo_command(const Options& given) {
  if (given.demo.empty()) {
    if (!given.output.empty() || !given.stats.empty()) throw WrongCall{"name a demo; `greville demo` lists them"};
    return list_demos();
  }
  const Demo& demo = demo_named(given.demo);
  Options options = given;
  if (demo.tune != nullptr && !given.has_method) demo.tune(options.settings);
  if (options.first_frame) {
    if (options.settings.budget) throw WrongCall{"--first-frame excludes a budget, under which frames differ by run"};
    options.settings.reuse = false;
  }
  if (options.output.empty() && options.stats.empty()) {
    if (const Display display; display.is_open()) {
      Importer importer{options};
      return run_viewer(options, importer);
    }
  }
  if (!options.settings.budget && options.settings.reuse) {
    options.settings.budget = demo.measure_budget(options.camera.size, options.settings);
  }
  if (!options.output.empty()) return draw_demo(options, demo);
  if (!options.stats.empty()) return refine_demo(options, demo);

  options.output = options.frames > 1 ? fmt::format("{}-%04d.png", demo.name) : "greville.png";
  draw_demo(options, demo);
  say(fmt::format("there is no display, so the demo was drawn to {}", options.output));
}

}  // namespace greville::app
