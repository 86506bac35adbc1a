// The viewer's Dear ImGui windows, and what the sidebar holds.
#include <greville/widgets.h>

#include <utility>

#include "inspect/face_card.h"
#include "viewer/viewer.h"

namespace greville::app {

void Viewer::show_interface() {
  const Corners picture = on_interface(layout_.picture());
  notice_.show_message(picture);
  importer_.show((picture.top_left + picture.bottom_right) / 2.0F);
  if (style_.selected >= scene().surfaces.size()) style_.selected.reset();
  if (shows_panel_) {
    const View before = camera_->view();
    show_sidebar();
    if (playback_) layout_.show_playback([&] { playback_->show(); });
    const MenuChoice choice = show_menus([&](Action action) { return state_of(action); }, desk_.recent());
    if (choice.action) notice_.attempt([&] { perform(*choice.action); });
    follows_demo_ = follows_demo_ && camera_->view() == before;
    if (!choice.file.empty()) {
      importer_.start({choice.file});
      awaits_files_ = false;
    }
    if (choice.still != nullptr) leave([this, choice] { open(*choice.still); });
    if (choice.demo != nullptr) leave([this, choice] { open(*choice.demo, 0); });
  }
  if (shows_help_) show_help(shows_help_);
  desk_.show();
  if (std::optional<std::filesystem::path> path = exporter_.show()) export_path_ = std::move(path);
  if (editor_) editor_->saver().show();
  if (editor_ && editor_->saver().may_leave()) std::exchange(after_leaving_, {})();
  const std::string& name = notice_.scene_name();
  window_.set_title(name.empty() ? "greville"
                                 : fmt::format("{}{} - greville", name, editor_ && !editor_->is_saved() ? "*" : ""));
}

void Viewer::show_sidebar() {
  const bool has_options = inspector_->has_options() || (editor_ && editor_->has_options()) || style_.selected;
  layout_.show_sidebar(
      [&] {
        const float width = (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2;
        for (const bool tree : {false, true}) {
          if (tree) ImGui::SameLine();
          ImGui::PushStyleColor(ImGuiCol_Button,
                                ui::packed(tree == shows_tree_ ? ui::palette::grab : ui::palette::control));
          if (ImGui::Button(tree ? "Objects" : "Tuning", {width, 0})) shows_tree_ = tree;
          ImGui::PopStyleColor();
        }
        ImGui::Spacing();
        shows_tree_ ? inspector_->tree().show() : show_tuning();
      },
      has_options ? [&] { show_options(); } : std::function<void()>{});
}

void Viewer::show_options() {
  inspector_->show(*camera_);
  if (editor_ && editor_->has_options()) editor_->show_tool();
  if (style_.selected) show_face_card(scene().surfaces[*style_.selected].surface);
}

void Viewer::show_tuning() {
  if (split_) {
    ImGui::AlignTextToFramePadding();
    ui::label("Tune the");
    ImGui::RadioButton("left", &tuned_, 0);
    ImGui::SameLine();
    ImGui::RadioButton("right", &tuned_, 1);
  }
  panel_.show(settings_[tuned_], style_, scene(), camera_->view());
  if (is_assembly() && !playback_ && studies_splines(style_, settings_[tuned_]))
    ui::text("An assembly takes no overlays, and its shared meshes use predict. F turns it into faces.",
             ui::palette::amber);
  if (ImGui::CollapsingHeader("About this scene")) show_facts();
}

void Viewer::show_facts() {
  notice_.show_scene();
  const View& view = camera_->view();
  const double zoom = playback_ ? view.pixels_per_unit / stage_->demo()->camera(view.size, 0).pixels_per_unit
                                : camera_->magnification();
  ui::figure("Camera", camera_->description(), ui::palette::text, "The keys 1, 3, 7 and 5 change it.");
  ui::figure("Zoom", zoom_text(zoom), ui::palette::text, "Over the scale at which the scene fits, or the demo starts.");
}

}  // namespace greville::app
