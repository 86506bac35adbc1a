#include "editor/saver.h"

#include <fmt/format.h>

#include <algorithm>
#include <cfloat>

#include <greville/io.h>
#include <greville/widgets.h>

#include "commands/frames.h"

namespace greville::app {

void Saver::save() {
  question_ = Question::none;
  notice_.attempt([&] {
    const Saving saving = saving_as(destination());
    detail_ = danger_of(saving);
    if (detail_.empty()) return write(saving);
    question_ = Question::conflict;
  });
  is_leaving_ = is_leaving_ && is_asking();
}

void Saver::ask_for_name() {
  notice_.attempt([&] {
    name_ = {};
    std::filesystem::proximate(destination()).string().copy(name_.data(), name_.size() - 1);
    detail_.clear();
    question_ = Question::name;
  });
}

bool Saver::ask_to_leave() {
  if (history_.is_saved()) return true;
  notice_.attempt([&] { detail_ = destination().string(); });
  question_ = Question::leave;
  return false;
}

void Saver::confirm() {
  if (question_ == Question::conflict) return resolve(true);
  if (question_ != Question::leave) return write_as_named(question_ == Question::replace);
  is_leaving_ = true;
  save();
}

void Saver::cancel() {
  question_ = Question::none;
  is_leaving_ = false;
}

const Source* Saver::source_at(const std::filesystem::path& path) const {
  const auto found =
      std::ranges::find_if(sources_, [&](const Source& source) { return io::is_same_file(source.path, path); });
  return found != sources_.end() ? &*found : nullptr;
}

std::filesystem::path Saver::destination() const {
  std::optional<std::filesystem::path> path = last_saved_;
  if (!path && history_.has_changed() && sources_.size() == 1) path = std::filesystem::absolute(sources_.front().path);
  const std::string ending = path ? ending_of(path->string()) : "";
  return ending == ".json" || (ending == ".dxf" && history_.scene().surfaces.empty()) ? *path : unused_path(".json");
}

Saving Saver::saving_as(const std::filesystem::path& path) const {
  return {path, history_.scene(), history_.origins(), sources_};
}

std::string Saver::danger_of(const Saving& saving) const {
  std::string danger;
  const auto add = [&](const std::string& sentence) { danger += (danger.empty() ? "" : " ") + sentence; };
  for (const std::filesystem::path& file : saving.files()) {
    if (!std::filesystem::exists(file)) continue;
    const std::string name = file.filename().string();
    const auto written =
        std::ranges::find_if(written_, [&](const Written& one) { return io::is_same_file(one.path, file); });
    const bool is_written = written != written_.end();
    const Source* source = source_at(file);
    if (!std::filesystem::is_regular_file(file) || (!is_written && source == nullptr)) {
      add(fmt::format("{} exists.", name));
      continue;
    }
    // Times of change are too coarse on some disks, and move without any change on others.
    const std::string now = io::read_file(file);
    if (is_written ? std::hash<std::string>{}(now) != written->hash : source->bytes != now) {
      add(fmt::format("{} has changed on disk since it was {}, and those changes would be lost.", name,
                      is_written ? "saved" : "opened"));
    }
    const std::string loss = source != nullptr ? saving.loss_over(*source) : "";
    if (!loss.empty() && !(is_written && written->loss == loss)) add(fmt::format("{} would lose {}.", name, loss));
  }
  return danger;
}

void Saver::write(const Saving& saving) {
  saving.write();
  const std::vector<std::filesystem::path>& files = saving.files();
  for (std::size_t i = 0; i < files.size(); ++i) {
    const Source* source = source_at(files[i]);
    written_.push_front(
        {files[i], std::hash<std::string>{}(saving.contents()[i]), source != nullptr ? saving.loss_over(*source) : ""});
  }
  // Until there are edits, each save is a copy of its own.
  if (history_.has_changed()) last_saved_ = files.front();
  history_.mark_saved();
  may_leave_ = is_leaving_;
  notice_.tell(fmt::format("Saved {}{}{}", files.front().string(),
                           files.size() > 1 ? " and " + files.back().filename().string() : "",
                           saving.loss().empty() ? "" : ". Left out: " + saving.loss()));
}

void Saver::resolve(bool as_copy) {
  notice_.attempt([&] {
    const std::filesystem::path path = destination();
    write(saving_as(as_copy ? unused_path(ending_of(path.string())) : path));
  });
  cancel();
}

void Saver::write_as_named(bool confirmed) {
  try {
    check_spline_ending(name_.data());
    const Saving saving = saving_as(std::filesystem::absolute(name_.data()));
    detail_ = confirmed ? "" : danger_of(saving);
    question_ = detail_.empty() ? Question::none : Question::replace;
    if (!detail_.empty()) return;
    write(saving);
    last_saved_ = saving.files().front();
  } catch (const std::exception& error) {
    detail_ = error.what();
    question_ = Question::name;
  }
}

void Saver::show() {
  constexpr const char* title = "question";
  if (is_asking() && !ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
  ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({ImGui::GetFontSize() * 28, 0});
  ImGui::PushStyleColor(ImGuiCol_PopupBg, ui::packed(ui::palette::panel));
  const bool open = ImGui::BeginPopupModal(title, nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
  ImGui::PopStyleColor();
  if (!open) return;
  if (is_asking()) show_question();
  if (!is_asking()) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

void Saver::show_question() {
  const Question question = question_;
  if (question == Question::leave) {
    ui::text(fmt::format("There are unsaved edits. Save them as {}?", detail_), ui::palette::text);
  } else if (question == Question::conflict) {
    ui::text(detail_, ui::palette::amber);
  } else if (question == Question::replace) {
    ui::text(detail_ + " Replace it?", ui::palette::amber);
  } else {
    ui::text("Save as geomdl JSON (.json), or curves as DXF (.dxf):", ui::palette::text);
    if (!ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown()) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::InputText("##name", name_.data(), name_.size(), ImGuiInputTextFlags_AutoSelectAll);
    if (!detail_.empty()) ui::text(detail_, ui::palette::alarm);
  }
  ImGui::Spacing();
  const char* first_answer = question == Question::replace    ? "Replace (Enter)"
                             : question == Question::conflict ? "Save a copy (Enter)"
                                                              : "Save (Enter)";
  if (ImGui::Button(first_answer)) confirm();
  ImGui::SameLine();
  if (question == Question::conflict) {
    if (ImGui::Button("Replace it")) resolve(false);
    ImGui::SameLine();
  }
  if (question == Question::leave) {
    if (ImGui::Button("Discard the edits")) {
      may_leave_ = true;
      cancel();
    }
    ImGui::SameLine();
  }
  if (ImGui::Button("Cancel (Esc)")) cancel();
}

}  // namespace greville::app
