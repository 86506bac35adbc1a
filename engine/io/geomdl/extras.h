// What a file of geomdl's JSON holds beside its scene.
#pragma once

#include <string_view>
#include <vector>

namespace greville::io {

/// geomdl's `delta` of each spline: one number for a curve and two for a surface, or none.
struct SamplingSteps {
  std::vector<std::vector<double>> curves;
  std::vector<std::vector<double>> surfaces;
};

struct GeomdlExtras {
  SamplingSteps steps;
  /// Whether there is more still, such as names. That includes being of another format.
  bool has_others = false;
};

/// `file` is as it is on disk.
[[nodiscard]] GeomdlExtras geomdl_extras(std::string_view file);

}  // namespace greville::io
