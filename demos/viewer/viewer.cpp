#include "viewer/viewer.h"

#include <greville/panel.h>
#include <imgui.h>

#include <utility>

#include "commands/inputs.h"
#include "commands/stats.h"
#include "ui/palette.h"
#include "ui/widgets.h"
#include "viewer/pointer.h"
#include "viewer/shortcuts.h"

namespace greville::app {
namespace {

/// The first of greville-1.ENDING, greville-2.ENDING, ... that the working folder does not have.
std::filesystem::path unused_name(std::string_view ending) {
  for (int number = 1;; ++number) {
    std::filesystem::path name = fmt::format("greville-{}{}", number, ending);
    if (!std::filesystem::exists(name)) return name;
  }
}

class Viewer {
 public:
  Viewer(const Options& options, Scene scene, const LoadReport& report)
      : options_(options), settings_(options.settings), style_(options.style), refiner_(std::move(scene)) {
    describe(options.files, report);
  }

  void run() {
    const bool moves = options_.camera.spin_degrees != 0 || options_.camera.zoom != 1;
    for (int number = 0; !window_.is_closing() && number != options_.frames; ++number) {
      const Events events = window_.begin_frame(moves || options_.frames);
      const Rectangle area = lay_out();
      if (moves && number > 0) {
        camera_->spin(options_.camera.spin_degrees);
        camera_->zoom(options_.camera.zoom, {0, 0});
      }
      handle(events, area);
      show_interface();
      draw(number, area);
    }
  }

 private:
  [[nodiscard]] float sidebar_width() const { return shows_panel_ ? std::floor(ImGui::GetFontSize() * 21) : 0; }

  /// Gives the camera what the panel leaves of the window.
  Rectangle lay_out() {
    const glm::ivec2 whole = window_.framebuffer_size();
    const int left = std::min(static_cast<int>(sidebar_width() * window_.pixel_density()), whole.x - 1);
    const Rectangle area{{left, 0}, {whole.x - left, whole.y}};
    if (!camera_) camera_.emplace(first_view(options_.camera, area.size, refiner_.scene()), bounds(refiner_.scene()));
    camera_->resize(area.size);
    style_.marker_scale = window_.content_scale();
    return area;
  }

  void handle(const Events& events, const Rectangle& area) {
    if (!events.dropped.empty()) attempt([&] { open(events.dropped); });
    for (const KeyPress& press : events.keys) {
      const std::optional<Action> action = action_of(press);
      if (action && (!ImGui::GetIO().WantTextInput || action == Action::quit)) attempt([&] { act(*action); });
    }
    attempt([&] { follow_pointer(*camera_, area, refiner_.scene()); });
  }

  void act(Action action) {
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
      case Action::toggle_panel:
        shows_panel_ = !shows_panel_;
        return;
      case Action::toggle_help:
        shows_help_ = !shows_help_;
        return;
      case Action::screenshot:
        wants_screenshot_ = true;
        return;
      case Action::save:
        return save(".json", [&](const std::filesystem::path& path) { save_json(path, refiner_.scene()); });
      case Action::quit:
        return window_.close();
    }
  }

  /// A failure becomes a notice, and the viewer goes on as it was.
  template <class Work>
  void attempt(const Work& work) {
    try {
      work();
    } catch (const std::exception& error) {
      if (notice_ != error.what()) say(error.what());
      notice_ = error.what();
      notice_color_ = ui::palette::alarm;
      shows_panel_ = true;
    }
  }

  template <class Write>
  void save(std::string_view ending, const Write& write) {
    const std::filesystem::path path = std::filesystem::absolute(unused_name(ending));
    write(path);
    notice_ = fmt::format("Saved {}", path.string());
    notice_color_ = ui::palette::accent;
  }

  void open(std::span<const std::filesystem::path> files) {
    LoadReport report;
    Refiner refiner{load_all(files, report)};
    const Box box = bounds(refiner.scene());
    camera_ = Camera{View::fit(camera_->view().size, box), box};
    refiner_ = std::move(refiner);
    describe(files, report);
  }

  void describe(std::span<const std::filesystem::path> files, const LoadReport& report) {
    name_ = files.empty() ? "Built-in scene" : files.front().filename().string();
    if (files.size() > 1) name_ += fmt::format(" and {} more", files.size() - 1);
    window_.set_title(files.empty() ? "greville" : name_ + " - greville");
    int highest = 0;
    for (const SceneCurve& item : refiner_.scene().curves) highest = std::max(highest, item.curve.degree());
    const std::size_t count = refiner_.scene().curves.size();
    caption_ = files.empty() ? showcase_caption
               : count == 1  ? fmt::format("1 curve of degree {}", highest)
                             : fmt::format("{} curves, up to degree {}", ui::grouped(count), highest);
    notice_ = report.warnings.empty() ? "" : report.warnings.front();
    if (report.warnings.size() > 1) notice_ += fmt::format(" (and {} more warnings)", report.warnings.size() - 1);
    notice_color_ = ui::palette::amber;
  }

  void show_interface() {
    if (shows_help_) show_help();
    if (!shows_panel_) return;
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize({sidebar_width(), ImGui::GetIO().DisplaySize.y});
    ImGui::Begin("greville", nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
    panel_.show(settings_, style_, camera_->view());
    ui::heading("Scene");
    ui::text(name_, ui::palette::text);
    ui::text(caption_, ui::palette::muted);
    ui::figure("Zoom", fmt::format("{:.3g}×", camera_->magnification()), ui::palette::text,
               "Over the scale at which the scene fits.");
    if (!notice_.empty()) ui::text(notice_, notice_color_);
    ui::text("Press H for the keys.", ui::palette::muted);
    ImGui::End();
  }

  void draw(int number, const Rectangle& area) {
    const View& view = camera_->view();
    settings_.tolerance_px = std::max(settings_.tolerance_px, least_tolerance_px(view.size));
    const Frame& frame = refiner_.refine(view, settings_);
    GraphicsTimes times;
    attempt([&] { times = canvas_.draw(refiner_.scene(), frame, view, style_, area.corner); });
    panel_.record(frame, {frame.refine_ms, times.upload_ms, times.draw_ms});
    Window::draw_interface();
    if (std::exchange(wants_screenshot_, false)) {
      const Rectangle whole{{0, 0}, window_.framebuffer_size()};
      const auto write = [&](const std::filesystem::path& path) {
        save_png(path, whole.size, read_pixels(window_.gl(), whole));
      };
      attempt([&] { save(".png", write); });
    }
    check_errors(window_.gl());
    window_.present();
    stats_.add(number, frame, times);
  }

  const Options& options_;
  Settings settings_;
  Style style_;
  Refiner refiner_;
  Window window_{options_.camera.size};
  Canvas canvas_{window_.gl(), Window::loader()};
  Stats stats_{options_.stats, true};
  Panel panel_;
  /// Made in the first frame, when the panel's width is known.
  std::optional<Camera> camera_;
  std::string name_;
  std::string caption_;
  std::string notice_;
  Color notice_color_;
  bool shows_panel_ = true;
  bool shows_help_ = false;
  bool wants_screenshot_ = false;
};

}  // namespace

void run_viewer(const Options& options, Scene scene, const LoadReport& report) {
  Viewer{options, std::move(scene), report}.run();
}

}  // namespace greville::app
