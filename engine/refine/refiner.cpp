#include <fmt/format.h>
#include <greville/refiner.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <stdexcept>
#include <utility>

#include <greville/options.h>

#include "refine/objects/object_refiner.h"
#include "refine/paint/painter.h"
#include "refine/query/pick_model.h"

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

auto swapping(std::size_t first, std::size_t second) {
  return [=](std::uint32_t index) {
    return static_cast<std::uint32_t>(index == first ? second : index == second ? first : index);
  };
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
  /// What the views of one model have in common.
  struct Shared {
    Model model;
    Clock clock;
    PartStore store = {};
    std::vector<State*> views = {};
  };

  explicit State(std::shared_ptr<Shared> given) : shared(std::move(given)) { shared->views.push_back(this); }
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() { std::erase(shared->views, this); }

  [[nodiscard]] double now_ms() const { return shared->clock().count(); }

  /// Whether the last frame is also the one for this request.
  [[nodiscard]] bool serves(const View& view, Settings settings) {
    if (!settings.reuse || !request || own.frame().unfinished || revision != model.revision()) return false;
    settings.focus = request->second.focus;
    return request->first == view && request->second == settings;
  }

  /// Finds which of the model's own curves are not drawn as thin lines.
  void follow_paths(Look look) {
    if (model.paths().empty() || std::exchange(followed, {model.revision(), look}) == followed) return;
    std::vector<bool> hidden(model.own().scene.curves.size());
    painters.assign(hidden.size(), std::nullopt);
    const auto for_each_curve = [&](const Path& path, const auto& visit) {
      for (const Contour& contour : path.part ? std::span<const Contour>{} : path.contours) {
        for (const std::uint32_t curve : contour.curves) {
          if (curve < hidden.size()) visit(curve);
        }
      }
    };
    for (const Path& path : model.paths()) for_each_curve(path, [&](std::uint32_t curve) { hidden[curve] = true; });
    for (std::size_t i = 0; i < model.objects().size(); ++i) {
      for (const Shape& shape : objects.states()[i].shows ? model.objects()[i].shapes : std::span<const Shape>{}) {
        if (!is_on(model, shape.layer)) continue;
        for_each_curve(model.path(shape.path), [&](std::uint32_t curve) {
          hidden[curve] = look == Look::painted;
          painters[curve] = static_cast<ObjectId>(i);
        });
      }
    }
    own.curves().hide(std::move(hidden));
  }

  /// Under a budget, a view that moves is painted more coarsely for as long as that saves time.
  void paint(const View& view, const Settings& settings, bool rests, Frame& frame) {
    constexpr double coarsest_paint_px = 1;
    const double start_ms = now_ms();
    const double tolerance_px =
        settings.budget && !rests ? std::max(settings.tolerance_px, paint_px) : settings.tolerance_px;
    painter.paint(view, tolerance_px, frame);
    const double share = settings.budget ? (now_ms() - start_ms) / settings.budget->count() : 0;
    paint_px = std::min(tolerance_px * (share > Budget::aim       ? 2
                                        : share < Budget::aim / 2 ? 0.5
                                                                  : 1),
                        coarsest_paint_px);
    frame.unfinished = frame.unfinished || (tolerance_px > settings.tolerance_px && settings.reuse);
  }

  void refine(const View& view, const Settings& settings, double start_ms, bool rests) {
    shared->store.workers.resize(settings.threads);
    objects.follow_model();
    follow_paths(settings.look);
    const Scene& scene = model.own().scene;
    const bool depths = !scene.surfaces.empty() || objects.has_surfaces() || view.host;
    const bool limited = settings.budget && holds_tolerance(settings);
    const bool halves = limited && !model.objects().empty() && !(scene.curves.empty() && scene.surfaces.empty());
    Settings for_own = settings;
    if (halves) for_own.budget = *settings.budget / 2;
    Frame& frame = own.refine(view, for_own, start_ms, depths);
    frame.painting = nullptr;
    if (scene.curves.empty() && scene.surfaces.empty() && !model.objects().empty()) {
      frame.coarsest = false;
      frame.notes.clear();
    }
    objects.refine(view, settings, limited ? start_ms + Budget::aim * settings.budget->count() : INFINITY, depths,
                   frame);
    if (settings.look != Look::outlines && !model.paths().empty()) paint(view, settings, rests, frame);
    revision = model.revision();
  }

  /// Tells every view of a change to the model's own splines.
  template <class Tell>
  void tell(const Tell& tell_one) {
    for (State* view : shared->views) {
      view->request.reset();
      tell_one(*view);
    }
  }

  std::shared_ptr<Shared> shared;
  Model& model = shared->model;
  // A clock may have a state, so there is only the one.
  SceneRefiner own{model.own(), shared->store.workers, std::ref(shared->clock)};
  ObjectRefiner objects{model, shared->store, std::ref(shared->clock)};
  paint::Painter painter{model, shared->store.workers};
  /// For each of the model's own curves, a visible object that paints it.
  std::vector<std::optional<ObjectId>> painters;
  std::pair<std::uint64_t, Look> followed{};
  double paint_px = 0;
  /// What the frame was made from.
  std::optional<std::pair<View, Settings>> request;
  std::uint64_t revision = 0;
};

Refiner::Refiner(Scene scene) : Refiner(std::move(scene), Clock{}) {}
Refiner::Refiner(Scene scene, Clock clock) : Refiner(Model{Part{.scene = std::move(scene)}}, std::move(clock)) {}
Refiner::Refiner(std::unique_ptr<State> state, OfState /*tag*/) : state_(std::move(state)) {}
Refiner::Refiner(Refiner&& other) noexcept = default;
Refiner& Refiner::operator=(Refiner&& other) noexcept = default;
Refiner::~Refiner() = default;

Refiner Refiner::of(Model model, Clock clock) {
  if (!clock) clock = [] { return Milliseconds{std::chrono::steady_clock::now().time_since_epoch()}; };
  const auto shared = std::make_shared<State::Shared>();
  shared->model = std::move(model);
  shared->clock = std::move(clock);
  return {std::make_unique<State>(shared), OfState{}};
}

Refiner Refiner::another_view() {
  return {std::make_unique<State>(state_->shared), OfState{}};
}

const Frame& Refiner::refine(const View& view, const Settings& settings) {
  const double start_ms = state_->now_ms();
  view.check();
  check(settings, view);
  Frame& frame = state_->own.frame();
  frame.reused = state_->serves(view, settings);
  if (!frame.reused) {
    const bool rests = state_->request && state_->request->first == view && state_->revision == model().revision();
    state_->request.reset();
    state_->refine(view, settings, start_ms, rests);
    state_->request.emplace(view, settings);
  }
  frame.refine_ms = state_->now_ms() - start_ms;
  return frame;
}

const Frame& Refiner::refine_within(double distance, const Settings& settings) {
  if (!(distance > 0 && distance <= max_coordinate))
    throw std::invalid_argument{fmt::format("the distance is {}, and must be above 0", distance)};
  const double start_ms = state_->now_ms();
  state_->request.reset();
  state_->shared->store.workers.resize(settings.threads);
  Settings whole = settings;
  whole.details = true;
  Frame& frame = state_->own.refine_whole(distance, whole);
  frame.instances.clear();
  frame.painting = nullptr;
  frame.reused = false;
  if (frame.notes.empty() && frame.error_px > distance) {
    frame.notes.push_back(fmt::format(
        "it is only within {:.3g}: nothing is meshed finer than a two-millionth of its size", *frame.error_px));
  }
  frame.refine_ms = state_->now_ms() - start_ms;
  return frame;
}

const Frame& Refiner::add_details() {
  if (!state_->request) throw std::logic_error{"there is no frame to add details to"};
  state_->own.add_details();
  return state_->own.frame();
}

std::optional<Hit> Refiner::pick(glm::dvec2 position, double reach_px, std::span<const glm::dvec4> sections) {
  if (!state_->request || state_->revision != model().revision()) return std::nullopt;
  const Frame& frame = state_->own.frame();
  if (const std::optional<HostCamera>& host = frame.view.host)
    position = host->center + position * host->size / host->viewport;
  std::vector<std::uint32_t> painted;
  for (std::uint32_t curve = 0; state_->followed.second == Look::painted && curve < state_->painters.size(); ++curve) {
    if (state_->painters[curve]) painted.push_back(curve);
  }
  std::optional<Hit> hit = pick_in_model(model(), frame, painted, position, reach_px, sections);
  if (hit && !hit->object && !hit->spline->is_surface && hit->spline->index < state_->painters.size()) {
    hit->object = state_->painters[hit->spline->index];
  }
  if (hit || frame.painting == nullptr) return hit;
  const std::optional<ObjectId> object = state_->painter.object_at(position);
  return object ? std::optional{Hit{.object = object, .point = frame.view.unproject(position)}} : std::nullopt;
}

const Model& Refiner::model() const {
  return state_->model;
}

Model& Refiner::model() {
  return state_->model;
}

const Scene& Refiner::scene() const {
  return model().own().scene;
}

void Refiner::move_curve_points(std::size_t index, std::span<const glm::dvec3> points) {
  model().own_.scene.curves.at(index).curve.move_points(points);
  state_->tell([&](State& view) {
    view.own.curves().moved(index);
    view.painter.changed(index);
  });
}

void Refiner::move_surface_points(std::size_t index, std::span<const glm::dvec3> points) {
  model().own_.scene.surfaces.at(index).surface.move_points(points);
  state_->tell([&](State& view) { view.own.surfaces().moved(index); });
}

void Refiner::replace(std::size_t index, SceneCurve curve) {
  model().own_.scene.curves.at(index) = std::move(curve);
  state_->tell([&](State& view) {
    view.own.curves().replaced(index);
    view.painter.changed(index);
  });
}

void Refiner::replace(std::size_t index, SceneSurface surface) {
  model().own_.scene.surfaces.at(index) = std::move(surface);
  state_->tell([&](State& view) { view.own.surfaces().replaced(index); });
}

void Refiner::add(SceneCurve curve) {
  // The paths of a curve that was removed are not for this one.
  const auto index = static_cast<std::uint32_t>(scene().curves.size());
  model().renumber_curves([&](std::uint32_t other) { return other == index ? UINT32_MAX : other; });
  append_curve(std::move(curve));
}

void Refiner::append_curve(SceneCurve curve) {
  model().own_.scene.curves.push_back(std::move(curve));
  state_->tell([&](State& view) {
    view.own.curves().added();
    view.painter.changed(scene().curves.size() - 1);
  });
}

void Refiner::add(SceneSurface surface) {
  Part& own = model().own_;
  own.scene.surfaces.push_back(std::move(surface));
  if (!own.opacities.empty()) own.opacities.push_back(1);
  state_->tell([&](State& view) { view.own.surfaces().added(); });
}

void Refiner::remove_curve(std::size_t index) {
  std::vector<SceneCurve>& curves = model().own_.scene.curves;
  std::swap(curves.at(index), curves.back());
  curves.pop_back();
  model().renumber_curves(swapping(index, curves.size()));
  state_->tell([&](State& view) {
    view.own.curves().removed(index);
    view.painter.changed(index);
    view.painter.changed(curves.size());
  });
}

void Refiner::restore_curve(std::size_t index, SceneCurve curve) {
  const std::size_t last = scene().curves.size();
  append_curve(index == last ? curve : scene().curves.at(index));
  replace(index, std::move(curve));
  model().renumber_curves(swapping(index, last));
}

void Refiner::remove_surface(std::size_t index) {
  Part& own = model().own_;
  std::swap(own.scene.surfaces.at(index), own.scene.surfaces.back());
  own.scene.surfaces.pop_back();
  if (!own.opacities.empty()) {
    own.opacities[index] = own.opacities.back();
    own.opacities.pop_back();
  }
  state_->tell([&](State& view) { view.own.surfaces().removed(index); });
}

}  // namespace greville
