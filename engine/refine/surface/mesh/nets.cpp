#include "refine/surface/mesh/drawn_leaves.h"

#include <algorithm>

namespace greville::surface {
namespace {

/// The surface's own knots over the ranges, clamped.
NetKnots own_knots(const Surface& surface, const Ranges& ranges) {
  NetKnots knots;
  for (int axis = 0; axis < 2; ++axis) {
    const int order = surface.degree(directions[axis]) + 1;
    knots[axis].assign(order, ranges[axis].start);
    for (const double knot : surface.knots(directions[axis])) {
      if (knot > ranges[axis].start && knot < ranges[axis].end) knots[axis].push_back(knot);
    }
    knots[axis].insert(knots[axis].end(), order, ranges[axis].end);
  }
  return knots;
}

void add_hidden_nets(const Block& block, std::vector<NetKnots>& nets) {
  if (block.role == Block::Role::none) nets.push_back(own_knots(block.sheet->body->surface, block.ranges));
  if (block.role != Block::Role::halved) return;
  for (const Block& half : *block.halves[block.halving]) add_hidden_nets(half, nets);
}

}  // namespace

std::vector<NetKnots> nets_of(const Block& block, bool first) {
  const PreparedSurface& body = *block.sheet->body;
  if (block.leaf->grid.stance != Stance::control_points || (body.net && !first)) return {};
  if (body.net) {
    NetKnots knots = own_knots(body.surface, {body.surface.domain(Direction::u), body.surface.domain(Direction::v)});
    for (int axis = 0; axis < 2; ++axis) {
      knots[axis].insert(knots[axis].end(), body.net->added[axis].begin(), body.net->added[axis].end());
      std::sort(knots[axis].begin(), knots[axis].end());
    }
    return {knots};
  }
  std::vector<NetKnots> nets{block.leaf->grid.knots};
  for (std::size_t sheet = 0; first && sheet < body.sheets.size(); ++sheet)
    add_hidden_nets(body.sheets[sheet]->root, nets);
  return nets;
}

}  // namespace greville::surface
