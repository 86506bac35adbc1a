// The frame loop of the commands that have no window.
#pragma once

#include <functional>

#include "commands/options.h"
#include "commands/stats.h"

namespace greville::app {

struct FrameToFinish {
  Refiner& refiner;
  const Frame& frame;
  const View& view;
  /// Where to write it, or empty.
  std::string output;
};

/// Refines each frame and hands it to `finish`, which may refine again, and returns its times if it drew.
void run_frames(const Options& options, Model model,
                const std::function<std::optional<FrameFigures>(const FrameToFinish&)>& finish);

/// The output's ending, in lower case.
[[nodiscard]] std::string ending_of(const std::string& output);

}  // namespace greville::app
