// One picture of the scene under its own settings. The viewer has one, or two side by side.
#pragma once

#include <utility>

#include "graphics/canvas.h"
#include "viewer/window.h"

namespace greville::app {

class Pane {
 public:
  Pane(const Window& window, Scene scene) : refiner_(std::move(scene)), canvas_(window.gl(), Window::loader()) {}

  [[nodiscard]] const Scene& scene() const { return refiner_.scene(); }

  struct Drawn {
    const Frame& frame;
    FrameFigures figures;
  };

  /// Refines, draws and annotates. With `captioned`, it also says which method this is and how it did.
  Drawn draw(const View& view, const Settings& settings, const Style& style, const Rectangle& area, bool captioned);

 private:
  Refiner refiner_;
  Canvas canvas_;
};

}  // namespace greville::app
