// What is known of a block before any view.
#pragma once

#include <utility>

#include "refine/surface/patch/density.h"

namespace greville::surface {

class BlockShape {
 public:
  Patch patch;
  /// Of the grain last used.
  CurvatureMap map;
  Density density;

  void assign(const Surface& surface, const Ranges& ranges) {
    patch.assign(surface, ranges);
    map.tiles.clear();
    other_map_.tiles.clear();
  }

  /// Makes the map of this grain, unless it has it. It keeps a coarse one and one other.
  void use(Grain grain, bool cut) {
    if (std::exchange(coarse_, grain == Grain::coarse) != (grain == Grain::coarse)) {
      std::swap(map, other_map_);
      std::swap(density, other_density_);
    }
    if (has_map()) return;
    map.assign(patch, grain, cut);
    density.assign(map);
  }
  [[nodiscard]] bool has_map() const { return !map.tiles.empty(); }
  [[nodiscard]] bool has_other_map() const { return !other_map_.tiles.empty(); }
  /// The Bézier points of the map's tiles.
  [[nodiscard]] double map_work() const {
    return static_cast<double>(map.tiles.size()) * (patch.axes[0].degree + 1) * (patch.axes[1].degree + 1);
  }

 private:
  bool coarse_ = true;
  CurvatureMap other_map_;
  Density other_density_;
};

}  // namespace greville::surface
