// The methods that the thesis compares its own with.
#pragma once

#include "refine/curve/job.h"
#include "refine/curve/output.h"

namespace greville::classic {

void refine(const Job& job, std::uint32_t index, Output& output);

/// A polyline in the model.
using Points = std::vector<glm::dvec3>;

// sampling.cpp. Each takes a range of the curve in which it does not break.
[[nodiscard]] Points sample_uniformly(const Curve& curve, Interval range, const ClassicSettings& settings);
[[nodiscard]] Points sample_spans(const Curve& curve, Interval range, const ClassicSettings& settings);
[[nodiscard]] Points sample_by_angle(const Curve& curve, Interval range, const ClassicSettings& settings,
                                     const Projection& projection);
[[nodiscard]] Points sample_by_weight(const Curve& curve, Interval range, const ClassicSettings& settings,
                                      const Projection& projection);

// corner_cutting.cpp. Each gives the polylines of a whole curve.
[[nodiscard]] bool is_chaikin_limit(const Curve& curve, const ClassicSettings& settings);
[[nodiscard]] std::vector<Points> cut_corners(const Curve& curve, int rounds, double ratio);
/// Nothing where the method does not apply.
[[nodiscard]] std::optional<std::vector<Points>> take_midpoints(const Curve& curve, int rounds);

// subdivide.cpp
void subdivide(const Job& job, std::uint32_t index, Output& output);

}  // namespace greville::classic
