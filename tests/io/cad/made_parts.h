// Parts whose measures are known in closed form, built and written by Open CASCADE.
#pragma once

#include <cstdint>
#include <filesystem>

namespace greville::test {

enum class Made : std::uint8_t {
  /// 40 × 30 × 10 from the origin, with a hole of radius 5 down through (20, 15).
  plate,
  /// Of radius 7.
  sphere,
  /// Of radius 3 and height 4.
  cone,
  /// Of radii 10 and 2.
  torus,
  /// Of radius 4 and height 10 at its axis, with its top cut off at 45°.
  wedge,
  /// A red unit cube whose top is blue, at the origin, and again turned about the x axis by 90° and moved by (10, 0,
  /// 0).
  /// Beside them is a green circle of radius 2 about (0, 0, 5).
  assembly,
  /// A red unit cube at the origin, a green copy of it at x = 10, and a hidden one at x = 20.
  painted_copies,
};

/// As STEP or IGES, by the ending. The lengths above are millimetres, whatever the file's unit is.
void write_part(const std::filesystem::path& path, Made part, const char* unit = "MM");

/// The same for this many plates in a row, each with geometry of its own.
void write_plates(const std::filesystem::path& path, int count);

/// While it lives, the process has Open CASCADE set to work in metres.
class HostInMetres {
 public:
  HostInMetres();
  HostInMetres(const HostInMetres&) = delete;
  HostInMetres& operator=(const HostInMetres&) = delete;
  ~HostInMetres();

  [[nodiscard]] static bool still_is();
};

}  // namespace greville::test
