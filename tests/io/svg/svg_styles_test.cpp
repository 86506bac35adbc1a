#include <fmt/format.h>

#include "support/checks.h"
#include "support/folder.h"
#include "support/sample_files.h"

namespace greville::test {
namespace {

Loaded styled(const std::string& css, const std::string& content) {
  return load_text("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 200 100'><style><![CDATA[" + css +
                   "]]></style>" + content + "</svg>");
}

/// A letter for each curve: r, g and b for red, lime and blue, and a dot for any other.
std::string inks_of(const Loaded& loaded) {
  std::string letters;
  for (const auto& [curve, color] : loaded.scene.curves) {
    letters += color == Color{255, 0, 0}   ? 'r'
               : color == Color{0, 255, 0} ? 'g'
               : color == Color{0, 0, 255} ? 'b'
                                           : '.';
  }
  return letters;
}

/// As SVG has them, with y down.
void check_extent(const Loaded& loaded, glm::dvec2 low, glm::dvec2 high) {
  CHECK(loaded.report.warnings.empty());
  check_near(bounds(loaded.scene).low, {low.x, -high.y, 0}, 1e-7);
  check_near(bounds(loaded.scene).high, {high.x, -low.y, 0}, 1e-7);
}

}  // namespace

TEST_CASE("SVG's selectors pick the elements that CSS says", "[io]") {
  const std::string shapes =
      R"(<g id="top" xml:lang="en-GB"><circle r="1" class="a:b"/><ellipse rx="1" data-k="one two"/>
    <circle r="1" id="1st"/><g><g class="in"><circle r="1" data-k="On,e"/></g></g><a href="x"><ellipse rx="1"><title/></ellipse></a></g>)";
  const std::vector<std::pair<std::string, std::string>> cases{{"circle:first-of-type", "r..r."},
                                                               {"circle:last-of-type", "..rr."},
                                                               {"#top :only-child", "...rr"},
                                                               {"#top > :nth-child(odd)", "r.r.r"},
                                                               {"#top > :nth-last-child(-n + 2)", "...rr"},
                                                               {"circle:nth-of-type(2)", "..r.."},
                                                               {"ellipse + circle", "..r.."},
                                                               {"circle ~ g", "...r."},
                                                               {"#top > g circle", "...r."},
                                                               {":root > g > circle", "r.r.."},
                                                               {"[data-k]", ".r.r."},
                                                               {"[data-k~=two]", ".r..."},
                                                               {"[data-k^='on' i]", ".r.r."},
                                                               {"[data-k$=\"n,e\"]", "...r."},
                                                               {"circle:not(.in *, #\\31 st)", "r...."},
                                                               {".a\\:b", "r...."},
                                                               {":is(ellipse, .in):empty", ".r..."},
                                                               {"svg|ellipse:lang(en)", ".r..r"},
                                                               {":link", "....r"},
                                                               {"circle:hover, circle::before", "....."}};
  for (const auto& [selector, expected] : cases) {
    CAPTURE(selector);
    const Loaded loaded = styled(selector + "{fill: red}", shapes);
    CHECK(inks_of(loaded) == expected);
    CHECK(loaded.report.warnings.empty());
  }
}

TEST_CASE("SVG's cascade goes by importance, specificity and order, and passes over what is no value", "[io]") {
  const auto ink = [](const std::string& css, const std::string& attributes = "") {
    return inks_of(styled(css, "<g fill='blue'><circle r='1' class='c' " + attributes + "/></g>"));
  };
  CHECK(ink("circle:first-child {fill: red} circle {fill: lime}") == "r");
  CHECK(ink(":where(.c) {fill: red} * {fill: lime}") == "g");
  CHECK(ink("circle {fill: red !important}", "style='fill: lime'") == "r");
  CHECK(ink("", "style='fill: red; fill: color(display-p3 1 0 0)'") == "r");
  CHECK(ink(".c {fill: unset}", "fill='red'") == "b");
  CHECK(ink(".c {content: '}; /*'; background: url(a;b); FILL: red}") == "r");
  CHECK(ink("<!-- @charset 'x'; .c {fill: red} -->") == "r");
  CHECK(ink("", "fill='url(#gone) lime'") == "g");
  CHECK(inks_of(styled(
            "", "<circle r='1' fill='url(#gone)'/><circle r='1' display='NONE'/><circle r='1' fill='red'/>")) == "r");
  CHECK(
      inks_of(styled(
          "",
          "<defs><circle id='c' r='1' fill='context-stroke'/></defs><use href='#c' stroke='red' stroke-width='0'/>")) ==
      "r");
}

TEST_CASE("SVG's media queries are for a light screen the size of the page", "[io]") {
  for (const auto& [query, holds] : {std::pair{"screen", true},
                                     {"print", false},
                                     {"print, all", true},
                                     {"not print", true},
                                     {"only screen and (min-width: 200px)", true},
                                     {"(max-width:199px)", false},
                                     {"(100px < width <= 20em) and (orientation: landscape)", true},
                                     {"(height > 100px) or (min-aspect-ratio: 3/2)", true},
                                     {"(prefers-color-scheme: dark)", false},
                                     {"print and (unheard-of)", false}}) {
    CAPTURE(query);
    const Loaded loaded = styled(fmt::format("@media {} {{ circle {{fill: red}} }}", query), "<circle r='1'/>");
    CHECK(inks_of(loaded) == (holds ? "r" : "."));
    CHECK(loaded.report.warnings.empty());
  }
  CHECK(
      inks_of(styled(
          "", "<style media='print'>* {fill: red}</style><style type='text/x'>* {fill: red}</style><circle r='1'/>")) ==
      ".");
}

TEST_CASE("SVG's variables are inherited, also by copies, and fall back", "[io]") {
  const Loaded loaded =
      styled(":root {--ink: red; --loop: var(--loop); --alias: var(--ink)} stop {stop-color: var(--ink)}", R"svg(
    <defs><circle id="c" r="1" fill="var(--ink)"/><linearGradient id="fade"><stop/></linearGradient></defs>
    <use href="#c"/><use href="#c" style="--ink: lime"/>
    <circle r="1" fill="var(--none, var(--loop, rgb(0, 0, 255)))"/>
    <g fill="lime" style="--ink: blue"><circle r="1" style="fill: var(--none)" fill="red"/><circle r="1" fill="var(--alias)"/>
      <circle r="1" fill="url(#fade)"/></g>)svg");
  CHECK(inks_of(loaded) == "rgbgrr");
  CHECK(loaded.report.warnings.empty());
}

TEST_CASE("CSS gives SVG's shapes their geometry", "[io]") {
  check_extent(styled("circle {cx: 10px; cy: 50%; r: 2em} g {font-size: 2px}", "<g><circle r='1'/></g>"), {6, 46},
               {14, 54});
  check_extent(styled("", "<rect style='x: 1px; width: 2px; height: var(--h, 3px)' width='9'/>"), {1, 0}, {3, 3});
  check_extent(styled("path {d: path('M1 2 L3,4')}", "<path d='M0 0h9'/>"), {1, 2}, {3, 4});
}

TEST_CASE("SVG's transforms take CSS's functions, units and origins", "[io]") {
  const auto square_with = [](const std::string& css) {
    return styled("rect {" + css + "}", "<rect x='10' y='20' width='4' height='2'/>");
  };
  check_extent(square_with("transform: translateX(1in) translateY(10%)"), {106, 30}, {110, 32});
  check_extent(square_with("transform: scaleX(2) scaleY(50%)"), {20, 10}, {28, 11});
  check_extent(square_with("transform: rotate(0.25turn)"), {-22, 10}, {-20, 14});
  check_extent(square_with("transform: skew(50grad)"), {30, 20}, {36, 22});
  check_extent(square_with("transform: translate3d(1px, 2px, 3px) rotateY(180deg)"), {-13, 22}, {-9, 24});
  check_extent(square_with("transform: matrix3d(2,0,0,0, 0,1,0,0, 0,0,1,0, 1,1,0,1)"), {21, 21}, {29, 23});
  check_extent(square_with("scale: 2; rotate: 180deg; translate: 100px 50px"), {72, 6}, {80, 10});
  check_extent(square_with("transform: scale(2); transform-origin: 12px 21px"), {8, 19}, {16, 23});
  check_extent(square_with("transform: scale(2); transform-origin: bottom"), {-80, -60}, {-72, -56});
  check_extent(square_with("transform: scale(2); transform-origin: bottom right; transform-box: fill-box"), {6, 18},
               {14, 22});
  check_extent(square_with("transform: translate(100%); transform-box: stroke-box; stroke: red; stroke-width: 3"),
               {17, 20}, {21, 22});
  // A shape without paint still widens its group's box.
  check_extent(styled("g {transform-box: fill-box; transform-origin: center}",
                      "<g transform='rotate(180)'><rect width='10' height='2' fill='none'/><g "
                      "transform='scale(.5)'><rect width='4' height='2'/></g></g>"),
               {7, 0.5}, {9, 1.5});
  CHECK_THAT(square_with("transform: perspective(9px)").report.warnings.at(0), Contains("without its transform"));
}

TEST_CASE("an SVG line needs a stroke, and a switch takes its first graphic", "[io]") {
  CHECK(inks_of(styled("", "<g fill='red'><line x2='1'/><line x2='1' stroke='lime'/></g>")) == "g");
  CHECK(
      inks_of(styled("",
                     "<switch><metadata/><circle r='1' systemLanguage='ben'/><circle r='1' systemLanguage='de, en-US' "
                     "fill='red'/><circle r='1'/></switch>")) == "r");
  CHECK(inks_of(styled("",
                       "<svg viewBox='0 0 0 9'><circle r='1'/></svg><s:circle xmlns:s='http://www.w3.org/2000/svg' "
                       "r='1' fill='red'/>")) == "r");
}

TEST_CASE("what would change an SVG's picture and is not honoured is counted", "[io]") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"<g clip-path='url(#a)'/>", "ignored: 1 clip-path"},
      {"<g style='mask: url(#a); filter: blur(2px)'/>", "ignored: 1 filter, 1 mask"},
      {"<g stroke='red' stroke-dasharray='2 1'><line x2='1'/><line x2='1' stroke-dasharray='0'/></g>",
       "1 stroke-dasharray"},
      {"<g marker-end='url(#a)'><line x2='1'/></g>", "not drawn: 1 shape's markers"},
      {"<path d='M0 0h0M1 1zM2 2h1' stroke='red' stroke-linecap='round'/>", "not drawn: 2 dot"},
      {"<pattern id='p'/><circle r='1' fill='url(#p)'/>", "1 pattern"},
      {"<circle r='1' fill='oklch(0.7 0.1 20)'/>", "1 colour that is not understood"},
      {"<svg width='5' height='5'><circle r='1'/></svg><svg overflow='visible'><circle r='1'/></svg>",
       "1 clipping to a viewport"},
      {"<g><set attributeName='display' to='none'/><animateTransform/></g><script/>", "2 animation, 1 script"},
      {"<style>@import 'a.css';</style>", "1 style sheet in another file"},
      {"<style>g:has(a) {fill: red} @layer x {g {fill: red}} @media (grid) {g {fill: red}}</style>", "3 style rule"}};
  for (const auto& [content, words] : cases) {
    CAPTURE(content);
    CHECK_THAT(styled("", "<circle r='1'/>" + content).report.warnings.at(0), Contains(words));
  }
  const Loaded loaded =
      load_text("<?xml-stylesheet href='a.css'?><!DOCTYPE svg [<!ENTITY e '<g/>'>]><svg>&e;<circle r='1'/></svg>");
  CHECK_THAT(loaded.report.warnings.at(0), Contains("1 entity that holds elements"));
  CHECK_THAT(loaded.report.warnings.at(1), Contains("1 style sheet in another file"));
}

TEST_CASE("an SVG's siblings are numbered once, however many rules ask", "[io]") {
  const Loaded loaded = styled("line:nth-last-child(5000n) {stroke: red}", repeated("<line x2='1'/>", 15'000));
  CHECK(inks_of(loaded) == "rrr");
}

}  // namespace greville::test
