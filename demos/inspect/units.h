// Lengths in the file's own unit.
#pragma once

#include <fmt/format.h>

#include <cmath>
#include <optional>
#include <string>

namespace greville::app {

struct Unit {
  /// Empty where the file names none.
  std::string name;
  /// In the model's units.
  double size = 1;

  /// One that has no usual name, as an SVG's may, gives way to the millimetre.
  [[nodiscard]] static Unit of(std::optional<double> model_meters, std::optional<double> file_meters) {
    if (!model_meters) return {};
    for (const auto& [name, meters] : {std::pair{"µm", 1e-6},
                                       {"cm", 0.01},
                                       {"dm", 0.1},
                                       {"m", 1.0},
                                       {"km", 1e3},
                                       {"px", 0.0254 / 96},
                                       {"pt", 0.0254 / 72},
                                       {"in", 0.0254},
                                       {"ft", 0.3048},
                                       {"yd", 0.9144}}) {
      if (std::abs(file_meters.value_or(*model_meters) / meters - 1) < 1e-9) return {name, meters / *model_meters};
    }
    return {"mm", 1e-3 / *model_meters};
  }

  [[nodiscard]] std::string text_of(double length, int digits = 6) const {
    return fmt::format("{:.{}g}{}{}", length / size + 0.0, digits, name.empty() ? "" : " ", name);
  }
};

}  // namespace greville::app
