// How the viewer goes from one scene to the next.
#include <utility>

#include "viewer/viewer.h"

namespace greville::app {

void Viewer::leave(std::function<void()> for_what) {
  if (!editor_ || editor_->ask_to_leave()) return for_what();
  after_leaving_ = std::move(for_what);
}

void Viewer::leave_scene() {
  editor_.reset();
  inspector_.reset();
  if (before_demo_) std::tie(style_, settings_[0].budget, settings_[1], split_) = *before_demo_;
  before_demo_.reset();
  playback_.reset();
  style_.selected.reset();
  is_first_scene_ = !stage_ || std::exchange(awaits_files_, false);
  camera_.reset();
  save_count_ = 0;
}

void Viewer::enter_scene(const Box& box, Unit unit) {
  box_ = box;
  inspector_.emplace(*stage_, style_, guides_, box, std::move(unit));
  style_.edges = options_.shows_edges(stage_->model());
  options_.choose_colors(stage_->model(), style_);
  if (background_) set_background(style_, *background_);
}

void Viewer::open(Model still, const Box& box, Unit unit, std::vector<Source> sources) {
  leave_scene();
  stage_.emplace(window_.gl(), Window::loader(), std::move(still));
  enter_scene(box, std::move(unit));
  if (!is_assembly()) editor_.emplace(*stage_, style_, notice_, std::move(sources));
}

void Viewer::open(Importer::Result loaded) {
  const bool is_again = loaded.files == desk_.files();
  const std::optional<Camera> camera = camera_;
  const std::set<std::string> hidden = is_again ? inspector_->tree().hidden_paths() : std::set<std::string>{};
  Unit unit = Unit::of(loaded.opened.model.meters_per_unit, loaded.report.meters_per_file_unit);
  open(std::move(loaded.opened.model), loaded.box, std::move(unit), std::move(loaded.opened.sources));
  notice_.describe(loaded.files, stage_->model(), loaded.report);
  desk_.hold(std::move(loaded.files));
  if (!is_again) return;
  camera_.emplace(camera->view(), box_);
  inspector_->tree().hide(hidden);
  if (loaded.report.warnings.empty()) notice_.tell("Reloaded " + notice_.scene_name());
}

void Viewer::open(const BuiltIn& built_in) {
  importer_.cancel();
  desk_.hold({});
  Scene made = built_in.make();
  const Box box = bounds(made);
  open(Model{Part{.scene = std::move(made)}}, box);
  notice_.describe(fmt::format("Scene: {}", built_in.name), built_in.caption);
}

void Viewer::open(const Demo& demo, int first_frame) {
  importer_.cancel();
  desk_.hold({});
  leave_scene();
  before_demo_.emplace(style_, settings_[0].budget, settings_[1], split_);
  stage_.emplace(window_.gl(), Window::loader(), demo);
  enter_scene(stage_->model().bounds(), {});
  playback_.emplace(demo, first_frame);
  // A demo's line width is that for an ordinary screen.
  style_.line_width_px /= std::exchange(style_.marker_scale, 1);
  style_ = demo.dressed(style_);
  split_ = demo.beside != nullptr;
  if (split_) demo.beside(settings_[1] = settings_[0]);
  if (settings_[0].budget == window_budget) {
    settings_[0].budget = demo.measure_budget(window_.framebuffer_size(), settings_[0]).value_or(window_budget);
  }
  notice_.describe(fmt::format("Demo: {}", demo.name), fmt::format("{}.", demo.summary));
}

void Viewer::dissolve_objects() {
  inspector_->tree().select(std::nullopt);
  const std::optional<Camera> camera = camera_;
  open(without_objects(stage_->model()), Box{box_}, inspector_->unit());
  camera_ = camera;
}

void Viewer::follow_files() {
  // Waiting a little leaves the processor to the import, where no screen paces the window.
  const auto take = [&] {
    if (std::optional<Importer::Result> loaded = importer_.poll(Milliseconds{15})) {
      leave([this, result = std::move(*loaded)]() mutable { open(std::move(result)); });
    }
  };
  // The files of the command line end the program if they are bad, however long that takes to show.
  if (awaits_files_) return take();
  notice_.attempt(take);
  if (editor_ && std::exchange(save_count_, editor_->saver().save_count()) != save_count_) {
    desk_.hold(editor_->saver().saved_files());
    notice_.rename(desk_.files().front().filename().string());
  }
  if (desk_.take_change()) {
    // Reloading would end the history too.
    editor_ && editor_->has_changed() ? notice_.tell(notice_.scene_name() + " has changed on disk. F5 loads it again.")
                                      : importer_.start(desk_.files());
  }
}

}  // namespace greville::app
