// The viewer: a scene, a camera and the panel in a window.
#pragma once

#include "commands/options.h"
#include "commands/stats.h"
#include "editor/editor.h"
#include "files/desk.h"
#include "files/exporter.h"
#include "inspect/inspector.h"
#include "viewer/layout.h"
#include "viewer/playback.h"

namespace greville::app {

/// Shows the options' files, demo or built-in scene, and returns when the window closes or its frames are done.
/// Needs an open `Display`. The importer outlives the window, which so closes without waiting for it.
void run_viewer(const Options& options, Importer& importer);

class Viewer {
 public:
  Viewer(const Options& options, Importer& importer, std::optional<Importer::Result> loaded);
  void run();

 private:
  static constexpr Milliseconds window_budget{10};

  // The frame, in viewer.cpp.
  void run_frames();
  /// Whether it wants another frame without waiting for input.
  [[nodiscard]] bool is_busy() const;
  /// Call it whenever the scene or the layout may have changed.
  void place_camera();
  void play();
  /// Two methods are compared at one tolerance, and at one step.
  void align_settings();
  /// Returns its stats, if it is the pane whose figures count.
  std::optional<std::pair<FrameStats, FrameFigures>> draw_pane(int index);
  void draw(int number);
  void save_picture(const std::filesystem::path& path, const Rectangle& area);
  /// An OpenGL error may pass, as when memory is short during a resize, so the frame is tried again.
  void check_frame();

  // Going from scene to scene, in opening.cpp.
  /// At once, or when the user has said what becomes of unsaved edits.
  void leave(std::function<void()> for_what);
  /// Takes back what a demo changed, and what belonged to the scene.
  void leave_scene();
  void enter_scene(const Box& box, Unit unit);
  void open(Model still, const Box& box, Unit unit = {}, std::vector<Source> sources = {});
  void open(Importer::Result loaded);
  void open(const BuiltIn& built_in);
  void open(const Demo& demo, int first_frame);
  void dissolve_objects();
  /// Takes what has been imported, and reloads what has changed.
  void follow_files();

  // Keys and the pointer, in actions.cpp.
  void handle(const Events& events);
  [[nodiscard]] ActionState state_of(Action action) const;
  /// Gives it to an open dialog, or else to the part whose it is.
  void perform(Action action);
  void act(Action action);

  // Dear ImGui's windows, in interface.cpp.
  void show_interface();
  void show_sidebar();
  void show_options();
  void show_tuning();
  void show_facts();

  [[nodiscard]] const Scene& scene() const { return stage_->scene(); }
  [[nodiscard]] bool is_assembly() const {
    return !stage_->model().objects().empty() && stage_->model().paths().empty();
  }
  [[nodiscard]] int pane_under_pointer() const;

  const Options& options_;
  Importer& importer_;
  std::array<Settings, 2> settings_;
  /// The last with which each pane was drawn.
  std::array<Settings, 2> workable_;
  Style style_;
  Window window_{options_.camera.size};
  Layout layout_;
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
  Desk desk_{importer_, Window::wake};
  Exporter exporter_{notice_};
  Guides guides_;
  std::optional<Inspector> inspector_;
  /// Of a still scene.
  std::optional<Editor> editor_;
  /// How many of the editor's saves the desk knows of.
  int save_count_ = 0;
  std::function<void()> after_leaving_;
  /// Made within a frame, when the layout is known.
  std::optional<Camera> camera_;
  /// Once the user has switched it.
  std::optional<Color> background_;
  /// Where this frame's picture is to be saved.
  std::optional<std::filesystem::path> export_path_;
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
  /// Until then, the second pane takes a method that differs from the first one's.
  bool is_right_tuned_ = false;
  bool shows_paint_ = options_.contents.painted.value_or(true) && options_.settings.look == Look::painted;
  bool shows_panel_ = true;
  /// Which of the sidebar's pages is in front: the tree, or the tuning.
  bool shows_tree_ = false;
  bool shows_help_ = false;
  bool shows_magnifier_ = false;
  bool wants_screenshot_ = false;
};

}  // namespace greville::app
