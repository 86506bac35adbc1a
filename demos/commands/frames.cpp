#include "commands/frames.h"

#include <utility>

#include "commands/messages.h"
#include "io/text.h"

namespace greville::app {

void run_frames(const Options& options, Scene scene,
                const std::function<std::optional<GraphicsTimes>(const FrameToFinish&)>& finish) {
  const View first = first_view(options.camera, options.camera.size, scene);
  Refiner refiner{std::move(scene)};
  Stats stats{options.stats, false};
  const int count = options.frames.value_or(1);
  bool warned = false;
  for (int number = 0; number < count; ++number) {
    const View view = view_of_frame(options.camera, first, number);
    const Frame& frame = refiner.refine(view, options.settings);
    if (frame.error_px > options.settings.tolerance_px && !std::exchange(warned, true)) {
      warn(fmt::format("frame {} is proved only within {:.3g} px: the view needs more digits than a double has", number,
                       *frame.error_px));
    }
    const Frame figures{.polylines = {},
                        .details = {},
                        .vertex_count = frame.vertex_count,
                        .error_px = frame.error_px,
                        .refine_ms = frame.refine_ms};
    const std::string output =
        numbered_output(options.output, number).value_or(number + 1 == count ? options.output : "");
    stats.add(number, figures, finish({refiner, frame, view, output}));
  }
  stats.finish();
}

std::string ending_of(const std::string& output) {
  return io::lower_case(std::filesystem::path{output}.extension().string());
}

}  // namespace greville::app
