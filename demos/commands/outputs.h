// The files that the commands which draw or refine may write: none of their inputs, and none twice.
#pragma once

#include "commands/options.h"

namespace greville::app {

// Each throws `WrongCall`.
void check_stats(const Options& options);
void check_output(const Options& options, const std::filesystem::path& output);

/// SVG holds only curves, and STL only surfaces. Returns a warning if some are left out, and throws `FileError` if all.
[[nodiscard]] std::vector<std::string> check_kinds(const std::string& output, const Scene& scene);

/// The names under which -o saves frames.
class FrameOutputs {
 public:
  /// Checks them before any is written. `scene` says whether its JSON takes a second file.
  FrameOutputs(const Options& options, const Scene& scene);

  /// Empty for a frame that is not saved. Throws `WrongCall`.
  [[nodiscard]] std::string of_frame(int number) const;

 private:
  const Options& options_;
  const Scene& scene_;
  int last_frame_;
};

}  // namespace greville::app
