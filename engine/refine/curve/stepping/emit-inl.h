// Emit: the kernel's last pass. It takes the vertices from the lanes to their places in the output.
//
// Loads wait behind stores whose addresses are still unknown. So places are worked out in a pass of their own, and are
// loaded many at a time, which takes a third of the time of going lane by lane.

#include <cstring>

#include "refine/curve/stepping/walk-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::stepping::HWY_NAMESPACE {

using Ints = hn::Vec<IntTag>;

/// Writes a log entry whose parameters have been replaced by places.
HWY_INLINE void scatter(const float* entry, glm::vec2* vertices) {
  constexpr int group = std::min(lanes, 8);
  for (int first = 0; first < lanes; first += group) {
    std::array<std::uint32_t, group> places;
    std::array<double, group> points;
    for (int i = 0; i < group; ++i) {
      std::memcpy(&places[i], entry + first + i, sizeof(float));
      std::memcpy(&points[i], entry + lanes + 2 * (first + i), sizeof(glm::vec2));
    }
    for (int i = 0; i < group; ++i) std::memcpy(&vertices[places[i]].x, &points[i], sizeof(glm::vec2));
  }
}

/// The next places of a vector's columns, in these lanes. The others get the vertex `spare`.
HWY_INLINE Floats take_places(std::int32_t* places, Mask where, std::int32_t spare) {
  const auto wanted = hn::RebindMask(IntTag{}, where);
  const Ints next = hn::LoadU(IntTag{}, places);
  hn::StoreU(next - hn::VecFromMask(IntTag{}, wanted), IntTag{}, places);
  return hn::BitCast(FloatTag{}, hn::IfThenElse(wanted, next, hn::Set(IntTag{}, spare)));
}

/// Adds an entry to the log for each vector, with the vertices that `find(columns, where, arguments)` gives. It sets
/// their blossom's arguments, and may narrow `where`.
template <class Find>
HWY_INLINE void place_ends(Table& table, std::int32_t spare, const Find& find) {
  table.fit_log(table.logged + table.count / lanes + 1);
  for (int first = 0; first < table.count; first += lanes) {
    const Columns columns = columns_of(table, first);
    Mask where = first_lanes(table.count - first) & (all(0) < columns.get(Table::edge_count));
    Arguments at{all(0), all(0), all(0)};
    const Planar vertex = find(columns, where, at) + columns.pair(Table::origin_x);
    if (table.depth_row > 0) record_depths(table, first, at, table.logged);
    record(take_places(&table.places[first], where, spare), vertex, &table.log[table.logged++ * 3 * lanes]);
  }
}

HWY_INLINE void place_inner(Table& table, std::int32_t spare, std::size_t entry_count) {
  float* entry = table.log.data();
  const float* edge_counts = table.row(Table::edge_count);
  std::int32_t* places = table.places.data();
  for (const int first : std::span{table.log_columns.data(), entry_count}) {
    store(take_places(places + first, all(0) < hn::Min(load(entry), load(edge_counts + first)), spare), entry);
    entry += 3 * lanes;
  }
}

HWY_INLINE void place_tight(Table& table, std::int32_t spare) {
  const std::size_t inner_count = table.logged;
  place_ends(table, spare, [](const Columns& columns, Mask& /*where*/, Arguments& /*at*/) HWY_ATTR {
    return columns.pair(Table::start_shift_x);
  });
  place_inner(table, spare, inner_count);
}

/// A vertex for each knot from 0 to 1, as the middle one of its three.
template <class S>
HWY_INLINE void place_control(Table& table, std::int32_t spare) {
  const std::size_t inner_count = table.logged;
  place_ends(table, spare, [](const Columns& columns, Mask& where, Arguments& at) HWY_ATTR {
    at = {columns.get(Table::knot_before), all(0), columns.get(Table::first_knot)};
    where = where & (at[0] <= all(0));
    return S::of(columns, 3).blossom(at[0], at[1], at[2]);
  });
  place_inner(table, spare, inner_count);
  place_ends(table, spare, [](const Columns& columns, Mask& where, Arguments& at) HWY_ATTR {
    at = {columns.get(Table::last_knot), all(1), columns.get(Table::knot_after)};
    where = where & (all(1) <= at[2]);
    return S::of(columns, 3).blossom(at[0], at[1], at[2]);
  });
}

HWY_NOINLINE inline void scatter_log(const Table& table, glm::vec2* vertices, float* depths) {
  const float* end = table.log.data() + table.logged * 3 * lanes;
  for (const float* entry = table.log.data(); entry < end; entry += 3 * lanes) scatter(entry, vertices);
  for (std::size_t entry = 0; table.depth_row > 0 && entry < table.logged; ++entry) {
    std::array<std::uint32_t, lanes> places;
    std::array<float, lanes> values;
    std::memcpy(places.data(), &table.log[entry * 3 * lanes], sizeof(places));
    std::memcpy(values.data(), &table.depth_log[entry * lanes], sizeof(values));
    for (int lane = 0; lane < lanes; ++lane) depths[places[lane]] = values[lane];
  }
}

}  // namespace greville::stepping::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
