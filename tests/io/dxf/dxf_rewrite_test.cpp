#include <greville/edit.h>

#include "io/dxf/write/rewrite.h"
#include "support/checks.h"
#include "support/folder.h"
#include "support/sample_files.h"

namespace greville::test {
namespace {

/// From codes and values separated by spaces.
std::string drawing_of_2000(const std::string& entities, const std::string& blocks = "") {
  return replaced("0 SECTION 2 HEADER 9 $ACADVER 1 AC1015 9 $HANDSEED 5 20 9 $INSUNITS 70 1 0 ENDSEC 999 remark ", " ",
                  "\n") +
         dxf_drawing(entities, blocks);
}

/// A file, and the curves that an editor makes of its own.
struct Redrawn {
  explicit Redrawn(std::string bytes) : file(std::move(bytes)), curves(load_text(file).scene.curves) {
    for (std::size_t i = 0; i < curves.size(); ++i) origins.emplace_back(i);
  }

  void move(std::size_t curve, std::size_t point, const glm::dvec3& to) {
    std::vector<glm::dvec3> points = curves.at(curve).curve.points();
    points.at(point) = to;
    curves[curve].curve.move_points(points);
  }

  /// It must read back as the curves, in their order.
  [[nodiscard]] io::dxf::Rewritten saved() const {
    io::dxf::Rewritten result = io::dxf::rewrite(file, curves, origins);
    const Loaded back = load_text(result.file);
    REQUIRE(back.size() == curves.size());
    for (std::size_t i = 0; i < curves.size(); ++i) {
      CHECK(back.scene.curves[i].color == curves[i].color);
      REQUIRE(back[i].knots() == curves[i].curve.knots());
      for (std::size_t k = 0; k < back[i].points().size(); ++k)
        check_near(back[i].points()[k], curves[i].curve.points()[k]);
    }
    return result;
  }

  std::string file;
  std::vector<SceneCurve> curves;
  std::vector<std::optional<std::size_t>> origins;
};

auto has_tags(const std::string& tags) {
  return Catch::Matchers::Predicate<std::string>(
      [tags](const std::string& file) {
        return replaced(file, " ", "").find(replaced(tags + " ", " ", "\n")) != std::string::npos;
      },
      "has the tags " + tags);
}

constexpr const char* bow =
    "0 SPLINE 5 1A 102 {ACAD_REACTORS 330 7 102 } 330 F 8 Fräse 62 3 71 2 10 0 20 0 10 1 20 2 10 2 20 0 1001 CAM 1040 "
    "0.25 ";

}  // namespace

TEST_CASE("an edited SPLINE changes in place, and every other byte of its DXF stays", "[io]") {
  const std::string clean = drawing_of_2000(std::string{"0 TEXT 1 Maße "} + bow + "0 CIRCLE 10 0.50 20 0 40 1.000 ");
  const std::string latin_1 = replaced(replaced(clean, "ß", "\xDF"), "ä", "\xE4");
  const std::vector<std::string> forms{clean, "\xEF\xBB\xBF" + clean, replaced(latin_1, "\n", "\r\n") + "\x1A",
                                       replaced(latin_1, "\n", "\r"), replaced(clean, "\n", "\n\n")};
  const std::string& file = forms.at(GENERATE(range(0, 5)));
  Redrawn drawing{file};
  CHECK(drawing.saved().file == file);
  drawing.curves[0].curve = elevate(drawing.curves[0].curve, 1);
  const auto [saved, loss] = drawing.saved();
  CHECK(loss.empty());
  CHECK(saved.starts_with(file.substr(0, file.find("SPLINE") - 4)));
  CHECK(saved.ends_with(file.substr(file.find("CIRCLE"))));
  CHECK_THAT(saved, Contains(file.substr(file.find("Fr"), 6)) && Contains("0.25") && Contains("{ACAD_REACTORS"));
  CHECK((saved.find('\r') == std::string::npos) == (file.find('\r') == std::string::npos));
}

TEST_CASE("curves that are split, added or deleted get and leave their own entities", "[io]") {
  Redrawn drawing{drawing_of_2000(std::string{"0 LINE 5 2B 10 0 20 0 11 1 21 1 "} + bow)};
  drawing.curves = {drawing.curves[1], drawing.curves[1], {Curve::bezier({{5, 5, 0}, {6, 6, 1}}), Color{0, 0, 255}}};
  drawing.origins = {1, 1, std::nullopt};
  const auto [saved, loss] = drawing.saved();
  CHECK(loss.empty());
  CHECK_THAT(saved, has_tags("5 1A 102 {ACAD_REACTORS") && has_tags("5 2C 330 F 100 AcDbEntity 8 Fräse 62 3"));
  CHECK_THAT(saved,
             has_tags("5 2D 330 F 100 AcDbEntity 8 0 62 5") && has_tags("$HANDSEED 5 2E") && !has_tags("0 LINE"));
}

TEST_CASE("an entity whose points are moved stays what it is", "[io]") {
  const std::string entity = GENERATE(
      "0 LINE 10 0 20 0 11 4 21 0 ", "0 LWPOLYLINE 43 2 70 1 38 3 230 -1 10 0 20 0 10 4 20 0 10 4 20 4 ",
      "0 POLYLINE 70 8 10 4 20 0 0 VERTEX 10 0 20 0 30 0 0 VERTEX 10 4 20 0 30 0 0 VERTEX 10 4 20 0 30 5 0 SEQEND ",
      "0 HATCH 10 4 20 0 91 1 92 2 72 0 93 3 10 0 20 0 10 4 20 0 10 4 20 4 97 0 75 0 ");
  Redrawn drawing{drawing_of_2000(entity)};
  drawing.move(0, 1, drawing.curves[0].curve.points()[1] + glm::dvec3{0, -1.5, 0});
  const auto [saved, loss] = drawing.saved();
  CHECK(loss.empty());
  CHECK_THAT(saved, !has_tags("0 SPLINE") && has_tags("-1.5"));

  drawing.curves[0].curve = elevate(drawing.curves[0].curve, 1);
  const std::string lost = entity.starts_with("0 LW")      ? "1 polyline width"
                           : entity.starts_with("0 HATCH") ? "1 HATCH fill"
                                                           : "";
  CHECK(drawing.saved().loss == lost);
}

TEST_CASE("a block changes where all its copies do, and otherwise the edited copy is taken apart", "[io]") {
  Redrawn drawing{
      drawing_of_2000("0 INSERT 2 A 10 100 20 7 50 30 41 -2 0 INSERT 2 A 8 doors 66 1 0 ATTRIB 1 D2 0 SEQEND ",
                      std::string{"0 BLOCK 2 A 0 TEXT 1 door "} + bow + "0 ENDBLK ")};
  SECTION("all") {
    for (SceneCurve& item : drawing.curves) item.curve = elevate(item.curve, 2);
    const auto [saved, loss] = drawing.saved();
    CHECK(loss.empty());
    CHECK(saved.ends_with(drawing.file.substr(drawing.file.find("ENDBLK"))));
  }
  SECTION("one") {
    drawing.move(1, 0, {-3, 0, 0});
    const auto [saved, loss] = drawing.saved();
    CHECK_THAT(loss, Contains("1 INSERT"));
    CHECK_THAT(saved, Contains(replaced(bow, " ", "\n")) && has_tags("41 -2") && !has_tags("0 ATTRIB"));
  }
}

TEST_CASE("a DXF too old for splines gets a later version, with its layers and units", "[io]") {
  Redrawn drawing{replaced("0 SECTION 2 HEADER 9 $ACADVER 1 AC1009 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 TABLES 0 "
                           "LAYER 2 CUT 62 1 0 ENDSEC ",
                           " ", "\n") +
                  dxf_drawing("0 LINE 8 CUT 10 0 20 0 11 4 21 0 0 TEXT ")};
  drawing.move(0, 1, {5, 0, 0});
  CHECK_THAT(drawing.saved().file, has_tags("AC1009") && has_tags("0 TEXT"));
  drawing.curves[0].curve = elevate(drawing.curves[0].curve, 1);
  const auto [saved, loss] = drawing.saved();
  CHECK_THAT(loss, Contains("no splines"));
  CHECK_THAT(saved, has_tags("AC1018") && has_tags("$INSUNITS 70 4") && has_tags("2 CUT 70 0 62 1") &&
                        has_tags("8 CUT 100 AcDbSpline"));
}

}  // namespace greville::test
