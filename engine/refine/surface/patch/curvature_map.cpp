#include "refine/surface/patch/curvature_map.h"

#include <algorithm>
#include <cmath>

#include "refine/surface/patch/tile_kernel.h"
#include "spline/basis.h"

namespace greville::surface {
namespace {

int tiles_in_a_span(const Patch& patch, int axis, Grain grain) {
  const Axis& own = patch.axes[axis];
  if (own.degree == 1 && !patch.rational) return patch.axes[1 - axis].degree == 1 ? 1 : 2;
  // Higher degrees can turn more often in a span, until a tile costs more than it saves.
  const int in_the_patch = grain == Grain::coarse ? 4 : own.degree > 25 ? 8 : std::clamp(4 * own.degree, 16, 32);
  const int spans = own.span_count();
  const int each = (in_the_patch + spans - 1) / spans;
  if (grain != Grain::global) return each;
  // A global net has no smaller blocks to turn to, and boxes are loose where a tile's weights are unlike.
  return std::max({each, 3, static_cast<int>(std::min(3 * std::sqrt(patch.weight_ratios[axis]), 256.0 / spans))});
}

/// Returns the tile's start on the reparametrization, unless the reparametrization is too flat there to be of use.
std::optional<double> measure_reparametrization(const Reparametrization& reparametrization, int degree, int tile,
                                                TileAxis& axis) {
  const double* weights = &axis.weights[tile * (degree + 1) * (degree + 1)];
  const double* own = &reparametrization[axis.first_points[tile]];
  SpanWeights values;
  for (int i = 0; i <= degree; ++i) {
    values[i] = 0;
    for (int k = 0; k <= degree; ++k) values[i] += weights[i * (degree + 1) + k] * (own[k] - own[0]);
  }
  const double width = values[degree] - values[0];
  Interval first{std::numeric_limits<double>::infinity(), 0};
  Interval second;
  const auto set = [&](int plane, double value) { axis.reparametrizations.row(plane, 0)[tile] = value; };
  for (int i = 0; i <= degree; ++i) {
    set(TileAxis::coefficients + i, (values[i] - values[0]) / width);
    if (i == 0) continue;
    const double slope = (values[i] - values[i - 1]) * degree / width;
    first = {std::min(first.start, slope), std::max(first.end, slope)};
    if (i == 1) continue;
    const double bend = (values[i] - 2 * values[i - 1] + values[i - 2]) * degree * (degree - 1) / width;
    second = i == 2 ? Interval{bend, bend} : Interval{std::min(second.start, bend), std::max(second.end, bend)};
  }
  if (!(width > 1e-100 && first.start > 1e-30)) return std::nullopt;
  set(TileAxis::length_width, width);
  set(TileAxis::least_change, std::min(second.start / first.start, second.start / first.end));
  set(TileAxis::most_change, std::max(second.end / first.start, second.end / first.end));
  set(TileAxis::least_inverse, 1 / (first.end * first.end));
  set(TileAxis::most_inverse, 1 / (first.start * first.start));
  return own[0] + values[0];
}

/// Gives the tiling its cuts, with the parameter as its reparametrization.
TileAxis cut_into_tiles(const Axis& own, int each, Tiling& tiling) {
  const auto& [degree, knots] = own;
  const auto [start, end] = own.domain();
  const int square = (degree + 1) * (degree + 1);
  TileAxis axis;
  const int most = own.span_count() * each + max_lanes<double>;
  axis.first_points.reserve(most);
  axis.weights.resize(static_cast<std::size_t>(most) * square);
  axis.reparametrizations.fit(TileAxis::coefficients + degree + 1, 1, most);
  tiling.reparametrization = identity_reparametrization(own);
  tiling.cuts.assign(1, start);
  tiling.marks.assign(1, 0);
  for (int span = degree; span < own.size(); ++span) {
    for (int i = 1; i <= each; ++i) {
      const Interval range{tiling.cuts.back(), std::lerp(knots[span], knots[span + 1], static_cast<double>(i) / each)};
      if (range.end <= range.start) continue;
      tiling.cuts.push_back(range.end);
      tiling.marks.push_back((range.end - start) / (end - start));
      axis.first_points.push_back(span - degree);
      bezier_weights(knots.data(), degree, span, range, &axis.weights[axis.count * square]);
      axis.reparametrizations.row(TileAxis::parameter_width, 0)[axis.count++] =
          (range.end - range.start) / (end - start);
    }
  }
  for (int tile = axis.count; tile % max_lanes<double> != 0; ++tile) {
    axis.first_points.push_back(axis.first_points.back());
    std::copy_n(&axis.weights[(tile - 1) * square], square, &axis.weights[tile * square]);
    axis.reparametrizations.row(TileAxis::parameter_width, 0)[tile] =
        axis.reparametrizations.row(TileAxis::parameter_width, 0)[tile - 1];
  }
  return axis;
}

/// The reparametrization and the marks of a tiling by length, where there is one.
std::optional<Tiling> tile_by_length(const Patch& patch, int axis, TileAxis& tiles) {
  std::optional<Reparametrization> reparametrization = reparametrization_by_length(patch, axis);
  if (!reparametrization) return std::nullopt;
  Tiling tiling{{}, std::vector<double>(tiles.count + 1, 1), std::move(*reparametrization)};
  for (int tile = 0; tile < tiles.count; ++tile) {
    const std::optional<double> mark =
        measure_reparametrization(tiling.reparametrization, patch.axes[axis].degree, tile, tiles);
    if (!mark) return std::nullopt;
    tiling.marks[tile] = *mark;
  }
  tiles.has_length = true;
  return tiling;
}

/// Finite, so that a bound which doubles cannot give is large and not undefined.
float rounded_up(double value) {
  constexpr double most = 1e36;
  return static_cast<float>(value < most ? std::max(value, 0.0) * (1 + 0x1p-22) : most);
}

/// Proportional to the number of lines that the axis would need on the parameter (0) or the length (1).
double lines_on(const Planes& boxes, const std::array<TileAxis, 2>& axes, int axis, int reparametrization) {
  const int plane = (2 * axis + reparametrization) * reparametrization_planes + 6;
  double lines = 0;
  for (int along = 0; along < axes[axis].count; ++along) {
    double most = 0;
    for (int across = 0; across < axes[1 - axis].count; ++across) {
      most = std::max(most, axis == 0 ? boxes.row(plane, along)[across] : boxes.row(plane, across)[along]);
    }
    lines +=
        std::sqrt(most) * axes[axis].reparametrizations.row(TileAxis::parameter_width + reparametrization, 0)[along];
  }
  return lines;
}

}  // namespace

void CurvatureMap::assign(const Patch& patch, Grain grain, bool is_cut) {
  cut = is_cut;
  std::array<TileAxis, 2> axes;
  std::array<std::optional<Tiling>, 2> by_length;
  for (int axis = 0; axis < 2; ++axis) {
    axes[axis] = cut_into_tiles(patch.axes[axis], tiles_in_a_span(patch, axis, grain), tilings[axis]);
    if (!cut) by_length[axis] = tile_by_length(patch, axis, axes[axis]);
  }
  Planes boxes;
  metric = measure_tiles(patch, axes, cut, boxes);
  glm::ivec2 reparametrizations{0};
  for (int axis = 0; axis < 2; ++axis) {
    std::optional<Tiling>& other = by_length[axis];
    if (!other || !(lines_on(boxes, axes, axis, 1) < lines_on(boxes, axes, axis, 0))) continue;
    reparametrizations[axis] = 1;
    tilings[axis].reparametrization = std::move(other->reparametrization);
    tilings[axis].marks = std::move(other->marks);
  }

  tiles.resize(static_cast<std::size_t>(axes[0].count) * axes[1].count);
  const auto width = [&](int axis, int tile) {
    return axes[axis].reparametrizations.row(TileAxis::parameter_width + reparametrizations[axis], 0)[tile];
  };
  for (int i = 0; i < axes[0].count; ++i) {
    for (int j = 0; j < axes[1].count; ++j) {
      Tile& tile = tiles[i * axes[1].count + j];
      for (int axis = 0; axis < 2; ++axis) {
        const int first_plane = (2 * axis + reparametrizations[axis]) * reparametrization_planes;
        for (int k = 0; k < 6; ++k) tile.bulges[6 * axis + k] = rounded_up(boxes.row(first_plane + k, i)[j]);
        tile.bend[axis] = rounded_up(boxes.row(first_plane + 6, i)[j]);
      }
      tile.twist = rounded_up(boxes.row(twist_plane, i)[j] / (width(0, i) * width(1, j)));
    }
  }
}

}  // namespace greville::surface
