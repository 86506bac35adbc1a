// How DXF's entities look: by themselves, by their layer, or by the INSERT that places them.
#pragma once

#include "io/dxf/record.h"

namespace greville::io::dxf {

/// CAD programs show this lineweight, their default, as a thin line.
inline constexpr int usual_lineweight = 25;

struct Look {
  std::optional<Color> color = std::nullopt;
  bool dashed = false;
  std::string_view linetype = {};
  /// In hundredths of a millimetre.
  int lineweight = 0;
  double opacity = 1;
};

struct Layer {
  /// As the file spells it.
  std::string_view name;
  Look look = {};
  /// Of its colour, and negative if it is off.
  int color_index = 7;
  bool frozen = false;
};

/// What an entity says of its look.
struct Ink {
  enum class From : std::uint8_t { itself, block, layer };

  Look own;
  /// None for layer 0, which within a block stands for the layer of the INSERT.
  const Layer* layer = nullptr;
  From color = From::layer;
  From linetype = From::layer;
  From lineweight = From::layer;
  From transparency = From::layer;

  [[nodiscard]] Look resolved(const Look& by_block, const Look& by_layer) const;
};

/// Nothing for 7, which is black or white to suit the background.
[[nodiscard]] std::optional<Color> indexed_color(int index);

// `dashed` is whether the linetype that the record names has a pattern.
[[nodiscard]] Layer layer_of(const Record& record, bool dashed);
[[nodiscard]] Ink ink_of(const Record& entity, const Layer* layer, bool dashed);

}  // namespace greville::io::dxf
