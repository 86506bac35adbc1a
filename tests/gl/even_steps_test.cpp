// What the vertex shader makes of even steps, read back from transform feedback, and the bytes that curves take.
#include "gl/even_steps.h"

#include "gl/common/saved_state.h"
#include "gl/line_point.h"
#include "support/checks.h"
#include "support/curves.h"
#include "support/picture.h"

namespace greville::test {
namespace {

std::vector<gl::LinePoint> points_from_shader(const gl::Functions& gl, const PolylineGroup& group) {
  const gl::SavedState saved{gl};
  gl::StepBuffers buffers{gl};
  std::vector<gl::LinePoint> points(buffers.add(group, {}));
  const auto bytes = static_cast<GLsizeiptr>(points.size() * sizeof(gl::LinePoint));
  GLuint buffer = 0;
  gl.GenBuffers(1, &buffer);
  gl.BindBuffer(GL_ARRAY_BUFFER, buffer);
  gl.BufferData(GL_ARRAY_BUFFER, bytes, nullptr, GL_STREAM_READ);
  buffers.evaluate(buffer, std::array{std::size_t{0}});
  gl.GetBufferSubData(GL_ARRAY_BUFFER, 0, bytes, points.data());
  gl.DeleteBuffers(1, &buffer);
  return points;
}

int largest_difference(const Pixels& a, const Pixels& b) {
  int largest = 0;
  for (std::size_t i = 0; i < a.rgb().size(); ++i) largest = std::max(largest, std::abs(a.rgb()[i] - b.rgb()[i]));
  return largest;
}

}  // namespace

TEST_CASE("the bound holds for the vertices that the shader works out", "[gl]") {
  const Polygon polygon = GENERATE(Polygon::control, Polygon::tight);
  const View view =
      GENERATE(View::window({320, 240}, {-2, -2}, {2, 2}), View::perspective({320, 240}, {6, 4, 3}, {0, 0, 0}));
  const Studio studio;
  std::mt19937 random{7};
  for (int degree = 1; degree <= 13; ++degree) {
    CAPTURE(polygon, degree);
    const Scene scene{{{random_curve(random, {.degree = degree, .in_space = degree % 2 == 0})},
                       {circle({0.1, 0.2}, 0.7)},
                       {random_curve(random, {.knots = Knots::repeated})}}};
    Refiner refiner{degree % 3 == 0 ? scene : Scene{{scene.curves[0]}}};
    const Frame& frame =
        refiner.refine(view, {.method = Method::even, .polygon = polygon, .evaluation = Evaluation::gpu});
    REQUIRE(frame.groups.size() == 1);
    REQUIRE(frame.groups[0].steps != nullptr);
    const std::vector<gl::LinePoint> points = points_from_shader(studio.offscreen.gl(), frame.groups[0]);
    REQUIRE(points.size() == frame.vertex_count);
    std::vector<glm::vec2> vertices(points.size());
    std::ranges::transform(points, vertices.begin(), &gl::LinePoint::position);
    Frame made;
    std::size_t first = 0;
    frame.groups[0].steps->for_each_polyline([&](std::uint32_t curve, auto... /*columns*/) {
      std::size_t last = first;
      while ((points.at(last).flags & gl::LinePoint::leads_on) != 0) ++last;
      made.polylines.push_back({curve, std::nullopt, std::span{vertices}.subspan(first, last + 1 - first)});
      first = last + 1;
    });
    CHECK(first == points.size());
    CHECK(*frame.error_px <= 0.25);
    CHECK(true_error(refiner.scene(), made, view) <= *frame.error_px + truth_px);
  }
}

TEST_CASE("the shader's picture is the streamed one, in paint order and for a fifth of the bytes", "[gl]") {
  Scene scene;
  std::mt19937 random{2};
  for (int i = 0; i < 30; ++i)
    scene.curves.push_back({random_curve(random, {}), Color::from_hex(0x808080U | random())});
  // Its degree leaves it to the processor, between the shader's.
  scene.curves.insert(scene.curves.begin() + 9, {random_curve(random, {.degree = 50, .spans = 1000})});
  Studio studio{{200, 200}, GENERATE(Streaming::persistent, Streaming::orphaning)};
  Settings settings{.tolerance_px = 0.05, .reuse = false, .method = Method::even, .polygon = Polygon::tight};
  const View view = View::window({200, 200}, {-0.7, -0.7}, {0.9, 0.9});
  Refiner refiner{scene};
  const Pixels streamed = studio.draw(refiner.refine(view, settings), view);
  settings.evaluation = Evaluation::gpu;
  CHECK(largest_difference(studio.draw(refiner.refine(view, settings), view), streamed) <= 3);
  CHECK(largest_difference(studio.draw(refiner.add_details(), view), streamed) <= 3);

  scene.curves.erase(scene.curves.begin() + 9);
  refiner = Refiner{scene};
  const auto bytes_for = [&](Evaluation evaluation) {
    settings.evaluation = evaluation;
    for (int frame = 0; frame < 2; ++frame) studio.renderer.upload(refiner.refine(view, settings));
    return studio.renderer.uploaded_bytes();
  };
  const std::size_t streamed_bytes = bytes_for(Evaluation::cpu);
  CHECK(streamed_bytes < 9 * refiner.refine(view, settings).vertex_count);
  CHECK(bytes_for(Evaluation::gpu) < streamed_bytes / 5);
}

}  // namespace greville::test
