// Puts edited curves back into the DXF file that they were read from.
#pragma once

#include <greville/scene.h>

#include <span>
#include <string>

namespace greville::io::dxf {

/// What a curve's entity is.
enum class Nature : std::uint8_t {
  spline,
  /// Such as a line or an arc, which SPLINEs can stand for.
  only_curves,
  /// Such as a hatch or a wide polyline.
  more_than_curves
};

// Each takes the file as it is on disk.
[[nodiscard]] bool is_dxf(std::string_view file);

/// For each curve that `load` gives. Throws `FileError`.
[[nodiscard]] std::vector<Nature> natures_of(std::string_view file);

struct Rewritten {
  std::string file;
  /// What the original has and this lacks, as a noun, or nothing.
  std::string loss;
};

/// `origins` has, for each curve, the number of the loaded one that it came from, if any. Throws `FileError`.
[[nodiscard]] Rewritten rewrite(std::string_view file, std::span<const SceneCurve> curves,
                                std::span<const std::optional<std::size_t>> origins);

}  // namespace greville::io::dxf
