#include <bit>
#include <sstream>

#include "io/dxf/tags.h"
#include "support/checks.h"
#include "support/folder.h"
#include "support/sample_files.h"

namespace greville::test {
namespace {

/// From codes and values separated by spaces.
std::string dxf(const std::string& entities, const std::string& before = "") {
  std::string text = before + "0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF ";
  std::replace(text.begin(), text.end(), ' ', '\n');
  return text;
}

std::string blocks(const std::string& content) {
  return "0 SECTION 2 BLOCKS " + content + " 0 ENDSEC ";
}

std::string binary(const std::string& text, std::size_t code_bytes) {
  std::string bytes{"AutoCAD Binary DXF\r\n\x1A\0", 22};
  const auto put = [&](std::uint64_t value, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) bytes += static_cast<char>(value >> (8 * i));
  };
  std::istringstream words{text};
  int code = 0;
  for (std::string value; words >> code >> value;) {
    put(code, code_bytes);
    if (code < 10) {
      bytes += value + '\0';
    } else {
      code < 60 ? put(std::bit_cast<std::uint64_t>(std::stod(value)), 8) : put(std::stoi(value), 2);
    }
  }
  return bytes;
}

glm::dvec3 middle_of(const Curve& curve) {
  return true_point(curve, (curve.domain().start + curve.domain().end) / 2);
}

void check_on_circle(const Curve& curve, const glm::dvec3& center, double radius) {
  for (int i = 0; i <= 20; ++i) {
    const double t = std::lerp(curve.domain().start, curve.domain().end, i / 20.0);
    CHECK(glm::distance(true_point(curve, t), center) == Approx(radius).epsilon(1e-13));
  }
}

constexpr const char* line = "0 LINE 10 1 20 0 11 2 21 0";
constexpr const char* square = "10 0 20 0 10 0 20 6 10 6 20 6 10 6 20 0";

}  // namespace

TEST_CASE("DXF conics are exact, in the extrusion's coordinates where they should be", "[io]") {
  const Loaded loaded =
      load_text(dxf("0 CIRCLE 10 1 20 2 30 3 40 5 "
                    "0 ARC 10 1 20 0 30 2 40 2 50 270 51 90 230 -1 "
                    "0 ELLIPSE 10 1 20 0 11 4 21 0 40 0.5 41 0 42 1.5707963267948966 230 -1 "
                    "0 LINE 10 1 20 2 30 3 11 4 21 5 31 6 230 -1 "
                    "0 CIRCLE 10 1 20 2 30 3 40 5 210 1 220 0 230 0"));
  check_on_circle(loaded[0], {1, 2, 3}, 5);
  CHECK(start_of(loaded[0]) == end_of(loaded[0]));
  check_near(start_of(loaded[1]), {-1, -2, -2});
  check_near(middle_of(loaded[1]), {-3, 0, -2});
  check_near(start_of(loaded[2]), {5, 0, 0});
  check_near(end_of(loaded[2]), {1, -2, 0});
  check_near(end_of(loaded[3]), {4, 5, 6});
  check_on_circle(loaded[4], {3, 1, 2}, 5);
}

TEST_CASE("DXF polylines keep their bulges", "[io]") {
  for (const char* entity : {"0 LWPOLYLINE 70 1 38 7 10 0 20 0 42 1 10 4 20 0",
                             "0 POLYLINE 70 1 30 7 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 4 20 0 0 SEQEND"}) {
    const Loaded loaded = load_text(dxf(entity));
    REQUIRE(loaded.size() == 2);
    check_on_circle(loaded[0], {2, 0, 7}, 2);
    check_near(middle_of(loaded[0]), {2, -2, 7});
    CHECK(loaded[1].degree() == 1);
    check_near(end_of(loaded[1]), {0, 0, 7});
  }
  const Loaded in_space = load_text(dxf("0 POLYLINE 70 8 0 VERTEX 10 0 20 0 30 1 0 VERTEX 10 4 20 0 30 5 0 SEQEND"));
  check_near(end_of(in_space[0]), {4, 0, 5});
}

TEST_CASE("DXF splines are read however they are stored", "[io]") {
  const auto spline = [](const std::string& tags) { return load_text(dxf("0 SPLINE " + tags))[0]; };
  const std::string clamped = " 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 ";
  SECTION("closed flags with a full knot vector, weights of -1, and fit points beside") {
    check_near(middle_of(spline("70 1067 71 3" + clamped + "41 -1 41 -1 41 -1 41 -1 " + square + " 11 9 21 9")),
               {3, 4.5, 0});
  }
  SECTION("no degree, or no knots") {
    check_near(middle_of(spline(clamped.substr(1) + square)), {3, 4.5, 0});
    check_near(middle_of(spline(square)), {3, 4.5, 0});
  }
  SECTION("weights between the points") {
    check_near(middle_of(spline("71 1 40 0 40 0 40 1 40 1 10 0 20 0 41 1 10 4 20 0 41 3")), {3, 0, 0});
  }
  SECTION("a knot too many times") {
    check_near(middle_of(spline("71 3 40 0" + clamped + "10 9 20 9 " + square)), {3, 4.5, 0});
  }
  SECTION("one period of knots") {
    const Curve loop = spline(std::string{"70 3 71 3 40 0 40 1 40 2 40 3 40 4 "} + square);
    check_near(start_of(loop), {1, 5, 0});
    check_near(end_of(loop), {1, 5, 0});
  }
  SECTION("fit points alone") {
    const Curve natural = spline("11 0 21 0 11 3 21 4 11 15 21 9 11 15 21 10");
    check_near(true_point(natural, 5), {3, 4, 0});
    check_near(true_point(natural, 18), {15, 9, 0});
    check_near(derivative(natural, 0, 2), {0, 0, 0});
    check_near(derivative(spline("12 0 22 5 13 1 23 0 11 0 21 0 11 3 21 4"), 0), {0, 1, 0});
    const Curve loop = spline("70 1 11 0 21 0 11 3 21 0 11 3 21 4");
    for (const int order : {0, 1, 2}) check_near(derivative(loop, 0, order), derivative(loop, 12, order));
  }
  SECTION("a helix, whose own groups reuse the codes") {
    const Loaded helix = load_text(dxf("0 HELIX 71 3" + clamped + square + " 100 AcDbHelix 10 9 20 9 40 2 41 3"));
    check_near(middle_of(helix[0]), {3, 4.5, 0});
  }
}

TEST_CASE("DXF hatch boundaries are drawn, and seed points are not", "[io]") {
  const Loaded loaded =
      load_text(dxf("0 HATCH 10 0 20 0 30 2 91 2 92 1 93 3 72 2 10 0 20 0 40 2 50 0 51 90 73 0 "
                    "72 3 10 0 20 0 11 4 21 0 40 0.5 50 0 51 45 73 1 "
                    "72 4 94 1 40 0 40 0 40 1 40 1 10 0 20 0 42 1 10 4 20 0 42 3 97 0 "
                    "92 2 72 0 73 1 93 3 10 0 20 0 10 1 20 0 10 1 20 1 97 0 75 0 76 1 98 1 10 50 20 50"));
  REQUIRE(loaded.size() == 4);
  check_near(middle_of(loaded[0]), {3, 0, 2});
  check_near(end_of(loaded[1]), {0, -2, 2});
  check_near(end_of(loaded[2]), {4 / std::sqrt(5.0), 4 / std::sqrt(5.0), 2});
  CHECK(loaded[3].points().size() == 4);
}

TEST_CASE("DXF blocks nest, mirror, repeat and hand down colours", "[io]") {
  const std::string tables = "0 SECTION 2 TABLES 0 LAYER 2 Red 62 1 0 ENDSEC ";
  const Loaded loaded = load_text(
      dxf(std::string{"0 INSERT 2 OUTER 8 RED 62 3 10 10 20 0 41 -2 70 2 44 100 "} + line + " 420 1193046 " + line +
              " 62 7 " + line + " 62 31",
          tables + blocks(std::string{"0 BLOCK 2 inner 10 1 20 0 "} + line + " 8 0 " + line + " 62 0 0 ENDBLK " +
                          "0 BLOCK 2 outer 0 INSERT 2 inner 62 0 10 3 20 0 50 90 0 ENDBLK")));
  REQUIRE(loaded.size() == 7);
  check_near(end_of(loaded[0]), {4, 1, 0});
  check_near(end_of(loaded[2]), {104, 1, 0});
  CHECK(loaded.scene.curves[0].color == Color::from_hex(0xFF0000));
  CHECK(loaded.scene.curves[1].color == Color::from_hex(0x00FF00));
  CHECK(loaded.scene.curves[4].color == Color::from_hex(0x123456));
  CHECK_FALSE(loaded.scene.curves[5].color);
  CHECK(loaded.scene.curves[6].color == Color::from_hex(0xFFBF7F));
}

TEST_CASE("a bad DXF entity is a warning, and the undrawn are counted in one", "[io]") {
  const Loaded loaded =
      load_text(dxf(std::string{"0 CIRCLE 10 0 20 0 40 nan 0 TEXT 0 TEXT 0 POINT 0 INSERT 2 A "} + line,
                    blocks("0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK")));
  CHECK(loaded.size() == 1);
  REQUIRE(loaded.report.warnings.size() == 3);
  CHECK_THAT(loaded.report.warnings[0], Contains("line 21: CIRCLE") && Contains("not finite"));
  CHECK_THAT(loaded.report.warnings[1], Contains("contains itself"));
  CHECK_THAT(loaded.report.warnings[2], Contains("1 POINT, 2 TEXT"));
  CHECK_THROWS_WITH(load_text(dxf("0 TEXT")), Contains("nothing to draw") && Contains("1 TEXT"));
}

TEST_CASE("a DXF that expands without end is refused", "[io]") {
  CHECK_THROWS_WITH(load_text(dxf("0 INSERT 2 A 70 30000 71 30000 44 1 45 1", blocks("0 BLOCK 2 A 0 ENDBLK"))),
                    Contains("limit"));
}

TEST_CASE("binary DXF reads like text, and neither survives truncation", "[io]") {
  const std::string text = dxf("0 LWPOLYLINE 70 1 10 0 20 0 42 0.5 10 4.25 20 1");
  for (const std::string& file : {text, binary(text, 1), binary(text, 2)}) {
    CHECK(load_text(file)[0].points() == load_text(text)[0].points());
    for (std::size_t length = 0; length < file.find("ENDSEC") + 6; ++length) {
      CHECK_THROWS_AS(load_text(file.substr(0, length), "a.dxf"), FileError);
    }
  }
  CHECK_THROWS_WITH(load_text(text.substr(0, 45)), Contains("line 11") && Contains("truncated"));
  check_near(end_of(load_text(dxf("0 LINE 10 0 20 0 11 1,5 21 2"))[0]), {1.5, 2, 0});
}

TEST_CASE("a hidden DXF entity is counted and not drawn, in a block too", "[io]") {
  const Loaded loaded = load_text(
      dxf("0 INSERT 2 A 0 INSERT 2 A 60 1 0 CIRCLE 60 1 10 0 20 0 40 9",
          blocks(std::string{"0 BLOCK 2 A 0 ATTDEF "} + line + " 60 0 0 LINE 60 1 10 0 20 0 11 7 21 7 0 ENDBLK")));
  REQUIRE(loaded.size() == 1);
  check_near(end_of(loaded[0]), {2, 0, 0});
  CHECK(loaded.report.skipped == std::map<std::string, std::size_t>{{"hidden", 3}});
}

TEST_CASE("DXF names are decoded before their case is folded", "[io]") {
  const auto check_found = [](const std::string& header, const std::string& circle, const std::string& other,
                              const std::string& wanted) {
    CAPTURE(header, wanted);
    const Loaded loaded = load_text(
        dxf("0 INSERT 2 " + wanted, "0 SECTION 2 HEADER " + header + " 0 ENDSEC " +
                                        blocks("0 BLOCK 2 " + circle + " 0 CIRCLE 10 0 20 0 40 1 0 ENDBLK 0 BLOCK 2 " +
                                               other + " " + line + " 0 ENDBLK")));
    CHECK(loaded[0].rational());
  };
  // The second bytes of these two letters of Shift JIS are those of D and d.
  check_found("9 $DWGCODEPAGE 3 ANSI_932", "\x83\x44x", "\x83\x64x", "\x83\x44X");
  check_found("9 $DWGCODEPAGE 3 ANSI_1252", "\x83\x44", "\x83\x64", "\x83\x44");
  check_found("9 $DWGCODEPAGE 3 ansi_932", "\x83\x44", "\x83\x64", "\\M+18344");
  check_found("9 $DWGCODEPAGE 3 ANSI_1251", "\xC6\xA8", "B", "\xE6\xB8");
  check_found("9 $DWGCODEPAGE 3 DOS850", "\x99L", "B", "\\U+00F6l");
  check_found("9 $ACADVER 1 AC1021 9 $DWGCODEPAGE 3 ANSI_932", "ŁÓDŹ", "B", "łódź");
  CHECK_THROWS_WITH(load_text(dxf("0 INSERT 2 \x83\x44", "0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_932 0 ENDSEC ")),
                    Contains("no block \"ゥ\""));
}

TEST_CASE("a line break within a DXF text is a warning", "[io]") {
  const std::string rows = GENERATE("one two", "one two three", "floor 0", "one  two");
  const Loaded loaded = load_text(dxf(std::string{line} + " 0 MTEXT 1 " + rows + " " + line));
  CHECK(loaded.size() == 2);
  CHECK_THAT(loaded.report.warnings.at(0), Contains("line 17: a text runs over more than one line"));
  CHECK_THROWS_WITH(load_text(dxf("0 LINE 10 1 stray 20 0")), Contains("expected a DXF group code"));
}

TEST_CASE("DXF meshes are drawn as their edges", "[io]") {
  std::string corners;
  for (const char* point : {"10 0 20 0", "10 3 20 0", "10 0 20 5", "10 3 20 5 30 1"})
    corners += std::string{" 0 VERTEX 70 192 "} + point;
  const Loaded faces =
      load_text(dxf("0 POLYLINE 70 64 62 3" + corners +
                    " 0 VERTEX 70 128 71 1 72 2 73 4 74 3 0 VERTEX 70 128 62 1 71 1 72 -2 73 4 0 SEQEND"));
  REQUIRE(faces.size() == 3);
  CHECK(faces[0].points() == std::vector<glm::dvec3>{{0, 0, 0}, {3, 0, 0}, {3, 5, 1}, {0, 5, 0}, {0, 0, 0}});
  CHECK(faces[2].points() == std::vector<glm::dvec3>{{3, 5, 1}, {0, 0, 0}});
  CHECK(faces.scene.curves[0].color == Color::from_hex(0x00FF00));
  CHECK(faces.scene.curves[1].color == Color::from_hex(0xFF0000));
  const Loaded grid = load_text(dxf("0 POLYLINE 70 17 71 2 72 2" + corners));
  REQUIRE(grid.size() == 4);
  CHECK(grid[1].points() == std::vector<glm::dvec3>{{0, 5, 0}, {3, 5, 1}});
  CHECK(grid[2].points() == std::vector<glm::dvec3>{{0, 0, 0}, {0, 5, 0}, {0, 0, 0}});
  CHECK_THROWS_WITH(load_text(dxf("0 POLYLINE 70 64" + corners + " 0 VERTEX 71 1 72 9")), Contains("vertex 9"));
  CHECK_THROWS_WITH(load_text(dxf("0 POLYLINE 70 16 71 3 72 2" + corners)), Contains("3 by 2"));
}

TEST_CASE("the first DXF layout is drawn where model space has no curves", "[io]") {
  const std::string on_paper = std::string{line} + " 67 1";
  const Loaded alone = load_text(dxf(on_paper));
  check_near(end_of(alone[0]), {2, 0, 0});
  CHECK_THAT(alone.report.warnings.at(0), Contains("paper space is drawn"));
  const std::string sheets =
      "0 SECTION 2 TABLES 0 BLOCK_RECORD 5 A 2 *Paper_Space 0 BLOCK_RECORD 5 B 2 *Paper_Space0 0 ENDSEC " +
      blocks("0 BLOCK 2 *Paper_Space0 0 CIRCLE 10 0 20 0 40 1 0 ENDBLK") +
      "0 SECTION 2 OBJECTS 0 LAYOUT 100 AcDbLayout 1 Back 71 2 330 A 0 LAYOUT 330 1 100 AcDbPlotSettings 1 A4 100 "
      "AcDbLayout 1 Front 71 1 330 B 0 ENDSEC ";
  const Loaded first = load_text(dxf(on_paper, sheets));
  REQUIRE(first.size() == 1);
  CHECK(first[0].rational());
  CHECK_THAT(first.report.warnings.at(0), Contains("\"Front\""));
  CHECK(load_text(dxf(on_paper + " " + line, sheets)).report.skipped.at("in paper space") == 2);
  CHECK(load_text(dxf("0 TEXT", blocks(std::string{"0 BLOCK 2 *Model_Space "} + line + " 0 ENDBLK"))).size() == 1);
}

TEST_CASE("a DXF spline that is marked closed and is not is drawn open, with a warning", "[io]") {
  const std::string start = "0 SPLINE 70 1 71 3 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 ";
  const Loaded open = load_text(dxf(start + square));
  check_near(end_of(open[0]), {6, 0, 0});
  CHECK_THAT(open.report.warnings.at(0), Contains("line 5: SPLINE is marked as closed"));
  CHECK(load_text(dxf(start + "10 0 20 0 10 0 20 6 10 6 20 6 10 0.000001 20 0")).report.warnings.empty());
}

TEST_CASE("the oldest DXF files state an entity's height apart", "[io]") {
  const Loaded loaded = load_text(dxf(std::string{line} + " 38 4 0 CIRCLE 38 5 10 0 20 0 40 1"));
  check_near(end_of(loaded[0]), {2, 0, 4});
  check_on_circle(loaded[1], {0, 0, 5}, 1);
}

TEST_CASE("what changes a DXF's picture and is not drawn is counted", "[io]") {
  const std::string before =
      "0 SECTION 2 TABLES 0 LTYPE 2 Dots 49 0 49 -1 0 LTYPE 2 Solid 0 LAYER 2 Axes 6 DOTS 370 50 0 LAYER 2 Off 62 -1 "
      "0 LAYER 2 Cold 70 1 0 LAYER 2 Glass 1001 AcCmTransparency 1071 33554559 0 ENDSEC " +
      blocks(std::string{"0 BLOCK 2 A "} + line + " 8 Other 6 ByBlock 0 ENDBLK") +
      "0 SECTION 2 OBJECTS 0 DICTIONARY 5 D1 330 C1 0 DICTIONARY 5 D2 330 D1 0 SPATIAL_FILTER 330 D2 100 AcDbFilter 71 "
      "1 "
      "0 SORTENTSTABLE 331 C2 5 FF 0 ENDSEC ";
  const auto warnings = [&](const std::string& more) {
    std::string all;
    for (const std::string& warning : load_text(dxf(line + more, before)).report.warnings) all += warning;
    return all;
  };
  for (const auto& [more, words] : std::vector<std::pair<std::string, std::string>>{
           {" 6 Dots", "1 linetype"},
           {" 8 Axes", "1 linetype, 1 lineweight"},
           {" 0 INSERT 2 A 6 Dots 70 3 44 1", "3 linetype"},
           {" 370 70", "1 lineweight"},
           {" 39 5", "1 thickness"},
           {" 440 33554500", "1 transparency"},
           {" 8 Glass", "1 transparency"},
           {" 8 Off", "1 entity is drawn from layers that are off or frozen"},
           {" 0 INSERT 2 A 8 Cold", "off or frozen"},
           {" 0 INSERT 5 C1 2 A", "1 clipping"},
           {" 5 C2", "1 draw order"},
           {" 0 INSERT 2 A 66 1 0 ATTRIB 0 SEQEND", "1 ATTRIB"},
           {" 0 LWPOLYLINE 10 0 20 0 41 2 10 1 20 1", "1 polyline width"},
           {" 0 POLYLINE 0 VERTEX 10 0 20 0 40 1 0 VERTEX 10 1 20 1", "1 polyline width"},
           {" 0 POLYLINE 70 4 0 VERTEX 70 16 10 0 20 0", "frame of a fitted spline"},
           {" 0 HATCH 91 1 92 2 10 0 20 0 10 1 20 1", "1 HATCH fill"},
           {" 0 CIRCLE 10 0 20 0 40 0", "1 CIRCLE without length"}}) {
    CHECK_THAT(warnings(more), Contains(words));
  }
  CHECK(warnings(" 8 Axes 6 Solid 370 25 39 0 440 33554687 0 INSERT 2 A 8 Off").empty());
  CHECK_THAT(load_text(dxf(line, blocks("0 BLOCK 2 A 0 ENDBLK 0 BLOCK 2 A 0 ENDBLK"))).report.warnings.at(0),
             Contains("defined again"));
}

TEST_CASE("a DXF past a limit is refused by its tags alone, and one at the limit is not", "[io]") {
  // Each of a thousand entities is copied so often.
  const auto count = [](const std::string& entity, int copies) {
    io::Reading reading{"a", {}};
    const std::string file = dxf(repeated("0 INSERT 2 a ", copies) + line + " 60 1",
                                 blocks("0 BLOCK 2 A " + repeated(entity + " ", 1000) + "0 ENDBLK"));
    return io::dxf::read_tags(file, reading).size();
  };
  for (const auto& [entity, most, limit] : std::vector<std::tuple<std::string, int, std::string>>{
           {"0 TEXT", 3992, "entities"},
           {"0 CIRCLE 10 0 20 0 40 1", 2222, "control points"},
           {"0 ARC 10 0 20 0 40 1 50 0 51 200", 2857, "control points"},
           {"0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 1 20 0", 2000, "curves"},
           {"0 POLYLINE 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 1 20 0 0 VERTEX 10 2 20 0 0 SEQEND", 2000, "curves"}}) {
    CAPTURE(entity);
    CHECK(count(entity, most) > 0);
    CHECK_THROWS_WITH(count(entity, most + 1), Contains("limit") && Contains(limit));
  }
}

}  // namespace greville::test
