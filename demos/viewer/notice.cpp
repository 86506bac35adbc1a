#include "viewer/notice.h"

#include <algorithm>

#include "commands/messages.h"
#include "scenes/showcase.h"
#include "ui/palette.h"
#include "ui/widgets.h"

namespace greville::app {

void Notice::describe(std::span<const std::filesystem::path> files, const Scene& scene, const LoadReport& report) {
  name_ = files.empty() ? "Built-in scene" : files.front().filename().string();
  if (files.size() > 1) name_ += fmt::format(" and {} more", files.size() - 1);
  int highest = 0;
  for (const SceneCurve& item : scene.curves) highest = std::max(highest, item.curve.degree());
  caption_ = scene.curves.size() == 1
                 ? fmt::format("1 curve of degree {}", highest)
                 : fmt::format("{} curves, up to degree {}", ui::grouped(scene.curves.size()), highest);
  if (files.empty()) caption_ = showcase_caption;
  warning_ = report.warnings.empty() ? "" : report.warnings.front();
  if (files.size() == 1 && warning_.starts_with(files.front().string() + ": "))
    warning_.erase(0, files.front().string().size() + 2);
  if (report.warnings.size() > 1) warning_ += fmt::format(" (and {} more warnings)", report.warnings.size() - 1);
  message_.clear();
}

bool Notice::attempt(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const std::exception& error) {
    if (message_ != error.what()) say(error.what());
    message_ = error.what();
    failed_ = true;
    return false;
  }
}

void Notice::save(std::string_view ending, const std::function<void(const std::filesystem::path&)>& write) {
  attempt([&] {
    std::filesystem::path path;
    for (int number = 1; path.empty() || std::filesystem::exists(path); ++number) {
      path = std::filesystem::absolute(fmt::format("greville-{}{}", number, ending));
    }
    write(path);
    message_ = fmt::format("Saved {}", path.string());
    failed_ = false;
  });
}

void Notice::show_scene() const {
  ui::heading("Scene");
  ui::text(name_, ui::palette::text);
  ui::text(caption_, ui::palette::muted);
  if (!warning_.empty()) ui::text(warning_, ui::palette::amber);
}

void Notice::show_message(float left) {
  if (message_.empty()) return;
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  const float gap = ImGui::GetFontSize();
  ImGui::SetNextWindowPos({left + gap, screen.y - gap}, ImGuiCond_Always, {0, 1});
  ImGui::SetNextWindowSize({std::min(screen.x - left - 2 * gap, 44 * gap), 0});
  ImGui::Begin("message", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
  const bool closed = ImGui::SmallButton("×");
  ImGui::SameLine();
  ui::text(message_, failed_ ? ui::palette::alarm : ui::palette::accent);
  ImGui::End();
  if (closed) message_.clear();
}

}  // namespace greville::app
