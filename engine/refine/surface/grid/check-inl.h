// The bound on each cell of a grid.
//
// Guarantee: every point of the surface over a cell is within the bound of the cell's triangles, and the other way
// round. That stays true when more vertices on the surface are put on a pinned side, or anywhere in a cell of a cut
// map. Source: docs/surfaces.md. On the reparametrizations, the surface is the bilinear patch through the cell's feet
// plus a bulge, and the mesh is that patch plus the vertices' offsets and a share of the twist. Each of the three lies
// in a box.

#include "refine/surface/grid/kernel.h"
#include "refine/surface/patch/sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::surface::HWY_NAMESPACE {

/// A box in each lane, by how far it reaches up and down from zero.
struct Reach {
  Vectors up;
  Vectors down;
};

using doubles::plus;

HWY_INLINE Reach plus(const Reach& a, const Reach& b) {
  return {plus(a.up, b.up), plus(a.down, b.down)};
}

HWY_INLINE Reach joined(const Reach& a, const Reach& b) {
  return {larger(a.up, b.up), larger(a.down, b.down)};
}

HWY_INLINE Reach mirrored(const Reach& a) {
  return {a.down, a.up};
}

HWY_INLINE Doubles squared_length(const Reach& a) {
  const Vectors most = larger(a.up, a.down);
  return dot(most, most);
}

/// Joins the tiles' boxes over each cell along v, for each row of tiles, and takes the cells' squared widths along v,
/// and whether each of their sides along u is pinned.
inline void spread_tiles(const CurvatureMap& map, const GridRules& rules, GridFields& fields) {
  const GridLines& v = fields.lines[1];
  const int cells = v.count() - 1;
  fields.bulges.fit(bulge_channels, map.tilings[0].count(), cells);
  for (int row = 0; row < map.tilings[0].count(); ++row) {
    for (int j = 0; j < cells; ++j) {
      std::array<float, bulge_channels> most = map.tile(0, row, v.tiles[j].x).bulges;
      for (int tile = v.tiles[j].x + 1; tile <= v.tiles[j].y; ++tile) {
        const std::array<float, bulge_channels>& own = map.tile(0, row, tile).bulges;
        for (int k = 0; k < bulge_channels; ++k) most[k] = std::max(most[k], own[k]);
      }
      for (int k = 0; k < bulge_channels; ++k) fields.bulges.row(k, row)[j] = most[k];
    }
  }
  fields.cell_widths.fit(3, 1, cells);
  for (int j = 0; j < cells; ++j) {
    const double width = v.marks[j + 1] - v.marks[j];
    fields.cell_widths.row(0, 0)[j] = width * width;
    fields.cell_widths.row(1, 0)[j] = j == 0 && rules.pinned[2] ? 1 : 0;
    fields.cell_widths.row(2, 0)[j] = j + 1 == cells && rules.pinned[3] ? 1 : 0;
  }
}

struct Cells {
  /// How far the surface bulges from its chords along u, and along v.
  std::array<Reach, 2> bulges;
  /// Around the bilinear patch less the triangles, with the diagonal from (0, 0) to (1, 1). The other one mirrors it.
  Reach twist;
  /// The distance between the two where the cell is convex, whatever the triangles, and otherwise infinity.
  Doubles warp;
  /// For each axis, the share of the cell by which the two points of that distance may differ, up to a quarter.
  std::array<Doubles, 2> slips;
};

HWY_INLINE Cells cells_at(const GridFields& fields, int i, int j) {
  const GridLines& u = fields.lines[0];
  const auto tiles = [&](int plane, Doubles squared_width) HWY_ATTR {
    Vectors most = load(fields.bulges, plane, u.tiles[i].x, j);
    for (int row = u.tiles[i].x + 1; row <= u.tiles[i].y; ++row)
      most = larger(most, load(fields.bulges, plane, row, j));
    return times(most, squared_width);
  };
  const Doubles squared_u = all((u.marks[i + 1] - u.marks[i]) * (u.marks[i + 1] - u.marks[i]));
  const Doubles squared_v = load(fields.cell_widths.row(0, 0) + j);

  const Vectors start = load(fields.feet, 0, i, j);
  const Vectors side = minus(load(fields.feet, 0, i + 1, j), start);
  const Vectors other_side = minus(load(fields.feet, 0, i, j + 1), start);
  const Vectors diagonal = minus(load(fields.feet, 0, i + 1, j + 1), start);
  const Vectors other_diagonal = minus(other_side, side);
  const Vectors twist = minus(minus(diagonal, side), other_side);
  const Vectors quarter = times(twist, all(-0.25));

  // Seen along `area`, the bilinear patch's Jacobian is linear, and the cell is convex if that is nowhere negative.
  const Vectors area = cross(diagonal, other_diagonal);
  const Doubles squared_area = dot(area, area);
  const Doubles change_u = hn::Abs(dot(cross(side, twist), area));
  const Doubles change_v = hn::Abs(dot(cross(other_side, twist), area));
  const Doubles least_jacobian = (squared_area - change_u - change_v) * all(0.5);
  const auto convex = least_jacobian > squared_area * all(-1e-12);
  const Doubles slip = all(0.25) / hn::Max(hn::Max(least_jacobian, all(1e-300)), hn::Max(change_u, change_v));
  const auto slip_of = [&](Doubles change) HWY_ATTR {
    return hn::IfThenElse(least_jacobian > hn::Max(change_u, change_v), change * slip, all(0.25));
  };
  return {{Reach{tiles(0, squared_u), tiles(3, squared_u)}, Reach{tiles(6, squared_v), tiles(9, squared_v)}},
          {larger(quarter, all_zero()), larger(times(quarter, all(-1)), all_zero())},
          hn::IfThenElse(convex, hn::Abs(dot(twist, area)) * all(0.5) / hn::Sqrt(squared_area), all(1e150)),
          {slip_of(change_v), slip_of(change_u)}};
}

/// A bulge peaks midway between two opposite sides, and the offsets on the worse of them, so the two never add up in
/// full. This is what can be taken off their sum.
HWY_INLINE Vectors relief(const Vectors& bulge, const Vectors& one_side, const Vectors& other_side, Doubles slip) {
  const Vectors difference = minus(larger(one_side, other_side), smaller(one_side, other_side));
  return minus(smaller(bulge, times(difference, all(0.25))), times(difference, slip));
}

/// One way of the box around the bulges less the offsets. Corner `2 * end_u + end_v` has the offset's reach the other
/// way.
HWY_INLINE Vectors net_reach(const Vectors& bulge_u, const Vectors& bulge_v, const std::array<Vectors, 4>& corners,
                             const Cells& own) {
  const Vectors start = larger(corners[0], corners[1]);
  const Vectors end = larger(corners[2], corners[3]);
  const Vectors most_relief =
      larger(relief(bulge_u, start, end, own.slips[0]),
             relief(bulge_v, larger(corners[0], corners[2]), larger(corners[1], corners[3]), own.slips[1]));
  return minus(plus(plus(bulge_u, bulge_v), larger(start, end)), larger(most_relief, all_zero()));
}

/// Moves each inner vertex to the middle of the boxes that its cells' errors lie in.
inline void shift_to_both_sides(GridFields& fields) {
  const glm::ivec2 cells{fields.lines[0].count() - 1, fields.lines[1].count() - 1};
  fields.shifts.fit(6, cells.x, cells.y);
  for (int i = 0; i < cells.x; ++i) {
    for (int j = 0; j < cells.y; j += lanes) {
      const Cells own = cells_at(fields, i, j);
      const Reach bulge = plus(own.bulges[0], own.bulges[1]);
      const Reach straight = plus(bulge, own.twist);
      const Reach flipped = plus(bulge, mirrored(own.twist));
      const auto flip = squared_length(flipped) < squared_length(straight);
      const auto flat = own.warp * own.warp < squared_length(own.twist);
      store(choose(flat, bulge.up, choose(flip, flipped.up, straight.up)), fields.shifts, 0, i, j);
      store(choose(flat, bulge.down, choose(flip, flipped.down, straight.down)), fields.shifts, 3, i, j);
    }
  }
  for (int i = 1; i < cells.x; ++i) {
    for (int j = 1; j < cells.y; j += lanes) {
      const auto around = [&](int plane) HWY_ATTR {
        return larger(larger(load(fields.shifts, plane, i - 1, j - 1), load(fields.shifts, plane, i - 1, j)),
                      larger(load(fields.shifts, plane, i, j - 1), load(fields.shifts, plane, i, j)));
      };
      store(times(minus(around(0), around(3)), all(0.5)), fields.offsets, 0, i, j);
    }
    fields.offsets.set_vector(i, cells.y, glm::dvec3{0});
  }
}

/// Returns the largest squared bound.
inline double check_cells(const CurvatureMap& map, const GridRules& rules, GridFields& fields) {
  const glm::ivec2 cells{fields.lines[0].count() - 1, fields.lines[1].count() - 1};
  fields.squared_errors.fit(1, cells.x, cells.y);
  fields.flips.fit(1, cells.x, cells.y);
  Doubles worst = all(0);
  for (int i = 0; i < cells.x; ++i) {
    const std::array<bool, 2> pinned_along_v{i == 0 && rules.pinned[0], i + 1 == cells.x && rules.pinned[1]};
    for (int j = 0; j < cells.y; j += lanes) {
      const Cells own = cells_at(fields, i, j);
      std::array<Vectors, 4> ups;
      std::array<Vectors, 4> downs;
      for (int corner = 0; corner < 4; ++corner) {
        const Vectors way = load(fields.offsets, 0, i + corner / 2, j + corner % 2);
        Reach offset{way, times(way, all(-1))};
        // Another's vertex on a pinned side is off the bilinear patch by the bulge there. Both ends of the side stand
        // in.
        const auto pinned_along_u = load(fields.cell_widths.row(1 + corner % 2, 0) + j) > all(0);
        offset = {choose(pinned_along_u, own.bulges[0].up, offset.up),
                  choose(pinned_along_u, own.bulges[0].down, offset.down)};
        if (pinned_along_v[corner / 2]) offset = joined(offset, own.bulges[1]);
        if (map.cut) offset = plus(own.bulges[0], own.bulges[1]);
        ups[corner] = offset.up;
        downs[corner] = offset.down;
      }
      const Reach untwisted{net_reach(own.bulges[0].up, own.bulges[1].up, downs, own),
                            net_reach(own.bulges[0].down, own.bulges[1].down, ups, own)};
      const Doubles straight = squared_length(plus(untwisted, own.twist));
      const Doubles flipped = squared_length(plus(untwisted, mirrored(own.twist)));
      const Doubles warped = hn::Sqrt(squared_length(untwisted)) + own.warp;
      Doubles squared = map.cut ? squared_length(plus(untwisted, joined(own.twist, mirrored(own.twist))))
                                : hn::Min(hn::Min(straight, flipped), warped * warped);
      squared = hn::IfThenElse(squared < all(1e300), squared, all(1e300));
      store(squared, fields.squared_errors.row(0, i) + j);
      store(hn::IfThenElseZero(flipped < straight, all(1)), fields.flips.row(0, i) + j);
      worst = hn::Max(worst, hn::IfThenElseZero(hn::FirstN(Tag{}, cells.y - j), squared));
    }
  }
  return largest_lane(worst);
}

}  // namespace greville::surface::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
