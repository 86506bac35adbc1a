#include <algorithm>

#include <greville/options.h>

#include "commands/commands.h"
#include "commands/frames.h"
#include "commands/inputs.h"

namespace greville::app {
namespace {

/// Whether knots that were apart when it was drawn have become one double.
bool has_merged_knots(const Detail& detail) {
  for (std::size_t i = 1; i < detail.points.size(); ++i) {
    if (detail.knots[i] == detail.knots[i + detail.knots.size() - detail.points.size() - 1]) return true;
  }
  return false;
}

void write(const Options& options, const FrameToFinish& item) {
  const std::string ending = ending_of(item.output);
  const Frame& frame = item.refiner.add_details();
  if (ending == ".svg") return save_svg(item.output, frame, item.view, options.style.line_width_px);
  if (ending == ".obj") return save_obj(item.output, frame);
  if (ending == ".stl") return save_stl(item.output, frame);
  const std::vector<std::filesystem::path> files = save_json(item.output, refined_scene(item.refiner.scene(), frame));
  if (std::ranges::any_of(frame.details, has_merged_knots)) {
    warn(
        fmt::format("{}: some knots would be closer than doubles can be, so the shapes are right but their control "
                    "polygons are coarser than what is drawn; .obj holds that",
                    item.output));
  }
  if (files.size() > 1) {
    say(fmt::format("the curves are in {}, and the surfaces in {}", files[0].string(), files[1].string()));
  }
}

/// SVG holds only curves, and STL only surfaces.
void check_kinds(const std::string& output, const Scene& scene) {
  const std::string ending = ending_of(output);
  if (ending != ".svg" && ending != ".stl") return;
  std::pair held{"curves", scene.curves.size()};
  std::pair lost{"surfaces", scene.surfaces.size()};
  if (ending == ".stl") std::swap(held, lost);
  if (held.second == 0) {
    throw FileError{fmt::format("{}: {} holds {}, and there are none; take .obj", output, ending, held.first)};
  }
  if (lost.second > 0) warn(fmt::format("{}: {} holds no {}; left out: {}", output, ending, lost.first, lost.second));
}

}  // namespace

void refine_command(const Options& options) {
  const std::string ending = ending_of(options.output);
  if (!options.output.empty() && ending != ".obj" && ending != ".json" && ending != ".svg" && ending != ".stl") {
    throw WrongCall{fmt::format("{}: refine writes .obj, .json, .svg or .stl", options.output)};
  }
  if (ending == ".json" && !draws_control_polygon(options.settings)) {
    throw WrongCall{
        fmt::format("{}: only a control polygon can be written as splines: leave out --polygon tight and --rounded, "
                    "and take predict, even or an adaptive method",
                    options.output)};
  }
  Scene scene = load_all(options.files);
  check_kinds(options.output, scene);
  run_frames(options, std::move(scene), [&](const FrameToFinish& item) {
    if (!item.output.empty()) write(options, item);
    if (options.output.empty() && options.stats.empty()) {
      const std::string bound = item.frame.error_px ? fmt::format(" within {:.4g} px", *item.frame.error_px) : "";
      const std::string triangles =
          item.refiner.scene().surfaces.empty() ? "" : fmt::format(" and {} triangles", item.frame.triangle_count);
      print(fmt::format("{} vertices{}{}, in {:.3f} ms\n", item.frame.vertex_count, triangles, bound,
                        item.frame.refine_ms));
    }
    return std::nullopt;
  });
}

}  // namespace greville::app
