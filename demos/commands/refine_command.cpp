#include <algorithm>

#include <greville/options.h>

#include "commands/commands.h"
#include "commands/frames.h"
#include "commands/inputs.h"
#include "commands/outputs.h"

namespace greville::app {
namespace {

/// Whether knots that were apart when it was drawn have become one double.
bool has_merged_knots(const Detail& detail) {
  for (std::size_t i = 1; i < detail.points.size(); ++i) {
    if (detail.knots[i] == detail.knots[i + detail.knots.size() - detail.points.size() - 1]) return true;
  }
  return false;
}

void write(const Options& options, const Scene& scene, const Frame& frame, const std::string& output) {
  const std::string ending = ending_of(output);
  if (ending == ".svg") return save_svg(output, frame, frame.view, options.style.line_width_px);
  if (ending == ".obj") return save_obj(output, frame);
  if (ending == ".stl") return save_stl(output, frame);
  const std::vector<std::filesystem::path> files = save_json(output, refined_scene(scene, frame));
  if (std::ranges::any_of(frame.details, has_merged_knots)) {
    warn(
        fmt::format("{}: some knots would be closer than doubles can be, so the shapes are right but their control "
                    "polygons are coarser than what is drawn; .obj holds that",
                    output));
  }
  if (files.size() > 1) {
    say(fmt::format("the curves are in {}, and the surfaces in {}", files[0].string(), files[1].string()));
  }
}

void sum_up(const Frame& frame, std::string_view unit) {
  const std::string bound = frame.error_px ? fmt::format(" within {:.4g}{}", *frame.error_px, unit) : "";
  const std::string triangles = frame.triangle_count == 0 ? "" : fmt::format(" and {} triangles", frame.triangle_count);
  print(fmt::format("{} vertices{}{}, in {:.3f} ms\n", frame.vertex_count, triangles, bound, frame.refine_ms));
}

void refine_within(const Options& options, double distance) {
  const std::string ending = ending_of(options.output);
  if (options.camera.is_given() || options.camera.moves() || options.frames || options.settings.budget ||
      options.contents.painted == true) {
    throw WrongCall{"--within has no view, and so no camera, frames, budget or paint"};
  }
  if (ending == ".svg") throw WrongCall{fmt::format("{}: SVG shows a view, and --within has none", options.output)};
  LoadReport report;
  Model model =
      load_contents(options.files, options.contents, ending == ".glb" ? Objects::always : Objects::never, report);
  const std::string output = FrameOutputs{options, model.own().scene}.of_frame(0);
  if (ending == ".glb") return void(std::ranges::for_each(save_glb(output, model, distance, options.settings), warn));
  std::ranges::for_each(check_kinds(output, model.own().scene), warn);
  Refiner refiner{std::move(model)};
  const Frame& frame = refiner.refine_within(distance, options.settings);
  std::ranges::for_each(frame.notes, warn);
  if (!output.empty()) write(options, refiner.scene(), frame, output);
  if (output.empty() && options.stats.empty()) sum_up(frame, "");
  Stats stats{options.stats, false};
  stats.add(0, stats_of(frame));
  stats.finish();
}

}  // namespace

void refine_command(const Options& options) {
  const std::string ending = ending_of(options.output);
  if (!options.output.empty() && ending != ".obj" && ending != ".json" && ending != ".svg" && ending != ".stl" &&
      ending != ".glb") {
    throw WrongCall{fmt::format("{}: refine writes .obj, .json, .svg, .stl or .glb", options.output)};
  }
  if (ending == ".json" && !draws_control_polygon(options.settings)) {
    throw WrongCall{
        fmt::format("{}: only a control polygon can be written as splines: leave out --polygon tight and --rounded, "
                    "and take predict, even or an adaptive method",
                    options.output)};
  }
  if (options.within) return refine_within(options, *options.within);
  if (ending == ".glb")
    throw WrongCall{fmt::format("{}: glTF holds the whole model, so it needs --within", options.output)};
  // A file holds the model's own splines, as thin lines.
  const bool writes = !options.output.empty();
  const bool studies = studies_splines(options.style, options.settings);
  Options refined = options;
  if (writes || (studies && refined.settings.look == Look::painted))
    refined.settings.look = writes ? Look::outlines : Look::both;
  LoadReport report;
  Model model =
      load_contents(options.files, options.contents, writes || studies ? Objects::never : Objects::if_needed, report);
  std::ranges::for_each(check_kinds(options.output, model.own().scene), warn);
  run_frames(refined, std::move(model), [&](const FrameToFinish& item) {
    if (!item.output.empty()) write(options, item.refiner.scene(), item.refiner.add_details(), item.output);
    if (!writes && options.stats.empty()) sum_up(item.frame, " px");
    return std::nullopt;
  });
}

}  // namespace greville::app
