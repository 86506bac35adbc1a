// Which curves a group has.
#pragma once

#include <greville/scene.h>

#include <vector>

namespace greville {

/// Span i lies between knots i and i + 1, and may have no length.
struct SpanRange {
  std::size_t first = 0;
  std::size_t end = 0;
};

struct Members {
  /// Indices in the scene.
  std::vector<std::uint32_t> curves;
  /// Set where it has only a part of one long curve.
  std::optional<SpanRange> spans;

  [[nodiscard]] SpanRange spans_of(const Curve& curve) const {
    return spans.value_or(SpanRange{static_cast<std::size_t>(curve.degree()), curve.points().size()});
  }
};

}  // namespace greville
