#include "graphics/kept_picture.h"

namespace greville::app {
namespace {

void blit(const gl::Functions& gl, glm::ivec2 from, glm::ivec2 to, glm::ivec2 size) {
  gl.BlitFramebuffer(from.x, from.y, from.x + size.x, from.y + size.y, to.x, to.y, to.x + size.x, to.y + size.y,
                     GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

}  // namespace

KeptPicture::KeptPicture(const gl::Functions& gl, const Rectangle& area) : gl_(gl), size_(area.size) {
  const GLint current = gl::integer(gl, GL_DRAW_FRAMEBUFFER_BINDING);
  gl.GenRenderbuffers(1, &pixels_);
  gl.BindRenderbuffer(GL_RENDERBUFFER, pixels_);
  gl.RenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, size_.x, size_.y);
  gl.GenFramebuffers(1, &framebuffer_);
  gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer_);
  gl.FramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, pixels_);
  is_whole_ = gl.CheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
  // Without the copy nothing is lost but time, so its error is none of the frame's.
  is_whole_ ? blit(gl, area.corner, {0, 0}, size_) : static_cast<void>(gl.GetError());
  gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, current);
}

KeptPicture::~KeptPicture() {
  gl_.DeleteFramebuffers(1, &framebuffer_);
  gl_.DeleteRenderbuffers(1, &pixels_);
}

void KeptPicture::put_back(glm::ivec2 corner) const {
  const GLint current = gl::integer(gl_, GL_READ_FRAMEBUFFER_BINDING);
  gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_);
  blit(gl_, {0, 0}, corner, size_);
  gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, current);
}

}  // namespace greville::app
