#include "refine/curve/stepping/table.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "refine/curve/stepping/kernel.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.

#include "refine/curve/stepping/control-inl.h"
#include "refine/curve/stepping/emit-inl.h"
#include "refine/curve/stepping/place-inl.h"
#include "refine/curve/stepping/tight-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::stepping::HWY_NAMESPACE {
namespace {

template <class S>
HWY_NOINLINE void probe_tight(Table& table) {
  for (int first = 0; first < table.count; first += lanes) probe(S::of(columns_of(table, first), table.degree));
}

template <class S>
HWY_NOINLINE float step_tight(Table& table) {
  probe_tight<S>(table);
  share_shifts(table);
  return walk<TightWalker<S>>(table);
}

template <class S>
HWY_NOINLINE void probe_control(Table& table) {
  for (int first = 0; first < table.count; first += lanes) ControlWalker<S>::probe(S::of(columns_of(table, first), 3));
}

template <class S>
HWY_NOINLINE float step_control(Table& table) {
  probe_control<S>(table);
  return walk<ControlWalker<S>>(table);
}

template <class S>
float place_and_step(const Segments& segments, const Request& request, Table& table) {
  place<S>(segments, request, table);
  if constexpr (S::cubic) {
    if (request.job.settings.polygon == Polygon::control) return step_control<S>(table);
  }
  return step_tight<S>(table);
}

float find_by_kind(const Segments& segments, const Request& request, Table& table) {
  const bool rational = segments.rational || request.projection.w_row != glm::dvec3{0};
  if (segments.degree == 3) {
    return rational ? place_and_step<LaneSegments<true, true>>(segments, request, table)
                    : place_and_step<LaneSegments<true, false>>(segments, request, table);
  }
  return rational ? place_and_step<LaneSegments<false, true>>(segments, request, table)
                  : place_and_step<LaneSegments<false, false>>(segments, request, table);
}

void write_by_kind(Table& table, Polygon polygon, Output& output) {
  const auto spare = static_cast<std::int32_t>(output.vertex_count());
  if (polygon == Polygon::tight) {
    place_tight(table, spare);
  } else {
    table.rational ? place_control<LaneSegments<true, true>>(table, spare)
                   : place_control<LaneSegments<true, false>>(table, spare);
  }
  scatter_log(table, output.vertices(), output.depths());
}

}  // namespace
}  // namespace greville::stepping::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace greville::stepping {

HWY_EXPORT(find_by_kind);
HWY_EXPORT(write_by_kind);

float find_edges(const Segments& segments, const Request& request, Table& table) {
  return HWY_DYNAMIC_DISPATCH(find_by_kind)(segments, request, table);
}

void write_vertices(Table& table, Polygon polygon, Output& output) {
  HWY_DYNAMIC_DISPATCH(write_by_kind)(table, polygon, output);
}

}  // namespace greville::stepping
#endif
