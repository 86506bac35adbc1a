#include <fmt/core.h>
#include <greville/refiner.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "refine/fast/fast_path.h"

namespace greville {
namespace {

void check(const Settings& settings, const View& view) {
  const double least = least_tolerance_px(view.size);
  if (!(settings.tolerance_px >= least && settings.tolerance_px <= max_image_side)) {
    throw std::invalid_argument(fmt::format("the tolerance is {} px, and at this size must be from {:.3g} to {}",
                                            settings.tolerance_px, least, max_image_side));
  }
  if (!(settings.margin_px >= 0 && settings.margin_px <= max_image_side)) {
    throw std::invalid_argument(
        fmt::format("the margin is {} px, and must be from 0 to {}", settings.margin_px, max_image_side));
  }
  if (settings.threads < 0) {
    throw std::invalid_argument(fmt::format("the number of threads cannot be {}", settings.threads));
  }
}

}  // namespace

double least_tolerance_px(glm::ivec2 size) {
  return 0.001 * std::max(1.0, std::max(size.x, size.y) / 2048.0);
}

struct Refiner::State {
  explicit State(Scene given) : scene(std::move(given)), fast_path(scene) {
    for (const SceneCurve& item : scene.curves) colors.push_back(item.color);
  }

  void refine(const View& view, const Settings& settings) {
    // A polyline strays from its curve by up to the tolerance, into the image too.
    const Frustum frustum{view, settings.margin_px + settings.tolerance_px};
    workers.resize(settings.threads);
    frame.polylines.clear();
    frame.details.clear();
    frame.vertex_count = 0;
    frame.error_px = 0;
    for (Output& output : fast_path.refine({scene, frustum, settings}, workers)) output.publish(colors, frame);
  }

  Scene scene;
  /// Apart from the curves, so that a frame does not walk through the whole scene for them.
  std::vector<std::optional<Color>> colors;
  fast::FastPath fast_path;
  Workers workers;
  Frame frame;
  /// What `frame` was made from.
  std::optional<std::pair<View, Settings>> request;
};

Refiner::Refiner(Scene scene) : state_(std::make_unique<State>(std::move(scene))) {}
Refiner::Refiner(Refiner&& other) noexcept = default;
Refiner& Refiner::operator=(Refiner&& other) noexcept = default;
Refiner::~Refiner() = default;

const Frame& Refiner::refine(const View& view, const Settings& settings) {
  const auto start = std::chrono::steady_clock::now();
  view.check();
  check(settings, view);
  Frame& frame = state_->frame;
  frame.reused =
      settings.reuse && state_->request && state_->request->first == view && state_->request->second == settings;
  if (!frame.reused) {
    state_->request.reset();
    state_->refine(view, settings);
    state_->request.emplace(view, settings);
  }
  frame.refine_ms = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
  return frame;
}

const Scene& Refiner::scene() const {
  return state_->scene;
}

}  // namespace greville
