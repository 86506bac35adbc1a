// Inserts a knot where a curve or a surface is clicked.
#include <fmt/format.h>

#include <greville/widgets.h>

#include "editor/tool.h"

namespace greville::app {
namespace {

class KnotTool : public Tool {
 public:
  explicit KnotTool(Workpiece& work) : work_(work) {}

  void hover(const std::optional<Aim>& aim) override {
    hit_ = aim ? aim->spline() : std::nullopt;
    if (!hit_ || hit_->is_surface) return;
    // A click on a knot repeats it, which a hand could not otherwise do.
    const Curve& curve = work_.scene().curves[hit_->index].curve;
    const auto after =
        std::ranges::upper_bound(curve.knots().begin(), curve.knots().end() - curve.degree() - 1, hit_->parameters.x);
    for (const double knot : {after[-1], after[0]}) {
      if (aim->distance_to(evaluate(curve, knot)) < aim->reach_px / 2) hit_->parameters.x = knot;
    }
  }

  bool click(const Aim& /*aim*/) override {
    if (!hit_) return false;
    Spline spline = work_.history.at(id_of(*hit_));
    if (auto* item = std::get_if<SceneCurve>(&spline)) {
      item->curve = insert_knot(item->curve, hit_->parameters.x);
    } else {
      Surface& surface = std::get<SceneSurface>(spline).surface;
      for (const Direction direction : chosen())
        surface = insert_knots(surface, direction, std::array{knot(direction)});
    }
    work_.history.draft(id_of(*hit_), std::move(spline));
    work_.select(work_.history.keep());
    return false;
  }

  void show() override {
    if (!work_.scene().surfaces.empty()) {
      ImGui::AlignTextToFramePadding();
      ImGui::TextUnformatted("On a surface, in");
      for (const auto& [name, choice] : {std::pair{"u", 0}, {"v", 1}, {"both", both}}) {
        ImGui::SameLine();
        ImGui::RadioButton(name, &choice_, choice);
      }
    }
    ui::text("Click a spline to insert a knot there. Its shape stays.", ui::palette::muted);
  }

  void mark(const Marker& marker, const Frame& frame) const override {
    if (const std::optional<SplineId> id = work_.selected(); id && !id->is_surface) {
      mark_curve(marker, frame, work_.scene(), id->index);
      const Curve& curve = work_.scene().curves[id->index].curve;
      std::vector<glm::dvec3> joints;
      for (const double knot : curve.knots()) {
        if (knot > curve.domain().start && knot < curve.domain().end) joints.push_back(evaluate(curve, knot));
      }
      marker.dots(joints, ui::palette::rose);
    }
    if (!hit_) return;
    if (hit_->is_surface) {
      const Surface& surface = work_.scene().surfaces[hit_->index].surface;
      for (const Direction direction : chosen()) {
        marker.trace(iso_curve(surface, other(direction), knot(direction)), guide_, ui::palette::rose);
      }
      marker.label(evaluate(surface, hit_->parameters),
                   fmt::format("u {:.4g}, v {:.4g}", hit_->parameters.x, hit_->parameters.y), ui::palette::text);
    } else {
      const glm::dvec3 point = evaluate(work_.scene().curves[hit_->index].curve, hit_->parameters.x);
      marker.ring(point, ui::palette::rose);
      marker.label(point, fmt::format("{:.4g}", hit_->parameters.x), ui::palette::text);
    }
  }

 private:
  static constexpr int both = 2;

  [[nodiscard]] std::span<const Direction> chosen() const {
    return choice_ == both ? std::span<const Direction>{directions} : std::span{directions}.subspan(choice_, 1);
  }
  [[nodiscard]] double knot(Direction direction) const { return hit_->parameters[static_cast<int>(direction)]; }

  Workpiece& work_;
  std::optional<SplineHit> hit_;
  mutable Refiner guide_{Scene{}};
  int choice_ = both;
};

}  // namespace

std::unique_ptr<Tool> knot_tool(Workpiece& work) {
  return std::make_unique<KnotTool>(work);
}

}  // namespace greville::app
