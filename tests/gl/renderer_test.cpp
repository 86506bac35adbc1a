#include "graphics/canvas.h"
#include "graphics/offscreen.h"
#include "support/checks.h"
#include "support/curves.h"

namespace greville::test {
namespace {

/// White lines on black, one model unit a pixel.
class Picture {
 public:
  explicit Picture(Streaming streaming = Streaming::persistent) : renderer(app::Offscreen::loader(), streaming) {}

  void draw(const Scene& scene, double width_px, const View& view = {.size = {side, side}}) {
    Refiner refiner{scene};
    offscreen.gl().Clear(GL_COLOR_BUFFER_BIT);
    const Style style{.line_width_px = width_px, .ink = {255, 255, 255}, .background = {}};
    renderer.draw(refiner.refine(view, {.margin_px = margin_for(style)}), view, style);
    app::check_errors(offscreen.gl());
  }

  /// Calls `visit(centre of the pixel, coverage)` for each pixel with ink.
  template <class Visit>
  void for_ink(const Visit& visit) const {
    const std::vector<std::uint8_t> rgb = app::read_pixels(offscreen.gl(), {{0, 0}, {side, side}});
    for (int y = 0; y < side; ++y) {
      for (int x = 0; x < side; ++x) {
        const int level = rgb[std::size_t{3} * (y * side + x)];
        if (level > 0) visit(glm::dvec2{x + 0.5 - side / 2.0, side / 2.0 - y - 0.5}, level / 255.0);
      }
    }
  }

  [[nodiscard]] double ink() const {
    double total = 0;
    for_ink([&](glm::dvec2, double coverage) { total += coverage; });
    return total;
  }

  static constexpr int side = 400;
  app::Offscreen offscreen{{side, side}};
  Renderer renderer;
};

}  // namespace

TEST_CASE("a circle's ink lies on the circle, with either way of streaming", "[gl]") {
  const Streaming streaming = GENERATE(Streaming::persistent, Streaming::orphaning);
  Picture picture{streaming};
  REQUIRE(picture.renderer.streaming() == streaming);
  // More frames than the ring has regions, and growing, so that it wraps and is replaced.
  for (const double radius : {10.0, 20.0, 180.0, 170.0, 160.0, 150.3}) {
    picture.draw(scene_of(circle({3.3, -2.1}, radius)), 1);
    std::array<glm::dvec2, 36> sectors{};
    double farthest = 0;
    picture.for_ink([&](glm::dvec2 pixel, double coverage) {
      const glm::dvec2 offset = pixel - glm::dvec2{3.3, -2.1};
      const double miss = glm::length(offset) - radius;
      sectors.at(static_cast<int>((std::atan2(offset.y, offset.x) + 3.15) * 5.7)) += glm::dvec2{miss, 1} * coverage;
      farthest = std::max(farthest, std::abs(miss));
    });
    for (const glm::dvec2 sector : sectors) CHECK(std::abs(sector.x / sector.y) < 0.5);
    CHECK(farthest < 1.25);
    CHECK(picture.ink() == Approx(2 * 3.14159 * radius).epsilon(0.03));
  }
}

TEST_CASE("a wide line has its full width, and no spike at a sharp join", "[gl]") {
  Picture picture;
  picture.draw(scene_of({1, {0, 0, 1, 2, 2}, {{-100, 0, 0}, {100, 2, 0}, {-100, 4, 0}}}), 20);
  Box box;
  picture.for_ink([&](glm::dvec2 pixel, double) { box.include({pixel, 0}); });
  CHECK(box.high.x == Approx(110).margin(1));
  CHECK(box.size().y == Approx(24).margin(1.5));
  CHECK(picture.ink() == Approx(200 * 22 + 314 + 40).epsilon(0.01));
}

TEST_CASE("joins are neither beaded nor holed", "[gl]") {
  Picture picture;
  std::vector<double> knots{0};
  std::vector<glm::dvec3> points;
  for (int i = 0; i <= 1000; ++i) {
    knots.push_back(i);
    points.emplace_back(0.3 * i - 150, 0.2, 0);
  }
  knots.push_back(1000);
  for (const double width : {0.5, 2.0, 30.0}) {
    picture.draw(scene_of({1, knots, points}), width);
    CHECK(picture.ink() == Approx(300 * width + 3.14159 * width * width / 4).epsilon(0.01));
  }
}

TEST_CASE("a line across the eye plane keeps its width", "[gl]") {
  Picture picture;
  const View view = View::perspective({Picture::side, Picture::side}, {0, 0, 0}, {0, 1, 0});
  picture.draw(scene_of(Curve::bezier({{0, 1e6, -1}, {0, -5, -1}})), 10, view);
  CHECK(picture.ink() == Approx(200 * 10 + 39).epsilon(0.01));
}

TEST_CASE("drawing leaves OpenGL's state as it was", "[gl]") {
  Picture picture;
  const gl::Functions& gl = picture.offscreen.gl();
  gl.Enable(GL_DEPTH_TEST);
  gl.BlendFunc(GL_DST_COLOR, GL_ZERO);
  gl.ActiveTexture(GL_TEXTURE5);
  picture.draw(scene_of(circle({0, 0}, 50)), 1);
  CHECK(gl.IsEnabled(GL_DEPTH_TEST) == GL_TRUE);
  CHECK(gl.IsEnabled(GL_BLEND) == GL_FALSE);
  CHECK(gl::integer(gl, GL_BLEND_SRC_RGB) == GL_DST_COLOR);
  CHECK(gl::integer(gl, GL_ACTIVE_TEXTURE) == GL_TEXTURE5);
  CHECK(gl::integer(gl, GL_CURRENT_PROGRAM) == 0);
  CHECK(gl::integer(gl, GL_ARRAY_BUFFER_BINDING) == 0);
}

TEST_CASE("a renderer finds OpenGL by itself, or says that there is none", "[gl]") {
  CHECK_THROWS_AS(Renderer{}, GraphicsError);
  const app::Offscreen offscreen{{8, 8}};
  CHECK_NOTHROW(Renderer{});
}

}  // namespace greville::test
