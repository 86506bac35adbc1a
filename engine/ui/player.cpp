#include "ui/player.h"

#include <fmt/format.h>

#include <algorithm>

#include <greville/widgets.h>

namespace greville::ui {

void Player::show(Settings& settings) {
  std::optional<int>& step = settings.adaptive.pause_after;
  playing_ = playing_ && is_adaptive(settings.method) && !finished_;
  if (!is_adaptive(settings.method)) return;

  bool stepping = step.has_value();
  if (checkbox("Step by step", stepping,
               "Inserts one knot at a time in each curve, and shows the criterion's values and the next knot.")) {
    step = stepping ? std::optional{0} : std::nullopt;
  }
  playing_ = playing_ && stepping;
  if (!step) return;
  if (playing_) {
    // The first frame after a sleep seems to have taken all of it.
    owed_ += steps_per_second_ * std::min(ImGui::GetIO().DeltaTime, 0.1F);
    *step += static_cast<int>(owed_);
    owed_ -= static_cast<int>(owed_);
  }
  ImGui::SameLine();
  text(fmt::format("{} {}", finished_ ? "done by step" : "at step", *step), palette::muted);

  const ImVec2 size{(ImGui::GetContentRegionAvail().x - 3 * ImGui::GetStyle().ItemSpacing.x) / 4, 0};
  if (ImGui::Button("Restart", size)) step = 0;
  ImGui::PushButtonRepeat(true);
  ImGui::SameLine();
  if (ImGui::Button("Back", size)) step = std::max(0, *step - 1);
  ImGui::SameLine();
  if (ImGui::Button("Step", size) && !finished_) ++*step;
  ImGui::PopButtonRepeat();
  ImGui::SameLine();
  if (ImGui::Button(playing_ ? "Pause###play" : "Play###play", size)) {
    playing_ = !playing_;
    if (playing_ && finished_) step = 0;
  }
  slider("Speed", steps_per_second_, 1, 1000, "%.0f steps a second", "How fast Play inserts.");
}

}  // namespace greville::ui
