#include "commands/inputs.h"

#include <algorithm>
#include <chrono>

#include <greville/io.h>

#include "commands/progress_bar.h"

namespace greville::app {
namespace {

Scene load_each(std::span<const std::filesystem::path> files, LoadReport& report, const LoadProgress& progress) {
  const auto start = std::chrono::steady_clock::now();
  std::optional<ProgressBar> bar;
  Scene scene;
  for (std::size_t i = 0; i < files.size(); ++i) {
    append(scene, load(files[i], report, [&](double share) {
             const double whole = (static_cast<double>(i) + share) / static_cast<double>(files.size());
             if (progress) return progress(whole);
             if (!bar && std::chrono::steady_clock::now() - start > std::chrono::milliseconds{300}) bar.emplace();
             if (bar) bar->show(whole, "loading");
             return true;
           }));
  }
  return scene;
}

std::filesystem::file_time_type time_of_change(const std::filesystem::path& file) {
  std::error_code ignored;
  return std::filesystem::last_write_time(file, ignored);
}

}  // namespace

Scene load_all(std::span<const std::filesystem::path> files, LoadReport& report, const LoadProgress& progress) {
  Scene scene = load_each(files, report, progress);
  for (const std::string& warning : report.warnings) warn(warning);
  return scene;
}

Scene load_all(std::span<const std::filesystem::path> files) {
  LoadReport report;
  return load_all(files, report);
}

Opened open_all(std::span<const std::filesystem::path> files, LoadReport& report, const LoadProgress& progress) {
  std::vector<std::filesystem::file_time_type> times;
  std::ranges::transform(files, std::back_inserter(times), time_of_change);
  Opened opened{load_all(files, report, progress), {}};
  for (std::size_t i = 0; i < files.size(); ++i) {
    Source& source = opened.sources.emplace_back(Source{files[i], std::nullopt});
    if (std::filesystem::is_regular_file(files[i])) source.bytes = io::read_file(files[i]);
    if (time_of_change(files[i]) != times[i]) source.bytes.reset();
  }
  return opened;
}

}  // namespace greville::app
