#include "editor/history.h"

#include <utility>

namespace greville::app {

Spline History::at(SplineId id) const {
  if (id.is_surface) return scene_.surfaces.at(id.index);
  return scene_.curves.at(id.index);
}

void History::draft(SplineId id, Spline spline) {
  if (draft_ && draft_->id == id) return put(id.index, std::move(spline));
  discard();
  begin({id, std::move(spline), true});
}

void History::draft_new(Spline spline) {
  discard();
  const bool is_surface = std::holds_alternative<SceneSurface>(spline);
  begin({{is_surface, count(is_surface)}, std::move(spline)});
}

std::optional<SplineId> History::keep() {
  if (!draft_) return std::nullopt;
  draft_->number = ++steps_made_;
  done_.push_back(*std::exchange(draft_, std::nullopt));
  undone_.clear();
  return done_.back().id;
}

void History::discard() {
  if (draft_) flip(*draft_);
  draft_.reset();
}

void History::remove(SplineId id) {
  discard();
  begin({id, std::nullopt});
  keep();
}

Origins History::origins() const {
  Origins origins = loaded_;
  for (const Step& step : done_) {
    if (step.replaces) continue;
    Origins::Numbers& numbers = step.id.is_surface ? origins.surfaces : origins.curves;
    if (step.other) {
      numbers[step.id.index] = numbers.back();
      numbers.pop_back();
    } else {
      numbers.emplace_back();
    }
  }
  return origins;
}

void History::put(std::size_t index, Spline spline) {
  std::visit(
      [&](auto& item) {
        if (index == count(std::holds_alternative<SceneSurface>(spline))) return refiner_().add(std::move(item));
        refiner_().replace(index, std::move(item));
      },
      spline);
}

void History::flip(Step& step) {
  const auto [is_surface, index] = step.id;
  if (!step.other) {
    step.other = at(step.id);
    return is_surface ? refiner_().remove_surface(index) : refiner_().remove_curve(index);
  }
  if (!is_surface && !step.replaces)
    return refiner_().restore_curve(index, std::get<SceneCurve>(*std::exchange(step.other, std::nullopt)));
  std::optional<Spline> displaced;
  if (index < count(is_surface)) displaced = at(step.id);
  put(index, *std::exchange(step.other, std::nullopt));
  if (step.replaces) {
    step.other = std::move(displaced);
  } else if (displaced) {
    put(count(is_surface), std::move(*displaced));
  }
}

void History::begin(Step step) {
  flip(step);
  draft_ = std::move(step);
}

std::optional<SplineId> History::take_step(std::vector<Step>& from, std::vector<Step>& to) {
  discard();
  if (from.empty()) return std::nullopt;
  flip(from.back());
  const Step& step = to.emplace_back(std::move(from.back()));
  from.pop_back();
  return step.replaces || !step.other ? std::optional{step.id} : std::nullopt;
}

}  // namespace greville::app
