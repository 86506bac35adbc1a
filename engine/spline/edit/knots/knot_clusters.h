// Which knots to keep where several lie far closer together than the spans around them are wide.
//
// There, any one of them can go at a cost that round-off hides, and only the last few removals show whether the right
// ones went first. So the choices are searched, where elsewhere the cheapest knot can simply go.
#pragma once

#include "spline/net.h"

namespace greville::edit {

/// Each is ascending, has every copy of its knots, and is small enough to search.
[[nodiscard]] std::vector<std::vector<double>> knot_clusters(const ControlNet& net);

/// The fewest of the cluster's knots with which the net's control points miss by at most `within`, and among those the
/// choice that misses least. Nothing if that takes more than `most`. Each removal that it tries spends `effort`, one
/// for each row, and when that is gone it returns the best so far.
[[nodiscard]] std::optional<std::vector<double>> knots_to_keep(const ControlNet& net, std::span<const double> cluster,
                                                               std::size_t most, double within, std::ptrdiff_t& effort);

}  // namespace greville::edit
