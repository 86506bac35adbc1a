// A grid under the scene, in the plane of its least z, with lines a power of ten apart.
#pragma once

#include <greville/renderer.h>

namespace greville::app {

class Grid {
 public:
  /// `box` holds the scene. A `unit` is this many of the model's.
  Grid(Renderer::FunctionLoader loader, const Box& box, double unit) : renderer_(loader), box_(box), unit_(unit) {}

  /// Between its nearest lines, in the model's units.
  [[nodiscard]] double step(const View& view) const;
  /// In the current viewport, before the scene.
  void draw(const View& view, const Style& style);

 private:
  [[nodiscard]] Scene lines(const View& view, double step) const;

  Renderer renderer_;
  Box box_;
  double unit_;
};

}  // namespace greville::app
