// One picture of the scene under its own settings. A stage has one, or two side by side.
#pragma once

#include <utility>

#include "graphics/kept_picture.h"

namespace greville::app {

class Pane {
 public:
  Pane(const gl::Functions& gl, Renderer::FunctionLoader loader, Refiner refiner)
      : gl_(gl), refiner_(std::move(refiner)), canvas_(gl, loader) {}

  [[nodiscard]] const Scene& scene() const { return refiner_.scene(); }
  [[nodiscard]] const Model& model() const { return refiner_.model(); }
  /// As `Refiner::pick`.
  [[nodiscard]] std::optional<Hit> pick(glm::dvec2 position, double reach_px, const Style& style) {
    return refiner_.pick(position, reach_px, style.sections);
  }
  [[nodiscard]] Refiner another_view() { return refiner_.another_view(); }
  /// For changing the scene, which ends the last frame's life.
  [[nodiscard]] Refiner& edit() {
    frame_ = nullptr;
    return refiner_;
  }
  /// The last one, unless the scene has changed since.
  [[nodiscard]] const Frame* frame() const { return frame_; }

  const Frame& refine(const View& view, const Settings& settings);
  /// Draws and annotates what `refine` gave. With `captioned`, it also says which method this is and how it did.
  FrameFigures draw(const View& view, const Settings& settings, const Style& style, const Rectangle& area,
                    bool captioned, Timing timing, Grid* grid = nullptr);
  /// As `Renderer::note`.
  [[nodiscard]] const std::string& note() const { return canvas_.note(); }
  /// Has the next frame drawn afresh, as after an error that may have spoilt the last.
  void forget_picture() { kept_.reset(); }

 private:
  /// With software OpenGL, drawing a resting scene again would make the panel as slow as the scene.
  FrameFigures paint(const View& view, const Settings& settings, const Style& style, const Rectangle& area,
                     Timing timing, Grid* grid);

  const gl::Functions& gl_;
  Refiner refiner_;
  Canvas canvas_;
  const Frame* frame_ = nullptr;
  /// Of a frame that came twice, in this style.
  std::optional<KeptPicture> kept_;
  Style kept_style_;
  const Grid* kept_grid_ = nullptr;
  std::optional<double> kept_error_px_;
};

}  // namespace greville::app
