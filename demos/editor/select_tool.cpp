// Picks a spline, drags its control points and weights, and steps its degree.
#include <fmt/format.h>

#include <cmath>

#include <greville/widgets.h>

#include "editor/reshape.h"
#include "editor/tool.h"

namespace greville::app {
namespace {

class SelectTool : public Tool {
 public:
  explicit SelectTool(Workpiece& work) : work_(work) {}

  void hover(const std::optional<Aim>& aim) override { hovered_ = aim ? handle_at(*aim) : std::nullopt; }

  bool grab(const Aim& aim, bool with_control) override {
    const std::optional<Handle> handle = handle_at(aim);
    if (!handle) return false;
    work_.select(handle->id);
    active_ = hovered_ = handle;
    grip_ = {work_.history.at(handle->id), position_of(*handle), aim, with_control};
    return true;
  }

  void drag(const Aim& aim) override {
    // A hand that only clicks shakes a little.
    if (!grip_ || (!grip_->has_moved && glm::distance(aim.position, grip_->start.position) < aim.reach_px / 4)) return;
    grip_->has_moved = true;
    const auto& [spline, point, start, weighs, has_moved] = *grip_;
    const double doublings = std::clamp((aim.position.y - start.position.y) / (6 * aim.reach_px), -10.0, 10.0);
    work_.history.draft(active_->id, weighs ? with_weight_scaled(spline, active_->point, std::exp2(doublings))
                                            : with_point_moved(spline, active_->point,
                                                               aim.level_with(point) - start.level_with(point)));
  }

  bool click(const Aim& aim) override {
    const std::optional<SplineHit> hit = aim.spline();
    work_.select(hit ? std::optional{id_of(*hit)} : std::nullopt);
    active_.reset();
    return false;
  }

  void finish() override {
    work_.history.keep();
    grip_.reset();
  }

  void show() override {
    const std::optional<SplineId> id = work_.selected();
    if (!id) return;
    show_degrees(*id);
    if (is_on_screen(active_) && active_->id == id) show_weight(*active_);
    ui::text("Drag a control point. With Ctrl, drag up or down for its weight.", ui::palette::muted);
  }

  void mark(const Marker& marker, const Frame& frame) const override {
    const std::optional<SplineId> id = work_.selected();
    if (id && !id->is_surface) mark_curve(marker, frame, work_.scene(), id->index);
    if (is_on_screen(hovered_)) marker.ring(position_of(*hovered_), ui::palette::text);
    if (!is_on_screen(active_)) return;
    const glm::dvec3 point = position_of(*active_);
    marker.ring(point, ui::palette::amber);
    if (!grip_) return;
    marker.label(point,
                 grip_->weighs ? fmt::format("weight {:.3g}", weight_of(work_.scene(), active_->id, active_->point))
                               : fmt::format("{:.5g}, {:.5g}, {:.5g}", point.x, point.y, point.z),
                 ui::palette::text);
  }

 private:
  struct Handle {
    SplineId id;
    std::size_t point = 0;
  };

  /// As things were when the button went down.
  struct Grip {
    Spline spline;
    glm::dvec3 point;
    Aim start;
    bool weighs = false;
    bool has_moved = false;
  };

  [[nodiscard]] glm::dvec3 position_of(const Handle& handle) const {
    return points_of(work_.scene(), handle.id)[handle.point];
  }

  /// A step of the degree may have left its spline fewer points.
  [[nodiscard]] bool is_on_screen(const std::optional<Handle>& handle) const {
    return handle && (work_.shows_all_points() || handle->id == work_.selected()) &&
           handle->point < points_of(work_.scene(), handle->id).size();
  }

  /// The selected spline's come first.
  [[nodiscard]] std::optional<Handle> handle_at(const Aim& aim) const {
    std::optional<Handle> found;
    const auto search = [&](SplineId id) {
      const std::optional<std::size_t> point = aim.point_among(points_of(work_.scene(), id));
      if (point && (!found || aim.distance_to(position_of({id, *point})) < aim.distance_to(position_of(*found)))) {
        found = {id, *point};
      }
    };
    if (const std::optional<SplineId> id = work_.selected()) search(*id);
    if (found || !work_.shows_all_points()) return found;
    for (std::size_t i = 0; i < work_.scene().curves.size(); ++i) search({false, i});
    for (std::size_t i = 0; i < work_.scene().surfaces.size(); ++i) search({true, i});
    return found;
  }

  void show_degrees(SplineId id) {
    const auto offer = [&](const char* name, int degree, Direction direction) {
      if (const int step = show_degree(name, degree); step != 0) {
        step_degree(work_, step > 0, std::span{&direction, 1});
        active_.reset();
      }
    };
    const Scene& scene = work_.scene();
    if (id.is_surface) {
      offer("Degree in u", scene.surfaces[id.index].surface.degree(Direction::u), Direction::u);
      offer("Degree in v", scene.surfaces[id.index].surface.degree(Direction::v), Direction::v);
    } else {
      offer("Degree", scene.curves[id.index].curve.degree(), Direction::u);
      ImGui::SameLine(0, ImGui::GetFontSize());
      ui::text(fmt::format("{} points", ui::grouped(points_of(scene, id).size())), ui::palette::muted);
    }
  }

  void show_weight(const Handle& handle) {
    const double before = weight_of(work_.scene(), handle.id, handle.point);
    double weight = before;
    if (ui::slider("Weight", weight, 0.01, 100, "%.3f", "How strongly the ringed control point pulls.")) {
      work_.notice.attempt([&] {
        work_.history.draft(handle.id, with_weight_scaled(work_.history.at(handle.id), handle.point, weight / before));
      });
    }
    if (!grip_ && !ImGui::IsAnyItemActive()) work_.history.keep();
  }

  Workpiece& work_;
  std::optional<Handle> hovered_;
  /// The last one grabbed.
  std::optional<Handle> active_;
  std::optional<Grip> grip_;
};

}  // namespace

std::unique_ptr<Tool> select_tool(Workpiece& work) {
  return std::make_unique<SelectTool>(work);
}

}  // namespace greville::app
