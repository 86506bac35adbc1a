// The renderer alone, on frames that are made here.
#include <deque>
#include <glm/ext/matrix_transform.hpp>

#include "gl/depth_scale.h"
#include "gl/surface_target.h"
#include "support/checks.h"
#include "support/picture.h"

namespace greville::test {
namespace {

constexpr Color pure_red{255, 0, 0};
constexpr Color pure_green{0, 255, 0};
constexpr Color pure_blue{0, 0, 255};

/// A frame of rectangles that face along z, and of lines.
class Sheets {
 public:
  /// `slope` is its rise along x.
  void add(const glm::vec3& center, glm::vec2 half, Color color, float slope = 0) {
    std::vector<MeshVertex>& corners = corners_.emplace_back();
    for (const glm::vec2 side : {glm::vec2{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}) {
      corners.push_back(
          {center + glm::vec3{side * half, side.x * half.x * slope}, glm::normalize(glm::vec3{-slope, 0, 1}), {}});
    }
    frame.meshes.push_back(
        {static_cast<std::uint32_t>(frame.meshes.size()), color, corners, triangles_, edges_, corners_.size()});
  }

  void add_line(const View& view, const glm::dvec3& start, const glm::dvec3& end) {
    auto& [vertices, depths] = lines_.emplace_back();
    for (const glm::dvec3& point : {start, end}) {
      vertices.emplace_back(*view.project(point));
      depths.push_back(glm::dot(point - view.target, view.ahead()) * view.pixels_per_unit + Projection{view}.focal);
    }
    frame.polylines.push_back({0, pure_green, vertices, depths});
    frame.error_px = 0.25;
  }

  Frame frame;

 private:
  std::deque<std::vector<MeshVertex>> corners_;
  std::deque<std::pair<std::vector<glm::vec2>, std::vector<float>>> lines_;
  std::vector<glm::uvec3> triangles_{{0, 1, 2}, {0, 2, 3}};
  std::vector<glm::uvec2> edges_{{0, 1}, {1, 2}, {2, 3}, {3, 0}};
};

/// Which channel is clearly the strongest, or -1.
int hue_of(glm::ivec3 pixel) {
  for (int channel = 0; channel < 3; ++channel) {
    if (pixel[channel] > std::max(pixel[(channel + 1) % 3], pixel[(channel + 2) % 3]) + 40) return channel;
  }
  return -1;
}

constexpr Style unmixed{.ink = {}, .background = {255, 255, 255}, .surface = {}};

}  // namespace

TEST_CASE("half a pixel of depth is told apart at any zoom, with something far behind", "[gl]") {
  Studio studio;
  for (const double fov : {0.0, 40.0}) {
    for (const double zoom : {1.0, 1e9}) {
      for (const float behind : {300.0F, 1e11F}) {
        CAPTURE(fov, zoom, behind);
        const View view{.size = {200, 200}, .target = {2e3, -5e2, 7}, .pixels_per_unit = zoom, .fov_degrees = fov};
        Sheets sheets;
        sheets.frame.mesh_to_model = glm::scale(glm::translate(glm::dmat4{1}, view.target), glm::dvec3{1 / zoom});
        // One is drawn before the sheet that it hides, and one after.
        sheets.add({-30, 0, 0.5}, {10, 10}, pure_green);
        sheets.add({0, 0, 0}, {60, 60}, pure_red);
        sheets.add({30, 0, 0.5}, {10, 10}, pure_green);
        sheets.add({0, 30, -0.5}, {10, 10}, pure_green);
        sheets.add({0, 0, -behind}, glm::vec2{fov > 0 ? behind : 300}, pure_blue);
        const Pixels pixels = studio.draw(sheets.frame, view, unmixed);
        CHECK(hue_of(pixels.at(-30, 0)) == 1);
        CHECK(hue_of(pixels.at(30, 0)) == 1);
        CHECK(hue_of(pixels.at(0, 30)) == 0);
        CHECK(hue_of(pixels.at(59.5, 0)) == 0);
        CHECK(hue_of(pixels.at(60.5, 0)) == 2);
      }
    }
  }
}

TEST_CASE("a surface hides the curves behind it, and leaves those on it their width", "[gl]") {
  const double fov = GENERATE(0.0, 20.0);
  const float slope = GENERATE(0.0F, 4.0F);
  const View view{.size = {200, 200}, .fov_degrees = fov};
  Sheets sheets;
  sheets.add({0, 0, 0}, {40, 60}, pure_red, slope);
  sheets.add_line(view, {-90, 0, -200}, {90, 0, -200});
  sheets.add_line(view, {0, 10, 0}, {0, 50, 0});
  Studio studio;
  const Pixels pixels = studio.draw(sheets.frame, view, {.line_width_px = 8});
  CHECK(hue_of(pixels.at(-60, 0)) == 1);
  CHECK(hue_of(pixels.at(-20, 0)) == 0);
  CHECK(hue_of(pixels.at(20, 0)) == 0);
  for (const double x : {-3.5, 0.5, 3.5}) CHECK(pixels.at(x, 30) == glm::ivec3{0, 255, 0});
}

TEST_CASE("both sides of a surface are lit alike, and its border is anti-aliased", "[gl]") {
  Sheets sheets;
  sheets.add({0, 0, 0}, {50.5, 50}, {200, 200, 200});
  Studio studio;
  const Pixels above = studio.draw(sheets.frame, {.size = {200, 200}});
  const Pixels below = studio.draw(sheets.frame, {.size = {200, 200}, .right = {-1, 0, 0}});
  CHECK(above.at(0, 0).r > 100);
  CHECK(above.at(0, 0) == below.at(0, 0));
  CHECK(above.at(50.5, 0).r == Approx(above.at(0, 0).r / 2).margin(2));
}

TEST_CASE("edges, the wireframe and the selection show where they should", "[gl]") {
  Sheets sheets;
  sheets.add({0, 0, 0}, {90, 90}, {200, 200, 200});
  sheets.add({0, 0, 20}, {30.5, 30.5}, {200, 200, 200});
  sheets.add({0, 0, -20}, {60.5, 60.5}, {200, 200, 200});
  const View view{.size = {200, 200}};
  Studio studio;
  const int plain = studio.draw(sheets.frame, view).at(30.5, 10).r;
  const Pixels edged = studio.draw(sheets.frame, view, {.edges = true});
  CHECK(edged.at(30.5, 10).r < plain / 2);
  CHECK(edged.at(60.5, 10).r == plain);
  CHECK(edged.at(10.5, 10.5).r == plain);
  const Pixels wired = studio.draw(sheets.frame, view, {.wireframe = true});
  CHECK(wired.at(10.5, 10.5).r < 0.7 * plain);
  CHECK(wired.at(20.5, 10.5).r == plain);
  const Pixels selected = studio.draw(sheets.frame, view, {.selected = 1});
  CHECK(selected.at(0, 10).r > selected.at(0, 10).b + 60);
  CHECK(selected.at(50, 10).r == plain);
}

TEST_CASE("only new revisions are uploaded, however long the buffers are used", "[gl]") {
  Studio studio{{200, 200}, GENERATE(Streaming::persistent, Streaming::orphaning)};
  const View view{.size = {200, 200}};
  Sheets sheets;
  for (int i = 0; i < 100; ++i) sheets.add({2 * i - 99, 0, 0}, {1, 20}, pure_red);
  const Pixels first = studio.draw(sheets.frame, view, unmixed);
  const std::size_t whole = studio.renderer.uploaded_bytes();
  studio.draw(sheets.frame, view.zoomed(2), unmixed);
  CHECK(studio.renderer.uploaded_bytes() == 0);

  // Enough to fill the buffers several times over.
  constexpr int rounds = 4000;
  std::size_t total = 0;
  for (int round = 0; round < rounds; ++round) {
    sheets.frame.meshes[round % 50].revision = 1000 + round;
    studio.renderer.upload(sheets.frame, unmixed);
    total += studio.renderer.uploaded_bytes();
  }
  CHECK(total < rounds * whole * 13 / 1000);
  CHECK(studio.draw(sheets.frame, view, unmixed).rgb() == first.rgb());

  // Another refiner's revisions mean something else.
  Sheets others;
  for (int i = 0; i < 100; ++i) others.add({0, 50, 0}, {5, 5}, pure_red);
  CHECK(studio.draw(others.frame, view, unmixed).at(60, 0) == glm::ivec3{0});
}

TEST_CASE("a group of polylines is moved on screen without being uploaded again", "[gl]") {
  const View view{.size = {200, 200}};
  std::vector<glm::vec2> vertices;
  for (int i = 0; i <= 2000; ++i) vertices.emplace_back(0.04 * i - 40, 10.5);
  Frame frame;
  frame.polylines = {{0, pure_green, vertices}};
  frame.groups = {{0, 1, vertices, {}, glm::dmat4{1}, 1}};
  Studio studio;
  CHECK(hue_of(studio.draw(frame, view).at(39, 10.5)) == 1);
  const std::size_t whole = studio.renderer.uploaded_bytes();
  frame.groups[0].to_screen = glm::scale(glm::translate(glm::dmat4{1}, {0, 9.5, 0}), {2, 2, 1});
  const Pixels moved = studio.draw(frame, view);
  CHECK(studio.renderer.uploaded_bytes() <= 16 * vertices.size() / 100);
  CHECK(whole > 8 * vertices.size());
  CHECK(moved.at(39, 10.5) == glm::ivec3{0});
  for (int x = -79; x < 79; ++x) CHECK(moved.at(x, 30.5) == glm::ivec3{0, 255, 0});
}

TEST_CASE("an image wider than the depth buffer has no seam", "[gl]") {
  const View view{.size = {gl::SurfaceTarget::max_side + 200, 16}};
  Sheets sheets;
  sheets.add({0, 0, 0}, {3000, 6}, pure_red);
  sheets.add_line(view, {-2140, 3, 1}, {2140, 3, 1});
  sheets.add_line(view, {-2140, -3, -50}, {2140, -3, -50});
  const Pixels pixels = Studio{view.size}.draw(sheets.frame, view);
  for (int x = 1940; x < 1960; ++x) {
    CHECK(pixels.at(x, -3) == pixels.at(0, 0));
    CHECK(pixels.at(x, 3) == pixels.at(0, 3));
  }
  CHECK(hue_of(pixels.at(0, 0)) == 0);
  CHECK(hue_of(pixels.at(0, 3)) == 1);
}

TEST_CASE("surfaces are drawn the same in any state of the host, which they leave as it was", "[gl]") {
  const View view{.size = {200, 200}};
  Sheets sheets;
  sheets.add({0, 15, 9}, {20, 20}, pure_green);
  sheets.add({0, 0, 0}, {50, 50}, pure_red);
  Studio studio;
  const gl::Functions& gl = studio.offscreen.gl();
  const Pixels usual = studio.draw(sheets.frame, view, {.edges = true});

  const std::vector<GLenum> switches{
      GL_CULL_FACE,      GL_SCISSOR_TEST,   GL_PRIMITIVE_RESTART,        GL_POLYGON_OFFSET_FILL,
      GL_CLIP_DISTANCE3, GL_COLOR_LOGIC_OP, GL_SAMPLE_ALPHA_TO_COVERAGE, GL_DEPTH_CLAMP};
  for (const GLenum name : switches) gl.Enable(name);
  gl.LogicOp(GL_INVERT);
  gl.Scissor(0, 0, 200, 200);
  gl.Disable(GL_MULTISAMPLE);
  gl.DepthFunc(GL_GREATER);
  gl.DepthMask(GL_FALSE);
  gl.DepthRange(1, 0);
  gl.FrontFace(GL_CW);
  gl.PolygonMode(GL_FRONT_AND_BACK, GL_LINE);
  gl.ClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
  gl.ActiveTexture(GL_TEXTURE1);
  const auto state = [&] {
    std::vector<std::array<GLint, 4>> values;
    values.reserve(switches.size());
    for (const GLenum name : switches) values.push_back({gl.IsEnabled(name)});
    for (const GLenum name :
         {GL_CLIP_ORIGIN, GL_MULTISAMPLE, GL_DEPTH_TEST, GL_BLEND, GL_DEPTH_FUNC, GL_DEPTH_WRITEMASK, GL_DEPTH_RANGE,
          GL_FRONT_FACE, GL_POLYGON_MODE, GL_CLIP_DEPTH_MODE, GL_ACTIVE_TEXTURE, GL_VIEWPORT, GL_CURRENT_PROGRAM,
          GL_DRAW_FRAMEBUFFER_BINDING, GL_READ_FRAMEBUFFER_BINDING, GL_VERTEX_ARRAY_BINDING, GL_ARRAY_BUFFER_BINDING,
          GL_TEXTURE_BINDING_2D_MULTISAMPLE}) {
      gl.GetIntegerv(name, values.emplace_back().data());
    }
    return values;
  };
  const auto before = state();
  CHECK(studio.draw(sheets.frame, view, {.edges = true}).rgb() == usual.rgb());
  CHECK(state() == before);
}

}  // namespace greville::test
