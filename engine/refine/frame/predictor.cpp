#include "refine/frame/predictor.h"

#include <algorithm>
#include <utility>

#include "spline/knots.h"

namespace greville {

void Predictor::prepare(const Scene& scene, const Members& members, Polygon polygon, Prepared& prepared) {
  // A vector has one degree, so a drawing that alternates lines and arcs would otherwise fill one lane of each.
  const auto kind_of = [&](std::uint32_t index) {
    const Curve& curve = scene.curves[index].curve;
    return std::pair{curve.degree(), curve.rational()};
  };
  const auto by_kind = [&](std::uint32_t a, std::uint32_t b) {
    return std::pair{kind_of(a), a} < std::pair{kind_of(b), b};
  };
  curves_ = members.curves;
  if (!std::ranges::is_sorted(curves_, by_kind)) std::ranges::sort(curves_, by_kind);

  prepared.store.slot_count = 0;
  prepared.subcurves.clear();
  std::size_t set_count = 0;
  for (auto first = curves_.begin(); first != curves_.end();) {
    const auto kind = kind_of(*first);
    const auto end = std::find_if(first, curves_.end(), [&](std::uint32_t index) { return kind_of(index) != kind; });
    const int degree = kind.first;
    if (polygon == Polygon::tight ? degree > 1 : degree == 3) {
      if (set_count == prepared.sets.size()) prepared.sets.emplace_back();
      maker_.make(scene, members, {first, end}, polygon == Polygon::tight ? degree - 1 : 1, prepared.sets[set_count++]);
    } else {
      add_subcurves(scene, members, {first, end}, prepared);
    }
    first = end;
  }
  prepared.sets.resize(set_count);
  prepared.polygon = polygon;
}

void Predictor::add_subcurves(const Scene& scene, const Members& members, std::span<const std::uint32_t> curves,
                              Prepared& prepared) {
  sources_.clear();
  for (const std::uint32_t index : curves) {
    const Curve& curve = scene.curves[index].curve;
    insertion::add_subcurve_sources(curve, index, members.spans_of(curve), sources_);
  }
  prepared.subcurves.reserve(prepared.subcurves.size() + sources_.size());
  for (const Source& source : sources_) {
    const Curve& curve = scene.curves[source.curve].curve;
    const glm::dvec3 origin = curve.points()[span_after(curve.knots(), curve.degree(), source.range.start)];
    piece_.assign(curve, source.range, origin);
    prepared.subcurves.push_back(prepared.store.add(piece_, origin, source));
  }
}

void Predictor::refine(const Job& job, const Prepared& prepared, Output& output) {
  batcher_.refine(job, prepared.store, prepared.subcurves, output);
  for (const stepping::Segments& segments : prepared.sets) stepper_.refine(job, segments, batcher_, output);
}

void Predictor::refine_span(const Job& job, const Source& span, Output& output) {
  if (job.settings.polygon == Polygon::control || job.scene.curves[span.curve].curve.degree() == 1) {
    return batcher_.refine(job, span, output);
  }
  stepper_.cut_tight(job, {span.range, span.curve, span.continuous ? stepping::Join::corner : stepping::Join::none},
                     output);
}

}  // namespace greville
