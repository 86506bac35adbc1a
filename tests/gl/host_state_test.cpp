// The renderer in a context that its host has left in some state.
#include "scenes/built_in.h"
#include "support/checks.h"
#include "support/picture.h"

namespace greville::test {
namespace {

/// Curves among surfaces, and how they look in a fresh context.
struct Host {
  Pixels draw() { return studio.draw(frame, view, {.edges = true}); }

  [[nodiscard]] GLint indexed(GLenum name, GLuint index) const {
    std::array<GLint, 4> values{};
    gl.GetIntegeri_v(name, index, values.data());
    return values[0];
  }

  /// It is current, and records its position.
  [[nodiscard]] GLuint use_own_program() const {
    const GLuint program = gl.CreateProgram();
    const auto attach = [&](GLenum stage, const char* source) {
      const GLuint shader = gl.CreateShader(stage);
      gl.ShaderSource(shader, 1, &source, nullptr);
      gl.CompileShader(shader);
      gl.AttachShader(program, shader);
    };
    attach(GL_VERTEX_SHADER, "#version 330 core\nvoid main() { gl_Position = vec4(1); }");
    attach(GL_FRAGMENT_SHADER, "#version 330 core\nvoid main() {}");
    const char* recorded = "gl_Position";
    gl.TransformFeedbackVaryings(program, 1, &recorded, GL_INTERLEAVED_ATTRIBS);
    gl.LinkProgram(program);
    gl.UseProgram(program);
    return program;
  }

  Refiner refiner{app::built_in_scenes.at(1).make()};
  View view = View::fit({96, 64}, bounds(refiner.scene()));
  const Frame& frame = refiner.refine(view, {.tolerance_px = 1});
  Studio studio{view.size};
  const gl::Functions& gl = studio.offscreen.gl();
  Pixels usual = draw();
};

}  // namespace

TEST_CASE_METHOD(Host, "the host's other draw buffers keep their blending and their pixels", "[gl]") {
  GLuint second = 0;
  gl.GenRenderbuffers(1, &second);
  gl.BindRenderbuffer(GL_RENDERBUFFER, second);
  gl.RenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, view.size.x, view.size.y);
  gl.FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_RENDERBUFFER, second);
  gl.DrawBuffers(2, std::array<GLenum, 2>{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1}.data());
  gl.Enablei(GL_BLEND, 1);
  gl.BlendFunciARB(1, GL_DST_COLOR, GL_ZERO);
  gl.BlendEquationiARB(1, GL_MAX);
  gl.ColorMaski(1, GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
  CHECK(draw().rgb() == usual.rgb());
  CHECK(gl.IsEnabledi(GL_BLEND, 0) == GL_FALSE);
  CHECK(gl.IsEnabledi(GL_BLEND, 1) == GL_TRUE);
  CHECK(indexed(GL_BLEND_SRC_RGB, 1) == GL_DST_COLOR);
  CHECK(indexed(GL_BLEND_EQUATION_RGB, 1) == GL_MAX);
  std::array<GLboolean, 4> mask{};
  gl.GetBooleani_v(GL_COLOR_WRITEMASK, 1, mask.data());
  CHECK(mask == std::array<GLboolean, 4>{1, 0, 1, 1});
  gl.ReadBuffer(GL_COLOR_ATTACHMENT1);
  CHECK(std::ranges::max(app::read_pixels(gl, {{0, 0}, view.size})) == 0);
}

TEST_CASE_METHOD(Host, "the host's viewports stay as they are, each with its depth range and scissor", "[gl]") {
  gl.ViewportIndexedf(0, 0.25F, 0, 96, 64);
  gl.ViewportIndexedf(1, 7, 8, 9, 10);
  gl.DepthRangeIndexed(1, 1, 0);
  gl.Enablei(GL_SCISSOR_TEST, 1);
  const auto state = [&] {
    std::array<float, 12> values{};
    for (const GLuint index : {0, 1}) {
      gl.GetFloati_v(GL_VIEWPORT, index, &values.at(6 * index));
      gl.GetFloati_v(GL_DEPTH_RANGE, index, &values.at(6 * index + 4));
    }
    return values;
  };
  const auto before = state();
  CHECK(draw().rgb() == usual.rgb());
  CHECK(state() == before);
  CHECK(gl.IsEnabledi(GL_SCISSOR_TEST, 0) == GL_FALSE);
  CHECK(gl.IsEnabledi(GL_SCISSOR_TEST, 1) == GL_TRUE);
}

TEST_CASE_METHOD(Host, "a host that discards fragments, or shades each sample, gets the same picture", "[gl]") {
  GLuint sampler = 0;
  gl.GenSamplers(1, &sampler);
  gl.SamplerParameteri(sampler, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
  gl.BindSampler(1, sampler);
  gl.MinSampleShadingARB(1);
  const GLenum name = GENERATE(GL_RASTERIZER_DISCARD, GL_SAMPLE_SHADING_ARB);
  gl.Clear(GL_COLOR_BUFFER_BIT);
  gl.Enable(name);
  CHECK(draw().rgb() == usual.rgb());
  CHECK(gl.IsEnabled(name) == GL_TRUE);
  gl.ActiveTexture(GL_TEXTURE1);
  CHECK(gl::integer(gl, GL_SAMPLER_BINDING) == static_cast<GLint>(sampler));
}

TEST_CASE_METHOD(Host, "a program that is flagged for deletion stays current until the host lets it go", "[gl]") {
  const GLuint program = use_own_program();
  gl.DeleteProgram(program);
  CHECK(draw().rgb() == usual.rgb());
  CHECK(gl::integer(gl, GL_CURRENT_PROGRAM) == static_cast<GLint>(program));
  gl.UseProgram(0);
  CHECK(gl.IsProgram(program) == GL_FALSE);
}

TEST_CASE_METHOD(Host, "the host's transform feedback goes on afterwards, with none of our vertices", "[gl]") {
  static_cast<void>(use_own_program());
  GLuint buffer = 0;
  gl.GenBuffers(1, &buffer);
  gl.BindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
  const glm::vec4 untouched{7};
  gl.BufferData(GL_TRANSFORM_FEEDBACK_BUFFER, sizeof untouched, &untouched, GL_STATIC_READ);
  gl.BeginTransformFeedback(GL_POINTS);
  CHECK(draw().rgb() == usual.rgb());
  CHECK(gl::integer(gl, GL_TRANSFORM_FEEDBACK_BUFFER_ACTIVE) == GL_TRUE);
  CHECK(gl::integer(gl, GL_TRANSFORM_FEEDBACK_BUFFER_PAUSED) == GL_FALSE);
  gl.EndTransformFeedback();
  glm::vec4 recorded{0};
  gl.GetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, sizeof recorded, &recorded);
  CHECK(recorded == untouched);
}

TEST_CASE_METHOD(Host, "errors that are not the frame's get a note", "[gl]") {
  CHECK(studio.renderer.note().empty());
  studio.renderer.upload(frame, {.errors = true}, refiner.scene(), view, {}, std::array{0.5F});
  CHECK_THAT(studio.renderer.note(), Contains("not shown"));
}

}  // namespace greville::test
