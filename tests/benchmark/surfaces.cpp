// Surfaces beside Open CASCADE's BRepMesh, and how their cost grows.
#include <fmt/format.h>
#include <greville/measure.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BSplineSurface.hxx>
#include <TopoDS_Face.hxx>
#include <cmath>
#include <random>

#include "benchmark/benchmark.h"

namespace greville::benchmark {
namespace {

constexpr int terrain_side = 48;

/// Bicubic on uneven knots, with control points a unit apart: hills, and a sharp bump for every 168 patches.
Surface bumpy_hills(int side, unsigned seed) {
  std::mt19937 random{seed};
  const auto between = [&](double low, double high) { return std::uniform_real_distribution{low, high}(random); };
  std::array<std::vector<double>, 2> knots;
  for (std::vector<double>& own : knots) {
    for (int k = 0; k < side + 4; ++k) own.push_back(k < 4 ? 0 : own.back() + (k <= side ? between(0.3, 1.7) : 0));
  }
  std::vector<glm::dvec3> points;
  for (int i = 0; i < side; ++i) {
    for (int j = 0; j < side; ++j) points.emplace_back(i, j, 2 * std::sin(i / 7.0) * std::cos(j / 11.0));
  }
  for (int bump = 0; bump < (side - 3) * (side - 3) / 168; ++bump) points[random() % points.size()].z += between(-4, 4);
  return {3, 3, knots[0], knots[1], points};
}

/// The same shape as separate Bézier patches, which must find their shared edges.
Scene as_patches(Surface surface) {
  for (const Direction direction : directions) {
    const std::vector<double> inner(surface.knots(direction).begin() + 4, surface.knots(direction).end() - 4);
    surface = insert_knots(insert_knots(surface, direction, inner), direction, inner);
  }
  Scene scene;
  const int size = surface.size(Direction::v);
  for (int i = 0; i + 1 < surface.size(Direction::u); i += 3) {
    for (int j = 0; j + 1 < size; j += 3) {
      std::vector<glm::dvec3> points(16);
      for (int k = 0; k < 16; ++k) points[k] = surface.points()[(i + k / 4) * size + j + k % 4];
      scene.surfaces.push_back({Surface::bezier(3, 3, points)});
    }
  }
  return scene;
}

TopoDS_Face face_of(const Surface& surface) {
  TColgp_Array2OfPnt poles{1, surface.size(Direction::u), 1, surface.size(Direction::v)};
  for (int index = 0; index < poles.Size(); ++index) {
    const glm::dvec3& point = surface.points()[index];
    poles(index / poles.RowLength() + 1, index % poles.RowLength() + 1) = {point.x, point.y, point.z};
  }
  std::array<TColStd_Array1OfReal, 2> knots;
  std::array<TColStd_Array1OfInteger, 2> counts;
  for (int axis = 0; axis < 2; ++axis) {
    const int count = surface.size(directions[axis]) - 2;
    knots[axis].Resize(1, count, false);
    counts[axis].Resize(1, count, false);
    for (int k = 1; k <= count; ++k) {
      knots[axis](k) = surface.knots(directions[axis])[k + 2];
      counts[axis](k) = k == 1 || k == count ? 4 : 1;
    }
  }
  const Handle(Geom_Surface) geometry = new Geom_BSplineSurface{poles, knots[0], knots[1], counts[0], counts[1], 3, 3};
  return BRepBuilderAPI_MakeFace{geometry, 1e-7}.Face();
}

struct SceneCost {
  double first_ms = std::numeric_limits<double>::infinity();
  double frame_ms = std::numeric_limits<double>::infinity();
  double bytes = 0;

  /// Keeps the best times so far.
  void measure(const Scene& scene) {
    // The image grows with the scene, so that a patch keeps its size on screen.
    const Box box = bounds(scene);
    const View view = View::window(glm::ivec2{glm::dvec2{box.size()} * 22.5}, box.low, box.high);
    const Settings settings{.threads = 1, .reuse = false};
    first_ms = std::min(first_ms, best_ms([&] { Refiner{scene}.refine(view, settings); }, 0));
    const double before = heap_bytes();
    Refiner refiner{scene};
    for (int frame = 0; frame < 6; ++frame) frame_ms = std::min(frame_ms, refiner.refine(view, settings).refine_ms);
    bytes = heap_bytes() - before;
  }
};

}  // namespace

BudgetTrial terrain() {
  return {"terrain",
          {{}, {{bumpy_hills(terrain_side, 1)}}},
          View::window({1920, 1080}, glm::dvec2{-0.5}, glm::dvec2{terrain_side - 0.5}),
          0.05};
}

void race_brepmesh() {
  const BudgetTrial trial = terrain();
  const TopoDS_Face face = face_of(trial.scene.surfaces[0].surface);
  const double peer_ms = best_ms([&] {
    BRepTools::Clean(face);
    // A loose angle, so that the deflection decides.
    const BRepMesh_IncrementalMesh mesh{face, 0.25 / trial.view.pixels_per_unit, false, 1.5, false};
  });
  TopLoc_Location location;
  const int peer_triangles = BRep_Tool::Triangulation(face, location)->NbTriangles();
  fmt::print(
      "\n| terrain, 0.25 px, one thread | triangles | ÷ BRepMesh's | ms | × as fast | loading and a first frame, ms | "
      "true error, px "
      "|\n"
      "| --- | --: | --: | --: | --: | --: | --: |\n| BRepMesh | {} | 1 | {:.0f} | 1 | | |\n",
      peer_triangles, peer_ms);
  for (auto [name, settings] :
       {std::pair{"control", Settings{}}, {"tight", {.polygon = Polygon::tight}}, {"global", {.net = Net::global}}}) {
    settings.threads = 1;
    settings.reuse = false;
    Refiner refiner{trial.scene};
    const Frame& frame = refiner.refine(trial.view, settings);
    const double first_ms = best_ms([&, &own = settings] { Refiner{trial.scene}.refine(trial.view, own); });
    const double ms = best_ms([&, &own = settings] { refiner.refine(trial.view, own); });
    fmt::print("| {} | {} | {:.2f} | {:.2f} | {:.0f} | {:.0f} | {:.2f} |\n", name, frame.triangle_count,
               static_cast<double>(frame.triangle_count) / peer_triangles, ms, peer_ms / ms, first_ms,
               Gauge{trial.scene}.measure(frame, trial.view, 0.002).worst_px);
  }
}

void time_patches() {
  fmt::print(
      "\n| 1,024 patches, then 10,201 | loading and a first frame | later frames | memory |\n| --- | --: | --: | --: "
      "|\n");
  for (const bool separate : {false, true}) {
    const auto scene_at = [&](int side, unsigned seed) {
      return separate ? as_patches(bumpy_hills(side, seed)) : Scene{{}, {{bumpy_hills(side, seed)}}};
    };
    // The mean of ten small terrains has about the bumps of the large one. They take turns with it, so that a busy
    // spell slows both alike.
    std::array<SceneCost, 10> small;
    SceneCost many;
    for (int turn = 0; turn < 3; ++turn) {
      for (unsigned seed = 0; seed < small.size(); ++seed) small[seed].measure(scene_at(35, seed + 1));
      many.measure(scene_at(104, 1));
    }
    SceneCost few{0, 0, 0};
    for (const SceneCost& one : small) {
      few = {few.first_ms + one.first_ms / 10, few.frame_ms + one.frame_ms / 10, few.bytes + one.bytes / 10};
    }
    fmt::print("| {} | {:.0f} ms, × {:.1f} | {:.2f} ms, × {:.1f} | {:.1f} MB, × {:.1f} |\n",
               separate ? "separate" : "as one surface", few.first_ms, many.first_ms / few.first_ms, few.frame_ms,
               many.frame_ms / few.frame_ms, few.bytes / 1e6, many.bytes / few.bytes);
  }
}

}  // namespace greville::benchmark
