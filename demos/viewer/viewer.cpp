#include "viewer/viewer.h"

#include <greville/panel.h>
#include <imgui.h>

#include <array>
#include <utility>

#include "commands/inputs.h"
#include "commands/stats.h"
#include "ui/palette.h"
#include "ui/widgets.h"
#include "viewer/magnifier.h"
#include "viewer/notice.h"
#include "viewer/pane.h"
#include "viewer/pointer.h"
#include "viewer/shortcuts.h"

namespace greville::app {
namespace {

class Viewer {
 public:
  Viewer(const Options& options, Scene scene, const LoadReport& report)
      : options_(options), settings_{options.settings, options.settings}, style_(options.style) {
    settings_[1].method = options.settings.method == Method::predict ? Method::base_line : Method::predict;
    adopt(std::move(scene), options.files, report);
  }

  void run() {
    const bool moves = options_.camera.moves();
    for (int number = 0; !window_.is_closing() && number != options_.frames; ++number) {
      const Events events = window_.begin_frame(moves || options_.frames || panel_.is_busy());
      if (!camera_) camera_.emplace(first_view(options_.camera, pane_area(0).size, scene()), bounds(scene()));
      if (moves && number > 0) {
        camera_->spin(options_.camera.spin_degrees);
        camera_->zoom(options_.camera.zoom, {0, 0});
      }
      handle(events);
      show_interface();
      draw(number);
    }
  }

 private:
  [[nodiscard]] const Scene& scene() const { return panes_[0]->scene(); }
  [[nodiscard]] int pane_count() const { return split_ ? 2 : 1; }
  [[nodiscard]] float sidebar_width() const { return shows_panel_ ? std::floor(ImGui::GetFontSize() * 22) : 0; }

  /// The panes share what the sidebar leaves of the window.
  [[nodiscard]] Rectangle pane_area(int pane) const {
    const glm::ivec2 whole = window_.framebuffer_size();
    const int left = std::min(static_cast<int>(sidebar_width() * window_.pixel_density()), whole.x - 1);
    const int width = (whole.x - left + pane_count() - 1) / pane_count();
    return {{left + pane * (whole.x - left - width), 0}, {width, whole.y}};
  }

  [[nodiscard]] Rectangle area_under_pointer() const {
    const Rectangle last = pane_area(pane_count() - 1);
    return 2 * pointer_position(last).x >= -last.size.x ? last : pane_area(0);
  }

  void adopt(Scene scene, std::span<const std::filesystem::path> files, const LoadReport& report) {
    panes_ = {std::make_unique<Pane>(window_, std::move(scene)), nullptr};
    notice_.describe(files, this->scene(), report);
    window_.set_title(files.empty() ? "greville" : notice_.scene_name() + " - greville");
  }

  void open(std::span<const std::filesystem::path> files) {
    LoadReport report;
    Scene loaded = load_all(files, report);
    const Box box = bounds(loaded);
    camera_ = Camera{View::fit(camera_->view().size, box), box};
    adopt(std::move(loaded), files, report);
  }

  void handle(const Events& events) {
    if (!events.dropped.empty()) notice_.attempt([&] { open(events.dropped); });
    for (const KeyPress& press : events.keys) {
      const std::optional<Action> action = action_of(press);
      if (action && (!ImGui::GetIO().WantTextInput || action == Action::quit)) notice_.attempt([&] { act(*action); });
    }
    notice_.attempt([&] { follow_pointer(*camera_, area_under_pointer(), scene()); });
  }

  void act(Action action) {
    const auto toggle = [](bool& flag) { flag = !flag; };
    switch (action) {
      case Action::fit:
        return camera_->fit();
      case Action::front:
        return camera_->look_along({0, 1, 0}, {0, 0, 1});
      case Action::right:
        return camera_->look_along({-1, 0, 0}, {0, 0, 1});
      case Action::top:
        return camera_->look_along({0, 0, -1}, {0, 1, 0});
      case Action::switch_projection:
        return camera_->switch_projection();
      case Action::toggle_split:
        return toggle(split_);
      case Action::toggle_magnifier:
        return toggle(shows_magnifier_);
      case Action::toggle_panel:
        return toggle(shows_panel_);
      case Action::toggle_help:
        return toggle(shows_help_);
      case Action::screenshot:
        return toggle(wants_screenshot_);
      case Action::save:
        return notice_.save(".json", [&](const std::filesystem::path& path) { save_json(path, scene()); });
      case Action::quit:
        return window_.close();
    }
  }

  void show_interface() {
    if (!split_) tuned_ = 0;
    if (shows_help_) show_help();
    notice_.show_message(sidebar_width());
    if (shows_panel_) show_sidebar();
    // Two methods are compared at one tolerance, and at one step.
    Settings& tuned = settings_[tuned_];
    Settings& other = settings_[1 - tuned_];
    camera_->resize(pane_area(0).size);
    other.tolerance_px = tuned.tolerance_px = std::max(tuned.tolerance_px, least_tolerance_px(camera_->view().size));
    other.margin_px = tuned.margin_px;
    other.details = tuned.details = style_.knots;
    other.adaptive.pause_after = tuned.adaptive.pause_after;
    style_.marker_scale = window_.content_scale();
  }

  void show_sidebar() {
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize({sidebar_width(), ImGui::GetIO().DisplaySize.y});
    ImGui::Begin("greville", nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
    if (split_) {
      ImGui::AlignTextToFramePadding();
      ui::label("Tune the");
      ImGui::RadioButton("left", &tuned_, 0);
      ImGui::SameLine();
      ImGui::RadioButton("right", &tuned_, 1);
    }
    panel_.show(settings_[tuned_], style_, scene(), camera_->view());
    ui::heading("View");
    ui::checkbox("Split in two", split_, "Two methods side by side, under one camera and one tolerance.");
    ImGui::SameLine(ImGui::GetFontSize() * 11);
    ui::checkbox("Magnifier", shows_magnifier_, "Enlarges the pixels around the pointer.");
    ui::figure("Camera", camera_->description(), ui::palette::text, "The keys 1, 3, 7 and 5 change it.");
    ui::figure("Zoom", fmt::format("{:.3g}×", camera_->magnification()), ui::palette::text,
               "Over the scale at which the scene fits.");
    ui::text("Press H for the keys.", ui::palette::muted);
    notice_.show_scene();
    ImGui::End();
  }

  void draw(int number) {
    window_.gl().Clear(GL_COLOR_BUFFER_BIT);
    for (int pane = 0; pane < pane_count(); ++pane) {
      if (!panes_[pane]) panes_[pane] = std::make_unique<Pane>(window_, scene());
      std::optional<Pane::Drawn> drawn;
      const bool done = notice_.attempt([&] {
        drawn.emplace(panes_[pane]->draw(camera_->view(), settings_[pane], style_, pane_area(pane), split_));
      });
      // Settings that are too much would fail, and stall the window, in every frame.
      if (!done) settings_[pane] = workable_[pane];
      workable_[pane] = settings_[pane];
      if (!drawn || pane != tuned_) continue;
      panel_.record(drawn->frame, drawn->figures);
      stats_.add(number, stats_of(drawn->frame), drawn->figures);
    }
    if (shows_magnifier_) show_magnifier(window_.gl(), area_under_pointer());
    Window::draw_interface();
    if (std::exchange(wants_screenshot_, false)) {
      const Rectangle whole{{0, 0}, window_.framebuffer_size()};
      notice_.save(".png", [&](const std::filesystem::path& path) {
        save_png(path, whole.size, read_pixels(window_.gl(), whole));
      });
    }
    check_errors(window_.gl());
    window_.present();
  }

  const Options& options_;
  std::array<Settings, 2> settings_;
  /// The last with which each pane was drawn.
  std::array<Settings, 2> workable_;
  Style style_;
  Window window_{options_.camera.size};
  Stats stats_{options_.stats, true};
  /// The second is made when it is first shown.
  std::array<std::unique_ptr<Pane>, 2> panes_;
  /// The pane whose settings and figures the panel has.
  int tuned_ = 0;
  Panel panel_;
  Notice notice_;
  /// Made in the first frame, when the sidebar's width is known.
  std::optional<Camera> camera_;
  bool split_ = false;
  bool shows_panel_ = true;
  bool shows_help_ = false;
  bool shows_magnifier_ = false;
  bool wants_screenshot_ = false;
};

}  // namespace

void run_viewer(const Options& options, Scene scene, const LoadReport& report) {
  Viewer{options, std::move(scene), report}.run();
}

}  // namespace greville::app
