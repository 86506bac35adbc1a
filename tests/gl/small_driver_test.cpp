// The renderer on a driver that has only OpenGL 3.3's least limits, or little memory.
#include "scenes/built_in.h"
#include "support/checks.h"
#include "support/curves.h"
#include "support/picture.h"

namespace greville::test {
namespace {

using Function = void (*)();

template <class Pointer>
Pointer real(const char* name) {
  return reinterpret_cast<Pointer>(app::Offscreen::loader()(name));
}

constexpr GLint least_texels = 65536;
constexpr GLint least_texture_side = 1024;

void get_least_limits(GLenum name, GLint* values) {
  real<PFNGLGETINTEGERVPROC>("glGetIntegerv")(name, values);
  if (name == GL_MAX_TEXTURE_BUFFER_SIZE) *values = least_texels;
  if (name == GL_MAX_TEXTURE_SIZE) *values = least_texture_side;
}

/// Like a driver with that limit, it shows a shader only the start of a longer buffer.
void attach_least_texels(GLenum target, GLenum format, GLuint buffer) {
  GLint bytes = 0;
  real<void (*)(GLuint, GLenum, GLint*)>("glGetNamedBufferParameteriv")(buffer, GL_BUFFER_SIZE, &bytes);
  real<void (*)(GLenum, GLenum, GLuint, GLintptr, GLsizeiptr)>("glTexBufferRange")(target, format, buffer, 0,
                                                                                   std::min(bytes, 16 * least_texels));
}

/// A texture that is too large raises an error, and is not made.
template <int MostSamples, int LongestSide>
void allocate_within(GLenum target, GLsizei samples, GLenum format, GLsizei width, GLsizei height, GLboolean fixed) {
  const bool fits = samples * width * height <= MostSamples && std::max(width, height) <= LongestSide;
  real<PFNGLTEXIMAGE2DMULTISAMPLEPROC>("glTexImage2DMultisample")(target, samples, format, fits ? width : -1, height,
                                                                  fixed);
}

Function with_least_limits(const char* name) {
  const std::string_view wanted{name};
  if (wanted == "glGetIntegerv") return reinterpret_cast<Function>(get_least_limits);
  if (wanted == "glTexBuffer") return reinterpret_cast<Function>(attach_least_texels);
  if (wanted == "glTexImage2DMultisample")
    return reinterpret_cast<Function>(allocate_within<1 << 30, least_texture_side>);
  return real<Function>(name);
}

/// llvmpipe gives four samples where one is asked for.
template <int MostSamples>
void describe_within(GLenum target, GLint level, GLenum name, GLint* value) {
  const auto ask = [&](GLenum what) {
    real<PFNGLGETTEXLEVELPARAMETERIVPROC>("glGetTexLevelParameteriv")(target, level, what, value);
    return *value;
  };
  const int room = MostSamples / std::max(1, ask(GL_TEXTURE_WIDTH) * ask(GL_TEXTURE_HEIGHT));
  if (ask(name) > room && name == GL_TEXTURE_SAMPLES) *value = room;
}

template <int MostSamples>
Function with_room_for(const char* name) {
  const std::string_view wanted{name};
  if (wanted == "glTexImage2DMultisample") return reinterpret_cast<Function>(allocate_within<MostSamples, 1 << 30>);
  if (wanted == "glGetTexLevelParameteriv") return reinterpret_cast<Function>(describe_within<MostSamples>);
  return real<Function>(name);
}

double mean_difference(const Pixels& a, const Pixels& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.rgb().size(); ++i) sum += std::abs(a.rgb()[i] - b.rgb()[i]);
  return sum / static_cast<double>(a.rgb().size());
}

}  // namespace

TEST_CASE("more points than a buffer texture holds are drawn the same", "[gl]") {
  constexpr int count = 70'000;
  std::vector<double> knots{0};
  std::vector<glm::dvec3> points;
  for (int i = 0; i < count; ++i) {
    knots.push_back(i);
    points.emplace_back(i * 1e-3 * std::cos(i * 1e-3), i * 1e-3 * std::sin(i * 1e-3), 0);
  }
  knots.push_back(count - 1);
  Refiner refiner{{{{circle({0, 0}, 75)}, {{1, knots, points}}}}};
  const View view{.size = {160, 160}};
  Frame frame = refiner.refine(view);
  // With depths, points have the same form on both drivers.
  const std::vector<float> depths(frame.vertex_count);
  for (PolylineGroup& group : frame.groups) group.depths = std::span{depths}.first(group.vertices.size());
  // Without groups it is all one batch, which is itself too long.
  if (GENERATE(false, true)) frame.groups.clear();
  Studio studio{view.size};
  const Pixels usual = studio.draw(frame, view);
  studio.renderer = Renderer{with_least_limits, GENERATE(Streaming::persistent, Streaming::orphaning)};
  CHECK(studio.draw(frame, view).rgb() == usual.rgb());
  CHECK(gl::integer(studio.offscreen.gl(), GL_COPY_READ_BUFFER) == 0);
}

TEST_CASE("surfaces are drawn whole where textures are small, or memory is short", "[gl]") {
  Refiner refiner{app::built_in_scenes.at(1).make()};
  const View view = View::fit({1100, 100}, bounds(refiner.scene())).zoomed(8);
  const Frame& frame = refiner.refine(view, {.tolerance_px = 2});
  Studio studio{view.size};
  const Pixels usual = studio.draw(frame, view);

  studio.renderer = Renderer{with_least_limits};
  CHECK(mean_difference(studio.draw(frame, view), usual) < 0.01);
  CHECK(studio.renderer.note().empty());

  // Room for one sample in each pixel, and then for one in a third of them.
  for (const Renderer::FunctionLoader loader : {with_room_for<110'000>, with_room_for<40'000>}) {
    studio.renderer = Renderer{loader};
    CHECK(mean_difference(studio.draw(frame, view), usual) < 0.5);
    CHECK_THAT(studio.renderer.note(), Contains("short of memory") && Contains("with 1 of"));
  }
  studio.offscreen.gl().Viewport(0, 0, 55, 5);
  studio.draw(frame, view);
  CHECK(studio.renderer.note().empty());

  studio.renderer = Renderer{with_room_for<0>};
  CHECK_THROWS_AS(studio.draw(frame, view), GraphicsError);
  CHECK(studio.offscreen.gl().GetError() == GL_NO_ERROR);
}

}  // namespace greville::test
