#include "files/importer.h"

#include <cfloat>
#include <utility>

#include <greville/widgets.h>

namespace greville::app {

void Importer::start(std::vector<std::filesystem::path> files) {
  cancel();
  name_ = files.front().filename().string();
  if (files.size() > 1) name_ += " and " + std::to_string(files.size() - 1) + " more";
  waiting_ = std::move(files);
}

void Importer::cancel() {
  cancelled_ = true;
  waiting_.clear();
}

std::optional<Importer::Result> Importer::poll(Milliseconds wait) {
  if (!running_.valid() && !waiting_.empty()) {
    share_ = 0;
    cancelled_ = false;
    running_ = std::async(std::launch::async, [this, files = std::exchange(waiting_, {})] {
      Result result{files, {}, {}, {}};
      Contents contents = files == options_.files ? options_.contents : Contents{};
      // One drawing is painted even where its outlines are asked for, so that a key can switch.
      if (files.size() == 1) contents.painted = true;
      const Objects objects = studies_splines(options_.style, options_.settings) ? Objects::never : Objects::if_several;
      result.opened = open_all(files, contents, objects, result.report, [this](double share) {
        share_ = share;
        return !cancelled_;
      });
      result.box = result.opened.model.bounds();
      return result;
    });
  }
  if (!running_.valid() || running_.wait_for(wait) != std::future_status::ready) return std::nullopt;
  std::future<Result> done = std::move(running_);
  return cancelled_ ? std::nullopt : std::optional{done.get()};
}

void Importer::show(glm::vec2 center) {
  if (waiting_.empty() && (!running_.valid() || cancelled_)) return;
  ImGui::SetNextWindowPos({center.x, center.y}, ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({ImGui::GetFontSize() * 22, 0});
  ImGui::Begin("loading", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
  ui::text("Loading " + name_, ui::palette::text);
  ImGui::PushStyleColor(ImGuiCol_PlotHistogram, ui::packed(ui::palette::grab));
  ImGui::ProgressBar(waiting_.empty() ? static_cast<float>(share_) : 0, {-ImGui::GetFontSize() * 4.5F, 0});
  ImGui::PopStyleColor();
  ImGui::SameLine();
  if (ImGui::Button("Cancel", {-FLT_MIN, 0})) cancel();
  ImGui::End();
}

}  // namespace greville::app
