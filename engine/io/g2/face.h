// A G2 surface as a spline, with its trim curves carried over to that spline's parameters.
//
// Guarantee: the surface is exact. So is a trim curve, unless it crosses the lines of an angle at a slant: a spline
// passes through angles at an uneven pace, so that curve is fitted, until its samples are within 10⁻⁹ of the domain.
#pragma once

#include "io/g2/sources.h"

namespace greville::io::g2 {

/// The loops are in the file's parameters. Without any, the source must be bounded.
[[nodiscard]] Surface face_of(const SurfaceSource& source, std::vector<TrimLoop> loops);

}  // namespace greville::io::g2
