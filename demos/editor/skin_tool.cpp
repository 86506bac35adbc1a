// Skins a surface through clicked curves, in their order.
#include <greville/edit.h>

#include <algorithm>

#include <greville/widgets.h>

#include "editor/tool.h"

namespace greville::app {
namespace {

class SkinTool : public Tool {
 public:
  explicit SkinTool(Workpiece& work) : work_(work) { work.select(std::nullopt); }

  void hover(const std::optional<Aim>& aim) override { hovered_ = aim ? aim->curve() : std::nullopt; }

  bool click(const Aim& /*aim*/) override {
    if (!hovered_) return false;
    if (std::erase(sections_, *hovered_) == 0) sections_.push_back(*hovered_);
    redraft();
    return false;
  }

  bool take_back() override {
    if (sections_.empty()) return false;
    sections_.pop_back();
    redraft();
    return true;
  }

  void finish() override { work_.select(work_.history.keep()); }

  void show() override {
    const int step = show_degree("Degree across", *options_.degree);
    *options_.degree += step;
    bool changed = ui::checkbox("Close", options_.closed, "Returns smoothly to the first section.");
    ImGui::SameLine();
    changed |= ui::checkbox("Align", options_.align,
                            "Turns sections, and moves the starts of closed ones, so that the skin twists least.");
    if (changed || step != 0) redraft();
    ui::text("Click the sections in their order. A second click drops one.", ui::palette::muted);
    if (!fault_.empty()) ui::text(fault_, ui::palette::alarm);
  }

  void mark(const Marker& marker, const Frame& frame) const override {
    if (hovered_) marker.highlight(frame, *hovered_, ui::palette::accent);
    for (const std::size_t section : sections_) marker.highlight(frame, section, ui::palette::amber);
    for (std::size_t i = 0; i < sections_.size(); ++i) {
      const Curve& curve = work_.scene().curves[sections_[i]].curve;
      marker.label(evaluate(curve, curve.domain().start), std::to_string(i), ui::palette::amber);
    }
  }

 private:
  void redraft() {
    work_.history.discard();
    fault_.clear();
    if (sections_.size() < 2) return;
    std::vector<Curve> curves;
    curves.reserve(sections_.size());
    for (const std::size_t section : sections_) curves.push_back(work_.scene().curves[section].curve);
    try {
      work_.history.draft_new(SceneSurface{skin(curves, options_).surface});
    } catch (const InvalidSpline& error) {
      fault_ = error.what();
    }
  }

  Workpiece& work_;
  SkinOptions options_{.degree = 3, .align = true};
  std::vector<std::size_t> sections_;
  std::optional<std::size_t> hovered_;
  std::string fault_;
};

}  // namespace

std::unique_ptr<Tool> skin_tool(Workpiece& work) {
  return std::make_unique<SkinTool>(work);
}

}  // namespace greville::app
