#include "io/dxf/look.h"

#include <array>
#include <cmath>
#include <cstdlib>

#include "io/common/text.h"
#include "spline/color.h"

namespace greville::io::dxf {
namespace {

/// The colour that a layer or an entity states itself. A layer that is off has a negative index.
std::optional<Color> own_color(const Record& record) {
  if (const Tag* true_color = record.find(420))
    return Color::from_hex(
        static_cast<std::uint32_t>(static_cast<std::int64_t>(std::fmod(true_color->number(), 0x1p32))));
  return indexed_color(std::abs(record.integer(62)));
}

/// A bad value must not cost the entity.
int lenient_integer(const Tag* tag, int absent) {
  const double value = tag != nullptr ? tag->value().value_or(absent) : absent;
  return std::abs(value) < 2e9 ? static_cast<int>(value) : absent;
}

/// The top byte is 1 for "by block", and 2 where the lowest is an opacity.
double opacity_of(int transparency) {
  return transparency / 0x1000000 == 2 ? transparency % 0x100 / 255.0 : 1;
}

}  // namespace

/// The palette is computed: 24 hues, each in five shades at full and at half saturation.
std::optional<Color> indexed_color(int index) {
  constexpr std::array<double, 5> shades{255, 165, 127, 76, 38};
  constexpr std::array<std::uint8_t, 6> greys{51, 91, 132, 173, 214, 255};
  if (index >= 1 && index <= 6) return from_hue(60.0 * (index - 1), 0, 255);
  if (index == 8 || index == 9) return Color::from_hex(index == 8 ? 0x808080 : 0xC0C0C0);
  if (index >= 250 && index <= 255) return Color{greys[index - 250], greys[index - 250], greys[index - 250]};
  if (index < 10 || index > 249) return std::nullopt;
  const int hue_step = index / 10 - 1;
  const double shade = shades[index % 10 / 2];
  return from_hue(15.0 * hue_step, index % 2 == 0 ? 0 : shade / 2, shade);
}

Look Ink::resolved(const Look& by_block, const Look& by_layer) const {
  const auto source = [&](From from) -> const Look& {
    return from == From::block ? by_block : from == From::layer ? by_layer : own;
  };
  return {source(color).color, source(linetype).dashed, source(linetype).linetype, source(lineweight).lineweight,
          source(transparency).opacity};
}

Layer layer_of(const Record& record, bool dashed) {
  Layer layer{record.text(2),
              {own_color(record), dashed, record.text(6), std::min(lenient_integer(record.find(370), 0), 211)},
              record.integer(62, 7),
              record.has_flag(1)};
  for (const Record& extended : record.split(1001)) {
    if (extended.type() == "AcCmTransparency") layer.look.opacity = opacity_of(lenient_integer(extended.find(1071), 0));
  }
  return layer;
}

Ink ink_of(const Record& entity, const Layer* layer, bool dashed) {
  const auto from = [](bool by_block, bool by_layer) {
    return by_block ? Ink::From::block : by_layer ? Ink::From::layer : Ink::From::itself;
  };
  const int index = entity.find(420) != nullptr ? -1 : entity.integer(62, 256);
  const std::string linetype = lower_case(entity.text(6));
  const int lineweight = lenient_integer(entity.find(370), -1);
  const int transparency = lenient_integer(entity.find(440), 0);
  return {.own = {own_color(entity), dashed, entity.text(6), std::min(lineweight, 211), opacity_of(transparency)},
          .layer = layer,
          .color = from(index == 0, index == 256),
          .linetype = from(linetype == "byblock", linetype.empty() || linetype == "bylayer"),
          .lineweight = from(lineweight == -2, lineweight == -1),
          .transparency = from(transparency == 0x1000000, transparency == 0)};
}

}  // namespace greville::io::dxf
