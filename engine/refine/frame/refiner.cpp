#include <fmt/core.h>
#include <greville/refiner.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <stdexcept>
#include <utility>

#include <greville/options.h>

#include "refine/frame/curve_refiner.h"
#include "refine/frame/mesher.h"
#include "refine/frame/schedule.h"

namespace greville {
namespace {

void check(const Settings& settings, const View& view) {
  const double least = least_tolerance_px(view.size);
  if (!(settings.tolerance_px >= least)) {
    throw std::invalid_argument(
        fmt::format("the tolerance is {} px, and at this size must be at least {:.3g}", settings.tolerance_px, least));
  }
  check_options(settings);
  if (!(settings.margin_px >= 0 && settings.margin_px <= max_image_side)) {
    throw std::invalid_argument(
        fmt::format("the margin is {} px, and must be from 0 to {}", settings.margin_px, max_image_side));
  }
  if (!(glm::length(settings.focus) <= max_coordinate)) throw std::invalid_argument("the focus is not finite");
  if (settings.threads < 0) {
    throw std::invalid_argument(fmt::format("the number of threads cannot be {}", settings.threads));
  }
}

}  // namespace

std::uint64_t new_lineage() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

double least_tolerance_px(glm::ivec2 size) {
  return 0.001 * std::max(1.0, std::max(size.x, size.y) / 2048.0);
}

struct Refiner::State {
  State(Scene given, Clock clock)
      : scene(std::move(given)),
        budget(std::move(clock)),
        curves(scene, workers, budget),
        surfaces(scene, workers, budget) {}

  void changed() { request.reset(); }

  /// Whether the last frame is also the one for this request.
  [[nodiscard]] bool serves(const View& view, Settings settings) const {
    if (!settings.reuse || !request || frame.unfinished) return false;
    settings.focus = request->second.focus;
    return request->first == view && request->second == settings;
  }

  void refine(const View& view, const Settings& settings, double start_ms) {
    workers.resize(settings.threads);
    budget.open(start_ms, holds_tolerance(settings) ? settings.budget : std::nullopt);
    curves.survey(view, settings);
    surfaces.survey(view, settings);
    if (budget.limited()) curves.choose_method((budget.end_ms() - start_ms) / (surfaces.any_missing() ? 2 : 1));
    const Outcome outcome = schedule(budget, settings, curves, surfaces);
    budget.close([&] {
      frame.vertex_count = 0;
      frame.error_px = has_bound(settings.method) ? std::optional{0.0} : std::nullopt;
      frame.notes.clear();
      NoteCounts notes{};
      curves.publish(frame, notes);
      surfaces.publish(frame, notes);
      frame.unfinished = outcome.cut_short && settings.reuse;
      frame.coarsest = outcome.coarsest;
      frame.notes = write_notes(notes, settings, frame, outcome.cut_short);
    });
    if (settings.details) add_details();
  }

  void add_details() {
    curves.add_details(frame);
    surfaces.add_details(frame);
  }

  Scene scene;
  Workers workers;
  Budget budget;
  CurveRefiner curves;
  surface::Mesher surfaces;
  Frame frame;
  /// What `frame` was made from.
  std::optional<std::pair<View, Settings>> request;
};

Refiner::Refiner(Scene scene)
    : Refiner(std::move(scene), [] { return Milliseconds{std::chrono::steady_clock::now().time_since_epoch()}; }) {}
Refiner::Refiner(Scene scene, Clock clock) : state_(std::make_unique<State>(std::move(scene), std::move(clock))) {}
Refiner::Refiner(Refiner&& other) noexcept = default;
Refiner& Refiner::operator=(Refiner&& other) noexcept = default;
Refiner::~Refiner() = default;

const Frame& Refiner::refine(const View& view, const Settings& settings) {
  const double start_ms = state_->budget.now_ms();
  view.check();
  check(settings, view);
  Frame& frame = state_->frame;
  frame.reused = state_->serves(view, settings);
  if (!frame.reused) {
    state_->request.reset();
    state_->refine(view, settings, start_ms);
    state_->request.emplace(view, settings);
  }
  frame.refine_ms = state_->budget.now_ms() - start_ms;
  return frame;
}

const Frame& Refiner::add_details() {
  if (!state_->request) throw std::logic_error{"there is no frame to add details to"};
  state_->add_details();
  return state_->frame;
}

const Scene& Refiner::scene() const {
  return state_->scene;
}

void Refiner::move_curve_points(std::size_t index, std::span<const glm::dvec3> points) {
  state_->scene.curves.at(index).curve.move_points(points);
  state_->curves.moved(index);
  state_->changed();
}

void Refiner::move_surface_points(std::size_t index, std::span<const glm::dvec3> points) {
  state_->scene.surfaces.at(index).surface.move_points(points);
  state_->surfaces.moved(index);
  state_->changed();
}

void Refiner::replace(std::size_t index, SceneCurve curve) {
  state_->scene.curves.at(index) = std::move(curve);
  state_->curves.replaced(index);
  state_->changed();
}

void Refiner::replace(std::size_t index, SceneSurface surface) {
  state_->scene.surfaces.at(index) = std::move(surface);
  state_->surfaces.replaced(index);
  state_->changed();
}

void Refiner::add(SceneCurve curve) {
  state_->scene.curves.push_back(std::move(curve));
  state_->curves.added();
  state_->changed();
}

void Refiner::add(SceneSurface surface) {
  state_->scene.surfaces.push_back(std::move(surface));
  state_->surfaces.added();
  state_->changed();
}

void Refiner::remove_curve(std::size_t index) {
  std::swap(state_->scene.curves.at(index), state_->scene.curves.back());
  state_->scene.curves.pop_back();
  state_->curves.removed(index);
  state_->changed();
}

void Refiner::remove_surface(std::size_t index) {
  std::swap(state_->scene.surfaces.at(index), state_->scene.surfaces.back());
  state_->scene.surfaces.pop_back();
  state_->surfaces.removed(index);
  state_->changed();
}

}  // namespace greville
