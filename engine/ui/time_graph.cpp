#include "ui/time_graph.h"

#include <fmt/format.h>

#include <algorithm>

#include <greville/widgets.h>

namespace greville::ui {
namespace {

struct Part {
  const char* name;
  double FrameTimes::*ms;
  Color color;
  const char* explanation;
};

constexpr std::array<Part, 3> parts{{
    {"Refine", &FrameTimes::refine_ms, palette::accent, "From the camera to vertices, in the last frame that changed."},
    {"Upload", &FrameTimes::upload_ms, palette::amber, "Streaming the vertices to OpenGL."},
    {"Draw", &FrameTimes::draw_ms, palette::violet, "Until OpenGL has finished drawing them."},
}};

}  // namespace

void TimeGraph::show() const {
  const FrameTimes& latest = frames_[(count_ + frames_.size() - 1) % frames_.size()];
  for (const Part& part : parts)
    figure(part.name, fmt::format("{:.2f} ms", latest.*part.ms), part.color, part.explanation);

  double tallest = 0.1;
  for (const FrameTimes& frame : frames_)
    tallest = std::max(tallest, frame.refine_ms + frame.upload_ms + frame.draw_ms);
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size{ImGui::GetContentRegionAvail().x, ImGui::GetFontSize() * 3.5F};
  ImGui::Dummy(size);
  explain("The latest frames that changed, newest on the right.");
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(corner, {corner.x + size.x, corner.y + size.y}, packed(palette::well),
                       ImGui::GetStyle().FrameRounding);

  const float bar = size.x / static_cast<float>(frames_.size());
  const double height_per_ms = (size.y - ImGui::GetFontSize() * 1.3) / tallest;
  for (std::size_t i = 0; i < frames_.size(); ++i) {
    const float left = corner.x + bar * static_cast<float>(i);
    float bottom = corner.y + size.y;
    for (const Part& part : parts) {
      const auto height = static_cast<float>(frames_[(count_ + i) % frames_.size()].*part.ms * height_per_ms);
      canvas.AddRectFilled({left, bottom - height}, {left + bar, bottom}, packed(part.color));
      bottom -= height;
    }
  }
  canvas.AddText({corner.x + ImGui::GetStyle().FramePadding.x, corner.y + 2}, packed(palette::muted),
                 fmt::format("slowest {:.1f} ms", tallest).c_str());
}

}  // namespace greville::ui
