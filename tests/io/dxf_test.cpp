#include <bit>
#include <sstream>

#include "support/checks.h"
#include "support/folder.h"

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

}  // namespace greville::test
