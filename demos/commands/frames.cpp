#include "commands/frames.h"

#include <utility>

#include "commands/messages.h"
#include "commands/outputs.h"

namespace greville::app {

void run_frames(const Options& options, Model model,
                const std::function<std::optional<FrameFigures>(const FrameToFinish&)>& finish) {
  const View first = first_view(options.camera, options.camera.size, model);
  Refiner refiner{std::move(model)};
  const FrameOutputs outputs{options, refiner.scene()};
  Stats stats{options.stats, false};
  const int count = options.frames.value_or(1);
  if (count == 1 && options.camera.moves()) warn("--spin and --zoom act from frame 1 on: give --frames too");
  bool warned = false;
  for (int number = 0; number < count; ++number) {
    const View view = view_of_frame(options.camera, first, number);
    const Frame& frame = refiner.refine(view, options.settings);
    for (const std::string& note : warned ? std::vector<std::string>{} : frame.notes) {
      warn(count > 1 ? fmt::format("frame {}: {}", number, note) : note);
    }
    warned = warned || !frame.notes.empty();
    const FrameStats figures = stats_of(frame);
    if (number + 1 == count && frame.vertex_count == 0) warn("nothing is in view");
    stats.add(number, figures, finish({refiner, frame, view, outputs.of_frame(number)}));
  }
  stats.finish();
}

std::string ending_of(const std::string& output) {
  return io::lower_case(std::filesystem::path{output}.extension().string());
}

}  // namespace greville::app
