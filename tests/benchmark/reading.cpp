// How the readers' time and memory grow with the file, and what it costs to refuse one that is past a limit.
#include <fmt/format.h>
#include <greville/io.h>
#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>

#include "benchmark/benchmark.h"
#include "io/cad/made_parts.h"
#include "io/common/file.h"
#include "support/past_limits.h"
#include "support/sample_files.h"

namespace greville::benchmark {
namespace {

struct LoadCost {
  double ms = 0;
  double megabytes = 0;
  std::array<char, 200> refusal{};
};

/// A field of Linux's /proc/self/status.
double status_megabytes(std::string_view field) {
  std::ifstream status{"/proc/self/status"};
  double kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == field) status >> kibibytes;
  }
  return kibibytes * 1024 / 1e6;
}

LoadCost cost_here(const std::filesystem::path& file) {
  malloc_trim(0);
  // This sets the peak back to what is in use.
  std::ofstream{"/proc/self/clear_refs"} << 5;
  LoadCost cost{0, -status_megabytes("VmRSS:")};
  const auto start = std::chrono::steady_clock::now();
  try {
    static_cast<void>(load(file));
  } catch (const FileError& error) {
    std::string_view{error.what()}.substr(file.string().size() + 2).copy(cost.refusal.data(), cost.refusal.size() - 1);
  }
  cost.ms = Milliseconds{std::chrono::steady_clock::now() - start}.count();
  cost.megabytes += status_megabytes("VmHWM:");
  return cost;
}

/// In a process of its own, under a cap of 2 GB. Reading `warm_up` first keeps the reader's own start out of it.
LoadCost cost_apart(const std::filesystem::path& file, const std::filesystem::path& warm_up = {}) {
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  LoadCost cost;
  if (child == 0) {
    const rlimit cap{2'000'000'000, 2'000'000'000};
    setrlimit(RLIMIT_AS, &cap);
    if (!warm_up.empty()) cost_here(warm_up);
    cost = cost_here(file);
    _exit(write(ends[1], &cost, sizeof cost) == sizeof cost ? 0 : 1);
  }
  close(ends[1]);
  const bool heard = child > 0 && read(ends[0], &cost, sizeof cost) == sizeof cost;
  close(ends[0]);
  if (child > 0) waitpid(child, nullptr, 0);
  if (!heard) throw std::runtime_error{"the process that read a file died"};
  return cost;
}

using MakeText = std::function<std::string(std::size_t count)>;

void report_growth(std::string_view format, std::size_t count, const MakeText& make) {
  const io::TemporaryFile warm_up{make(1)};
  const std::array files{io::TemporaryFile{make(count)}, io::TemporaryFile{make(10 * count)}};
  std::array<LoadCost, 2> best;
  for (int pass = 0; pass < 10; ++pass) {
    const LoadCost cost = cost_apart(files[pass % 2].path(), warm_up.path());
    if (cost.refusal[0] != 0) throw std::runtime_error{cost.refusal.data()};
    if (pass < 2 || cost.ms < best[pass % 2].ms) best[pass % 2] = cost;
  }
  const auto megabytes = [&](int i) { return static_cast<double>(file_size(files[i].path())) / 1e6; };
  fmt::print("| {} | {:.1f} | {:.0f} | {:.0f} | {:.1f} | {:.1f} | {:.1f} |\n", format, megabytes(1), best[1].ms,
             best[1].megabytes, megabytes(1) / megabytes(0), best[1].ms / best[0].ms,
             best[1].megabytes / best[0].megabytes);
}

std::string text_of_plates(std::string_view format, std::size_t count) {
  const io::TemporaryFile place{""};
  const std::filesystem::path path = place.path().replace_extension(format);
  test::write_plates(path, static_cast<int>(count));
  return io::read_file(path);
}

}  // namespace

void time_readers() {
  fmt::print(
      "\n| format | file, MB | ms | peak MB | file ÷ the small one | time ÷ | memory ÷ |\n"
      "| --- | --: | --: | --: | --: | --: | --: |\n");
  for (const std::string_view format : test::text_formats) {
    report_growth(format, 3'000'000 / test::sample_text(format, 100).size() * 100,
                  [&](std::size_t count) { return test::sample_text(format, count); });
  }
  for (const std::string_view format : {"step", "iges"}) {
    report_growth(format, 20, [&](std::size_t count) { return text_of_plates(format, count); });
  }
}

void time_refusals() {
  fmt::print("\n| file | MB | refused in ms | peak MB | with |\n| --- | --: | --: | --: | --- |\n");
  for (const auto& files :
       {test::small_files_past_limits(), test::parts_past_limits(), test::large_files_past_limits()}) {
    for (const auto& [name, words, text] : files) {
      const io::TemporaryFile file{text()};
      const LoadCost cost = cost_apart(file.path());
      const bool named = std::string_view{cost.refusal.data()}.find(words) != std::string_view::npos;
      if (!named)
        throw std::runtime_error{fmt::format("{} was not refused by its limit: {}", name, cost.refusal.data())};
      fmt::print("| {} | {:.1f} | {:.0f} | {:.0f} | {} |\n", name, static_cast<double>(file_size(file.path())) / 1e6,
                 cost.ms, cost.megabytes, words);
    }
  }
}

}  // namespace greville::benchmark
