// Draws a new curve by its control points, in the plane through the view's target that faces the eye.
#include <utility>

#include <greville/widgets.h>

#include "editor/tool.h"
#include "scenes/shapes.h"

namespace greville::app {
namespace {

class DrawTool : public Tool {
 public:
  explicit DrawTool(Workpiece& work) : work_(work) { work.select(std::nullopt); }

  void hover(const std::optional<Aim>& aim) override {
    closes_ = aim && points_.size() > 2 && aim->touches(points_.front());
    next_.reset();
    if (aim && !closes_ && (points_.empty() || !aim->touches(points_.back())))
      next_ = aim->view.unproject(aim->position);
  }

  void preview() override {
    const std::vector<glm::dvec3> points = polygon();
    const int count = static_cast<int>(points.size());
    if (count < 2) return work_.history.discard();
    const int degree = std::min(degree_, count - 1);
    work_.history.draft_new(
        SceneCurve{closes_ ? closed_curve(degree_, points_) : Curve{degree, clamped_knots(degree, count), points}});
  }

  bool click(const Aim& /*aim*/) override {
    if (next_) points_.push_back(*std::exchange(next_, std::nullopt));
    return has_closed_ = closes_;
  }

  bool take_back() override {
    if (points_.empty()) return false;
    points_.pop_back();
    closes_ = false;
    return true;
  }

  void finish() override {
    next_.reset();
    closes_ = has_closed_;
    preview();
    work_.select(work_.history.keep());
  }

  void show() override {
    if (const int step = show_degree("Degree", degree_); step != 0) {
      degree_ += step;
      preview();
    }
    ui::text("Click the control points. The first one again closes the curve.", ui::palette::muted);
  }

  void mark(const Marker& marker, const Frame& /*frame*/) const override {
    marker.polygon(polygon(), ui::palette::grab);
    marker.dots(points_, ui::palette::accent);
    if (closes_) marker.ring(points_.front(), ui::palette::amber);
  }

 private:
  [[nodiscard]] std::vector<glm::dvec3> polygon() const {
    std::vector<glm::dvec3> points = points_;
    if (next_ || closes_) points.push_back(closes_ ? points_.front() : *next_);
    return points;
  }

  Workpiece& work_;
  int degree_ = 3;
  std::vector<glm::dvec3> points_;
  /// What a click would do.
  std::optional<glm::dvec3> next_;
  bool closes_ = false;
  bool has_closed_ = false;
};

}  // namespace

std::unique_ptr<Tool> draw_tool(Workpiece& work) {
  return std::make_unique<DrawTool>(work);
}

}  // namespace greville::app
