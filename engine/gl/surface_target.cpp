#include "gl/surface_target.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "embedded/rectangle_vert.h"
#include "embedded/resolve_frag.h"
#include "gl/common/saved_state.h"

namespace greville::gl {
namespace {

/// Each tile draws all the meshes, so smaller ones would take too long.
constexpr int shortest_tile_side = 256;

}  // namespace

SurfaceTarget::SurfaceTarget(const Functions& gl, bool has_stencil)
    : gl_(gl),
      has_stencil_(has_stencil),
      most_samples_(
          std::min({8, integer(gl, GL_MAX_COLOR_TEXTURE_SAMPLES), integer(gl, GL_MAX_DEPTH_TEXTURE_SAMPLES)})),
      longest_side_(std::min(max_side, integer(gl, GL_MAX_TEXTURE_SIZE))) {
  gl.GenVertexArrays(1, &vertex_array_);
  gl.GenFramebuffers(1, &framebuffer_);
}

SurfaceTarget::~SurfaceTarget() {
  gl_.DeleteTextures(1, &depths_);
  gl_.DeleteTextures(1, &colors_);
  gl_.DeleteFramebuffers(1, &framebuffer_);
  gl_.DeleteVertexArrays(1, &vertex_array_);
}

glm::ivec2 SurfaceTarget::fit(glm::ivec2 viewport_size) {
  const glm::ivec2 wanted = glm::clamp(viewport_size, 1, longest_side_);
  const bool is_ample = samples_ == most_samples_ && wanted.x <= size_.x && wanted.y <= size_.y;
  // What memory did not allow is not tried again in every frame.
  if (is_ample || wanted == wanted_) return size_;
  gl_.ActiveTexture(GL_TEXTURE1);
  const SavedTarget saved{gl_};
  gl_.BindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer_);
  // A host that has viewports of several shapes gets one target for them all.
  const glm::ivec2 shared = glm::max(std::exchange(size_, {}), wanted);
  wanted_ = {0, 0};
  int samples = most_samples_;
  for (glm::ivec2 size = shared; !allocate(size, samples);) {
    if (glm::min(size, wanted) != size) {
      size = wanted;
    } else if (samples > 1) {
      samples /= 2;
    } else if (const int side = std::max(size.x, size.y); side > shortest_tile_side) {
      size = glm::min(size, (side + 1) / 2);
    } else {
      throw GraphicsError{fmt::format("OpenGL has no room for a depth buffer of {}x{} pixels", size.x, size.y)};
    }
  }
  wanted_ = wanted;
  return size_;
}

bool SurfaceTarget::allocate(glm::ivec2 size, int samples) {
  const auto made = [&](GLenum name) {
    GLint value = 0;
    gl_.GetTexLevelParameteriv(GL_TEXTURE_2D_MULTISAMPLE, 0, name, &value);
    return value;
  };
  const auto attach = [&](GLuint& texture, GLenum format, GLenum attachment) {
    gl_.GenTextures(1, &texture);
    gl_.BindTexture(GL_TEXTURE_2D_MULTISAMPLE, texture);
    gl_.TexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, samples, format, size.x, size.y, GL_TRUE);
    gl_.FramebufferTexture2D(GL_DRAW_FRAMEBUFFER, attachment, GL_TEXTURE_2D_MULTISAMPLE, texture, 0);
    return made(GL_TEXTURE_WIDTH) == size.x;
  };
  // The old ones go first, which makes room.
  gl_.DeleteTextures(1, &colors_);
  gl_.DeleteTextures(1, &depths_);
  const bool has_colors = attach(colors_, GL_RGBA8, GL_COLOR_ATTACHMENT0);
  const bool has_depths = attach(depths_, has_stencil_ ? GL_DEPTH32F_STENCIL8 : GL_DEPTH_COMPONENT32F,
                                 has_stencil_ ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT);
  if (!has_colors || !has_depths || gl_.CheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    // The error is ours to handle, and the host must not find it.
    gl_.GetError();
    return false;
  }
  // A driver may give more than it was asked for.
  samples = std::clamp(made(GL_TEXTURE_SAMPLES), samples, std::max(samples, most_samples_));
  if (samples != samples_ || !resolve_) {
    resolve_.emplace(gl_, embedded::rectangle_vert, embedded::resolve_frag, fmt::format("#define SAMPLES {}", samples));
  }
  gl_.GetMultisamplefv(GL_SAMPLE_POSITION, 0, &sample_position_.x);
  samples_ = samples;
  size_ = size;
  return true;
}

void SurfaceTarget::paint(glm::ivec4 viewport, glm::ivec4 tile, const std::function<void()>& draw) {
  gl_.ActiveTexture(GL_TEXTURE1);
  {
    const SavedTarget saved{gl_};
    gl_.BindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer_);
    set_viewport(gl_, {viewport.x - tile.x, viewport.y - tile.y, viewport.z, viewport.w});
    const glm::vec4 clear{0};
    const float farthest = 1;
    gl_.ClearBufferfv(GL_COLOR, 0, &clear.x);
    gl_.ClearBufferfv(GL_DEPTH, 0, &farthest);
    gl_.Disablei(GL_BLEND, 0);
    gl_.Enable(GL_DEPTH_TEST);
    draw();
  }
  begin_blending(gl_);
  resolve_->use();
  resolve_->set("surfaces", 1);
  resolve_->set("tile", glm::vec4{tile});
  gl_.BindTexture(GL_TEXTURE_2D_MULTISAMPLE, colors_);
  gl_.BindVertexArray(vertex_array_);
  resolve_->set("rectangle", glm::vec4{-1, -1, 1, 1});
  gl_.DrawArrays(GL_TRIANGLE_STRIP, 0, 4);
  gl_.BindTexture(GL_TEXTURE_2D_MULTISAMPLE, depths_);
}

}  // namespace greville::gl
