// Seeded properties of trimmed faces, against the reference of support/trim_truth.h.

#include "support/instruction_sets.h"
#include "support/loops.h"
#include "support/mesh_checks.h"
#include "support/trim_truth.h"

namespace greville::test {
namespace {

/// Returns the number of points that were tried.
std::size_t check_cover(const Surface& face, const Frame& frame, const View& view) {
  const TrimErrors errors = trim_errors(face, frame, view);
  REQUIRE(frame.error_px);
  CHECK(errors.cover_px <= frame.error_px);
  CHECK(errors.crack_px <= frame.error_px);
  return errors.samples;
}

Surface random_face(std::mt19937& random, unsigned seed) {
  const Surface graph = random_graph(random);
  return graph.trimmed(random_loops(random, seed % loop_kinds.size()));
}

Settings form_for(unsigned seed) {
  return {.details = true,
          .net = seed / 8 % 2 == 0 ? Net::local : Net::global,
          .polygon = seed / 16 % 2 == 0 ? Polygon::control : Polygon::tight};
}

}  // namespace

TEST_CASE("any loops keep just their region, from near and far, in each form", "[refine]") {
  unsigned seed = 0;
  on_each_instruction_set([&] {
    std::size_t samples = 0;
    for (int i = 0; i < 64; ++i, ++seed) {
      CAPTURE(seed, loop_kinds.at(seed % loop_kinds.size()));
      std::mt19937 random{seed};
      const Surface face = random_face(random, seed);
      const View view = random_trim_view(random, face);
      Refiner refiner{scene_of(face)};
      const Frame& frame = refiner.refine(view, form_for(seed));
      samples += check_cover(face, frame, view);
      CHECK(frame.error_px <= 0.25);
      CHECK(frame.notes == std::vector<std::string>{});
    }
    CHECK(samples > 10'000);
  });
}

TEST_CASE("the region stays right while a view turns and zooms, and under a short budget", "[refine]") {
  std::size_t coarse_frames = 0;
  for (unsigned seed = 1000; seed < 1032; ++seed) {
    CAPTURE(seed, loop_kinds.at(seed % loop_kinds.size()));
    std::mt19937 random{seed};
    const Surface face = random_face(random, seed);
    Refiner refiner{scene_of(face), [now = Milliseconds{0}]() mutable { return now += Milliseconds{1}; }};
    Settings settings = form_for(seed);
    settings.threads = 1;
    for (int step = 0; step < 5; ++step) {
      CAPTURE(step);
      settings.budget = step == 0 || step == 3 ? std::optional{Milliseconds{3}} : std::nullopt;
      const glm::dvec3 target = true_point(face, {0.4, 0.5});
      const glm::dvec3 away = glm::dvec3{std::cos(0.3 * step), std::sin(0.3 * step), 2} * std::pow(0.8, step);
      const View view = View::perspective({320, 240}, target + away, target, {0, 1, 0});
      const Frame& frame = refiner.refine(view, settings);
      check_cover(face, frame, view);
      if (!settings.budget) CHECK(frame.error_px <= 0.25);
      coarse_frames += frame.error_px > 0.25 ? 1 : 0;
    }
  }
  CHECK(coarse_frames > 16);
}

TEST_CASE("two faces that share all their edges close, whatever their grids", "[refine]") {
  for (unsigned seed = 0; seed < 128; ++seed) {
    CAPTURE(seed);
    std::mt19937 random{seed};
    Refiner refiner{random_pillow(random)};
    const double reach = std::pow(10, std::uniform_real_distribution{-0.2, 1.5}(random));
    const Frame& frame =
        refiner.refine(View::window({640, 480}, glm::dvec2{0.5 - reach}, glm::dvec2{0.5 + reach}), form_for(seed));
    CHECK(frame.triangle_count > 0);
    CHECK(unpaired_sides(frame, {1}) == 0);
    CHECK(frame.error_px <= 0.25);
    CHECK(frame.notes == std::vector<std::string>{});
  }
}

}  // namespace greville::test
