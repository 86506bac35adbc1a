#include "offscreen/offscreen.h"

#ifndef GREVILLE_WITHOUT_EGL
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#endif
#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <array>
#include <cstdlib>
#include <vector>

namespace greville::offscreen {
namespace {

#ifndef GREVILLE_WITHOUT_EGL
void close_display(EGLDisplay display) {
  eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  eglTerminate(display);
}

bool make_context_current(EGLDisplay display) {
  if (eglInitialize(display, nullptr, nullptr) == EGL_FALSE || eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) return false;
  constexpr std::array<EGLint, 7> attributes{
      EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
      EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
  EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
  return context != EGL_NO_CONTEXT && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE;
}

/// None where the user asks Mesa for software.
std::vector<EGLDeviceEXT> hardware_devices() {
  const char* software = std::getenv("LIBGL_ALWAYS_SOFTWARE");
  if (software != nullptr && software != std::string_view{"0"} && software != std::string_view{"false"}) return {};
  const auto list = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
  const auto ask = reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(eglGetProcAddress("eglQueryDeviceStringEXT"));
  EGLint count = 0;
  if (list == nullptr || ask == nullptr || list(0, nullptr, &count) == EGL_FALSE || count == 0) return {};
  std::vector<EGLDeviceEXT> devices(count);
  if (list(count, devices.data(), &count) == EGL_FALSE) return {};
  devices.resize(count);
  std::erase_if(devices, [&](EGLDeviceEXT device) {
    const char* extensions = ask(device, EGL_EXTENSIONS);
    return extensions == nullptr || std::string_view{extensions}.find("EGL_MESA_device_software") != std::string::npos;
  });
  return devices;
}
#endif

GLFWwindow* open_hidden_window() {
  if (glfwInit() == GLFW_FALSE) return nullptr;
  glfwDefaultWindowHints();
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  return glfwCreateWindow(1, 1, "", nullptr, nullptr);
}

std::unique_ptr<void, void (*)(void*)> open_context() {
#ifndef GREVILLE_WITHOUT_EGL
  for (EGLDeviceEXT device : hardware_devices()) {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, nullptr);
    if (make_context_current(display)) return {display, close_display};
    eglTerminate(display);
  }
  // Mesa has a platform without surfaces. Other drivers do the same on their default display.
  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
  if (make_context_current(display)) return {display, close_display};
  display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
  if (make_context_current(display)) return {display, close_display};
#endif
  GLFWwindow* window = open_hidden_window();
  if (window == nullptr) throw GraphicsError{fmt::format("there is no OpenGL context to be had: {}", opengl_advice)};
  glfwMakeContextCurrent(window);
  return {window, [](void* /*window*/) { glfwTerminate(); }};
}

}  // namespace

Offscreen::Offscreen(glm::ivec2 size) : context_(open_context()), gl_(gl::load_functions(loader())) {
  GLuint pixels = 0;
  GLuint framebuffer = 0;
  gl_.GenRenderbuffers(1, &pixels);
  gl_.BindRenderbuffer(GL_RENDERBUFFER, pixels);
  gl_.RenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, size.x, size.y);
  gl_.GenFramebuffers(1, &framebuffer);
  gl_.BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  gl_.FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, pixels);
  if (gl_.CheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    throw GraphicsError{fmt::format("this OpenGL cannot make an image of {}x{} pixels", size.x, size.y)};
  }
  gl_.Viewport(0, 0, size.x, size.y);
}

Renderer::FunctionLoader Offscreen::loader() {
#ifndef GREVILLE_WITHOUT_EGL
  if (eglGetCurrentContext() != EGL_NO_CONTEXT) return eglGetProcAddress;
#endif
  return glfwGetProcAddress;
}

std::string describe_opengl() {
  try {
    const Offscreen offscreen{{1, 1}};
    const auto text = [&](GLenum name) { return reinterpret_cast<const char*>(offscreen.gl().GetString(name)); };
    return fmt::format("OpenGL without a window: {}, version {}", text(GL_RENDERER), text(GL_VERSION));
  } catch (const GraphicsError& error) {
    return error.what();
  }
}

}  // namespace greville::offscreen
