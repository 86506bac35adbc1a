
#include <cfloat>

#include <greville/widgets.h>

namespace greville::ui {

void text(std::string_view words, Color color) {
  ImGui::PushStyleColor(ImGuiCol_Text, packed(color));
  ImGui::PushTextWrapPos(0);
  ImGui::TextUnformatted(words.data(), words.data() + words.size());
  ImGui::PopTextWrapPos();
  ImGui::PopStyleColor();
}

void heading(const char* title) {
  ImGui::Spacing();
  ImGui::Separator();
  text(title, palette::accent);
}

void explain(std::string_view explanation) {
  if (!ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsItemActive()) return;
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(ImGui::GetFontSize() * 24);
  ImGui::TextUnformatted(explanation.data(), explanation.data() + explanation.size());
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
}

void label(const char* words) {
  const float control_x = ImGui::GetCursorPosX() + ImGui::GetFontSize() * 7;
  ImGui::TextUnformatted(words);
  ImGui::SameLine(control_x);
  ImGui::SetNextItemWidth(-FLT_MIN);
}

void figure(const char* name, const std::string& value, Color color, std::string_view explanation) {
  ImGui::BeginGroup();
  const float value_x = ImGui::GetFontSize() * 7;
  ImGui::TextUnformatted(name);
  ImGui::SameLine(value_x);
  text(value, color);
  ImGui::EndGroup();
  explain(explanation);
}

bool slider(const char* name, double& value, double least, double most, const char* format,
            std::string_view explanation) {
  ImGui::PushID(name);
  ImGui::AlignTextToFramePadding();
  label(name);
  const bool changed = ImGui::SliderScalar("", ImGuiDataType_Double, &value, &least, &most, format,
                                           ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
  explain(explanation);
  ImGui::PopID();
  return changed;
}

bool checkbox(const char* name, bool& value, std::string_view explanation) {
  const bool changed = ImGui::Checkbox(name, &value);
  explain(explanation);
  return changed;
}

std::string grouped(std::size_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

}  // namespace greville::ui
