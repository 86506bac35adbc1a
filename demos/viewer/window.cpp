#include "viewer/window.h"

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <greville/panel.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "graphics/offscreen.h"
#include "viewer/keyboard.h"

namespace greville::app {
namespace {

/// Dear ImGui needs this many frames to lay out what an event changed, and the panel to show its figures.
constexpr int frames_to_settle = 3;

bool start_glfw() {
#if defined(GLFW_PLATFORM_X11) && defined(__linux__)
  // Trying Wayland where there is none would print an error.
  if (std::getenv("WAYLAND_DISPLAY") == nullptr) glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
  return glfwInit() == GLFW_TRUE;
}

GLFWwindow* open_window(glm::ivec2 size) {
  glm::ivec2 room{0};
  if (GLFWmonitor* monitor = glfwGetPrimaryMonitor())
    glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &room.x, &room.y);
  if (room.x > 0 && room.y > 0) size = glm::min(size, room * 9 / 10);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  GLFWwindow* window = glfwCreateWindow(size.x, size.y, "greville", nullptr, nullptr);
  if (window == nullptr) {
    const char* cause = nullptr;
    glfwGetError(&cause);
    throw GraphicsError{
        fmt::format("cannot open a window ({}): {}", cause != nullptr ? cause : "no reason given", opengl_advice)};
  }
  glfwMakeContextCurrent(window);
  glfwSwapInterval(1);
  return window;
}

}  // namespace

Display::Display() : open_(start_glfw()) {}

Display::~Display() {
  glfwTerminate();
}

Window::Window(glm::ivec2 size) : window_(open_window(size), glfwDestroyWindow), gl_(gl::load_functions(loader())) {
  listen();
  ImGui::CreateContext();
  // The layout is fixed, so there is nothing to store.
  ImGui::GetIO().IniFilename = nullptr;
  ImGui_ImplGlfw_InitForOpenGL(window_.get(), true);
  ImGui_ImplOpenGL3_Init("#version 330 core");
  restless_frames_ = frames_to_settle;
}

Window::~Window() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui_ImplGlfw_Shutdown();
  ImGui::DestroyContext();
}

void Window::listen() {
  glfwSetWindowUserPointer(window_.get(), &events_);
  glfwSetKeyCallback(window_.get(), [](GLFWwindow* window, int key, int /*scancode*/, int action, int modifiers) {
    const bool control = (static_cast<unsigned>(modifiers) & unsigned{GLFW_MOD_CONTROL | GLFW_MOD_SUPER}) != 0;
    const bool shift = control && (static_cast<unsigned>(modifiers) & unsigned{GLFW_MOD_SHIFT}) != 0;
    if (action != GLFW_PRESS) return;
    static_cast<Events*>(glfwGetWindowUserPointer(window))->keys.push_back({as_typed(key), control, shift});
  });
  glfwSetDropCallback(window_.get(), [](GLFWwindow* window, int count, const char** paths) {
    auto& dropped = static_cast<Events*>(glfwGetWindowUserPointer(window))->dropped;
    dropped.clear();
    // They are UTF-8, whatever the system's own encoding is.
    for (const std::string_view path : std::span{paths, paths + count})
      dropped.emplace_back(std::u8string{path.begin(), path.end()});
  });
}

Events Window::begin_frame(bool animating) {
  if (animating || restless_frames_ > 0) {
    glfwPollEvents();
    // The panel shows a frame's figures in the next one, so the last frame of any work needs some after it.
    restless_frames_ = animating ? frames_to_settle : restless_frames_ - 1;
  } else {
    glfwWaitEvents();
    restless_frames_ = frames_to_settle;
  }
  if (const float scale = content_scale(); scale != std::exchange(themed_scale_, scale)) {
    apply_theme(scale / pixel_density(), pixel_density());
    ImGui_ImplOpenGL3_DestroyDeviceObjects();
  }
  if (!events_.keys.empty()) map_text_field_keys();
#if IMGUI_VERSION_NUM >= 18700
  // Letters that came one a frame would be overtaken by the Enter after them.
  ImGui::GetIO().ConfigInputTrickleEventQueue = !ImGui::GetIO().WantTextInput;
#endif
  ImGui_ImplOpenGL3_NewFrame();
  ImGui_ImplGlfw_NewFrame();
  ImGui::NewFrame();

  // Input that came while not sleeping needs its frames too.
  const ImGuiIO& io = ImGui::GetIO();
  const bool pointer_acted = io.MouseWheel != 0 || io.MouseDelta.x != 0 || io.MouseDelta.y != 0 ||
                             io.MouseClicked[ImGuiMouseButton_Left] || io.MouseReleased[ImGuiMouseButton_Left];
  if (pointer_acted || !events_.keys.empty() || !events_.dropped.empty()) restless_frames_ = frames_to_settle;
  return std::exchange(events_, {});
}

void Window::draw_interface() {
  ImGui::Render();
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void Window::present() {
  glfwSwapBuffers(window_.get());
}

bool Window::is_closing() const {
  return glfwWindowShouldClose(window_.get()) == GLFW_TRUE;
}

void Window::close() {
  glfwSetWindowShouldClose(window_.get(), GLFW_TRUE);
}

void Window::stay_open() {
  glfwSetWindowShouldClose(window_.get(), GLFW_FALSE);
}

void Window::set_title(const std::string& title) {
  if (std::exchange(title_, title) != title) glfwSetWindowTitle(window_.get(), title.c_str());
}

void Window::wake() {
  glfwPostEmptyEvent();
}

glm::ivec2 Window::framebuffer_size() const {
  glm::ivec2 size{0};
  glfwGetFramebufferSize(window_.get(), &size.x, &size.y);
  return glm::clamp(size, 1, max_image_side);
}

float Window::pixel_density() const {
  int width = 0;
  glfwGetWindowSize(window_.get(), &width, nullptr);
  return width > 0 ? static_cast<float>(framebuffer_size().x) / static_cast<float>(width) : 1;
}

float Window::content_scale() const {
  float scale = 1;
  glfwGetWindowContentScale(window_.get(), &scale, nullptr);
  return std::max(scale, 1.0F);
}

Renderer::FunctionLoader Window::loader() {
  return glfwGetProcAddress;
}

}  // namespace greville::app
