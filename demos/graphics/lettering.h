// Words over the picture, through Dear ImGui, in a window or without one.
#pragma once

#include <string>

#include "graphics/canvas.h"

namespace greville::app {

/// In Dear ImGui's units.
struct Corners {
  glm::vec2 top_left;
  glm::vec2 bottom_right;
};

[[nodiscard]] Corners on_interface(const Rectangle& area);

/// Centred at the head of the area, in this row from the top.
void write_caption(const std::string& words, const Rectangle& area, int row);

/// Dear ImGui for an image that has no window. Needs a current context.
class Lettering {
 public:
  explicit Lettering(glm::ivec2 size);
  Lettering(const Lettering&) = delete;
  Lettering& operator=(const Lettering&) = delete;
  ~Lettering();

  static void begin_frame();
  static void draw();
};

}  // namespace greville::app
