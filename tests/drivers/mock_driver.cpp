// Preloaded into the program, it stands between that and OpenGL. Files in the working folder steer it:
//
//   fail-once, fail-always   glGetError reports a lack of memory; the first file is then removed
//   has-hardware             EGL's software device passes for hardware
//
// It notes calls in the file `calls`.
#include <dlfcn.h>

#include <filesystem>
#include <fstream>
#include <string_view>

namespace {

using Function = void (*)();

template <class Signature>
Signature* next(const char* name) {
  return reinterpret_cast<Signature*>(dlsym(RTLD_NEXT, name));
}

/// With glvnd, EGL's loader also finds the functions of a GLX context.
template <class Signature>
Signature* real(const char* name) {
  return reinterpret_cast<Signature*>(next<Function(const char*)>("eglGetProcAddress")(name));
}

void note(std::string_view call) {
  std::ofstream{"calls", std::ios::app} << call << '\n';
}

unsigned get_error() {
  constexpr unsigned out_of_memory = 0x0505;
  const bool fails = std::filesystem::remove("fail-once") || std::filesystem::exists("fail-always");
  return fails ? out_of_memory : real<unsigned()>("glGetError")();
}

void finish() {
  note("glFinish");
  real<void()>("glFinish")();
}

const char* query_device(void* device, int name) {
  if (std::filesystem::exists("has-hardware")) return "EGL_EXT_device_drm";
  return real<const char*(void*, int)>("eglQueryDeviceStringEXT")(device, name);
}

Function find(const char* loader, const char* name) {
  if (name == std::string_view{"glGetError"}) return reinterpret_cast<Function>(get_error);
  if (name == std::string_view{"glFinish"}) return finish;
  if (name == std::string_view{"eglQueryDeviceStringEXT"}) return reinterpret_cast<Function>(query_device);
  return next<Function(const char*)>(loader)(name);
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming)
extern "C" Function glfwGetProcAddress(const char* name) {
  return find("glfwGetProcAddress", name);
}

extern "C" Function eglGetProcAddress(const char* name) {
  return find("eglGetProcAddress", name);
}

extern "C" void* eglGetPlatformDisplay(unsigned platform, void* native, const void* attributes) {
  constexpr unsigned device_platform = 0x313F;
  note(platform == device_platform ? "device" : "no device");
  return next<void*(unsigned, void*, const void*)>("eglGetPlatformDisplay")(platform, native, attributes);
}
// NOLINTEND(readability-identifier-naming)
