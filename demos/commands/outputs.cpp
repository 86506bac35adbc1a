#include "commands/outputs.h"

#include <algorithm>

#include <greville/io.h>

#include "commands/frames.h"
#include "commands/messages.h"

namespace greville::app {
namespace {

void check_spares_inputs(const Options& options, const std::filesystem::path& output) {
  const auto check = [&](const std::filesystem::path& input) {
    if (!io::is_same_file(input, output) || !std::filesystem::exists(input)) return;
    throw WrongCall{
        fmt::format("{}: writing it would overwrite the input {}; take another name", output.string(), input.string())};
  };
  std::ranges::for_each(options.files, check);
  check(options.settings_file);
}

bool has_stats_file(const Options& options) {
  return !options.stats.empty() && options.stats != "-";
}

}  // namespace

void check_stats(const Options& options) {
  if (has_stats_file(options)) check_spares_inputs(options, options.stats);
}

void check_output(const Options& options, const std::filesystem::path& output) {
  check_spares_inputs(options, output);
  if (has_stats_file(options) && io::is_same_file(options.stats, output)) {
    throw WrongCall{fmt::format("{}: --stats and -o name the same file", output.string())};
  }
}

std::vector<std::string> check_kinds(const std::string& output, const Scene& scene) {
  const std::string ending = ending_of(output);
  if (ending != ".svg" && ending != ".stl") return {};
  std::pair held{"curves", scene.curves.size()};
  std::pair lost{"surfaces", scene.surfaces.size()};
  if (ending == ".stl") std::swap(held, lost);
  if (held.second == 0) {
    throw FileError{fmt::format("{}: {} holds {}, and there are none; take .obj", output, ending, held.first)};
  }
  if (lost.second == 0) return {};
  return {fmt::format("{}: {} holds no {}; left out: {}", output, ending, lost.first, lost.second)};
}

FrameOutputs::FrameOutputs(const Options& options, const Scene& scene)
    : options_(options), scene_(scene), last_frame_(options.first_frame.value_or(0) + options.frames.value_or(1) - 1) {
  // A longer run is meant to be broken off, and its later frames are checked as they come.
  constexpr int most_ahead = 10'000;
  const int first = options.first_frame.value_or(0);
  for (int number = first; number < std::min(last_frame_, first + most_ahead); ++number)
    static_cast<void>(of_frame(number));
  static_cast<void>(of_frame(last_frame_));
}

std::string FrameOutputs::of_frame(int number) const {
  std::string output = numbered_output(options_.output, number).value_or(number == last_frame_ ? options_.output : "");
  if (output.empty()) return output;
  const bool is_json = ending_of(output) == ".json";
  for (const auto& file : is_json ? io::geomdl_paths(output, scene_) : std::vector<std::filesystem::path>{output}) {
    check_output(options_, file);
  }
  return output;
}

}  // namespace greville::app
