// The stepping kernel's loop. A *walker* has one segment in each lane, and steps along them: it tries an edge, keeps it
// where the bound holds, and sizes the next step from what it saw.
//
// A step is one long chain of dependent operations. So it is split into short stages, and several walkers take each
// stage in turn, which keeps the processor busy.
#if defined(GREVILLE_STEPPING_WALK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GREVILLE_STEPPING_WALK_INL_H
#undef GREVILLE_STEPPING_WALK_INL_H
#else
#define GREVILLE_STEPPING_WALK_INL_H
#endif

#include "refine/curve/stepping/arcs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::stepping::HWY_NAMESPACE {

/// A step is stretched by up to this much if it then reaches the end.
inline constexpr float last_stretch = 1.2F;

/// Where a step from `t` ends that would like to be this long. The last two share what is left.
HWY_INLINE Floats next_parameter(Floats t, Floats wish) {
  const Floats rest = all(1) - t;
  return choose(rest <= wish * last_stretch, all(1), t + hn::Min(wish, rest * 0.5F));
}

/// Fills one entry of the log.
HWY_INLINE void record(Floats parameter, const Planar& vertex, float* entry) {
  store(parameter, entry);
  hn::StoreInterleaved2(vertex.x, vertex.y, FloatTag{}, entry + lanes);
}

/// The arguments of a cubic's blossom. At any other degree they are all the same.
using Arguments = std::array<Floats, 3>;

/// Logs the depths of the blossoms of the columns from `first` on.
HWY_NOINLINE inline void record_depths(Table& table, int first, const Arguments& at, std::size_t entry) {
  const Columns columns = columns_of(table, first);
  const auto blossom = [&](int row) HWY_ATTR {
    const auto mix = [](Floats a, Floats b, Floats share) HWY_ATTR { return mul_add(b - a, share, a); };
    if (table.degree == 3) {
      const Floats middle = mix(columns.get(row + 2), columns.get(row + 4), at[0]);
      return mix(mix(mix(columns.get(row), columns.get(row + 2), at[0]), middle, at[1]),
                 mix(middle, mix(columns.get(row + 4), columns.get(row + 6), at[0]), at[1]), at[2]);
    }
    Floats sum = columns.get(row);
    Floats term = all(1);
    for (int i = 1; i <= table.degree; ++i) {
      term = term * at[0] * (static_cast<float>(table.degree - i + 1) / static_cast<float>(i));
      sum = mul_add(sum, all(1) - at[0], term * columns.get(row + 2 * i));
    }
    return sum;
  };
  const Floats deeper = blossom(table.depth_row + 1);
  store(columns.get(table.depth_row) + (table.weighted ? deeper / blossom(table.depth_row + 2) : deeper),
        &table.depth_log[entry * lanes]);
}

/// Walks all of the table's columns. Returns the largest bound, with rounding.
template <class Walker>
HWY_INLINE float walk(Table& table) {
  constexpr int team_size = 12;
  std::array<Walker, team_size> team;
  std::array<int, team_size> firsts{};
  int size = 0;
  int next = 0;
  std::size_t logged = 0;
  Floats worst = all(0);
  table.log_ranges.resize(std::max<std::size_t>(table.log_ranges.size(), table.count / lanes + 1));
  const auto start = [&](int member) HWY_ATTR {
    team[member].start(table, next);
    firsts[member] = next;
    table.log_ranges[next / lanes].first = logged;
    next += lanes;
  };
  while (size < team_size && next < table.count) start(size++);

  while (size > 0) {
    Walker::try_steps(std::span{team.data(), static_cast<std::size_t>(size)});
    table.fit_log(logged + team_size);
    float* log = table.log.data();
    std::int32_t* log_columns = table.log_columns.data();
    for (int member = 0; table.depth_row > 0 && member < size; ++member) {
      record_depths(table, firsts[member], team[member].arguments(), logged + size - 1 - member);
    }
    for (int member = size - 1; member >= 0; --member) {
      Walker& walker = team[member];
      const bool goes_on = walker.settle(log + logged * 3 * lanes);
      log_columns[logged++] = firsts[member];
      if (goes_on) continue;
      const Floats bound = hn::Sqrt(walker.finish()) + columns_of(table, firsts[member]).get(Table::allowance);
      worst = hn::Max(worst, only(first_lanes(table.count - firsts[member]), bound));
      table.log_ranges[firsts[member] / lanes].second = logged;
      if (next < table.count) {
        start(member);
      } else {
        walker = team[--size];
        firsts[member] = firsts[size];
      }
    }
  }
  table.logged = logged;
  return largest_lane(worst);
}

}  // namespace greville::stepping::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
