#include "files/desk.h"

#include "files/dialog.h"

namespace greville::app {

void Desk::hold(std::vector<std::filesystem::path> files) {
  watcher_.reset();
  if (files.size() == 1 && files != files_) recent_.add(files.front());
  files_ = std::move(files);
  if (!files_.empty()) watcher_.emplace(files_, wake_);
}

void Desk::ask_to_open() {
  chooser_.start(files_.empty() ? "any" : files_.front());
  chooser_.set_name("");
  is_asking_ = true;
}

void Desk::show() {
  show_dialog(
      "open", [&] { return is_asking_; },
      [&] {
        ui::text("Open STEP, IGES, SVG, DXF, geomdl JSON, OBJ, G2 or BPT", ui::palette::accent);
        const std::optional<std::filesystem::path> path =
            chooser_.show({".step", ".stp", ".stpz", ".iges", ".igs", ".svg", ".svgz", ".dxf", ".json", ".obj", ".g2",
                           ".bpt", ".gz", ".zip"});
        if (std::error_code ignored; path && !std::filesystem::exists(*path, ignored)) {
          chooser_.refuse("There is no file " + path->string());
        } else if (path) {
          importer_.start({*path});
          cancel();
        }
        if (ImGui::Button("Open (Enter)")) confirm();
        ImGui::SameLine();
        if (ImGui::Button("Cancel (Esc)")) cancel();
      });
}

}  // namespace greville::app
