#include "ui/method_controls.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <greville/options.h>
#include <greville/widgets.h>

namespace greville::ui {
namespace {

void show_choice(const Option& option, Settings& settings) {
  const std::optional<double> current = option.get(settings);
  const char* open_text = option.name == "then" ? "none" : option.name == "net" ? "automatic" : "the same";
  if (!ImGui::BeginCombo("", current ? option.text_of(*current).c_str() : open_text, ImGuiComboFlags_HeightLargest)) {
    return explain(option.help);
  }
  if (option.can_be_open && ImGui::Selectable(open_text, !current)) option.set(settings, std::nullopt);
  for (int choice = static_cast<int>(option.least); choice <= option.most; ++choice) {
    if (ImGui::Selectable(option.text_of(choice).c_str(), current == choice)) option.set(settings, choice);
    if (option.name == "method" || option.name == "then") explain(traits_of(static_cast<Method>(choice)).summary);
  }
  ImGui::EndCombo();
}

/// What a slider shows. Its value is the option's less `offset`.
struct Scale {
  std::string format;
  Interval range;
  double offset = 0;
};

Scale scale_of(const Option& option, Method criterion) {
  if (option.unit != criterion_unit) {
    const int decimals = option.kind == Option::Kind::whole ? 0 : option.group == Option::Group::budget ? 2 : 3;
    return {fmt::format("%.{}f {}", decimals, option.unit), option.usual};
  }
  // Every ratio of interest is a hair above 1.
  if (criterion == Method::length_ratio) return {"1 + %.6f", {1e-6, 1}, 1};
  return {fmt::format("%.3f {}", traits_of(criterion).unit), option.usual};
}

void show_number(const Option& option, Settings& settings) {
  const bool of_rows = option.group == Option::Group::surface;
  const Method criterion = option.group == Option::Group::switching    ? *settings.adaptive.then
                           : of_rows && settings.adaptive.base_polygon ? Method::base_line
                                                                       : settings.method;
  std::optional<double> current = option.get(settings);
  const bool usual_applies = !of_rows || settings.adaptive.stopping == StoppingRule::threshold;
  if (!current && usual_applies && option.name.find("threshold") != std::string_view::npos) {
    const double usual = traits_of(criterion).usual_threshold;
    current = of_rows ? settings.adaptive.threshold.value_or(usual) : usual;
  }
  const bool can_reset = option.can_be_open && option.get(settings);
  if (can_reset) ImGui::SetNextItemWidth(-ImGui::GetFrameHeight() - ImGui::GetStyle().ItemSpacing.x);

  const Scale scale = scale_of(option, criterion);
  double value = current.value_or(scale.range.start + scale.offset) - scale.offset;
  const ImGuiSliderFlags flags = scale.range.end > 30 || scale.offset != 0 ? ImGuiSliderFlags_Logarithmic : 0;
  const char* open_text = option.name == "repeat-above"        ? "never"
                          : option.name == "budget" || of_rows ? "none"
                                                               : "automatic";
  if (ImGui::SliderScalar("", ImGuiDataType_Double, &value, &scale.range.start, &scale.range.end,
                          current ? scale.format.c_str() : open_text, flags) &&
      !std::isnan(value)) {
    option.set(settings, std::clamp(option.kind == Option::Kind::whole ? std::round(value) : value + scale.offset,
                                    option.least, option.most));
  }
  explain(fmt::format("{}. Ctrl+click to type a value.", option.help));
  if (!can_reset) return;
  ImGui::SameLine();
  if (ImGui::Button("×", {ImGui::GetFrameHeight(), 0})) option.set(settings, std::nullopt);
  explain(fmt::format("Back to {}.", open_text));
}

void show_option(const Option& option, Settings& settings) {
  const std::string name{option.label};
  ImGui::PushID(&option);
  if (option.kind == Option::Kind::flag) {
    bool on = option.get(settings) != 0;
    if (checkbox(name.c_str(), on, option.help)) option.set(settings, on ? 1 : 0);
  } else {
    ImGui::AlignTextToFramePadding();
    label(name.c_str());
    option.kind == Option::Kind::choice ? show_choice(option, settings) : show_number(option, settings);
  }
  ImGui::PopID();
  if (option.name == "method") text(traits_of(settings.method).summary, palette::muted);
}

bool is_on_first_screen(const Option& option) {
  if (option.group == Option::Group::general) return option.name == "tolerance" || option.name == "method";
  return option.group == Option::Group::classic || option.name == "stop" || option.name == "threshold";
}

void show_group(Option::Group group, Settings& settings, bool on_first_screen = false) {
  for (const Option& option : options()) {
    if (option.group == group && is_on_first_screen(option) == on_first_screen && option.applies(settings))
      show_option(option, settings);
  }
}

}  // namespace

void show_method_controls(Settings& settings) {
  const Method method = settings.method;
  for (const Option::Group group : {Option::Group::general, Option::Group::classic, Option::Group::stopping})
    show_group(group, settings, true);
  // A value in one criterion's unit means nothing in another's.
  if (traits_of(settings.method).unit == traits_of(method).unit) return;
  for (const Option& option : options()) {
    if (option.unit == criterion_unit && option.group != Option::Group::switching) option.set(settings, std::nullopt);
  }
}

void show_further_controls(Settings& settings, bool has_surfaces) {
  if (ImGui::CollapsingHeader("Budget and other options")) {
    show_group(Option::Group::general, settings);
    show_group(Option::Group::stopping, settings);
    if (has_surfaces) show_group(Option::Group::surface, settings);
    show_group(Option::Group::placement, settings);
    // Last, as its rows come and go with the choices above, which must not move under the pointer.
    show_group(Option::Group::budget, settings);
  }
  if (!is_adaptive(settings.method)) return;
  const std::optional<Method> then = settings.adaptive.then;
  if (ImGui::CollapsingHeader("Local polygons and corners")) show_group(Option::Group::polygon, settings);
  if (ImGui::CollapsingHeader("Second criterion")) show_group(Option::Group::switching, settings);
  if (settings.adaptive.then != then) settings.adaptive.then_threshold.reset();
}

}  // namespace greville::ui
