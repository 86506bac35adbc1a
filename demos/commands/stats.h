// The lines of --stats.
#pragma once

#include <greville/refiner.h>

#include <fstream>
#include <string>

#include "graphics/canvas.h"

namespace greville::app {

class Stats {
 public:
  /// `destination` is a file, "-" for standard output, or empty for nowhere. A file is written whole by `finish`,
  /// unless it is to be followed `live`.
  Stats(std::string destination, bool live);

  void add(int number, const Frame& frame, const std::optional<GraphicsTimes>& graphics = std::nullopt);
  void finish();

 private:
  std::string destination_;
  std::ofstream live_file_;
  std::string pending_;
};

}  // namespace greville::app
