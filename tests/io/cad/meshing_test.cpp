#include <numbers>

#include "io/cad/made_parts.h"
#include "io/cad/part_measures.h"
#include "support/checks.h"
#include "support/folder.h"

namespace greville::test {

TEST_CASE_METHOD(Folder, "solids with poles, seams and holes give closed meshes of the right size", "[cad]") {
  using std::numbers::pi;
  const auto [part, area, volume] = GENERATE(table<Made, double, double>({
      {Made::plate, 3800 + 50 * pi, 12000 - 250 * pi},
      {Made::sphere, 4 * pi * 49, 4 * pi * 343 / 3},
      {Made::cone, 24 * pi, 12 * pi},
      {Made::torus, 80 * pi * pi, 80 * pi * pi},
      {Made::wedge, (96 + 16 * std::numbers::sqrt2) * pi, 160 * pi},
  }));
  const std::string name = GENERATE("part.step", "part.iges");
  CAPTURE(part, name);
  // Open CASCADE turns an ellipse by a right angle on its way through IGES.
  if (part == Made::wedge && name == "part.iges") return;
  write_part(*this / name, part);
  Refiner refiner{load(*this / name)};
  const Frame& frame = refiner.refine(View::fit({1920, 1080}, bounds(refiner.scene())), {.details = true});
  CHECK(totals_of(frame).area == Approx(area).epsilon(0.005));
  CHECK(totals_of(frame).volume == Approx(volume).epsilon(0.01));
  CHECK(open_edges(stl_of(frame)) == 0);
}

TEST_CASE("a real part's mesh is whole, and within tolerance of the exact faces, also on a rim at 1000×", "[cad]") {
  const std::string name = GENERATE(from_range(sample_parts));
  CAPTURE(name);
  const ExactPart exact{sample_part(name)};
  Refiner refiner{load(sample_part(name))};
  const Settings settings{.details = true};
  const View whole = View::fit({1920, 1080}, bounds(refiner.scene()));
  for (const View& view : {whole, rim_view(refiner.scene(), whole)}) {
    CAPTURE(view.pixels_per_unit);
    const Frame& frame = refiner.refine(view, settings);
    const PartErrors errors = errors_of(refiner.scene(), frame, view, exact, 300);
    CHECK(errors.face_samples > 0);
    CHECK(errors.edge_samples > 0);
    CHECK(errors.faces_px <= settings.tolerance_px);
    CHECK(errors.edges_px <= settings.tolerance_px);
    if (view != whole) continue;
    CHECK(totals_of(frame).faces == exact.face_count());
    CHECK(totals_of(frame).area == Approx(exact.area()).epsilon(0.005));
    if (name.ends_with("step")) CHECK(open_edges(stl_of(frame)) == 0);
  }
}

}  // namespace greville::test
