// The scene that the viewer opens with.
#pragma once

#include <greville/scene.h>

namespace greville::app {

inline constexpr const char* showcase_caption =
    "One control polygon at degrees 2 to 25, a periodic rosette, exact conics, and a spiral to zoom into a billion "
    "times.";

[[nodiscard]] Scene showcase();

}  // namespace greville::app
