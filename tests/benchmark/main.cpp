// greville_benchmark [peers [FILE...] | growth | break-even]
#include <fmt/core.h>
#include <greville/io.h>

#include "benchmark/benchmark.h"

int main(int argc, char** argv) try {
  using namespace greville::benchmark;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const auto wants = [&](std::string_view part) { return arguments.empty() || arguments[0] == part; };
  if (!wants("peers") && !wants("growth") && !wants("break-even")) {
    fmt::print(stderr, "usage: greville_benchmark [peers [FILE...] | growth | break-even]\n");
    return 2;
  }
  std::vector<NamedScene> scenes;
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    scenes.push_back({std::filesystem::path{arguments[i]}.stem().string(), greville::load(arguments[i])});
  }
  if (wants("peers")) race_peers(scenes.empty() ? standard_scenes() : scenes);
  if (wants("growth")) time_growth();
  if (wants("break-even")) find_break_even();
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
