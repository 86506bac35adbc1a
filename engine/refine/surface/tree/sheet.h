// Sheets: the parts of a surface between its breaks, each the root of a tree of blocks.
#pragma once

#include <span>

#include "refine/surface/tree/block.h"

namespace greville::surface {

/// How one side of a sheet lies on its seam.
struct Border {
  /// 0 if the side is one point.
  SeamId seam = 0;
  /// The seam's parameter at the side's start and end.
  glm::dvec2 keys{0};
  /// Whether other sides lie on the seam: none, only ones with the same knots in this surface, or any.
  enum class Company : std::uint8_t { none, twins, strangers };
  Company company = Company::none;

  bool operator==(const Border&) const = default;
};

struct SheetRim {
  std::array<Border, side_count> borders;
  /// Corner `2 * end_u + end_v`, as all sheets that meet there have it.
  std::array<glm::dvec3, 4> corners{};
  /// About how far the sheets that it meets are from it.
  double gap = 0;

  bool operator==(const SheetRim&) const = default;
};

/// The knots that all of a surface's blocks share, where its net is global.
class GlobalNet {
 public:
  /// Beside the surface's own, ascending.
  std::array<std::vector<double>, 2> added;
  int last_axis = 1;

  [[nodiscard]] std::size_t knot_count() const { return added[0].size() + added[1].size(); }
  /// It holds the tolerance, and uses this share of it.
  void settle(double share) {
    if (!first_count_) first_count_ = knot_count();
    stale_ = knot_count() > *first_count_ * 3 / 2 + 4 || share < 0.4;
  }
  [[nodiscard]] bool is_stale() const { return stale_; }

 private:
  std::optional<std::size_t> first_count_;
  bool stale_ = false;
};

/// One surface of the scene.
struct PreparedSurface {
  Surface surface;
  TrimLoops loops;
  std::vector<std::unique_ptr<Sheet>> sheets;
  std::optional<GlobalNet> net;
};

struct Sheet {
  PreparedSurface* body = nullptr;
  /// Its sides as curves, each clamped.
  std::vector<Curve> rims;
  SheetRim outline;
  Block root;
};

[[nodiscard]] std::unique_ptr<PreparedSurface> make_body(const Surface& surface);
/// Takes the positions of the same surface, and keeps the blocks that they leave as they were.
void move_body(PreparedSurface& body, const Surface& moved);

/// Gives each sheet its outline, from the shapes of the sides. A sheet whose outline changes loses its meshes.
void weld_sheets(std::span<const std::unique_ptr<PreparedSurface>> bodies);

/// Gives each trim path its ends, its partner and its gap, from the numbers of the edges.
void weld_trims(std::span<const std::unique_ptr<PreparedSurface>> bodies);

}  // namespace greville::surface
