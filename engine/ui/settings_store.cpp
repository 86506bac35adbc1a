#include "ui/settings_store.h"

#include <greville/io.h>

#include <greville/options.h>
#include <greville/widgets.h>

namespace greville::ui {

SettingsStore::SettingsStore() {
  (io::configuration_folder() / "settings.json").string().copy(path_.data(), path_.size() - 1);
}

void SettingsStore::show(Settings& settings) {
  if (!ImGui::CollapsingHeader("Save and load the settings")) return;
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x);
  ImGui::InputText("##file", path_.data(), path_.size());
  explain("The settings file. The option --settings reads it too.");
  const std::filesystem::path path{path_.data()};
  const auto button = [&](const char* name, const auto& work) {
    if (!ImGui::Button(name)) return;
    try {
      outcome_ = work();
      failed_ = false;
    } catch (const FileError& error) {
      outcome_ = error.what();
      failed_ = true;
    }
  };
  button("Save", [&] {
    // If this fails, so does the writing, with a better message.
    std::error_code ignored;
    std::filesystem::create_directories(path.parent_path(), ignored);
    save_settings(path, settings);
    return "Saved.";
  });
  ImGui::SameLine();
  button("Load", [&] {
    const Settings loaded = load_settings(path);
    for (const Option& option : options()) option.set(settings, option.get(loaded));
    return "Loaded.";
  });
  ImGui::SameLine();
  button("Copy as a command", [&] {
    const std::string command = "greville" + as_arguments(settings);
    ImGui::SetClipboardText(command.c_str());
    return "Copied: " + command;
  });
  if (!outcome_.empty()) text(outcome_, failed_ ? palette::alarm : palette::muted);
}

}  // namespace greville::ui
