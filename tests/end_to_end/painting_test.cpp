// SVG and DXF files as the program paints them, against what their specifications say of single pixels.
#include <fmt/format.h>
#include <stb_image.h>

#include "support/checks.h"
#include "support/folder.h"
#include "support/sample_files.h"

namespace greville::test {
namespace {

constexpr int painted_side = 100;

class PaintedFile : public Folder {
 public:
  PaintedFile(const std::string& name, const std::string& content, const std::string& options) {
    write(name, content);
    outcome = greville(fmt::format("render {0} {1} --size {2}x{2} -o out.png", name, options, painted_side));
    INFO(outcome.errors);
    REQUIRE(outcome.code == 0);
    glm::ivec2 size{0};
    rgba_.reset(stbi_load((*this / "out.png").c_str(), &size.x, &size.y, nullptr, 4));
    REQUIRE(rgba_);
  }

  /// From the top left.
  [[nodiscard]] glm::ivec4 at(int x, int y) const {
    const stbi_uc* pixel = rgba_.get() + std::ptrdiff_t{4} * (y * painted_side + x);
    return {pixel[0], pixel[1], pixel[2], pixel[3]};
  }

  void check(int x, int y, glm::ivec3 color) const {
    CAPTURE(x, y);
    check_near(glm::ivec3{at(x, y)}, color, 5);
  }

  /// The mean of the red in a box.
  [[nodiscard]] double red_in(glm::ivec2 low, glm::ivec2 high) const {
    double sum = 0;
    for (int y = low.y; y < high.y; ++y) {
      for (int x = low.x; x < high.x; ++x) sum += at(x, y).x;
    }
    return sum / ((high.x - low.x) * (high.y - low.y));
  }

  Outcome outcome;

 private:
  std::unique_ptr<stbi_uc, void (*)(void*)> rgba_{nullptr, stbi_image_free};
};

std::string svg_page(const std::string& content) {
  return R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">)" + content + "</svg>";
}

constexpr const char* dxf_view = "--look painted --window=0,0,100,100 --background 000000";

}  // namespace

TEST_CASE("an SVG has its fill rules, group opacity, gradients, clips, masks, patterns and markers", "[program]") {
  const PaintedFile file{"a.svg", svg_page(R"svg(
    <linearGradient id="g"><stop stop-color="#000"/><stop offset="1" stop-color="#f00"/></linearGradient>
    <clipPath id="c"><rect y="40" width="10" height="20"/></clipPath>
    <mask id="m"><rect x="30" y="40" width="20" height="20" fill="#fff" opacity=".5"/></mask>
    <pattern id="p" width="10" height="10" patternUnits="userSpaceOnUse"><rect width="5" height="10" fill="#00f"/></pattern>
    <marker id="k" overflow="visible" markerUnits="userSpaceOnUse"><circle r="4" fill="#0f0"/></marker>
    <path d="M0 0H20V20H0Z M5 5H15V15H5Z" fill-rule="evenodd"/>
    <path d="M25 0H45V20H25Z M30 5H40V15H30Z"/>
    <g opacity=".5"><rect x="50" width="20" height="20"/><rect x="60" width="20" height="20"/></g>
    <rect y="25" width="100" height="10" fill="url(#g)"/>
    <rect y="40" width="20" height="20" clip-path="url(#c)"/>
    <rect x="30" y="40" width="20" height="20" mask="url(#m)"/>
    <rect x="60" y="40" width="40" height="20" fill="url(#p)"/>
    <path d="M5 70H30" stroke="#000" marker-end="url(#k)"/>
    <rect x="50" y="70" width="20" height="20" fill="#f00" stroke="#00f" stroke-width="8" paint-order="stroke"/>)svg"),
                         "--page"};
  const glm::ivec3 white{255};
  file.check(10, 10, white);
  file.check(35, 10, glm::ivec3{0});
  for (const int x : {55, 65, 75}) file.check(x, 10, glm::ivec3{128});
  file.check(25, 30, {65, 0, 0});
  file.check(5, 50, glm::ivec3{0});
  file.check(15, 50, white);
  file.check(40, 50, glm::ivec3{128});
  file.check(72, 50, {0, 0, 255});
  file.check(77, 50, white);
  file.check(31, 71, {0, 255, 0});
  file.check(48, 80, {0, 0, 255});
  file.check(52, 80, {255, 0, 0});
  CHECK(file.outcome.errors.empty());
}

TEST_CASE("dashes too fine to see become their tone, and a background of none is clear", "[program]") {
  const PaintedFile file{
      "a.svg", svg_page(R"(<path d="M0 50H100" stroke="#f00" stroke-width="20" stroke-dasharray="1e-7 3e-7"/>)"),
      "--page --background none"};
  CHECK(file.at(50, 50).w == Approx(64).margin(4));
  CHECK(file.at(50, 10).w == 0);
}

TEST_CASE("a DXF has its solid hatches, wide polylines, and layers that are hidden", "[program]") {
  const std::string drawing = dxf_drawing(
      "0 HATCH 8 floor 62 1 2 SOLID 70 1 91 1 92 2 72 0 73 1 93 4 10 0 20 60 10 40 20 60 10 40 20 100 10 0 20 100 97 0 "
      "75 0 "
      "0 LWPOLYLINE 62 3 43 10 10 0 20 30 10 100 20 30 "
      "0 SOLID 62 2 10 60 20 60 11 100 21 60 12 60 22 100 13 100 23 100 ");
  const PaintedFile file{"a.dxf", drawing, dxf_view};
  file.check(20, 20, {255, 0, 0});
  file.check(80, 20, {255, 255, 0});
  file.check(50, 66, {0, 255, 0});
  file.check(50, 63, glm::ivec3{0});
  PaintedFile{"a.dxf", drawing, std::string{dxf_view} + " --hide floor"}.check(20, 20, glm::ivec3{0});
  PaintedFile{"a.dxf", drawing, "--window=0,0,100,100 --background 000000"}.check(20, 20, glm::ivec3{0});
}

TEST_CASE("a file that holds only text is painted at its place and height", "[program]") {
  const PaintedFile dxf{"a.dxf", dxf_drawing("0 TEXT 62 1 10 10 20 30 40 40 1 HH "), dxf_view};
  CHECK(dxf.red_in({10, 31}, {80, 34}) > 20);
  CHECK(dxf.red_in({0, 0}, {100, 28}) + dxf.red_in({0, 72}, {100, 100}) + dxf.red_in({0, 0}, {9, 100}) == 0);
  const PaintedFile svg{"a.svg", svg_page(R"(<text x="50" y="70" font-size="40" text-anchor="end">H</text>)"),
                        "--page"};
  CHECK(svg.red_in({22, 45}, {50, 70}) < 220);
  CHECK(svg.red_in({51, 0}, {100, 100}) + svg.red_in({0, 71}, {100, 100}) == 2 * 255);
}

}  // namespace greville::test
