#include "viewer/viewer.h"

#include <fmt/format.h>
#include <greville/panel.h>
#include <imgui.h>

#include <array>
#include <utility>

#include <greville/widgets.h>

#include "commands/messages.h"
#include "commands/stats.h"
#include "editor/editor.h"
#include "graphics/stage.h"
#include "viewer/face_card.h"
#include "viewer/magnifier.h"
#include "viewer/notice.h"
#include "viewer/pointer.h"
#include "viewer/recovery.h"
#include "viewer/scene_bar.h"
#include "viewer/shortcuts.h"

namespace greville::app {
namespace {

constexpr Milliseconds window_budget{10};
/// After this many frames in a row with an OpenGL error, the window is of no more use.
constexpr int most_failed_frames = 8;

class Viewer {
 public:
  Viewer(const Options& options, Importer& importer, std::optional<Importer::Result> loaded)
      : options_(options), importer_(importer), settings_{options.settings, options.settings}, style_(options.style) {
    if (!options.first_frame)
      settings_[0].budget = settings_[1].budget = options.settings.budget.value_or(window_budget);
    settings_[1].method = options.settings.method == Method::predict ? Method::base_line : Method::predict;
    if (loaded) {
      open(std::move(*loaded));
    } else if (!options.demo.empty()) {
      open(demo_named(options.demo), options.first_frame.value_or(0));
    } else if (options.files.empty()) {
      open(*options.built_in);
    } else {
      stage_.emplace(window_.gl(), Window::loader(), Model{});
      awaits_files_ = true;
    }
  }

  void run() {
    try {
      run_frames();
    } catch (const std::exception&) {
      if (editor_ && !editor_->is_saved()) say(save_for_recovery(scene()));
      throw;
    }
  }

 private:
  void run_frames() {
    const bool moves = options_.camera.moves();
    for (int number = 0; !window_.is_closing() && number != options_.frames;) {
      const Events events = window_.begin_frame(moves || options_.frames || is_busy());
      take_import();
      place_camera();
      if (moves && number > 0) {
        camera_->spin(options_.camera.spin_degrees);
        camera_->zoom(options_.camera.zoom, {0, 0});
      }
      handle(events);
      show_interface();
      play();
      draw(number);
      if (!awaits_files_) ++number;
      if (window_.is_closing()) {
        window_.stay_open();
        leave([this] {
          editor_.reset();
          window_.close();
        });
      }
    }
  }

  [[nodiscard]] const Scene& scene() const { return stage_->scene(); }
  [[nodiscard]] bool is_assembly() const {
    return !stage_->model().objects().empty() && stage_->model().paths().empty();
  }
  [[nodiscard]] float sidebar_width() const { return shows_panel_ ? std::floor(ImGui::GetFontSize() * 22) : 0; }

  /// Whether it wants another frame without waiting for input.
  [[nodiscard]] bool is_busy() const {
    return unfinished_ || failed_frames_ > 0 || panel_.is_busy() || importer_.is_busy() ||
           (playback_ && playback_->is_playing());
  }

  /// What the sidebar leaves of the window.
  [[nodiscard]] Rectangle stage_area() const {
    const glm::ivec2 whole = window_.framebuffer_size();
    const int left = std::min(static_cast<int>(sidebar_width() * window_.pixel_density()), whole.x - 1);
    return {{left, 0}, {whole.x - left, whole.y}};
  }

  [[nodiscard]] int pane_under_pointer() const {
    const Rectangle last = stage_->area(stage_->pane_count() - 1);
    return 2 * pointer_position(last).x >= -last.size.x ? stage_->pane_count() - 1 : 0;
  }

  /// At once, or when the user has said what becomes of unsaved edits.
  void leave(std::function<void()> for_what) {
    if (!editor_ || editor_->ask_to_leave()) return for_what();
    after_leaving_ = std::move(for_what);
  }

  /// Takes back what a demo changed, and what belonged to the scene.
  void leave_scene() {
    editor_.reset();
    if (before_demo_) std::tie(style_, settings_[0].budget, settings_[1], split_) = *before_demo_;
    before_demo_.reset();
    playback_.reset();
    style_.selected.reset();
    is_first_scene_ = !stage_ || std::exchange(awaits_files_, false);
    camera_.reset();
  }

  void open(Model still, const Box& box, std::vector<Source> sources = {}) {
    leave_scene();
    stage_.emplace(window_.gl(), Window::loader(), std::move(still));
    if (!is_assembly()) editor_.emplace(*stage_, style_, notice_, std::move(sources));
    box_ = box;
    style_.edges = options_.shows_edges(stage_->model());
    options_.choose_colors(stage_->model(), style_);
  }

  void open(Importer::Result loaded) {
    open(std::move(loaded.opened.model), loaded.box, std::move(loaded.opened.sources));
    notice_.describe(loaded.files, stage_->model(), loaded.report);
    window_.set_title(notice_.scene_name() + " - greville");
  }

  void open(const BuiltIn& built_in) {
    importer_.cancel();
    Scene made = built_in.make();
    const Box box = bounds(made);
    open(Model{Part{.scene = std::move(made)}}, box);
    notice_.describe("Built-in scene", built_in.caption);
    window_.set_title("greville");
  }

  void open(const Demo& demo, int first_frame) {
    importer_.cancel();
    leave_scene();
    before_demo_.emplace(style_, settings_[0].budget, settings_[1], split_);
    stage_.emplace(window_.gl(), Window::loader(), demo);
    box_ = stage_->model().bounds();
    playback_.emplace(demo, first_frame);
    style_.edges = options_.shows_edges(stage_->model());
    options_.choose_colors(stage_->model(), style_);
    // A demo's line width is that for an ordinary screen.
    style_.line_width_px /= std::exchange(style_.marker_scale, 1);
    style_ = demo.dressed(style_);
    split_ = demo.beside != nullptr;
    if (split_) demo.beside(settings_[1] = settings_[0]);
    if (settings_[0].budget == window_budget) {
      settings_[0].budget = demo.measure_budget(window_.framebuffer_size(), settings_[0]).value_or(window_budget);
    }
    notice_.describe(fmt::format("Demo: {}", demo.name), fmt::format("{}.", demo.summary));
    window_.set_title(fmt::format("{} - greville", demo.name));
  }

  void take_import() {
    // Waiting a little leaves the processor to the import, where no screen paces the window.
    const auto take = [&] {
      if (std::optional<Importer::Result> loaded = importer_.poll(Milliseconds{15})) {
        leave([this, result = std::move(*loaded)]() mutable { open(std::move(result)); });
      }
    };
    // The files of the command line end the program if they are bad, however long that takes to show.
    if (awaits_files_) return take();
    notice_.attempt(take);
  }

  /// Call it whenever the scene or the layout may have changed.
  void place_camera() {
    stage_->arrange(stage_area(), split_, settings_[0]);
    const glm::ivec2 size = stage_->area(0).size;
    if (camera_) return camera_->resize(size);
    const bool is_given = is_first_scene_ && options_.camera.is_given() && !awaits_files_;
    camera_.emplace(is_given ? first_view(options_.camera, size, stage_->model()) : View::fit(size, box_), box_);
    follows_demo_ = !is_given && !options_.camera.moves();
    if (playback_ && !is_given) camera_->take(stage_->demo()->camera(size, playback_->seconds()));
  }

  void play() {
    if (!playback_) return;
    stage_->pose(playback_->seconds());
    if (follows_demo_) camera_->take(stage_->demo()->camera(camera_->view().size, playback_->seconds()));
    playback_->advance(ImGui::GetIO().DeltaTime);
  }

  void handle(const Events& events) {
    if (!events.dropped.empty()) {
      importer_.start(events.dropped);
      awaits_files_ = false;
    }
    const View before = camera_->view();
    for (const KeyPress& press : events.keys) {
      const std::optional<Action> action = action_of(press);
      if (!action) continue;
      notice_.attempt([&] {
        if (editor_ && editor_->act(*action)) return;
        if (!ImGui::GetIO().WantTextInput || action == Action::quit) act(*action);
      });
    }
    const Rectangle area = stage_->area(pane_under_pointer());
    notice_.attempt([&] {
      const Claim claim = editor_ ? editor_->follow_pointer(camera_->view(), pane_under_pointer()) : Claim::nothing;
      follow_pointer(*camera_, style_, area, stage_->pane(pane_under_pointer()), claim);
    });
    follows_demo_ = follows_demo_ && camera_->view() == before;
    settings_[0].focus = settings_[1].focus = pointer_focus(area);
  }

  void act(Action action) {
    const auto toggle = [](bool& flag) { flag = !flag; };
    switch (action) {
      case Action::fit:
        if (editor_ && editor_->has_changed()) camera_.emplace(View{camera_->view()}, box_ = stage_->model().bounds());
        return playback_ ? void(follows_demo_ = true) : camera_->fit();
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
      case Action::toggle_edges:
        return toggle(style_.edges);
      case Action::toggle_wireframe:
        return toggle(style_.wireframe);
      case Action::toggle_paint:
        if (stage_->model().paths().empty()) return notice_.tell("Only one SVG or DXF at a time has paint.");
        return toggle(shows_paint_);
      case Action::dissolve_objects:
        return dissolve_objects();
      case Action::deselect:
        return style_.selected.reset();
      case Action::play_or_pause:
        return playback_ ? playback_->toggle() : void();
      case Action::step_back:
      case Action::step_on:
        return playback_ ? playback_->step(action == Action::step_on ? 1 : -1) : void();
      case Action::screenshot:
        return toggle(wants_screenshot_);
      case Action::save:
      case Action::save_as:
        return notice_.save(stage_->model().flattened());
      case Action::quit:
        return window_.close();
      default:
        return notice_.tell(action == Action::finish ? ""
                            : playback_              ? "A demo cannot be edited."
                                                     : "To edit an assembly, press F to turn it into faces.");
    }
  }

  void dissolve_objects() {
    if (playback_ || !is_assembly()) return notice_.tell("This is no assembly.");
    leave([this] {
      const std::optional<Camera> camera = camera_;
      open(without_objects(stage_->model()), Box{box_});
      camera_ = camera;
    });
  }

  void show_interface() {
    if (!split_) tuned_ = 0;
    if (shows_help_) show_help();
    const Corners picture = on_interface(stage_area());
    notice_.show_message(picture.top_left.x, picture.bottom_right.y - (shows_panel_ ? scene_bar_height() : 0));
    importer_.show((picture.top_left + picture.bottom_right) / 2.0F);
    if (style_.selected && !show_face_card(scene(), *style_.selected, picture)) style_.selected.reset();
    if (shows_panel_) {
      show_sidebar();
      const SceneChoice choice = show_scene_bar(picture, playback_);
      if (choice.still != nullptr) leave([this, choice] { open(*choice.still); });
      if (choice.demo != nullptr) leave([this, choice] { open(*choice.demo, 0); });
    }
    if (editor_) editor_->show(picture, shows_panel_);
    if (editor_ && editor_->may_leave()) std::exchange(after_leaving_, {})();
    place_camera();
    // Two methods are compared at one tolerance, and at one step.
    Settings& tuned = settings_[tuned_];
    Settings& other = settings_[1 - tuned_];
    other.tolerance_px = tuned.tolerance_px = std::max(tuned.tolerance_px, least_tolerance_px(camera_->view().size));
    other.details = tuned.details = style_.knots && !scene().curves.empty();
    other.adaptive.pause_after = tuned.adaptive.pause_after;
    for (Settings& each : settings_)
      each.look = !shows_paint_ ? Look::outlines : studies_splines(style_, each) ? Look::both : Look::painted;
    const double scale = window_.content_scale();
    style_.line_width_px *= scale / std::exchange(style_.marker_scale, scale);
    other.margin_px = tuned.margin_px = margin_for(style_);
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

  /// Returns its stats, if it is the pane whose figures count.
  std::optional<std::pair<FrameStats, FrameFigures>> draw_pane(int index) {
    Pane& pane = stage_->pane(index);
    const Frame& frame = pane.refine(camera_->view(), settings_[index]);
    const bool is_timed = index == tuned_ && (shows_panel_ || !options_.stats.empty());
    const std::string note = pane.note();
    const FrameFigures figures = pane.draw(camera_->view(), settings_[index], style_, stage_->area(index), split_,
                                           is_timed ? Timing::timed : Timing::untimed);
    if (pane.note() != note) notice_.tell(pane.note());
    unfinished_ = unfinished_ || frame.unfinished;
    if (!is_timed || awaits_files_) return std::nullopt;
    panel_.record(frame, figures);
    return std::pair{stats_of(frame), figures};
  }

  void draw(int number) {
    window_.gl().Clear(GL_COLOR_BUFFER_BIT);
    unfinished_ = false;
    for (int index = 0; index < stage_->pane_count(); ++index) {
      std::optional<std::pair<FrameStats, FrameFigures>> drawn;
      const bool done = notice_.attempt([&] { drawn = draw_pane(index); });
      // Settings that are too much would fail, and stall the window, in every frame.
      if (!done) settings_[index] = workable_[index];
      workable_[index] = settings_[index];
      if (drawn) stats_.add(number, drawn->first, drawn->second);
    }
    stage_->record();
    stage_->annotate(settings_[0]);
    if (editor_) editor_->mark(camera_->view());
    if (shows_magnifier_) show_magnifier(window_.gl(), stage_->area(pane_under_pointer()));
    Window::draw_interface();
    if (std::exchange(wants_screenshot_, false)) {
      const Rectangle whole{{0, 0}, window_.framebuffer_size()};
      notice_.save(".png", [&](const std::filesystem::path& path) {
        save_png(path, whole.size, read_pixels(window_.gl(), whole));
      });
    }
    window_.present();
    check_frame();
  }

  /// An OpenGL error may pass, as when memory is short during a resize, so the frame is tried again.
  void check_frame() {
    if (failed_frames_ == most_failed_frames) check_errors(window_.gl());
    if (notice_.attempt([&] { check_errors(window_.gl()); })) {
      failed_frames_ = 0;
      return;
    }
    ++failed_frames_;
    for (int index = 0; index < stage_->pane_count(); ++index) stage_->pane(index).forget_picture();
  }

  const Options& options_;
  Importer& importer_;
  std::array<Settings, 2> settings_;
  /// The last with which each pane was drawn.
  std::array<Settings, 2> workable_;
  Style style_;
  Window window_{options_.camera.size};
  Stats stats_{options_.stats, true};
  std::optional<Stage> stage_;
  /// Holds the scene as it was opened.
  Box box_;
  std::optional<Playback> playback_;
  /// The style, the budget, the second pane's settings and the split.
  std::optional<std::tuple<Style, std::optional<Milliseconds>, Settings, bool>> before_demo_;
  /// The pane whose settings and figures the panel has.
  int tuned_ = 0;
  Panel panel_;
  Notice notice_;
  /// Of a still scene.
  std::optional<Editor> editor_;
  std::function<void()> after_leaving_;
  /// Made within a frame, when the sidebar's width is known.
  std::optional<Camera> camera_;
  /// Whether the files of the command line are still loading, with an empty scene in their place.
  bool awaits_files_ = false;
  /// The one that the options' camera is for.
  bool is_first_scene_ = true;
  /// Until the user moves the camera.
  bool follows_demo_ = false;
  /// In a row.
  int failed_frames_ = 0;
  bool unfinished_ = false;
  bool split_ = false;
  bool shows_paint_ = options_.contents.painted.value_or(true) && options_.settings.look == Look::painted;
  bool shows_panel_ = true;
  bool shows_help_ = false;
  bool shows_magnifier_ = false;
  bool wants_screenshot_ = false;
};

}  // namespace

void run_viewer(const Options& options, Importer& importer) {
  // Most files load, or fail, before a window would have opened.
  if (!options.files.empty()) importer.start(options.files);
  Viewer{options, importer, importer.poll(Milliseconds{300})}.run();
}

}  // namespace greville::app
