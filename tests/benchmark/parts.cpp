// Real parts: a frame from nothing beside Open CASCADE's BRepMesh, and the mesh beside the exact faces.
#include <fmt/format.h>
#include <greville/io.h>

#include "benchmark/benchmark.h"
#include "io/cad/part_measures.h"

namespace greville::benchmark {
namespace {

void race_on_part(const std::filesystem::path& path) {
  test::ExactPart exact{path};
  Refiner refiner{load(path)};
  const Box box = bounds(refiner.scene());
  // BRepMesh has one deflection for the whole part, as a pixel has one size only without perspective.
  View view = View::fit({1920, 1080}, box);
  view.fov_degrees = 0;
  view = view.fitted(box);
  const Settings settings{.threads = 1, .reuse = false};
  const double own_ms = best_ms([&] { refiner.refine(view, settings); });
  std::size_t peer_triangles = 0;
  const double peer_ms = best_ms([&] { peer_triangles = exact.mesh(settings.tolerance_px / view.pixels_per_unit); });
  const Frame& frame = refiner.add_details();
  fmt::print("| {} | {:.2f} | {:.0f} | {:.1f} | {} | {:.2f} |\n", path.filename().string(), own_ms, peer_ms,
             peer_ms / own_ms, frame.triangle_count,
             static_cast<double>(frame.triangle_count) / static_cast<double>(peer_triangles));
}

void measure_part(const std::filesystem::path& path) {
  constexpr std::size_t samples = 3000;
  const test::ExactPart exact{path};
  Refiner refiner{load(path)};
  const View whole = View::fit({1920, 1080}, bounds(refiner.scene()));
  const Frame& frame = refiner.refine(whole, {.details = true});
  const test::MeshTotals totals = test::totals_of(frame);
  const test::PartErrors far = test::errors_of(refiner.scene(), frame, whole, exact, samples);
  const std::size_t open = test::open_edges(test::stl_of(frame));
  const View rim = test::rim_view(refiner.scene(), whole);
  const test::PartErrors near =
      test::errors_of(refiner.scene(), refiner.refine(rim, {.details = true}), rim, exact, samples);
  fmt::print("| {} | {} of {} | {:+.3f}% | {} | {:.3f} | {:.3f} | {:.3f} | {:.3f} |\n", path.filename().string(),
             totals.faces, exact.face_count(), 100 * (totals.area / exact.area() - 1), open, far.faces_px, far.edges_px,
             near.faces_px, near.edges_px);
}

}  // namespace

void race_on_parts(std::vector<std::filesystem::path> files) {
  if (files.empty()) {
    for (const char* name : test::sample_parts) files.push_back(test::sample_part(name));
  }
  fmt::print(
      "\n| part | greville, ms | BRepMesh, ms | ÷ greville's | triangles | ÷ BRepMesh's |\n"
      "| --- | --: | --: | --: | --: | --: |\n");
  for (const std::filesystem::path& file : files) race_on_part(file);
  fmt::print(
      "\n| part | faces drawn | area | open edges | error, px: faces | edges | at 1000×: faces | edges |\n"
      "| --- | --: | --: | --: | --: | --: | --: | --: |\n");
  for (const std::filesystem::path& file : files) measure_part(file);
}

}  // namespace greville::benchmark
