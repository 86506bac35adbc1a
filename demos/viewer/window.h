// A GLFW window with an OpenGL context and Dear ImGui.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "graphics/opengl.h"

struct GLFWwindow;

namespace greville::app {

/// GLFW, for as long as this lives.
class Display {
 public:
  Display();
  Display(const Display&) = delete;
  Display& operator=(const Display&) = delete;
  ~Display();

  [[nodiscard]] bool is_open() const { return open_; }

 private:
  bool open_;
};

struct KeyPress {
  /// A GLFW key, by the letter that it types where it types one.
  int key = 0;
  bool control = false;
  /// Only with control, as some keyboards need it for digits.
  bool shift = false;

  bool operator==(const KeyPress&) const = default;
};

/// What happened since the last frame, beside what Dear ImGui keeps track of.
struct Events {
  std::vector<KeyPress> keys;
  std::vector<std::filesystem::path> dropped;
};

/// Needs an open `Display`. Throws `GraphicsError`.
class Window {
 public:
  /// Opens at this size, or as near to it as fits the screen.
  explicit Window(glm::ivec2 size);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window();

  /// Starts a Dear ImGui frame. Unless `animating`, it first sleeps until something happens.
  [[nodiscard]] Events begin_frame(bool animating);
  /// Draws Dear ImGui's frame over whatever has been drawn.
  static void draw_interface();
  void present();

  [[nodiscard]] bool is_closing() const;
  void close();
  void stay_open();
  void set_title(const std::string& title);
  /// Ends a sleep. Any thread may call it.
  static void wake();

  [[nodiscard]] glm::ivec2 framebuffer_size() const;
  /// Framebuffer pixels for each of Dear ImGui's.
  [[nodiscard]] float pixel_density() const;
  /// Framebuffer pixels for each pixel of an ordinary screen.
  [[nodiscard]] float content_scale() const;

  [[nodiscard]] static Renderer::FunctionLoader loader();
  [[nodiscard]] const gl::Functions& gl() const { return gl_; }

 private:
  void listen();

  std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> window_;
  gl::Functions gl_;
  Events events_;
  std::string title_;
  /// Frames still to draw before sleeping.
  int restless_frames_ = 0;
  float themed_scale_ = 0;
};

}  // namespace greville::app
