// How the window is shared: the menus at its head, the sidebar, a demo's playback at its foot, and the picture.
// Nothing lies over the picture but messages.
#pragma once

#include <functional>

#include "graphics/canvas.h"
#include "viewer/window.h"

namespace greville::app {

class Layout {
 public:
  /// Call it at the start of each frame.
  void arrange(const Window& window, bool has_panel, bool has_playback);
  [[nodiscard]] const Rectangle& picture() const { return picture_; }

  /// `options` goes at its foot, and takes what it needs up to half. It is left out if it is empty.
  void show_sidebar(const std::function<void()>& content, const std::function<void()>& options) const;
  void show_playback(const std::function<void()>& content) const;

 private:
  Rectangle picture_{};
  // In Dear ImGui's units.
  float head_ = 0;
  float side_ = 0;
  float foot_ = 0;
};

}  // namespace greville::app
