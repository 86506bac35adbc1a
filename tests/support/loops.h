// Trimming loops for tests, and faces to put them on.
#pragma once

#include <greville/surface.h>

#include "support/curves.h"

namespace greville::test {

TrimLoop round_loop(glm::dvec2 center, double radius, bool keeps_inside, double turn = 0);
TrimLoop polygon_loop(const std::vector<glm::dvec2>& corners, bool keeps_inside);
TrimLoop box_loop(glm::dvec2 low, glm::dvec2 high, bool keeps_inside);

inline constexpr std::array loop_kinds{"holes in rows",    "thin walls",      "near holes",      "islands",
                                       "lattice polygons", "lattice circles", "tangled splines", "shared stretches"};

/// In and around the unit square. The first loop around a point decides whether it is kept, and outside all the last
/// loop does, by the opposite of what it does inside.
std::vector<TrimLoop> random_loops(std::mt19937& random, std::size_t kind);

/// (u, v, f(u, v)) over the unit square: flat or bent, with or without knots and creases at eighths.
Surface random_graph(std::mt19937& random);

/// Two faces of one shape on different knots, with every trim curve an edge of both. They close if one is turned over.
Scene random_pillow(std::mt19937& random);

/// Of a face over the unit square: all of it from near or far, or close to a point of a loop. Half are in perspective.
View random_trim_view(std::mt19937& random, const Surface& face);

}  // namespace greville::test
