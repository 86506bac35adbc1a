// Extends a curve through clicked targets, from the end that is nearer to the first.
#include <greville/edit.h>

#include <utility>

#include <greville/widgets.h>

#include "editor/tool.h"

namespace greville::app {
namespace {

class ExtendTool : public Tool {
 public:
  explicit ExtendTool(Workpiece& work) : work_(work) {
    if (const std::optional<SplineId> id = work.selected(); id && !id->is_surface) choose(id->index);
    work.select(std::nullopt);
  }

  void hover(const std::optional<Aim>& aim) override {
    if (!original_) return;
    if (aim && targets_.empty()) {
      const bool start_is_nearer = aim->distance_to(tip(CurveEnd::start)) < aim->distance_to(tip(CurveEnd::end));
      from_ = start_is_nearer ? CurveEnd::start : CurveEnd::end;
    }
    const glm::dvec3 last = targets_.empty() ? tip(from_) : targets_.back().position;
    const glm::dvec3 other_tip = tip(from_ == CurveEnd::end ? CurveEnd::start : CurveEnd::end);
    next_.reset();
    closes_ = aim && !aim->touches(last) && aim->touches(other_tip);
    if (aim && !aim->touches(last)) next_ = closes_ ? other_tip : aim->level_with(last);
  }

  void preview() override {
    std::vector<Target> targets = targets_;
    if (next_) targets.push_back({*next_});
    fault_.clear();
    if (targets.empty()) return work_.history.discard();
    try {
      work_.history.draft(id_, SceneCurve{extend(original_->curve, targets, from_).curve, original_->color});
    } catch (const InvalidSpline& error) {
      work_.history.discard();
      fault_ = error.what();
    }
  }

  bool click(const Aim& aim) override {
    if (!original_) {
      if (const std::optional<std::size_t> curve = aim.curve()) choose(*curve);
    } else if (next_ && fault_.empty()) {
      targets_.push_back({*std::exchange(next_, std::nullopt)});
      return closes_;
    }
    return false;
  }

  bool take_back() override {
    if (targets_.empty()) return false;
    targets_.pop_back();
    return true;
  }

  void finish() override {
    if (!original_) return;
    next_.reset();
    preview();
    work_.history.keep();
    work_.select(id_);
  }

  void show() override {
    ui::text(original_ ? "Click the targets. The curve's other end closes it." : "Click the curve to extend.",
             ui::palette::muted);
    if (!fault_.empty()) ui::text(fault_, ui::palette::alarm);
  }

  void mark(const Marker& marker, const Frame& frame) const override {
    if (!original_) return;
    marker.highlight(frame, id_.index, ui::palette::amber);
    marker.dots(std::array{tip(CurveEnd::start), tip(CurveEnd::end)}, ui::palette::accent);
    for (const Target& target : targets_) marker.dots(std::array{target.position}, ui::palette::rose);
    if (next_) marker.ring(*next_, closes_ ? ui::palette::amber : ui::palette::rose);
  }

 private:
  void choose(std::size_t curve) {
    id_ = {false, curve};
    original_ = work_.scene().curves[curve];
  }

  [[nodiscard]] glm::dvec3 tip(CurveEnd end) const {
    const Interval domain = original_->curve.domain();
    return evaluate(original_->curve, end == CurveEnd::start ? domain.start : domain.end);
  }

  Workpiece& work_;
  SplineId id_;
  std::optional<SceneCurve> original_;
  CurveEnd from_ = CurveEnd::end;
  std::vector<Target> targets_;
  /// What a click would do.
  std::optional<glm::dvec3> next_;
  bool closes_ = false;
  std::string fault_;
};

}  // namespace

std::unique_ptr<Tool> extend_tool(Workpiece& work) {
  return std::make_unique<ExtendTool>(work);
}

}  // namespace greville::app
