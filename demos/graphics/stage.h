// What the viewer and a demo's pictures show: a scene in one pane or two, and a demo's words and graphs.
#pragma once

#include <array>

#include "animations/demo.h"
#include "graphics/budget_graphs.h"
#include "graphics/pane.h"

namespace greville::app {

class Stage {
 public:
  Stage(const gl::Functions& gl, Renderer::FunctionLoader loader, Model model);
  /// At its start.
  Stage(const gl::Functions& gl, Renderer::FunctionLoader loader, const Demo& demo);

  [[nodiscard]] const Scene& scene() const { return panes_[0]->scene(); }
  [[nodiscard]] const Model& model() const { return panes_[0]->model(); }
  /// For changing the scene.
  [[nodiscard]] Refiner& edit();
  /// None for a still scene.
  [[nodiscard]] const Demo* demo() const { return demo_; }
  /// Brings the demo to this time.
  void pose(double seconds);

  /// Shares the area among the panes, and the graphs if the demo has them and the settings a budget.
  void arrange(const Rectangle& whole, bool split, const Settings& settings);
  [[nodiscard]] int pane_count() const { return split_ ? 2 : 1; }
  /// All panes are of one size.
  [[nodiscard]] Rectangle area(int pane) const;
  [[nodiscard]] Pane& pane(int index);

  /// Call it in each frame, once the first pane is refined.
  void record();
  /// The demo's caption and graphs.
  void annotate(const Settings& settings) const;

 private:
  const gl::Functions& gl_;
  Renderer::FunctionLoader loader_;
  /// The second is made when it is needed.
  std::array<std::unique_ptr<Pane>, 2> panes_;
  const Demo* demo_ = nullptr;
  std::optional<double> seconds_;
  std::string caption_;
  BudgetGraphs graphs_;
  Rectangle pictures_{};
  int graphs_width_ = 0;
  bool split_ = false;
};

}  // namespace greville::app
