#include "editor/saver.h"

#include <fmt/format.h>

#include <algorithm>

#include <greville/io.h>
#include <greville/widgets.h>

#include "commands/frames.h"
#include "files/dialog.h"

namespace greville::app {

void Saver::save() {
  const std::optional<std::filesystem::path> path = destination();
  if (!path) return ask_for_name();
  if (!history_.has_changed()) return notice_.tell("There are no edits to save.");
  question_ = Question::none;
  notice_.attempt([&] {
    const Saving saving = saving_as(named_ = *path);
    detail_ = danger_of(saving);
    if (detail_.empty()) return write(saving);
    question_ = Question::conflict;
  });
  is_leaving_ = is_leaving_ && is_asking();
}

void Saver::ask_for_name() {
  const std::filesystem::path source = sources_.empty() ? "untitled" : sources_.front().path;
  chooser_.start(free_name(destination().value_or(std::filesystem::path{source}.replace_extension(".json"))));
  question_ = Question::name;
}

bool Saver::ask_to_leave() {
  if (history_.is_saved()) return true;
  question_ = Question::leave;
  return false;
}

void Saver::confirm() {
  if (question_ == Question::name) return chooser_.submit();
  if (question_ == Question::conflict) return ask_for_name();
  if (question_ == Question::replace) return write_as_named(true);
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

std::optional<std::filesystem::path> Saver::destination() const {
  std::optional<std::filesystem::path> path;
  if (!saved_files_.empty()) path = saved_files_.front();
  if (!path && sources_.size() == 1) path = std::filesystem::absolute(sources_.front().path);
  const std::string ending = path ? ending_of(path->string()) : "";
  return ending == ".json" || (ending == ".dxf" && history_.scene().surfaces.empty()) ? path : std::nullopt;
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
  saved_files_ = files;
  ++save_count_;
  history_.mark_saved();
  may_leave_ = is_leaving_;
  notice_.tell(fmt::format("Saved {}{}{}", files.front().string(),
                           files.size() > 1 ? " and " + files.back().filename().string() : "",
                           saving.loss().empty() ? "" : ". Left out: " + saving.loss()));
}

void Saver::write_as_named(bool confirmed) {
  try {
    const Saving saving = saving_as(named_);
    detail_ = confirmed ? "" : danger_of(saving);
    question_ = detail_.empty() ? Question::none : Question::replace;
    if (detail_.empty()) write(saving);
  } catch (const std::exception& error) {
    chooser_.start(named_);
    chooser_.refuse(error.what());
    question_ = Question::name;
  }
}

void Saver::show() {
  show_dialog(
      "save", [&] { return is_asking(); }, [&] { show_question(); });
}

void Saver::show_question() {
  const Question question = question_;
  if (question == Question::leave) {
    const std::optional<std::filesystem::path> path = destination();
    ui::text(fmt::format("There are unsaved edits. Save them{}?", path ? " as " + path->string() : ""),
             ui::palette::text);
  } else if (question == Question::name) {
    ui::text("Save as geomdl JSON (.json), or curves as DXF (.dxf)", ui::palette::accent);
    if (const std::optional<std::filesystem::path> path = chooser_.show({".json", ".dxf"})) {
      named_ = *path;
      write_as_named(false);
    }
  } else {
    ui::text(question == Question::replace ? detail_ + " Replace it?" : detail_, ui::palette::amber);
  }
  ImGui::Spacing();
  const char* first_answer = question == Question::replace    ? "Replace (Enter)"
                             : question == Question::conflict ? "Save as… (Enter)"
                                                              : "Save (Enter)";
  if (ImGui::Button(first_answer)) confirm();
  ImGui::SameLine();
  if (question == Question::conflict) {
    if (ImGui::Button("Replace it")) write_as_named(true);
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
