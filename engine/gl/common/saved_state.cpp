#include "gl/common/saved_state.h"

#include <algorithm>
#include <glm/common.hpp>

namespace greville::gl {
namespace {

// Switches of the compatibility profile that act on a shader's fragments too.
constexpr GLenum alpha_test = 0x0BC0;
constexpr GLenum polygon_stipple = 0x0B42;

bool is_compatibility_profile(const Functions& gl) {
  return (static_cast<GLuint>(integer(gl, GL_CONTEXT_PROFILE_MASK)) & GLuint{GL_CONTEXT_COMPATIBILITY_PROFILE_BIT}) !=
         0;
}

void set_blending(const Functions& gl, const std::array<GLint, 4>& factors, const std::array<GLint, 2>& equations) {
  // An advanced equation can only be set for colour and alpha at once.
  const bool is_one = equations[0] == equations[1];
  if (gl.ARB_draw_buffers_blend != 0) {
    gl.BlendFuncSeparateiARB(0, factors[0], factors[1], factors[2], factors[3]);
    is_one ? gl.BlendEquationiARB(0, equations[0]) : gl.BlendEquationSeparateiARB(0, equations[0], equations[1]);
  } else {
    gl.BlendFuncSeparate(factors[0], factors[1], factors[2], factors[3]);
    is_one ? gl.BlendEquation(equations[0]) : gl.BlendEquationSeparate(equations[0], equations[1]);
  }
}

void set_scissor_test(const Functions& gl, bool enabled) {
  if (gl.ARB_viewport_array != 0) return (enabled ? gl.Enablei : gl.Disablei)(GL_SCISSOR_TEST, 0);
  (enabled ? gl.Enable : gl.Disable)(GL_SCISSOR_TEST);
}

void set_scissor(const Functions& gl, glm::ivec4 box) {
  gl.ARB_viewport_array != 0 ? gl.ScissorIndexedv(0, &box.x) : gl.Scissor(box.x, box.y, box.z, box.w);
}

void set_depth_range(const Functions& gl, const std::array<GLdouble, 2>& range) {
  gl.ARB_viewport_array != 0 ? gl.DepthRangeIndexed(0, range[0], range[1]) : gl.DepthRange(range[0], range[1]);
}

}  // namespace

void SavedSwitches::turn_off(std::initializer_list<GLenum> names) {
  for (const GLenum name : names) {
    switches_.at(count_++) = {name, gl_.IsEnabled(name) != 0};
    gl_.Disable(name);
  }
}

SavedSwitches::~SavedSwitches() {
  for (std::size_t i = 0; i < count_; ++i) (switches_[i].enabled ? gl_.Enable : gl_.Disable)(switches_[i].name);
}

SavedDrawBuffers::SavedDrawBuffers(const Functions& gl)
    : gl_(gl),
      factors_{integer(gl, GL_BLEND_SRC_RGB), integer(gl, GL_BLEND_DST_RGB), integer(gl, GL_BLEND_SRC_ALPHA),
               integer(gl, GL_BLEND_DST_ALPHA)},
      equations_{integer(gl, GL_BLEND_EQUATION_RGB), integer(gl, GL_BLEND_EQUATION_ALPHA)} {
  const auto count = static_cast<GLuint>(integer(gl, GL_MAX_DRAW_BUFFERS));
  for (GLuint buffer = 1; buffer < count; ++buffer) {
    if (integer(gl, GL_DRAW_BUFFER0 + buffer) == GL_NONE) continue;
    gl.GetBooleani_v(GL_COLOR_WRITEMASK, buffer, masks_.emplace_back(Mask{buffer, {}}).channels.data());
    gl.ColorMaski(buffer, GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  }
}

SavedDrawBuffers::~SavedDrawBuffers() {
  for (const auto& [buffer, channels] : masks_)
    gl_.ColorMaski(buffer, channels[0], channels[1], channels[2], channels[3]);
  set_blending(gl_, factors_, equations_);
  (blends_ ? gl_.Enablei : gl_.Disablei)(GL_BLEND, 0);
}

SavedState::SavedState(const Functions& gl) : gl_(gl) {
  switches_.turn_off({GL_RASTERIZER_DISCARD, GL_PRIMITIVE_RESTART, GL_CULL_FACE, GL_DEPTH_TEST, GL_DEPTH_CLAMP,
                      GL_COLOR_LOGIC_OP, GL_FRAMEBUFFER_SRGB, GL_POLYGON_SMOOTH, GL_SAMPLE_ALPHA_TO_COVERAGE,
                      GL_SAMPLE_ALPHA_TO_ONE, GL_SAMPLE_COVERAGE, GL_SAMPLE_MASK});
  switches_.turn_off({GL_CLIP_DISTANCE0, GL_CLIP_DISTANCE1, GL_CLIP_DISTANCE2, GL_CLIP_DISTANCE3, GL_CLIP_DISTANCE4,
                      GL_CLIP_DISTANCE5, GL_CLIP_DISTANCE6, GL_CLIP_DISTANCE7});
  if (gl.ARB_sample_shading != 0) switches_.turn_off({GL_SAMPLE_SHADING_ARB});
  if (is_compatibility_profile(gl)) switches_.turn_off({alpha_test, polygon_stipple});
  gl.GetFloatv(GL_VIEWPORT, &viewport_.x);
  set_viewport(gl, viewport());
  gl.GetIntegerv(GL_POLYGON_MODE, polygon_modes_.data());
  gl.PolygonMode(GL_FRONT_AND_BACK, GL_FILL);
  if (gl.ARB_clip_control != 0) {
    clip_control_ = {integer(gl, GL_CLIP_ORIGIN), integer(gl, GL_CLIP_DEPTH_MODE)};
    gl.ClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
  }
  gl.ActiveTexture(GL_TEXTURE1);
  multisample_texture_ = integer(gl, GL_TEXTURE_BINDING_2D_MULTISAMPLE);
  sampler_ = integer(gl, GL_SAMPLER_BINDING);
  gl.BindSampler(1, 0);
  gl.ActiveTexture(GL_TEXTURE0);
  buffer_texture_ = integer(gl, GL_TEXTURE_BINDING_BUFFER);
}

SavedState::~SavedState() {
  set_viewport(gl_, viewport_);
  gl_.PolygonMode(GL_FRONT_AND_BACK, polygon_modes_[0]);
  if (is_compatibility_profile(gl_)) gl_.PolygonMode(GL_BACK, polygon_modes_[1]);
  if (gl_.ARB_clip_control != 0) gl_.ClipControl(clip_control_[0], clip_control_[1]);
  gl_.ActiveTexture(GL_TEXTURE0);
  gl_.BindTexture(GL_TEXTURE_BUFFER, buffer_texture_);
  gl_.ActiveTexture(GL_TEXTURE1);
  gl_.BindTexture(GL_TEXTURE_2D_MULTISAMPLE, multisample_texture_);
  gl_.BindSampler(1, sampler_);
  gl_.ActiveTexture(active_texture_);
  gl_.BindVertexArray(vertex_array_);
}

glm::ivec4 SavedState::viewport() const {
  return glm::round(viewport_);
}

SavedTarget::SavedTarget(const Functions& gl) : gl_(gl) {
  switches_.turn_off({GL_MULTISAMPLE, GL_STENCIL_TEST, GL_POLYGON_OFFSET_FILL});
  gl.GetFloatv(GL_VIEWPORT, &viewport_.x);
  gl.GetBooleanv(GL_COLOR_WRITEMASK, color_mask_.data());
  gl.GetDoublev(GL_DEPTH_RANGE, depth_range_.data());
  gl.Enable(GL_MULTISAMPLE);
  set_scissor_test(gl, false);
  gl.ColorMaski(0, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  gl.DepthFunc(GL_LESS);
  gl.DepthMask(GL_TRUE);
  set_depth_range(gl, {0, 1});
  gl.FrontFace(GL_CCW);
}

SavedTarget::~SavedTarget() {
  gl_.BindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer_);
  set_viewport(gl_, viewport_);
  set_scissor_test(gl_, scissors_);
  gl_.ColorMaski(0, color_mask_[0], color_mask_[1], color_mask_[2], color_mask_[3]);
  gl_.DepthFunc(depth_function_);
  gl_.DepthMask(depth_mask_);
  set_depth_range(gl_, depth_range_);
  gl_.FrontFace(front_face_);
}

SavedPlaneTextures::SavedPlaneTextures(const Functions& gl) : gl_(gl) {
  for (const int unit : {1, 2}) {
    gl.ActiveTexture(GL_TEXTURE0 + unit);
    textures_[unit - 1] = integer(gl, GL_TEXTURE_BINDING_2D);
  }
  sampler_ = integer(gl, GL_SAMPLER_BINDING);
  gl.BindSampler(2, 0);
}

SavedPlaneTextures::~SavedPlaneTextures() {
  for (const int unit : {1, 2}) {
    gl_.ActiveTexture(GL_TEXTURE0 + unit);
    gl_.BindTexture(GL_TEXTURE_2D, textures_[unit - 1]);
  }
  gl_.BindSampler(2, sampler_);
  gl_.ActiveTexture(GL_TEXTURE0);
}

SavedScissor::SavedScissor(const Functions& gl, glm::ivec4 box) : gl_(gl) {
  gl.GetIntegerv(GL_SCISSOR_BOX, &box_.x);
  set_scissor(gl, box);
  set_scissor_test(gl, true);
}

SavedScissor::~SavedScissor() {
  set_scissor(gl_, box_);
  set_scissor_test(gl_, false);
}

SavedStencil::SavedStencil(const Functions& gl) : gl_(gl) {
  constexpr std::array<std::array<GLenum, 7>, 2> names{
      {{GL_STENCIL_FUNC, GL_STENCIL_REF, GL_STENCIL_VALUE_MASK, GL_STENCIL_FAIL, GL_STENCIL_PASS_DEPTH_FAIL,
        GL_STENCIL_PASS_DEPTH_PASS, GL_STENCIL_WRITEMASK},
       {GL_STENCIL_BACK_FUNC, GL_STENCIL_BACK_REF, GL_STENCIL_BACK_VALUE_MASK, GL_STENCIL_BACK_FAIL,
        GL_STENCIL_BACK_PASS_DEPTH_FAIL, GL_STENCIL_BACK_PASS_DEPTH_PASS, GL_STENCIL_BACK_WRITEMASK}}};
  for (const int side : {0, 1})
    std::ranges::transform(names[side], faces_[side].begin(), [&](GLenum name) { return integer(gl, name); });
  gl.Enable(GL_STENCIL_TEST);
  gl.StencilMask(1);
  const GLint clear = 0;
  gl.ClearBufferiv(GL_STENCIL, 0, &clear);
}

SavedStencil::~SavedStencil() {
  gl_.Disable(GL_STENCIL_TEST);
  for (const int side : {0, 1}) {
    const GLenum face = side == 0 ? GL_FRONT : GL_BACK;
    const auto [function, reference, mask, fail, depth_fail, pass, write_mask] = faces_[side];
    gl_.StencilFuncSeparate(face, function, reference, mask);
    gl_.StencilOpSeparate(face, fail, depth_fail, pass);
    gl_.StencilMaskSeparate(face, write_mask);
  }
}

SavedHostDepth::SavedHostDepth(const Functions& gl, bool from_zero) : gl_(gl) {
  switches_.turn_off({GL_POLYGON_OFFSET_FILL});
  if (from_zero) gl.ClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
  gl.Disablei(GL_BLEND, 0);
  gl.Enable(GL_DEPTH_TEST);
  gl.DepthMask(GL_TRUE);
  gl.FrontFace(GL_CCW);
}

SavedHostDepth::~SavedHostDepth() {
  gl_.DepthMask(depth_mask_);
  gl_.FrontFace(front_face_);
}

SavedFeedback::SavedFeedback(const Functions& gl, GLuint own) : gl_(gl) {
  gl.Enable(GL_RASTERIZER_DISCARD);
  if (own != 0) {
    object_ = integer(gl, GL_TRANSFORM_FEEDBACK_BINDING);
    gl.BindTransformFeedback(GL_TRANSFORM_FEEDBACK, own);
    return;
  }
  auto& [name, start, size] = range_;
  gl.GetInteger64i_v(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, 0, &name);
  gl.GetInteger64i_v(GL_TRANSFORM_FEEDBACK_BUFFER_START, 0, &start);
  gl.GetInteger64i_v(GL_TRANSFORM_FEEDBACK_BUFFER_SIZE, 0, &size);
}

SavedFeedback::~SavedFeedback() {
  gl_.Disable(GL_RASTERIZER_DISCARD);
  const auto [name, start, size] = range_;
  size > 0 ? gl_.BindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, static_cast<GLuint>(name), start, size)
           : gl_.BindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, static_cast<GLuint>(name));
  if (object_) gl_.BindTransformFeedback(GL_TRANSFORM_FEEDBACK, *object_);
}

void set_viewport(const Functions& gl, glm::vec4 viewport) {
  if (gl.ARB_viewport_array != 0) return gl.ViewportIndexedfv(0, &viewport.x);
  const glm::ivec4 whole{viewport};
  gl.Viewport(whole.x, whole.y, whole.z, whole.w);
}

void begin_blending(const Functions& gl) {
  gl.Disable(GL_DEPTH_TEST);
  gl.Enablei(GL_BLEND, 0);
  set_blending(gl, {GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA}, {GL_FUNC_ADD, GL_FUNC_ADD});
}

}  // namespace greville::gl
