// Any bytes, as a file's: the result is a scene that has bounds, or a `FileError`. The content picks the reader.
#include <cmath>

#include "io/common/reading.h"

namespace {

/// The same bytes as objects and as paint, through a frame.
void show_model(const std::string& bytes, bool painted) try {
  greville::io::Reading reading{"input", {}};
  reading.keep_objects({.painted = painted});
  greville::io::read_any(bytes, "", reading);
  greville::LoadReport report;
  greville::Refiner refiner{reading.finish_model("input", report)};
  const greville::View view = greville::View::fit({64, 48}, refiner.model().bounds());
  if (!refiner.model().paths().empty()) refiner.refine(view, {.threads = 1});
} catch (const greville::FileError&) {
  return;
} catch (const std::length_error&) {
  return;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  show_model({bytes, bytes + size}, size % 4 != 0);
  greville::Scene scene;
  try {
    greville::io::Reading reading{"input", {}};
    greville::io::read_any({bytes, bytes + size}, "", reading);
    greville::LoadReport report;
    scene = reading.finish(report);
  } catch (const greville::FileError&) {
    return 0;
  }
  if (scene.curves.empty() && scene.surfaces.empty()) throw std::logic_error{"an empty scene was loaded"};
  const greville::Box box = greville::bounds(scene);
  if (!box.empty() && !std::isfinite(box.size().x + box.size().y + box.size().z)) {
    throw std::logic_error{"the bounds are not finite"};
  }
  return 0;
}
