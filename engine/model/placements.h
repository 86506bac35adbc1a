// What each object of a model comes to, with all that it inherits.
#pragma once

#include <greville/model.h>

namespace greville {

template <class Id>
[[nodiscard]] constexpr std::size_t index_of(Id id) {
  return static_cast<std::size_t>(id);
}

struct ObjectState {
  glm::dmat4 to_model{1};
  std::optional<Color> color;
  float opacity = 1;
  /// Or 0.
  float line_width_px = 0;
  bool shows = true;
};

/// One for each object.
void find_states(const Model& model, std::vector<ObjectState>& states);

[[nodiscard]] inline bool is_on(const Model& model, std::optional<ObjectId> layer) {
  return !layer || model.object(*layer).visible;
}

[[nodiscard]] inline const Scene& scene_of(const Model& model, const Path& path) {
  return path.part ? model.part(*path.part).scene : model.own().scene;
}

/// Around the control points.
[[nodiscard]] Box hull_of(const Scene& scene);

inline void include(Box& box, const Box& other) {
  box = {glm::min(box.low, other.low), glm::max(box.high, other.high)};
}

}  // namespace greville
