// Curves as a new drawing in DXF 2004, the first version with true colours.
#pragma once

#include "io/dxf/look.h"

namespace greville::io::dxf {

/// What a new drawing takes over from an old one.
struct Inheritance {
  /// As $INSUNITS and $DWGCODEPAGE state them.
  int units = 0;
  std::string_view code_page = {};
  std::vector<Layer> layers = {{"0"}};
  /// For each curve, or empty if all are on layer 0.
  std::vector<const Layer*> curve_layers = {};
};

[[nodiscard]] std::string new_drawing(std::span<const SceneCurve> curves, const Inheritance& inheritance = {});

/// Throws `FileError`, which names the path, if the scene has surfaces.
void check_only_curves(const std::filesystem::path& path, const Scene& scene);

}  // namespace greville::io::dxf
