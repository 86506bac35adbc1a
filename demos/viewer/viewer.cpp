#include "viewer/viewer.h"

#include <utility>

#include "commands/messages.h"
#include "files/recovery.h"
#include "inspect/magnifier.h"

namespace greville::app {
namespace {

/// After this many frames in a row with an OpenGL error, the window is of no more use.
constexpr int most_failed_frames = 8;

}  // namespace

void run_viewer(const Options& options, Importer& importer) {
  // Most files load, or fail, before a window would have opened.
  if (!options.files.empty()) importer.start(options.files);
  Viewer{options, importer, importer.poll(Milliseconds{300})}.run();
}

Viewer::Viewer(const Options& options, Importer& importer, std::optional<Importer::Result> loaded)
    : options_(options), importer_(importer), settings_{options.settings, options.settings}, style_(options.style) {
  if (!options.first_frame) settings_[0].budget = settings_[1].budget = options.settings.budget.value_or(window_budget);
  if (loaded) {
    open(std::move(*loaded));
  } else if (!options.demo.empty()) {
    open(demo_named(options.demo), options.first_frame.value_or(0));
  } else if (options.files.empty()) {
    open(*options.built_in);
  } else {
    stage_.emplace(window_.gl(), Window::loader(), Model{});
    enter_scene({}, {});
    awaits_files_ = true;
  }
}

void Viewer::run() {
  try {
    run_frames();
  } catch (const std::exception&) {
    if (editor_ && !editor_->is_saved()) say(save_for_recovery(scene()));
    throw;
  }
}

void Viewer::run_frames() {
  const bool moves = options_.camera.moves();
  for (int number = 0; !window_.is_closing() && number != options_.frames;) {
    const Events events = window_.begin_frame(moves || options_.frames || is_busy());
    follow_files();
    place_camera();
    if (moves && number > 0) {
      camera_->spin(options_.camera.spin_degrees);
      camera_->zoom(options_.camera.zoom, {0, 0});
    }
    handle(events);
    show_interface();
    place_camera();
    align_settings();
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

bool Viewer::is_busy() const {
  return unfinished_ || failed_frames_ > 0 || panel_.is_busy() || importer_.is_busy() ||
         (playback_ && playback_->is_playing());
}

int Viewer::pane_under_pointer() const {
  const Rectangle last = stage_->area(stage_->pane_count() - 1);
  return 2 * pointer_position(last).x >= -last.size.x ? stage_->pane_count() - 1 : 0;
}

void Viewer::place_camera() {
  const int pane_count = stage_->pane_count();
  layout_.arrange(window_, shows_panel_, playback_.has_value());
  stage_->arrange(layout_.picture(), split_, settings_[0]);
  const glm::ivec2 size = stage_->area(0).size;
  // A split compares what was on screen, at the scale that it had.
  if (camera_) return camera_->resize(size, pane_count == stage_->pane_count());
  const bool is_given = is_first_scene_ && options_.camera.is_given() && !awaits_files_;
  camera_.emplace(is_given ? first_view(options_.camera, size, stage_->model()) : View::fit(size, box_), box_);
  follows_demo_ = !is_given && !options_.camera.moves();
  if (playback_ && !is_given) camera_->take(stage_->demo()->camera(size, playback_->seconds()));
}

void Viewer::play() {
  if (!playback_) return;
  stage_->pose(playback_->seconds());
  if (follows_demo_) camera_->take(stage_->demo()->camera(camera_->view().size, playback_->seconds()));
  playback_->advance(ImGui::GetIO().DeltaTime);
}

void Viewer::align_settings() {
  if (!split_) tuned_ = 0;
  is_right_tuned_ = is_right_tuned_ || tuned_ == 1;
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

std::optional<std::pair<FrameStats, FrameFigures>> Viewer::draw_pane(int index) {
  Pane& pane = stage_->pane(index);
  const Frame& frame = pane.refine(camera_->view(), settings_[index]);
  const bool is_timed = index == tuned_ && (shows_panel_ || !options_.stats.empty());
  const std::string note = pane.note();
  const FrameFigures figures = pane.draw(camera_->view(), settings_[index], style_, stage_->area(index), split_,
                                         is_timed ? Timing::timed : Timing::untimed, inspector_->grid());
  if (pane.note() != note) notice_.tell(pane.note());
  unfinished_ = unfinished_ || frame.unfinished;
  if (!is_timed || awaits_files_) return std::nullopt;
  panel_.record(frame, figures);
  return std::pair{stats_of(frame), figures};
}

void Viewer::draw(int number) {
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
  if (export_path_ && (!unfinished_ || playback_))
    save_picture(*std::exchange(export_path_, std::nullopt), layout_.picture());
  stage_->record();
  stage_->annotate(settings_[0]);
  if (editor_) editor_->mark(camera_->view());
  inspector_->mark(camera_->view());
  if (shows_magnifier_) show_magnifier(window_.gl(), stage_->area(pane_under_pointer()));
  Window::draw_interface();
  if (std::exchange(wants_screenshot_, false))
    notice_.attempt([&] { save_picture(unused_path(".png"), {{0, 0}, window_.framebuffer_size()}); });
  window_.present();
  check_frame();
}

void Viewer::save_picture(const std::filesystem::path& path, const Rectangle& area) {
  if (notice_.attempt([&] { save_pixels(window_.gl(), area, path); })) notice_.tell("Saved " + path.string());
}

void Viewer::check_frame() {
  if (failed_frames_ == most_failed_frames) check_errors(window_.gl());
  if (notice_.attempt([&] { check_errors(window_.gl()); })) {
    failed_frames_ = 0;
    return;
  }
  ++failed_frames_;
  for (int index = 0; index < stage_->pane_count(); ++index) stage_->pane(index).forget_picture();
}

}  // namespace greville::app
