#include "viewer/notice.h"

#include <algorithm>

#include <greville/widgets.h>

#include "commands/messages.h"

namespace greville::app {
namespace {

std::string contents_of(const Model& model) {
  const Scene& scene = model.own().scene;
  if (scene.curves.empty() && scene.surfaces.empty()) {
    if (!model.paths().empty()) return "Paint without outlines";
    const auto placed =
        std::ranges::count_if(model.objects(), [](const Object& object) { return object.part.has_value(); });
    return fmt::format("{} placed parts, {} of them distinct", ui::grouped(static_cast<std::size_t>(placed)),
                       ui::grouped(model.part_count()));
  }
  int highest = 0;
  for (const SceneCurve& item : scene.curves) highest = std::max(highest, item.curve.degree());
  for (const SceneSurface& item : scene.surfaces) {
    highest = std::max({highest, item.surface.degree(Direction::u), item.surface.degree(Direction::v)});
  }
  const auto counted = [](std::size_t count, const char* kind) {
    return count == 0 ? "" : fmt::format("{} {}{}", ui::grouped(count), kind, count == 1 ? "" : "s");
  };
  const bool mixed = !scene.curves.empty() && !scene.surfaces.empty();
  return fmt::format("{}{}{}{} degree {}", counted(scene.surfaces.size(), "surface"), mixed ? " and " : "",
                     counted(scene.curves.size(), "curve"), scene.curves.size() == 1 && !mixed ? " of" : ", up to",
                     highest);
}

}  // namespace

std::filesystem::path unused_path(std::string_view ending, const std::filesystem::path& stem) {
  for (int number = 1;; ++number) {
    const auto path = [&](const char* part) { return fmt::format("{}-{}{}{}", stem.string(), number, part, ending); };
    if (!std::filesystem::exists(path("")) && !std::filesystem::exists(path("-surfaces"))) {
      return std::filesystem::absolute(path(""));
    }
  }
}

void Notice::describe(std::string_view name, std::string_view caption) {
  name_ = name;
  caption_ = caption;
  warning_.clear();
  message_.clear();
}

void Notice::describe(std::span<const std::filesystem::path> files, const Model& model, const LoadReport& report) {
  describe(files.front().filename().string(), contents_of(model));
  if (files.size() > 1) name_ += fmt::format(" and {} more", files.size() - 1);
  warning_ = report.warnings.empty() ? "" : report.warnings.front();
  if (files.size() == 1 && warning_.starts_with(files.front().string() + ": "))
    warning_.erase(0, files.front().string().size() + 2);
  if (report.warnings.size() > 1) warning_ += fmt::format(" (and {} more warnings)", report.warnings.size() - 1);
  // The sidebar has it too, but a click away.
  tell(warning_);
}

void Notice::tell(std::string_view message) {
  message_ = message;
  failed_ = false;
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

void Notice::show_scene() const {
  ui::text(name_, ui::palette::text);
  ui::text(caption_, ui::palette::muted);
  if (!warning_.empty()) ui::text(warning_, ui::palette::amber);
}

void Notice::show_message(const Corners& picture) {
  if (message_.empty()) return;
  const float gap = ImGui::GetFontSize() / 2;
  ImGui::SetNextWindowPos({picture.bottom_right.x - gap, picture.bottom_right.y - gap}, ImGuiCond_Always, {1, 1});
  const float wanted = std::min(ImGui::CalcTextSize(message_.c_str()).x + 10 * gap, 88 * gap);
  ImGui::SetNextWindowSize({std::min(picture.bottom_right.x - picture.top_left.x - 2 * gap, wanted), 0});
  ImGui::Begin("message", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
  const bool closed = ImGui::SmallButton("×");
  ImGui::SameLine();
  ui::text(message_, failed_ ? ui::palette::alarm : ui::palette::accent);
  ImGui::End();
  if (closed) message_.clear();
}

}  // namespace greville::app
