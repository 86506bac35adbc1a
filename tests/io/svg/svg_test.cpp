#include "support/checks.h"
#include "support/folder.h"

namespace greville::test {
namespace {

Loaded svg(const std::string& content) {
  return load_text(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100">)" + content + "</svg>");
}

Loaded path(const std::string& data) {
  return svg("<path d='" + data + "'/>");
}

void check_bounds(const Loaded& loaded, glm::dvec2 low, glm::dvec2 high) {
  const Box box = bounds(loaded.scene);
  check_near(box.low, {low.x, -high.y, 0}, 1e-7);
  check_near(box.high, {high.x, -low.y, 0}, 1e-7);
}

}  // namespace

TEST_CASE("SVG path data may run together", "[io]") {
  check_near(end_of(path("M0 0a4 4 0 018 0")[0]), {8, 0, 0});
  CHECK(path("M1e-2-3L.5.25")[0].points() == std::vector<glm::dvec3>{{0.01, 3, 0}, {0.5, -0.25, 0}});
  CHECK(path("m1 1 1 0 0 1h-1V0z")[0].points().size() == 6);
  CHECK(path("M0 0L1 0 1 1")[0].points().size() == 3);
  check_near(end_of(path("M1 1h2v2zl0 5")[1]), {1, -6, 0});
}

TEST_CASE("SVG's smooth segments reflect only their own kind of handle", "[io]") {
  const std::vector<glm::dvec3> cubic = path("M0 0C0 1 1 2 2 2S4 1 4 0 5 -3 6 0")[0].points();
  check_near(cubic[4], {3, -2, 0});
  check_near(cubic[7], {4, 1, 0});
  check_near(path("M0 0Q1 1 2 0T4 0")[0].points()[3], {3, 1, 0});
  check_near(path("M0 0Q1 1 2 0S3 3 4 0")[1].points()[1], {2, 0, 0});
}

TEST_CASE("SVG arcs are exact at their extremes", "[io]") {
  check_bounds(path("M0 0a4 4 0 018 0"), {0, -4}, {8, 0});
  check_bounds(path("M0 0A1 0.5 0 0 0 8 0"), {0, 0}, {8, 2});
  check_bounds(path("M0 0A5 5 0 1 1 8 0"), {-1, -8}, {9, 0});
  check_bounds(path("M0 0A4 2 90 0 1 0 8"), {0, 0}, {2, 8});
  CHECK(path("M0 0A0 4 0 0 1 8 0")[0].degree() == 1);
  CHECK(true_point(path("M0 0A1e9 1e9 0 0 1 8 0")[0], 0.5).y == Approx(8e-9).epsilon(1e-9));
}

TEST_CASE("an SVG path is drawn up to its first error", "[io]") {
  const Loaded loaded = path("M0 0L5 0L5 oops L9 9");
  check_bounds(loaded, {0, 0}, {5, 0});
  CHECK_THAT(loaded.report.warnings.at(0), Contains("line 1, column 63") && Contains("oops"));
}

TEST_CASE("SVG shapes, units and transforms", "[io]") {
  check_bounds(svg("<rect x='1' y='2' width='50%' height='1in' rx='3'/>"), {1, 2}, {101, 98});
  check_bounds(svg("<circle cx='1' r='2' transform='scale(2,3)'/>"), {-2, -6}, {6, 6});
  check_bounds(svg("<g transform='translate(10)rotate(90 1 1)'><ellipse rx='4' ry='1'/></g>"), {11, -4}, {13, 4});
  check_bounds(svg("<line x2='0' y2='2' stroke='red' transform='skewX(45), matrix(1 0 0 1 1 0)'/>"), {1, 0}, {3, 2});
  CHECK(svg("<polygon points='0,0 1,0 1,1'/>")[0].points().size() == 4);
  CHECK(svg("<polyline points='0,0 1,0 1,1'/>")[0].points().size() == 3);
}

TEST_CASE("SVG's use, symbol and svg nest", "[io]") {
  const std::string box = "<rect id='r' x='-1' y='-1' width='2' height='2'/>";
  check_bounds(
      svg("<defs>" + box + "<use id='u' href='#r' x='5'/></defs><use xlink:href='#u' y='1' transform='scale(2)'/>"),
      {8, 0}, {12, 4});
  check_bounds(
      svg("<symbol id='s' viewBox='-1 -1 2 2'>" + box + "</symbol><use href='#s' x='1' width='30' height='10'/>"),
      {11, 0}, {21, 10});
  check_bounds(
      svg("<svg x='5' width='30' height='10' viewBox='-1 -1 2 2' preserveAspectRatio='none'>" + box + "</svg>"), {5, 0},
      {35, 10});

  const Loaded cyclic = svg("<g id='g'>" + box + "<use href='#g'/></g><use href='other.svg#r'/><text>hi</text>");
  CHECK(cyclic.size() == 1);
  REQUIRE(cyclic.report.warnings.size() == 3);
  CHECK_THAT(cyclic.report.warnings[0], Contains("contains itself"));
  CHECK_THAT(cyclic.report.warnings[1], Contains("not in this file"));
  CHECK(cyclic.report.skipped.at("text") == 1);
}

TEST_CASE("SVG paint decides what is drawn, and in which colour", "[io]") {
  const Loaded loaded = svg(R"svg(
    <style>/* a */ .a, .b {fill: #123} g > .a {fill: rgb(100%, 0%, 0%)} @media print {.a {fill: none}} #gone {display: none}</style>
    <linearGradient id="fade"><stop stop-color="teal"/></linearGradient>
    <circle r="1" class="x a" fill="blue"/>
    <g><circle r="1" class="a"/></g>
    <g color="hsl(120, 100%, 50%)" stroke="currentColor"><circle r="1" fill="red"/></g>
    <circle r="1" class="a" style="fill: url(#fade)"/>
    <g visibility="hidden"><circle r="9"/><circle r="1" visibility="visible" fill="Navy"/></g>
    <circle r="9" id="gone"/><circle r="9" fill="none"/><g display="none"><circle r="9"/></g><circle r="9" opacity="0"/>
    <clipPath><circle r="9"/></clipPath>)svg");
  std::vector<Color> colors;
  colors.reserve(loaded.size());
  for (const SceneCurve& item : loaded.scene.curves) colors.push_back(item.color.value_or(Color{}));
  CHECK(colors == std::vector<Color>{{0x11, 0x22, 0x33}, {255, 0, 0}, {0, 255, 0}, {0, 128, 128}, {0, 0, 128}});
}

TEST_CASE("SVG lengths follow the font size, and entities are expanded within a limit", "[io]") {
  check_bounds(svg("<g font-size='20'><circle r='2em' style='font-size: 50%'/></g>"), {-20, -20}, {20, 20});
  const Loaded loaded =
      load_text(R"(<!DOCTYPE svg [<!ENTITY hide "display:none"> <!ENTITY far '7 0'> <!ENTITY d "M0 0L&far;">
    <!ENTITY other SYSTEM "other.txt">]><svg><path d="&d;" id="&other;"/><circle r="9" style="&hide;"/></svg>)");
  check_bounds(loaded, {0, 0}, {7, 0});
  CHECK_THROWS_WITH(load_text(R"(<!DOCTYPE svg [<!ENTITY a "&a;&a;">]><svg id="&a;"/>)"), Contains("limit"));
}

TEST_CASE("a broken SVG is refused", "[io]") {
  const std::string whole = "<svg>\n<g><circle r='1'/></g>\n</svg>";
  for (std::size_t length = 0; length < whole.size(); ++length)
    CHECK_THROWS_AS(load_text(whole.substr(0, length)), FileError);
  CHECK_THROWS_WITH(load_text(whole.substr(0, 20)), Contains("line 2") && Contains("truncated"));
  CHECK_THROWS_WITH(load_text("<html/>"), Contains("not SVG"));
}

}  // namespace greville::test
