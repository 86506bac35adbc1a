// Objects in the picture: among a host's geometry, cut by sections, and seen through.
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "support/checks.h"
#include "support/picture.h"
#include "support/surfaces.h"

namespace greville::test {
namespace {

constexpr Color ball_red{255, 0, 0};
constexpr Color line_blue{0, 0, 255};

glm::dmat4 moved_by(double x, double y, double z) {
  return glm::translate(glm::dmat4{1}, {x, y, z});
}

/// 'r', 'g' or 'b' for the channel that leads, or '.' for black.
char leading_channel(glm::ivec3 color) {
  const int most = std::max({color.x, color.y, color.z});
  return most < 20 ? '.' : most == color.x ? 'r' : most == color.y ? 'g' : 'b';
}

/// A framebuffer with depth, which the host fills with a green wall that faces its camera.
class HostViewport {
 public:
  explicit HostViewport(int samples) {
    gl_.GetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &screen_);
    gl_.GenFramebuffers(1, &framebuffer_);
    gl_.BindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    for (const auto& [format, place] :
         {std::pair{GL_RGBA8, GL_COLOR_ATTACHMENT0}, {GL_DEPTH_COMPONENT32F, GL_DEPTH_ATTACHMENT}}) {
      GLuint buffer = 0;
      gl_.GenRenderbuffers(1, &buffer);
      gl_.BindRenderbuffer(GL_RENDERBUFFER, buffer);
      gl_.RenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, 200, 200);
      gl_.FramebufferRenderbuffer(GL_FRAMEBUFFER, place, GL_RENDERBUFFER, buffer);
    }
  }

  /// The wall is at z = 0. Reversed depth goes from 1 to 0, as hosts have it with clip control.
  Pixels draw(Refiner& refiner, const glm::dmat4& camera, const glm::dmat4& projection, bool reversed) {
    const glm::dvec4 wall = projection * camera * glm::dvec4{0, 0, 0, 1};
    gl_.BindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    gl_.ClipControl(GL_LOWER_LEFT, reversed ? GL_ZERO_TO_ONE : GL_NEGATIVE_ONE_TO_ONE);
    gl_.Enable(GL_DEPTH_TEST);
    gl_.DepthFunc(reversed ? GL_GREATER : GL_LESS);
    gl_.ClearColor(0, 0.5F, 0, 1);
    gl_.ClearDepth(reversed ? wall.z / wall.w : (wall.z / wall.w + 1) / 2);
    gl_.Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    const View view = View::from_matrices({200, 200}, camera, projection);
    studio_.renderer.draw(refiner.refine(view), view, {.line_width_px = 5, .depth = Depth::host});
    gl_.BindFramebuffer(GL_DRAW_FRAMEBUFFER, screen_);
    gl_.BlitFramebuffer(0, 0, 200, 200, 0, 0, 200, 200, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    gl_.BindFramebuffer(GL_FRAMEBUFFER, screen_);
    app::check_errors(gl_);
    return {{200, 200}, app::read_pixels(gl_, {{0, 0}, {200, 200}})};
  }

  /// Of a framebuffer that is not multisampled.
  [[nodiscard]] float depth_at(glm::ivec2 pixel) const {
    float depth = 0;
    gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_);
    gl_.ReadPixels(pixel.x, pixel.y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
  }

 private:
  Studio studio_;
  const gl::Functions& gl_ = studio_.offscreen.gl();
  GLint screen_ = 0;
  GLuint framebuffer_ = 0;
};

}  // namespace

TEST_CASE("a host's geometry is in front of, behind and through the splines", "[gl]") {
  const bool reversed = GENERATE(false, true);
  const int samples = GENERATE(0, 4);
  const bool with_surfaces = GENERATE(true, false);
  const double near = reversed ? 40 : 2;
  const double far = reversed ? 2 : 40;
  const double side = 0.4 * near;
  const std::array projections{
      reversed ? glm::frustumRH_ZO(-side, side, -side, side, near, far)
               : glm::frustum(-side, side, -side, side, near, far),
      reversed ? glm::frustumRH_ZO(-side, 1.5 * side, -side, side, near, far)
               : glm::frustum(-side, 1.5 * side, -side, side, near, far),
      reversed ? glm::orthoRH_ZO(-4.0, 4.0, -4.0, 5.0, near, far) : glm::ortho(-4.0, 4.0, -4.0, 5.0, near, far)};
  const glm::dmat4 camera = moved_by(0, 0, -12);

  // A line that dives through the wall at x = 0, and balls before it, half sunk in it, and behind it.
  Model model{Part{.scene = {{{{1, {0, 0, 1, 1}, {{-3, -2.5, 1}, {3, -2.5, -1}}}, line_blue}}}}};
  const PartId ball = model.add_part({"ball", scene_of(unit_sphere())});
  for (const glm::dvec3 center : {glm::dvec3{-2.5, 1, 1.5}, {0, 0, -0.8}, {2.5, 1, -1.5}}) {
    if (with_surfaces)
      model.add_object({.part = ball, .transform = moved_by(center.x, center.y, center.z), .color = ball_red});
  }
  Refiner refiner{std::move(model)};
  HostViewport host{samples};
  for (const glm::dmat4& projection : projections) {
    CAPTURE(reversed, samples, with_surfaces, &projection - projections.data());
    const Pixels pixels = host.draw(refiner, camera, projection, reversed);
    const auto shown = [&](const glm::dvec3& point) {
      const glm::dvec4 clip = projection * camera * glm::dvec4{point, 1};
      return glm::dvec3{clip} / clip.w;
    };
    const auto hue_at = [&](const glm::dvec3& point) {
      return leading_channel(pixels.at(100 * shown(point).x, 100 * shown(point).y));
    };
    CHECK(hue_at({-0.6, -2.5, 0.2}) == 'b');
    CHECK(hue_at({0.6, -2.5, -0.2}) == 'g');
    if (!with_surfaces) continue;
    CHECK(hue_at({-2.5, 1, 1.5}) == 'r');
    CHECK(hue_at({2.5, 1, -1.5}) == 'g');
    CHECK(hue_at({0.45, 0, 0}) == 'r');
    CHECK(hue_at({0.75, 0, 0}) == 'g');
    // What the host draws later is hidden by the depth that the ball has left.
    const glm::dvec3 top = shown({0, 0, 0.2});
    if (samples == 0)
      CHECK(host.depth_at(glm::ivec2{100.0 * (glm::dvec2{top} + 1.0)}) ==
            Approx(reversed ? top.z : (top.z + 1) / 2).margin(5e-4));
    check_near(refiner.pick(100.0 * glm::dvec2{top}).value_or(Hit{}).point, {0, 0, 0.2}, 1e-6);
  }
}

TEST_CASE("moving objects upload only their matrices", "[gl]") {
  Model model;
  const PartId ball = model.add_part({"ball", scene_of(unit_torus())});
  for (int i = 0; i < 10; ++i) model.add_object({.part = ball, .color = ball_red});
  Refiner refiner{std::move(model)};
  const View view = View::window({200, 200}, {-4, -4}, {4, 4});
  Studio studio;
  CHECK(leading_channel(studio.draw(refiner.refine(view), view).at(25, 0)) == 'r');
  CHECK(studio.renderer.uploaded_bytes() > 10'000);
  for (std::uint32_t i = 0; i < 10; ++i) refiner.set_transform(ObjectId{i}, moved_by(1, 0, 0));
  const Pixels moved = studio.draw(refiner.refine(view), view);
  CHECK(leading_channel(moved.at(25, 0)) == '.');
  CHECK(leading_channel(moved.at(50, 0)) == 'r');
  CHECK(studio.renderer.uploaded_bytes() <= std::size_t{10} * 128);
}

TEST_CASE("a section cuts surfaces away, and caps solids", "[gl]") {
  const bool is_solid = GENERATE(false, true);
  const double mirror = GENERATE(1.0, -1.0);
  CAPTURE(is_solid, mirror);
  Model model;
  model.add_object({.part = model.add_part({.scene = scene_of(unit_sphere()), .is_solid = is_solid}),
                    .transform = glm::scale(glm::dmat4{1}, {3 * mirror, 3, 3}),
                    .color = ball_red});
  model.add_object({.part = model.add_part({.scene = scene_of(unit_sphere())}),
                    .transform = moved_by(0, 0, -1.5),
                    .color = line_blue});
  Refiner refiner{std::move(model)};
  const View view = View::window({200, 200}, {-4, -4}, {4, 4});
  Studio studio;
  const Pixels whole = studio.draw(refiner.refine(view), view);
  const Pixels pixels = studio.draw(refiner.refine(view), view, {.sections = {{0, 0, 1, 0}, {0, 1, 0, -2}}});
  CHECK(leading_channel(pixels.at(0, 0)) == (is_solid ? 'r' : 'b'));
  CHECK(leading_channel(pixels.at(0, 40)) == 'r');
  CHECK(leading_channel(pixels.at(0, 60)) == '.');
  CHECK(studio.draw(refiner.refine(view), view).rgb() == whole.rgb());
}

TEST_CASE("what is behind a transparent object shows through it, in any order", "[gl]") {
  const bool cover_first = GENERATE(false, true);
  Model model;
  const PartId ball = model.add_part({.scene = scene_of(unit_sphere())});
  const Object cover{
      .part = ball, .transform = glm::scale(glm::dmat4{1}, {3, 3, 3}), .color = line_blue, .opacity = 0.3};
  const Object core{.part = ball, .color = ball_red};
  model.add_object(cover_first ? cover : core);
  model.add_object(cover_first ? core : cover);
  Refiner refiner{std::move(model)};
  const View view = View::window({200, 200}, {-4, -4}, {4, 4});
  const Pixels pixels = Studio{}.draw(refiner.refine(view), view);
  CHECK(leading_channel(pixels.at(0, 0)) == 'r');
  CHECK(pixels.at(0, 0).z > 40);
  CHECK(leading_channel(pixels.at(50, 0)) == 'b');
}

}  // namespace greville::test
