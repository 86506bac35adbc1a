// Any bytes, as a file's: the result is a scene that has bounds, or a `FileError`. The content picks the reader.
#include <cmath>

#include "io/common/reading.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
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
