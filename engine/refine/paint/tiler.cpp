#include "refine/paint/tiler.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <glm/common.hpp>
#include <utility>

namespace greville::paint {
namespace {

using Windings = std::array<std::int16_t, tile_side>;

/// A compiler makes this a few operations on vectors.
void add_windings(const Edge& edge, Windings& windings) {
  constexpr Windings rows{0, 256, 512, 768, 1024, 1280, 1536, 1792, 2048, 2304, 2560, 2816, 3072, 3328, 3584, 3840};
  const auto from = static_cast<std::int16_t>(edge[1]);
  const auto to = static_cast<std::int16_t>(edge[3]);
#pragma GCC unroll 1
  for (int i = 0; i < tile_side; ++i) {
    const auto within = [low = rows[i], high = static_cast<std::int16_t>(rows[i] + steps_in_a_pixel)](std::int16_t y) {
      const std::int16_t above = y > low ? y : low;
      return above < high ? above : high;
    };
    windings[i] = static_cast<std::int16_t>(windings[i] + within(to) - within(from));
  }
}

bool is_clear(const Windings& windings) {
  const auto words = std::bit_cast<std::array<std::uint64_t, 4>>(windings);
  return (words[0] | words[1] | words[2] | words[3]) == 0;
}

/// The point of the edge at which this axis has this value, from the nearer end for the sake of its digits.
glm::dvec2 crossing(glm::dvec2 from, glm::dvec2 to, int axis, double value) {
  if (std::abs(to[axis] - value) < std::abs(from[axis] - value)) std::swap(from, to);
  glm::dvec2 point = from + (to - from) * ((value - from[axis]) / (to[axis] - from[axis]));
  point[axis] = value;
  return point;
}

}  // namespace

void Tiler::open(const Rectangle& area) {
  area_ =
      Rectangle{glm::floor(glm::dvec2{area} / 16.0), glm::ceil(glm::dvec2{area.z, area.w} / 16.0)} * double{tile_side};
  size_ = glm::ivec2{area_.z - area_.x, area_.w - area_.y} / tile_side;
  stride_ = size_.x / 64 * 64 + 64;
  const auto count = static_cast<std::size_t>(stride_) * (size_.y + 1);
  if (heads_.size() < count) {
    heads_.resize(count);
    touched_.resize(count / 64);
  }
  nodes_.clear();
  exit_.reset();
  edge_count_ = 0;
}

void Tiler::add_projected(const glm::dvec3& from, const glm::dvec3& to) {
  const auto on_screen = [](const glm::dvec3& point) { return glm::dvec2{point} / point.z; };
  if (from.z >= least_w && to.z >= least_w) return add(on_screen(from), on_screen(to));
  if (from.z < least_w && to.z < least_w) return;
  const glm::dvec2 cut = glm::mix(glm::dvec2{from}, glm::dvec2{to}, (least_w - from.z) / (to.z - from.z)) / least_w;
  if (!exit_) exit_ = cut;
  add(from.z < least_w ? *exit_ : on_screen(from), cut);
  add(cut, from.z < least_w ? on_screen(to) : *exit_);
}

void Tiler::add_clipped(glm::dvec2 from, glm::dvec2 to) {
  if (std::max(from.y, to.y) <= area_.y || std::min(from.y, to.y) >= area_.w || std::min(from.x, to.x) >= area_.z)
    return;
  if (!std::isfinite(from.x + from.y + to.x + to.y)) return;
  const auto within_rows = [&](glm::dvec2 end) {
    return end.y < area_.y ? crossing(from, to, 1, area_.y) : end.y > area_.w ? crossing(from, to, 1, area_.w) : end;
  };
  const glm::dvec2 start = within_rows(from);
  const glm::dvec2 end = within_rows(to);
  const auto steps_at = [&](glm::dvec2 point) {
    return in_steps(glm::clamp(point, {area_.x, area_.y}, {area_.z, area_.w}));
  };
  glm::ivec2 last = steps_at(start);
  for (const double side : start.x < end.x ? std::array{area_.x, area_.z} : std::array{area_.z, area_.x}) {
    if ((start.x < side) == (end.x < side)) continue;
    const glm::ivec2 next = steps_at(crossing(start, end, 0, side));
    add_steps(std::exchange(last, next), next);
  }
  add_steps(last, steps_at(end));
}

void Tiler::add_across(glm::ivec2 from, glm::ivec2 to) {
  const int way = to.y > from.y ? 1 : -1;
  const int last_row = (to.y - (way > 0 ? 1 : 0)) / tile_steps;
  int row = (from.y - (way > 0 ? 0 : 1)) / tile_steps;
  const double slope = static_cast<double>(to.x - from.x) / (to.y - from.y);
  glm::ivec2 start = from;
  for (; row != last_row; row += way) {
    const int y = (row + (way > 0 ? 1 : 0)) * tile_steps;
    const glm::ivec2 end{from.x + 0.5 + slope * (y - from.y), y};
    add_in_row(row, std::exchange(start, end), end);
  }
  add_in_row(row, start, to);
}

void Tiler::add_in_row(int row, glm::ivec2 from, glm::ivec2 to) {
  const int last_column = to.x / tile_steps;
  int column = from.x / tile_steps;
  glm::ivec2 start = from;
  if (column != last_column) {
    const int way = last_column > column ? 1 : -1;
    const double slope = static_cast<double>(to.y - from.y) / (to.x - from.x);
    for (; column != last_column; column += way) {
      const int x = (column + (way > 0 ? 1 : 0)) * tile_steps;
      const glm::ivec2 end{x, from.y + 0.5 + slope * (x - from.x)};
      if (start.y != end.y) add_to_tile({column, row}, start, end);
      start = end;
    }
  }
  if (start.y != to.y) add_to_tile({column, row}, start, to);
}

glm::ivec4 Tiler::close(std::uint32_t brush, Batch& batch) {
  const glm::ivec2 corner = glm::ivec2{area_} / tile_side;
  const int words = stride_ / 64;
  const std::size_t first_tile = batch.tiles.size();
  const std::size_t first_edge = batch.edges.size();
  batch.edges.resize(first_edge + nodes_.size());
  auto edge_count = static_cast<std::uint32_t>(first_edge);
  for (int row = 0; row <= size_.y && !nodes_.empty(); ++row) {
    Windings windings{};
    const auto add_run = [&](int first, int end) -> Tile& {
      return batch.tiles.emplace_back(
          Tile{static_cast<std::uint16_t>(corner.x + first), static_cast<std::uint16_t>(corner.y + row),
               static_cast<std::uint32_t>(end - first) | brush << 11U, edge_count, 0, windings});
    };
    int done = 0;
    for (int word = 0; word < words; ++word) {
      for (std::uint64_t bits = std::exchange(touched_[row * words + word], 0); bits != 0; bits &= bits - 1) {
        const int column = 64 * word + std::countr_zero(bits);
        std::int32_t node = std::exchange(heads_[row * stride_ + column], 0);
        if (column == size_.x) continue;
        if (column > done && !is_clear(windings)) add_run(done, column);
        Tile& tile = add_run(column, done = column + 1);
        for (; node > 0; node = nodes_[node - 1].next)
          add_windings(batch.edges[edge_count++] = nodes_[node - 1].edge, windings);
        tile.edge_count = edge_count - tile.first_edge;
      }
    }
    if (done < size_.x && !is_clear(windings)) add_run(done, size_.x);
  }
  batch.edges.resize(edge_count);
  return batch.tiles.size() > first_tile ? glm::ivec4{area_} : glm::ivec4{0};
}

}  // namespace greville::paint
