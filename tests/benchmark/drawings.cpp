// A scene of real drawings: the outlines of a typeface, as its designers drew them.
#include <stb_truetype.h>

#include <greville/io.h>

#include "benchmark/benchmark.h"

namespace greville::benchmark {

Scene glyph_outlines() {
  constexpr int columns = 16;
  constexpr int rows = 9;
  constexpr double cell_px = 120;
  const std::string bytes = io::read_file(GREVILLE_FONT);
  stbtt_fontinfo font;
  if (stbtt_InitFont(&font, reinterpret_cast<const unsigned char*>(bytes.data()), 0) == 0) {
    throw FileError{GREVILLE_FONT ": it is not a font"};
  }
  const double scale = stbtt_ScaleForPixelHeight(&font, 0.8F * cell_px);
  Scene scene;
  for (int glyph = 0; glyph < font.numGlyphs; ++glyph) {
    const glm::dvec3 origin = glm::dvec3{glyph % columns + 0.1, glyph / columns % rows + 0.25, 0} * cell_px;
    const auto point = [&](double x, double y) { return origin + glm::dvec3{x, y, 0} * scale; };
    stbtt_vertex* commands = nullptr;
    const int count = stbtt_GetGlyphShape(&font, glyph, &commands);
    std::vector<glm::dvec3> points;
    const auto close = [&] {
      std::vector<double> knots{0};
      for (std::size_t i = 0; i < points.size() + 2; ++i) knots.push_back(std::floor(static_cast<double>(i) / 3));
      knots.push_back(knots.back());
      if (points.size() > 1) scene.curves.push_back({{3, knots, points}});
      points.clear();
    };
    for (const stbtt_vertex& command : std::span{commands, static_cast<std::size_t>(count)}) {
      const glm::dvec3 end = point(command.x, command.y);
      if (command.type == STBTT_vmove) {
        close();
      } else if (command.type == STBTT_vcubic) {
        points.insert(points.end(), {point(command.cx, command.cy), point(command.cx1, command.cy1)});
      } else {
        const glm::dvec3 middle =
            command.type == STBTT_vcurve ? point(command.cx, command.cy) : (points.back() + end) / 2.0;
        points.insert(points.end(), {glm::mix(points.back(), middle, 2.0 / 3), glm::mix(end, middle, 2.0 / 3)});
      }
      points.push_back(end);
    }
    close();
    stbtt_FreeShape(&font, commands);
  }
  // The peers do not cull, so what leaves the image goes.
  std::erase_if(scene.curves, [](const SceneCurve& item) {
    const Box box = bounds(item.curve);
    return box.low.x < 0 || box.low.y < 0 || box.high.x > columns * cell_px || box.high.y > rows * cell_px;
  });
  return scene;
}

}  // namespace greville::benchmark
