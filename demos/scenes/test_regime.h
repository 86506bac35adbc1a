// The curves on which `compare` runs the methods when it is given none, after §3.6 of the thesis.
#pragma once

#include <greville/scene.h>

namespace greville::app {

/// The function of §2.3.3, a curve of degree 3 and one of degree 25, and a seeded random curve of each degree from 2
/// to 25. They lie on top of each other, each as large as the others.
[[nodiscard]] Scene test_regime();

}  // namespace greville::app
