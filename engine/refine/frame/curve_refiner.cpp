#include "refine/frame/curve_refiner.h"

#include <algorithm>
#include <utility>

#include <greville/options.h>

#include "refine/frame/pace.h"

namespace greville {
namespace {

// A group takes 20 to 50 µs on the fast path, and a few times that with the other methods, which need whole curves.
constexpr Groups::Sizes fast_sizes{1536, 16 * 1536};
constexpr Groups::Sizes even_sizes{8 * 1536, 16 * 1536, {20, 40}};
constexpr Groups::Sizes other_sizes{48, SIZE_MAX};
constexpr double fast_unit_ms = 5e-6;
/// Of the time of `predict`'s unit.
constexpr double even_unit_share = 0.08;
constexpr double other_unit_ms = 5e-4;

/// Beyond these scales a kept group has too many vertices, or too few digits.
constexpr Interval kept_scales{0.6, 2};

/// Without what only says how a frame gets to its vertices.
Settings essence_of(Settings settings) {
  const Settings usual;
  settings.threads = usual.threads;
  settings.reuse = usual.reuse;
  settings.details = usual.details;
  settings.budget = usual.budget;
  settings.falloff = usual.falloff;
  settings.focus = usual.focus;
  settings.look = usual.look;
  return settings;
}

/// How many times finer than the tolerance a group is made in a gliding view. It varies, or all would run out at once.
double headroom(std::size_t group) {
  constexpr double golden_ratio = 0.6180339887498949;
  return 1.08 + 0.17 * std::fmod(static_cast<double>(group) * golden_ratio, 1.0);
}

}  // namespace

CurveRefiner::CurveRefiner(const Scene& scene, Workers& workers, const Budget& budget)
    : scene_(scene), workers_(workers), budget_(budget), fast_{{scene, fast_sizes}, fast_unit_ms} {
  colors_.reserve(scene.curves.size());
  for (const SceneCurve& item : scene.curves) colors_.push_back(item.color);
  Predictor predictor;
  fast_.groups.update(scene);
  for (const auto& group : fast_.groups.all()) {
    predictor.prepare(scene, group->members, settings_.polygon, group->prepared);
  }
}

template <class Change>
void CurveRefiner::change(const Change& change) {
  change(fast_.groups);
  if (even_) change(even_->groups);
  if (others_) change(others_->groups);
}

void CurveRefiner::moved(std::size_t index) {
  change([&](Groups& groups) { groups.moved(index); });
}

void CurveRefiner::replaced(std::size_t index) {
  colors_[index] = scene_.curves[index].color;
  change([&](Groups& groups) { groups.replaced(scene_, index); });
}

void CurveRefiner::added() {
  colors_.push_back(scene_.curves.back().color);
  change([&](Groups& groups) { groups.added(scene_); });
}

void CurveRefiner::removed(std::size_t index) {
  colors_[index] = colors_.back();
  colors_.pop_back();
  change([&](Groups& groups) { groups.removed(scene_, index); });
}

void CurveRefiner::hide(std::vector<bool> hidden) {
  hidden_.resize(scene_.curves.size());
  hidden.resize(hidden_.size());
  for (std::size_t index = 0; index < hidden.size(); ++index) {
    if (hidden[index] != hidden_[index]) moved(index);
  }
  hidden_count_ = std::ranges::count(hidden, true);
  hidden_ = std::move(hidden);
}

void CurveRefiner::survey(const View& view, const Settings& settings, const Wishes& wishes) {
  const bool depths = wishes.depths || !scene_.surfaces.empty();
  hides_all_ = wishes.hides_all || hidden_count_ == scene_.curves.size();
  const bool defers_alike = settings.evaluation == Evaluation::cpu || settings.details == settings_.details;
  const bool keeps =
      settings.reuse && depths == depths_ && defers_alike && essence_of(settings) == essence_of(settings_);
  const bool was_same = settings.method == settings_.method;
  settings_ = settings;
  depths_ = depths;
  if (!keeps) {
    view_.reset();
    ++era_;
  }
  follow_view(view);
  falloff_ = {settings, view};
  open_group_refiner();
  const bool stands_in = method_ == Method::even && settings.method == Method::predict && budget_.limited() && was_same;
  turn_to(stands_in ? Method::even : settings.method);
}

void CurveRefiner::open_group_refiner() {
  group_refiner_.open(scene_, settings_, workers_, depths_, hidden_count_ > 0 ? &hidden_ : nullptr);
}

void CurveRefiner::choose_method(double ms) {
  if (settings_.method != Method::predict) return;
  const double tolerance_px = settings_.tolerance_px;
  const bool stood_in = method_ == Method::even;
  if (stood_in) {
    // Even steps are at least this much faster, so until then `predict` is not worth a look.
    constexpr double least_gain = 2;
    static_cast<void>(mark_due(tolerance_px));
    if (!any_due() || least_gain * whole_cost().ms(tolerance_px) > ms) return;
    turn_to(Method::predict);
  }
  if (mark_due(tolerance_px).ms(tolerance_px) > (stood_in ? 0.7 : 0.92) * ms && any_due()) {
    // In a deep zoom, or at a very fine tolerance, even steps would hand everything back.
    const Job job{scene_, *frustum_, settings_, {tolerance_px}};
    const auto suits = [&](const Shown* shown) {
      return even::suits_floats(job, shown->group->box, 2 * even::least_rounding(shown->group->box));
    };
    if (2 * std::ranges::count_if(tasks_, suits) > std::ssize(tasks_)) turn_to(Method::even);
  }
}

void CurveRefiner::turn_to(Method method) {
  method_ = method;
  if (method == Method::even && !even_) even_ = Family{{scene_, even_sizes}, even_unit_share * fast_.unit_ms};
  if (!is_fast(method) && !others_) others_ = Family{{scene_, other_sizes}, other_unit_ms};
  family_ = method == Method::predict ? &fast_ : method == Method::even ? &*even_ : &*others_;
  shown_.clear();
  if (hides_all_) return;
  family_->groups.update(scene_);
  family_->groups.for_each_seen(*frustum_, [&](Group& group) {
    if (std::exchange(group.era, era_) != era_) group.recipe.reset();
    Shown& shown = shown_.emplace_back();
    shown.group = &group;
    shown.unprepared = group_refiner_.must_prepare(group, method) ? static_cast<double>(group.span_count) : 0;
    shown.cost = group.cost.predict(view_->pixels_per_unit, shown.unprepared, family_->unit_ms);
    appraise(shown);
  });
}

void CurveRefiner::follow_view(const View& view) {
  const double side = std::max(view.size.x, view.size.y);
  const bool wide = is_adaptive(settings_.method) && settings_.adaptive.keep_off_screen;
  // A polyline strays from its curve by up to the tolerance, into the image too.
  margin_px_ = wide ? 4 * side : settings_.margin_px + settings_.tolerance_px;
  const Frustum frustum{view, margin_px_};
  const std::optional<Motion> step = view_ ? Motion::between(*view_, view) : std::nullopt;
  gliding_ = step && !step->still && holds_tolerance(settings_) && std::abs(step->scale - 1) < 0.05 &&
             settings_.tolerance_px >= 4 * least_tolerance_px(view.size);
  if (gliding_ && !step->stays_inside(*frustum_, frustum)) margin_px_ += side / 16;
  if (view_ != view) ++view_number_;
  view_ = view;
  frustum_ = frustum;
}

void CurveRefiner::appraise(Shown& shown) const {
  const Group& group = *shown.group;
  if (!group.recipe) return;
  const std::optional<Motion> motion = Motion::between(group.recipe->view, *view_);
  if (!motion) return;
  double moving_px = 0;
  if (!motion->still) {
    if (!holds_tolerance(settings_) || motion->scale < kept_scales.start || motion->scale > kept_scales.end) return;
    const Frustum before{group.recipe->view, group.recipe->margin_px};
    if (!motion->stays_inside(before, *frustum_, group.box)) return;
    moving_px = motion->error_px(group.recipe->view, before, group.box);
  }
  shown.motion = motion;
  shown.error_px = group.output.error_px() * motion->scale + moving_px;
  // What a cap or the digits of a double keep above the tolerance would come out the same again.
  const double asked_px = group.recipe->coarseness.level_px() * motion->scale + moving_px;
  const double level_px = std::min(shown.error_px, asked_px);
  shown.level_px = level_px > settings_.tolerance_px ? level_px : 0;

  const glm::dvec3 center = frustum_->projection().clip(group.box.center());
  const glm::dvec3 reach = frustum_->projection().reach(half_sides(group.box));
  const bool in_front = center.z > 2 * reach.z;
  shown.urgency = shown.error_px / (in_front ? falloff_.weight(center / center.z, reach / center.z) : 1);
}

double CurveRefiner::speedup(std::size_t tasks) const {
  return static_cast<double>(std::clamp<std::size_t>(tasks, 1, workers_.count())) / waste_.value_or(1);
}

Cost CurveRefiner::whole_cost() const {
  Cost total;
  for (const Shown& shown : shown_) total += shown.cost;
  return total * (1 / speedup(shown_.size()));
}

Cost CurveRefiner::mark_due(double level_px) {
  Cost total;
  tasks_.clear();
  for (Shown& shown : shown_) {
    shown.is_due = !shown.motion || shown.level_px > level_px;
    if (!shown.is_due) continue;
    tasks_.push_back(&shown);
    total += shown.cost;
  }
  return total * (1 / speedup(tasks_.size()));
}

double CurveRefiner::worst_level_px() const {
  double worst = 0;
  for (const Shown& shown : shown_) worst = std::max(worst, shown.is_due ? 0 : shown.level_px);
  return worst;
}

void CurveRefiner::refine(Shown& shown, double level_px, int worker) {
  Group& group = *shown.group;
  const double tolerance_px = settings_.tolerance_px;
  const Coarseness coarseness = gliding_ && level_px <= tolerance_px
                                    ? Coarseness{tolerance_px / headroom(&shown - shown_.data())}
                                    : Coarseness::at_level(level_px, tolerance_px, falloff_);
  const bool prepares = group_refiner_.must_prepare(group, method_);
  // Under a budget they come afterwards, outside it.
  const bool details = settings_.details && !budget_.limited();
  const double start_ms = budget_.now_ms();
  group_refiner_.refine(group, {*view_, margin_px_, coarseness, method_}, details, worker);
  shown.taken_ms = budget_.now_ms() - start_ms;
  group.revision = ++revision_;
  if (!details) {
    Effort effort = group.output.effort();
    effort.prepared_spans = prepares ? static_cast<double>(group.span_count) : 0;
    effort.least_vertices = std::min(static_cast<double>(group.point_count), effort.spans * (group.most_degree + 1));
    shown.unit_ms = group.cost.learn(effort, coarseness.level_px(), view_->pixels_per_unit, shown.taken_ms);
  }
  appraise(shown);
}

template <class Work>
void CurveRefiner::run_tasks(const Work& work) {
  std::atomic<std::size_t> next = 0;
  workers_.run(tasks_.size(), [&](std::size_t /*task*/, int worker) {
    const std::size_t task = next++;
    work(*tasks_[task], task == 0, worker);
  });
}

double CurveRefiner::refine_due(double level_px, double least_px) {
  if (tasks_.empty()) return level_px;
  Pace::Forecast plan{.total = {}, .speedup = speedup(tasks_.size()), .level_px = level_px, .least_px = least_px};
  double known_ms = 0;
  for (const Shown* shown : tasks_) {
    plan.total += shown->cost;
    known_ms += shown->group->cost.known() ? shown->cost.ms(level_px) : 0;
  }
  plan.trusted = 2 * known_ms >= plan.total.ms(level_px);
  Pace pace{budget_, plan};
  const double start_ms = budget_.now_ms();
  run_tasks([&](Shown& shown, bool /*is_first*/, int worker) {
    const double own_px = pace.start(shown.cost);
    shown.is_due = false;
    // After a stall, the last good vertices are better than what there is time for.
    if (shown.motion && (shown.level_px <= own_px || budget_.left_ms() < 0)) return;
    refine(shown, own_px, worker);
    pace.finish(shown.cost.ms(own_px), shown.taken_ms);
    if (!plan.trusted) pace.learn(shown.cost, shown.group->cost.predict(view_->pixels_per_unit, shown.unprepared, 0));
  });
  const double all_ms = budget_.now_ms() - start_ms;

  double taken_ms = 0;
  units_ms_.clear();
  double finest_px = coarsest_px;
  for (const Shown* shown : tasks_) {
    taken_ms += shown->taken_ms;
    units_ms_.push_back(shown->unit_ms);
    finest_px = std::min(finest_px, shown->group->recipe->coarseness.level_px());
  }
  const auto median = units_ms_.begin() + (std::ssize(units_ms_) - 1) / 2;
  std::ranges::nth_element(units_ms_, median);
  if (*median > 0) family_->unit_ms = *median;
  if (taken_ms > 0 && tasks_.size() >= 4 * static_cast<std::size_t>(workers_.count())) {
    waste_.add(all_ms * workers_.count() / taken_ms);
  }
  return finest_px;
}

void CurveRefiner::improve(double level_px, double end_ms, bool at_least_one) {
  // A group is refined from the start, which a small gain does not repay.
  const double worth_px = level_px > settings_.tolerance_px ? 2 * level_px : 0;
  tasks_.clear();
  for (Shown& shown : shown_) {
    if (shown.level_px > worth_px) tasks_.push_back(&shown);
  }
  std::sort(tasks_.begin(), tasks_.end(), [](const Shown* a, const Shown* b) { return a->urgency > b->urgency; });
  run_tasks([&](Shown& shown, bool is_first, int worker) {
    if ((is_first && at_least_one) || budget_.now_ms() + shown.cost.ms(level_px) <= end_ms) {
      refine(shown, level_px, worker);
    }
  });
}

void CurveRefiner::publish(Frame& frame, NoteCounts& notes) {
  double vertex_count = 0;
  for (const Shown& shown : shown_) vertex_count += static_cast<double>(shown.group->output.vertex_count());
  check_vertex_count(vertex_count);
  frame.details.clear();
  frame.ratings.clear();
  frame.next_knots.clear();
  for (const Shown& shown : shown_) {
    shown.group->output.report(frame, notes);
    if (frame.error_px) frame.error_px = std::max(*frame.error_px, shown.error_px);
  }
  list_polylines(frame);
}

void CurveRefiner::list_polylines(Frame& frame) {
  frame.groups.clear();
  tasks_.clear();
  ++frame_number_;
  std::size_t polyline_count = 0;
  for (Shown& shown : shown_) {
    Group& group = *shown.group;
    if (group.output.vertex_count() == 0) continue;
    frame.groups.push_back(group.output.group(polyline_count, shown.motion->matrix, group.revision));
    if (group.output.is_deferred()) continue;
    const Published published{polyline_count, group.revision, view_number_};
    if (group.published != published || group.published_in + 1 != frame_number_) tasks_.push_back(&shown);
    group.published = published;
    group.published_in = frame_number_;
    polyline_count += frame.groups.back().polyline_count;
  }
  frame.polylines.resize(polyline_count);
  run_tasks([&](const Shown& shown, bool /*is_first*/, int /*worker*/) {
    Group& group = *shown.group;
    group.output.write_polylines(*shown.motion, colors_, &frame.polylines[group.published.first_polyline]);
  });
}

void CurveRefiner::add_details(Frame& frame) {
  open_group_refiner();
  const bool any_deferred = std::ranges::any_of(frame.groups, [](const auto& group) { return group.steps != nullptr; });
  workers_.run(shown_.size(), [&](std::size_t task, int worker) {
    Group& group = *shown_[task].group;
    // The same recipe gives the same vertices, in the same memory.
    if (group.output.is_deferred()) group.revision = ++revision_;
    if (!group.has_details) group_refiner_.refine(group, Recipe{*group.recipe}, true, worker);
  });
  if (any_deferred) list_polylines(frame);
  frame.details.clear();
  for (const Shown& shown : shown_) shown.group->output.copy_details(shown.motion->scale, frame.details);
}

}  // namespace greville
