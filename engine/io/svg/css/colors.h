// CSS colours.
#pragma once

#include <greville/scene.h>

#include <string_view>

namespace greville::io::svg {

struct CssColor {
  Color color;
  double opacity = 1;
};

/// A keyword, #digits, rgb() or hsl().
[[nodiscard]] std::optional<CssColor> parse_color(std::string_view text);

}  // namespace greville::io::svg
