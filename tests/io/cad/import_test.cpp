#include <algorithm>
#include <map>
#include <numbers>

#include "io/cad/exact_part.h"
#include "io/cad/made_parts.h"
#include "support/checks.h"
#include "support/folder.h"
#include "support/ordinary_forms.h"
#include "support/past_limits.h"

namespace greville::test {
namespace {

glm::dvec3 point_of_trim(const Surface& surface, const TrimCurve& trim, double share) {
  const glm::dvec2 uv = evaluate(trim.curve, std::lerp(trim.curve.domain().start, trim.curve.domain().end, share));
  return evaluate(surface, uv);
}

struct Sharing {
  /// How many edges have this many trim curves.
  std::map<std::size_t, std::size_t> counts;
  /// The furthest that two of one edge are apart at one parameter.
  double gap = 0;
};

Sharing sharing_in(const Scene& scene) {
  std::map<std::uint32_t, std::vector<std::pair<const Surface*, const TrimCurve*>>> edges;
  for (const SceneSurface& item : scene.surfaces) {
    for (const TrimLoop& loop : item.surface.loops()) {
      for (const TrimCurve& trim : loop.curves) {
        if (trim.edge) edges[*trim.edge].emplace_back(&item.surface, &trim);
      }
    }
  }
  Sharing sharing;
  for (const auto& [number, uses] : edges) {
    ++sharing.counts[uses.size()];
    for (const double share : {0.0, 0.13, 0.37, 0.61, 0.94, 1.0}) {
      sharing.gap = std::max(sharing.gap, glm::distance(point_of_trim(*uses.front().first, *uses.front().second, share),
                                                        point_of_trim(*uses.back().first, *uses.back().second, share)));
    }
  }
  return sharing;
}

glm::dvec2 middle_of(const Surface& surface) {
  const Interval u = surface.domain(Direction::u);
  const Interval v = surface.domain(Direction::v);
  return {(u.start + u.end) / 2, (v.start + v.end) / 2};
}

}  // namespace

TEST_CASE_METHOD(Folder, "a part comes in millimetres, with its hole and its shared edges", "[cad]") {
  const std::string name = GENERATE("plate.step", "plate.iges");
  const char* unit = GENERATE("MM", "INCH");
  CAPTURE(name, unit);
  write_part(*this / name, Made::plate, unit);
  LoadReport report;
  const Scene scene = load(*this / name, report);
  CHECK(report.warnings.empty());
  REQUIRE(scene.surfaces.size() == 7);
  check_near(bounds(scene).low, {0, 0, 0}, 1e-6);
  check_near(bounds(scene).high, {40, 30, 10}, 1e-6);
  const Sharing sharing = sharing_in(scene);
  CHECK(sharing.counts == std::map<std::size_t, std::size_t>{{2, 15}});
  // In the IGES file, the hole's rims are approximations that miss its wall by 7e-6.
  CHECK(sharing.gap < (name == "plate.step" ? 5e-8 : 1e-5));
  int holes = 0;
  for (const auto& [surface, color] : scene.surfaces) {
    for (const TrimLoop& loop : surface.loops()) {
      if (loop.keeps_inside) continue;
      ++holes;
      const glm::dvec2 rim = point_of_trim(surface, loop.curves.front(), 0.3);
      CHECK(glm::distance(rim, {20, 15}) == Approx(5).epsilon(0).margin(name == "plate.step" ? 5e-8 : 1e-5));
    }
  }
  CHECK(holes == 2);
}

TEST_CASE_METHOD(Folder, "a face that closes on itself shares its seams", "[cad]") {
  const std::string name = GENERATE("torus.step", "torus.iges");
  write_part(*this / name, Made::torus);
  CHECK(sharing_in(load(*this / name)).counts == std::map<std::size_t, std::size_t>{{2, 2}});
}

TEST_CASE_METHOD(Folder, "an assembly keeps its placements, colours, outsides and free curves", "[cad]") {
  const std::string name = GENERATE("assembly.step", "assembly.iges");
  CAPTURE(name);
  write_part(*this / name, Made::assembly);
  const Scene scene = load(*this / name);
  REQUIRE(scene.surfaces.size() == 12);
  CHECK(sharing_in(scene).counts == std::map<std::size_t, std::size_t>{{2, 24}});
  for (const auto& [surface, color] : scene.surfaces) {
    const glm::dvec3 middle = evaluate(surface, middle_of(surface));
    const bool turned = middle.x > 5;
    const glm::dvec3 outwards = normal(surface, middle_of(surface));
    check_near(middle - outwards / 2.0, turned ? glm::dvec3{10.5, -0.5, 0.5} : glm::dvec3{0.5}, 1e-6);
    const bool is_top = (turned ? -outwards.y : outwards.z) > 0.5;
    CHECK(color == Color::from_hex(is_top ? 0x0000FF : 0xFF0000));
  }
  REQUIRE(scene.curves.size() == 1);
  CHECK(scene.curves[0].color == Color::from_hex(0x00FF00));
  check_near(bounds(scene.curves[0].curve).low, {-2, -2, 5}, 1e-6);
}

TEST_CASE("real parts lose no face, and their trim curves lie on the exact edges", "[cad]") {
  const std::filesystem::path path = sample_part(GENERATE("screw.step", "hammer.iges"));
  CAPTURE(path);
  LoadReport report;
  const Scene scene = load(path, report);
  const ExactPart exact{path};
  CHECK(report.warnings.empty());
  CHECK(scene.surfaces.size() == exact.face_count());
  const double size = exact.diagonal();
  double worst = 0;
  for (const auto& [surface, color] : scene.surfaces) {
    for (const TrimLoop& loop : surface.loops()) {
      for (const TrimCurve& trim : loop.curves) {
        worst = std::max(worst, exact.edge_distance(point_of_trim(surface, trim, 0.37), size / 1000));
      }
    }
  }
  // The files' own gaps are this wide.
  CHECK(worst < 1e-5 * size);
}

TEST_CASE("an import tells its progress, and can be cancelled", "[cad]") {
  LoadReport report;
  std::vector<double> shares;
  const auto until = [&](double last) {
    shares.clear();
    return load(sample_part("screw.step"), report, [&](double share) { return shares.emplace_back(share) <= last; });
  };
  CHECK_THROWS_AS(until(0.2), LoadCancelled);
  CHECK(shares.back() < 0.6);
  CHECK(until(1).surfaces.size() == 10);
  CHECK(shares.size() > 10);
  CHECK(std::ranges::is_sorted(shares));
}

TEST_CASE_METHOD(Folder, "a face that cannot be converted is counted, and the others are kept", "[cad]") {
  write_part(*this / "plate.step", Made::plate);
  std::string text = read("plate.step");
  text.replace(text.find("CYLINDRICAL_SURFACE"), 11, "UNHEARD_OF");
  const Loaded loaded = load_text(text);
  CHECK(loaded.scene.surfaces.size() == 6);
  CHECK_THAT(Catch::Detail::stringify(loaded.report.warnings), Contains("1 of its faces cannot be converted"));
}

TEST_CASE_METHOD(Folder, "a part as people save it reads like the clean one, in any locale", "[cad]") {
  const std::string format = GENERATE("step", "iges");
  write_part(*this / ("cone." + format), Made::cone);
  const std::string clean = read("cone." + format);
  const std::string expected = saved_text(load_text(clean).scene);
  const CommaLocale locale;
  for (const auto& [form, name, bytes] : ordinary_forms(clean, format)) {
    CAPTURE(format, form);
    CHECK(saved_text(load_text(bytes, name).scene) == expected);
  }
  for (std::size_t length = 0; length < clean.size() - 9; ++length) {
    CHECK_THROWS_WITH(load_bytes(clean.substr(0, length), format), Contains("sample." + format + ": "));
  }
}

TEST_CASE("a part that nests or repeats without end is refused", "[cad]") {
  for (const auto& [name, words, text] : parts_past_limits()) {
    CHECK_THROWS_WITH(load_text(text(), name), Contains(name) && Contains(words));
  }
}

TEST_CASE_METHOD(Folder, "a cut or empty part gets a clear error, and Open CASCADE prints nothing", "[cad]") {
  const std::string name = GENERATE("part.step", "part.iges");
  write_part(*this / name, Made::plate);
  const std::string whole = read(name);
  const Outcome good = greville("info --json " + name);
  CHECK(good.code == 0);
  CHECK(good.errors.empty());
  CHECK(good.out.starts_with('{'));
  CHECK(std::ranges::count(good.out, '\n') == 1);
  for (const auto& [content, cause] : {std::pair{whole.substr(0, whole.size() / 2), "cut short"}, {"", "empty"}}) {
    write(name, content);
    const Outcome bad = greville("info " + name);
    CHECK(bad.code == 1);
    CHECK(bad.out.empty());
    CHECK_THAT(bad.errors, Contains(name) && Contains(cause));
  }
  // A line lost in the middle reaches Open CASCADE's own parser, or is noticed before it.
  const std::size_t line = whole.find('\n', whole.size() / 2);
  write(name, whole.substr(0, line - 9) + whole.substr(whole.find('\n', line + 1)));
  const Outcome damaged = greville("info --json " + name);
  CHECK(damaged.code <= 1);
  CHECK(std::ranges::count(damaged.out, '\n') == (damaged.code == 0 ? 1 : 0));
  CHECK_THAT(damaged.errors, Contains(name));
}

}  // namespace greville::test
