#include "editor/tool.h"

#include <fmt/format.h>

#include <greville/edit.h>
#include <greville/widgets.h>

#include "editor/reshape.h"

namespace greville::app {

std::optional<SplineId> Workpiece::selected() const {
  if (style_.selected) return SplineId{true, *style_.selected};
  if (curve_) return SplineId{false, *curve_};
  return std::nullopt;
}

void Workpiece::select(std::optional<SplineId> id) {
  style_.selected.reset();
  curve_.reset();
  if (id && id->is_surface) style_.selected = id->index;
  if (id && !id->is_surface) curve_ = id->index;
}

void step_degree(Workpiece& work, bool up, std::span<const Direction> along) {
  const std::optional<SplineId> id = work.selected();
  if (!id) return work.notice.tell("Select a spline first.");
  work.notice.attempt([&] {
    Regraded regraded = with_degree_stepped(work.history.at(*id), up, along);
    work.history.draft(*id, std::move(regraded.spline));
    work.history.keep();
    work.notice.tell(up ? ""
                        : fmt::format("The lower degree moved it by at most {:.3g}.", rounded_up(regraded.distance)));
  });
}

int show_degree(const char* name, int degree) {
  ImGui::PushID(name);
  ImGui::AlignTextToFramePadding();
  ImGui::TextUnformatted(name);
  const auto button = [](const char* sign, bool disabled) {
    ImGui::SameLine();
    ImGui::BeginDisabled(disabled);
    const bool pressed = ImGui::Button(sign);
    ImGui::EndDisabled();
    return pressed;
  };
  const bool lowers = button("−", degree == 1);
  ImGui::SameLine();
  ImGui::Text("%d", degree);
  const bool raises = button("+", degree == max_degree);
  ImGui::PopID();
  return raises ? 1 : lowers ? -1 : 0;
}

void mark_curve(const Marker& marker, const Frame& frame, const Scene& scene, std::size_t curve) {
  const std::vector<glm::dvec3>& points = scene.curves[curve].curve.points();
  marker.polygon(points, ui::palette::grab);
  marker.highlight(frame, curve, ui::palette::amber);
  marker.dots(points, ui::palette::accent);
}

}  // namespace greville::app
