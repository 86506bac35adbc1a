#include "refine/curve/stepping/kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "refine/curve/stepping/kernel.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.

#include "refine/curve/stepping/control-inl.h"
#include "refine/curve/stepping/emit-inl.h"
#include "refine/curve/stepping/place-inl.h"
#include "refine/curve/stepping/tight-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::march::HWY_NAMESPACE {
namespace {

template <class S>
HWY_NOINLINE void probe_tight(Field& field) {
  for (int first = 0; first < field.count; first += lanes) probe(S::of(columns_of(field, first), field.degree));
}

template <class S>
HWY_NOINLINE float march_tight(Field& field) {
  probe_tight<S>(field);
  share_shifts(field);
  return walk<TightWalker<S>>(field);
}

template <class S>
HWY_NOINLINE void probe_control(Field& field) {
  for (int first = 0; first < field.count; first += lanes) ControlWalker<S>::probe(S::of(columns_of(field, first), 3));
}

template <class S>
HWY_NOINLINE float march_control(Field& field) {
  probe_control<S>(field);
  return walk<ControlWalker<S>>(field);
}

template <class S>
float place_and_march(const Segments& segments, const Order& order, Field& field) {
  place<S>(segments, order, field);
  if constexpr (S::cubic) {
    if (order.job.settings.polygon == Polygon::control) return march_control<S>(field);
  }
  return march_tight<S>(field);
}

float find_by_kind(const Segments& segments, const Order& order, Field& field) {
  const bool rational = segments.rational || order.projection.w_row != glm::dvec3{0};
  if (segments.degree == 3) {
    return rational ? place_and_march<Shape<true, true>>(segments, order, field)
                    : place_and_march<Shape<true, false>>(segments, order, field);
  }
  return rational ? place_and_march<Shape<false, true>>(segments, order, field)
                  : place_and_march<Shape<false, false>>(segments, order, field);
}

void write_by_kind(Field& field, Polygon polygon, glm::vec2* vertices, std::int32_t spare) {
  const Sink sink{vertices, spare};
  if (polygon == Polygon::tight) {
    place_tight(field, sink);
  } else {
    field.rational ? place_control<Shape<true, true>>(field, sink) : place_control<Shape<true, false>>(field, sink);
  }
  scatter_log(field, vertices);
}

}  // namespace
}  // namespace greville::march::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace greville::march {

HWY_EXPORT(find_by_kind);
HWY_EXPORT(write_by_kind);

float find_edges(const Segments& segments, const Order& order, Field& field) {
  return HWY_DYNAMIC_DISPATCH(find_by_kind)(segments, order, field);
}

void write_vertices(Field& field, Polygon polygon, glm::vec2* vertices, std::int32_t spare) {
  HWY_DYNAMIC_DISPATCH(write_by_kind)(field, polygon, vertices, spare);
}

}  // namespace greville::march
#endif
