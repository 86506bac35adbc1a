// Arrays that vector kernels work on have a vector to spare at their end, so that no loop needs a tail.
#pragma once

namespace greville {

/// In the widest vector.
template <class T>
inline constexpr int max_lanes = 64 / sizeof(T);

}  // namespace greville
