// Tags as the bytes of a text or a binary file. Every number has the fewest digits that read back the same.
#pragma once

#include <fmt/format.h>

#include <iterator>
#include <utility>

#include "io/dxf/tags.h"

namespace greville::io::dxf {

class TagWriter {
 public:
  explicit TagWriter(Spelling spelling = {}) : spelling_(spelling) {}

  /// Group codes and their values, in turn.
  template <class Value, class... More>
  void add(int code, const Value& value, const More&... more) {
    if (spelling_.code_bytes == 0) {
      fmt::format_to(std::back_inserter(bytes_), "{0:3}{2}{1}{2}", code, value, spelling_.line_end);
    } else {
      add_binary(code, fmt::format("{}", value));
    }
    if constexpr (sizeof...(more) > 0) add(more...);
  }

  /// Tags that are spelt already.
  void copy(std::string_view bytes) { bytes_ += bytes; }

  /// What an entity needs to have this colour on a layer of that one. Without true colours, the nearest index.
  void add_color(std::optional<Color> color, std::optional<Color> layer_color, bool has_true_colors);
  /// The part of a SPLINE after what all entities have. `closed_flags` are its bits for closed and periodic.
  void add_spline(const Curve& curve, int closed_flags = 0);

  [[nodiscard]] std::string take() { return std::exchange(bytes_, {}); }

 private:
  void add_binary(int code, const std::string& value);

  Spelling spelling_;
  std::string bytes_;
};

}  // namespace greville::io::dxf
