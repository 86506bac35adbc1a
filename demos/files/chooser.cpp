#include "files/chooser.h"

#include <greville/widgets.h>

#include <algorithm>
#include <cfloat>
#include <cstdlib>
#include <utility>

#include "commands/frames.h"
#include "commands/messages.h"
#include "viewer/notice.h"

namespace greville::app {
namespace {

std::filesystem::path with_home(const std::string& typed) {
  const char* home = std::getenv("HOME");
  return home != nullptr && (typed == "~" || typed.starts_with("~/")) ? home + typed.substr(1) : typed;
}

}  // namespace

std::filesystem::path free_name(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) return path;
  return unused_path(path.extension().string(), path.parent_path() / path.stem());
}

void Chooser::start(const std::filesystem::path& path) {
  std::error_code ignored;
  enter(std::filesystem::absolute(path, ignored).parent_path());
  set_name(path.filename());
  is_submitted_ = false;
}

void Chooser::set_name(const std::filesystem::path& name) {
  name_ = {};
  name.string().copy(name_.data(), name_.size() - 1);
  ++field_;
}

void Chooser::enter(const std::filesystem::path& folder) {
  std::error_code error;
  folder_ = folder.lexically_normal();
  if (!folder_.has_filename()) folder_ = folder_.parent_path();
  entries_.clear();
  for (std::filesystem::directory_iterator entry{folder_, error}, end; entry != end; entry.increment(error)) {
    std::error_code ignored;
    entries_.push_back({!entry->is_directory(ignored), entry->path().filename().string()});
  }
  cause_ = error ? fmt::format("{}: {}", folder_.string(), error.message()) : "";
  std::ranges::sort(entries_, {}, [](const Entry& entry) {
    return std::pair{entry.is_file, io::lower_case(entry.name)};
  });
}

void Chooser::show_entries(const std::vector<std::string>& endings) {
  std::vector<const Entry*> listed;
  for (const Entry& entry : entries_) {
    const bool suits = !entry.is_file || std::ranges::count(endings, ending_of(entry.name)) > 0;
    if (lists_all_ || (suits && !entry.name.starts_with('.'))) listed.push_back(&entry);
  }
  const float line = ImGui::GetFontSize();
  ImGui::PushStyleColor(ImGuiCol_ChildBg, ui::packed(ui::palette::well));
  ImGui::BeginChild(folder_.string().c_str(),
                    {0, std::clamp(ImGui::GetIO().DisplaySize.y - 19 * line, 3 * line, 20 * line)}, true);
  ImGui::PopStyleColor();
  std::optional<Entry> clicked;
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(listed.size()));
  while (clipper.Step()) {
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
      const Entry& entry = *listed[i];
      ImGui::PushID(i);
      if (ImGui::Selectable("", entry.name == name_.data(),
                            ImGuiSelectableFlags_AllowDoubleClick | ImGuiSelectableFlags_DontClosePopups))
        clicked = entry;
      ImGui::PopID();
      ImGui::SameLine(0, 0);
      ImGui::TextColored(ui::unpacked(entry.is_file ? ui::palette::text : ui::palette::accent), "%s%s",
                         entry.name.c_str(), entry.is_file ? "" : "/");
    }
  }
  if (listed.empty()) ui::text("This folder has no files of this kind.", ui::palette::muted);
  ImGui::EndChild();
  if (!clicked) return;
  const bool twice = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
  if (clicked->is_file) set_name(clicked->name);
  if (twice) clicked->is_file ? submit() : enter(folder_ / clicked->name);
}

std::optional<std::filesystem::path> Chooser::show(const std::vector<std::string>& endings) {
  if (ImGui::Button("↑ Up")) enter(folder_.parent_path());
  ImGui::SameLine();
  ui::checkbox("All files", lists_all_, "Also lists hidden files, and those with other endings.");
  ImGui::SameLine();
  ui::text(folder_.string(), ui::palette::muted);
  show_entries(endings);
  if (!ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown()) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(-FLT_MIN);
  ImGui::PushID(field_);
  if (ImGui::InputTextWithHint("##name", "A name, or a whole path", name_.data(), name_.size(),
                               ImGuiInputTextFlags_AutoSelectAll))
    cause_.clear();
  ImGui::PopID();
  if (!cause_.empty()) ui::text(cause_, ui::palette::alarm);

  if (!std::exchange(is_submitted_, false)) return std::nullopt;
  std::filesystem::path path = folder_ / with_home(name_.data());
  if (std::error_code ignored; !std::filesystem::is_directory(path, ignored)) return path;
  enter(path);
  set_name("");
  return std::nullopt;
}

}  // namespace greville::app
