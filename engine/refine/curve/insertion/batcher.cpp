#include "refine/curve/insertion/batcher.h"

#include <hwy/cache_control.h>

#include <algorithm>

#include "refine/curve/insertion/batch.h"
#include "refine/curve/insertion/rounding.h"

namespace greville::insertion {
namespace {

/// A batch of this many coarse slots refines to about what the first-level cache holds.
constexpr int batch_slots = 256;

bool suits_floats(const Job& job, const Subcurve& subcurve, const OnScreen& placement) {
  return placement.rounding_px <= max_rounding_share * job.coarseness.finest_px() &&
         (subcurve.degree == 1 || subcurve.least_weight >= least_relative_weight);
}

const Detail& detail_of_subcurve(const Job& job, const Batch& batch, const BatchSubcurve& item, KnotDetail& detail) {
  const auto [start, end] = item.subcurve->source.range;
  const Piece& coarse = detail.start(job.scene.curves[item.subcurve->source.curve].curve, {start, end});
  if (item.vertex_count == item.subcurve->point_count) return detail.finish();

  // The subcurve's own knots keep their exact values, and the new ones stay between them.
  int own = 0;
  for (int i = 0; i < item.vertex_count + batch.degree - 1; ++i) {
    const float knot = batch.knots[item.first + i];
    if (own < item.subcurve->slot_count() && knot == batch.coarse_knots[item.coarse_first + own]) {
      ++own;
    } else {
      detail.add(std::clamp(start + (end - start) * knot, coarse.knots[own], coarse.knots[own + 1]));
    }
  }
  return detail.finish();
}

}  // namespace

void Batcher::refine(const Job& job, const SubcurveStore& store, std::span<const Subcurve> subcurves, Output& output) {
  cut_store_.slot_count = 0;
  cut_count_ = 0;
  if (job.frustum.projection().w_row == glm::dvec3{0}) {
    feed<false>(job, store, subcurves, output);
  } else {
    feed<true>(job, store, subcurves, output);
  }
  flush(job, output);
}

void Batcher::refine(const Job& job, const Source& source, Output& output) {
  cut_store_.slot_count = 0;
  cut_count_ = 0;
  cut(job, source, output);
  flush(job, output);
}

template <bool Perspective>
void Batcher::feed(const Job& job, const SubcurveStore& store, std::span<const Subcurve> subcurves, Output& output) {
  // Short subcurves are too little work for the processor's own prefetching to keep ahead of.
  constexpr std::size_t lookahead = 16;
  for (std::size_t i = 0; i < subcurves.size(); ++i) {
    const Subcurve& subcurve = subcurves[i];
    const Subcurve& later = subcurves[std::min(i + lookahead, subcurves.size() - 1)];
    hwy::Prefetch(&later.source);
    hwy::Prefetch(&later.start);
    for (const std::vector<float>* array : {&store.knots, &store.offsets[0], &store.offsets[1], &store.offsets[2]}) {
      hwy::Prefetch(&(*array)[subcurve.first_slot + max_lanes<float>]);
    }
    const Visibility visibility = add<Perspective>(job, job.frustum.projection(), store, subcurve, output);
    if (visibility == Visibility::needs_cutting) cut(job, subcurve.source, output);
  }
}

void Batcher::cut(const Job& job, const Source& source, Output& output) {
  const auto take = [&](const ScreenPiece& screen) {
    output.count_cut();
    const Interval range = screen.piece.domain();
    const bool continuous = source.continuous || range.start > source.range.start;
    if (cut_count_ == cuts_.size()) cuts_.emplace_back();
    Subcurve& subcurve = cuts_[cut_count_];
    subcurve = cut_store_.add(screen.piece, glm::dvec3{0}, {source.curve, range, continuous});
    const Visibility visibility = add<false>(job, Projection{}, cut_store_, subcurve, output);
    if (visibility == Visibility::placed) {
      ++cut_count_;
      rounding_px_ = std::max(rounding_px_, batch_.subcurves.back().placement.rounding_px + screen.round_off_px);
    } else {
      cut_store_.slot_count = subcurve.first_slot;
    }
    return visibility != Visibility::needs_cutting;
  };
  if (!cutter_.cut(job.scene.curves[source.curve].curve, source.range, job.frustum, take))
    output.lose_part_of(source.curve);
}

template <bool Perspective>
Visibility Batcher::add(const Job& job, const Projection& projection, const SubcurveStore& store,
                        const Subcurve& subcurve, Output& output) {
  const bool rational = Perspective || subcurve.least_weight < 1;
  if (batch_.degree != subcurve.degree || batch_.rational != rational || batch_.coarse_size >= batch_slots) {
    flush(job, output);
    batch_.degree = subcurve.degree;
    batch_.rational = rational;
  }
  // Filled where it stands: copying it in costs as much as placing it.
  BatchSubcurve& item = batch_.subcurves.emplace_back();
  Visibility visibility = place<Perspective>(subcurve, job.frustum, projection, item.placement);
  if (visibility == Visibility::placed && !suits_floats(job, subcurve, item.placement))
    visibility = Visibility::needs_cutting;
  if (visibility != Visibility::placed) {
    batch_.subcurves.pop_back();
    return visibility;
  }
  if (!job.coarseness.even()) {
    const double own_px = job.coarseness.at(item.placement.center, item.placement.radius);
    item.placement.shrink(static_cast<float>(own_px / job.coarseness.finest_px()));
    largest_scale_ = std::max(largest_scale_, item.placement.scale);
  }
  output.count_spans(subcurve.point_count - subcurve.degree);
  item.store = &store;
  item.subcurve = &subcurve;
  item.coarse_first = batch_.coarse_size;
  batch_.coarse_size += subcurve.slot_count();
  rounding_px_ = std::max(rounding_px_, item.placement.rounding_px);
  return visibility;
}

void Batcher::flush(const Job& job, Output& output) {
  if (batch_.subcurves.empty()) return;
  const double rounding = rounding_px_ + job.output_rounding_px();
  const auto limit = static_cast<float>(less_rounding(job.coarseness.finest_px(), rounding));
  const float bound = refine_batch(job, batch_, limit, output);
  output.raise_error(bound * largest_scale_ + rounding);
  // The root of a square that passed may round up.
  if (!(bound <= limit * (1 + 1e-6F))) output.note(Note::out_of_floats);
  for (std::size_t i = 0; job.needs_points() && i < batch_.subcurves.size(); ++i) {
    const BatchSubcurve& item = batch_.subcurves[i];
    // A piece that was cut is on screen, and has lost its depths.
    const bool needs_depths = job.depths && item.store == &cut_store_;
    if (!job.details && !needs_depths) continue;
    const Detail& detail = detail_of_subcurve(job, batch_, item, detail_);
    if (job.details) output.describe(detail);
    if (needs_depths) output.set_depths(job, item.place, detail.points);
  }
  batch_.subcurves.clear();
  batch_.coarse_size = 0;
  rounding_px_ = 0;
  largest_scale_ = 1;
}

}  // namespace greville::insertion
