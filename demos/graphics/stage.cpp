#include "graphics/stage.h"

#include <utility>

#include "graphics/lettering.h"

namespace greville::app {

Stage::Stage(const gl::Functions& gl, Renderer::FunctionLoader loader, Model model)
    : gl_(gl), loader_(loader), panes_{std::make_unique<Pane>(gl, loader, Refiner{std::move(model)}), nullptr} {}

Stage::Stage(const gl::Functions& gl, Renderer::FunctionLoader loader, const Demo& demo) : Stage(gl, loader, Model{}) {
  demo_ = &demo;
  pose(0);
}

Refiner& Stage::edit() {
  if (panes_[1]) static_cast<void>(panes_[1]->edit());
  return panes_[0]->edit();
}

void Stage::pose(double seconds) {
  if (std::exchange(seconds_, seconds) == seconds) return;
  caption_ = demo_->pose(edit(), seconds);
}

void Stage::arrange(const Rectangle& whole, bool split, const Settings& settings) {
  split_ = split;
  if (!split) panes_[1].reset();
  graphs_width_ = demo_ != nullptr && demo_->budget_share > 0 && settings.budget ? whole.size.x * 3 / 10 : 0;
  pictures_ = {whole.corner, {whole.size.x - graphs_width_, whole.size.y}};
}

Rectangle Stage::area(int pane) const {
  const int width = (pictures_.size.x + pane_count() - 1) / pane_count();
  return {{pictures_.corner.x + pane * (pictures_.size.x - width), pictures_.corner.y}, {width, pictures_.size.y}};
}

Pane& Stage::pane(int index) {
  if (!panes_[index]) panes_[index] = std::make_unique<Pane>(gl_, loader_, panes_[0]->another_view());
  return *panes_[index];
}

void Stage::record() {
  if (const Frame* frame = panes_[0]->frame(); frame != nullptr && graphs_width_ > 0) graphs_.record(*frame);
}

void Stage::annotate(const Settings& settings) const {
  if (!caption_.empty()) write_caption(caption_, pictures_, split_ ? 1 : 0);
  if (graphs_width_ == 0 || !settings.budget) return;
  graphs_.draw(settings,
               {{pictures_.corner.x + pictures_.size.x, pictures_.corner.y}, {graphs_width_, pictures_.size.y}});
}

}  // namespace greville::app
