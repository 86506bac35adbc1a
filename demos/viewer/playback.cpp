#include "viewer/playback.h"

#include <imgui.h>

#include <cfloat>
#include <cmath>

#include <greville/widgets.h>

namespace greville::app {

int Playback::frame_count() const {
  return static_cast<int>(std::lround(length_ * frames_per_second));
}

int Playback::frame() const {
  return static_cast<int>(std::lround(seconds_ * frames_per_second)) % frame_count();
}

void Playback::advance(double elapsed_seconds) {
  // The first frame after a sleep seems to have taken all of it.
  if (playing_) seconds_ = std::fmod(seconds_ + std::min(elapsed_seconds, 0.2), length_);
}

void Playback::step(int frames) {
  playing_ = false;
  seconds_ = static_cast<double>((frame() + frames + frame_count()) % frame_count()) / frames_per_second;
}

void Playback::show() {
  if (ImGui::Button(playing_ ? "Pause###play" : "Play###play", {ImGui::GetFontSize() * 4, 0})) toggle();
  ImGui::PushButtonRepeat(true);
  ImGui::SameLine();
  if (ImGui::ArrowButton("back", ImGuiDir_Left)) step(-1);
  ui::explain("One frame back.");
  ImGui::SameLine();
  if (ImGui::ArrowButton("on", ImGuiDir_Right)) step(1);
  ui::explain("One frame on.");
  ImGui::PopButtonRepeat();
  ImGui::SameLine();
  ImGui::SetNextItemWidth(-FLT_MIN);
  int chosen = frame();
  if (ImGui::SliderInt("##frame", &chosen, 0, frame_count() - 1, "frame %d", ImGuiSliderFlags_AlwaysClamp)) {
    step(chosen - frame());
  }
}

}  // namespace greville::app
