#include "commands/stats.h"

#include <cmath>
#include <utility>

#include <greville/io.h>

#include "commands/messages.h"

namespace greville::app {

Stats::Stats(std::string destination, bool live) : destination_(std::move(destination)) {
  if (!live || destination_.empty() || destination_ == "-") return;
  live_file_.open(destination_);
  if (!live_file_) throw FileError{fmt::format("{}: cannot write it", destination_)};
}

void Stats::add(int number, const FrameStats& frame, const std::optional<FrameFigures>& graphics) {
  if (destination_.empty()) return;
  const bool bounded = frame.error_px && std::isfinite(*frame.error_px);
  std::string line = fmt::format(
      R"({{"frame": {}, "refine_ms": {:.6f}, "vertices": {}, "triangles": {}, "error_px": {})", number, frame.refine_ms,
      frame.vertex_count, frame.triangle_count, bounded ? fmt::format("{}", *frame.error_px) : "null");
  if (graphics) {
    line += fmt::format(R"(, "upload_ms": {:.6f}, "draw_ms": {:.6f}, "upload_bytes": {})", graphics->upload_ms,
                        graphics->draw_ms, graphics->upload_bytes);
  }
  line += "}\n";
  if (destination_ == "-") {
    print(line);
  } else if (!live_file_.is_open()) {
    pending_ += line;
  } else if (!(live_file_ << line << std::flush)) {
    throw FileError{fmt::format("{}: cannot write it", destination_)};
  }
}

void Stats::finish() {
  if (!pending_.empty()) io::write_file(destination_, pending_);
}

}  // namespace greville::app
