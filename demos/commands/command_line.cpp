#include "commands/command_line.h"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <cmath>
#include <functional>
#include <map>

#include "commands/commands.h"
#include "commands/edit_command_line.h"
#include "commands/given_settings.h"
#include "commands/messages.h"
#include "commands/number_options.h"
#include "commands/outputs.h"
#include "graphics/offscreen.h"

namespace greville::app {
namespace {

void add_camera_options(CLI::App& command, CameraOptions& camera) {
  command.option_defaults()->group("Camera");
  add_numbers(command, "--size", "WxH", "The image in pixels [1920x1080]", [&](const Numbers& n) {
    for (const double side : n) {
      if (side < 1 || side > max_image_side || side != std::floor(side)) {
        throw WrongCall{fmt::format("each side of --size must be a whole number from 1 to {}", max_image_side)};
      }
    }
    camera.size = {n[0], n[1]};
  });
  add_numbers(command, "--window", "X0,Y0,X1,Y1", "Look down the z axis at this rectangle [fit all]",
              [&](const Numbers& n) {
                camera.window = {n[0], n[1], n[2], n[3]};
              });
  const auto add_point = [&](const std::string& name, const std::string& help, std::optional<glm::dvec3>& point) {
    add_numbers(command, name, "X,Y,Z", help, [&](const Numbers& n) { point.emplace(n[0], n[1], n[2]); });
  };
  add_point("--eye", "Look in perspective from here [fit all]", camera.eye);
  add_point("--target", "Look in perspective at this point [the centre]", camera.target);
  add_point("--up", "What is up in perspective [0,0,1]", camera.up);
  add_number(command, "--fov", "DEG", "The vertical field of view [40]", camera.fov_degrees, 1e-9, 179.9);
  add_number(command, "--spin", "DEG", "Turn about the target by this much each frame", camera.spin_degrees, -1e6, 1e6);
  add_number(command, "--zoom", "FACTOR", "Close in on the target by this much each frame", camera.zoom, 1e-30, 1e30);
}

void add_frame_options(CLI::App& command, Options& options, GivenSettings& given) {
  given.add_options(command);
  command.option_defaults()->group("Refinement");
  Settings& settings = options.settings;
  add_number(command, "--threads", "N", "How many threads refine [all cores]", settings.threads, 1, 4096);
  command.add_flag_callback(
      "--no-reuse", [&] { settings.reuse = false; }, "Start every frame again from the loaded splines");
  add_number(command, "--frames", "N", "Run N frames [1; unlimited in a window]", options.frames, 1, 1e9);
  command.add_option("--stats", options.stats, "Write one JSON line a frame; - is standard output")->type_name("FILE");
  add_camera_options(command, options.camera);
  command.option_defaults()->group("Drawing");
  add_number(command, "--line-width", "PX", "The width of the lines [1.5]", options.style.line_width_px, 0.01, 4096);
}

void add_overlay_options(CLI::App& command, Options& options) {
  constexpr std::string_view list = "control-polygon,control-net,vertices,knots,error,edges,wireframe,zebra";
  const auto show = [list, &style = options.style](const std::string& names) {
    const std::map<std::string, bool*> overlays{{"control-polygon", &style.control_polygons},
                                                {"control-net", &style.control_polygons},
                                                {"vertices", &style.vertices},
                                                {"knots", &style.knots},
                                                {"error", &style.errors},
                                                {"edges", &style.edges},
                                                {"wireframe", &style.wireframe},
                                                {"zebra", &style.zebra}};
    for (const std::string& name : CLI::detail::split(names, ',')) {
      if (!overlays.contains(name)) {
        throw WrongCall{fmt::format("--overlay takes any of {}, but got \"{}\"", list, io::printable(name))};
      }
      *overlays.at(name) = true;
    }
  };
  command.add_option_function<std::string>("--overlay", show, fmt::format("Also show any of\n  {}", list))
      ->type_name("LIST");
  command.add_flag("--no-edges", options.no_edges, "Leave out the edges that trimmed faces are drawn with");
}

void add_content_options(CLI::App& command, Options& options) {
  command.option_defaults()->group("Contents");
  Contents& contents = options.contents;
  const auto look = [&](const std::string& name) {
    if (name != "painted" && name != "outlines")
      throw WrongCall{fmt::format("--look takes painted or outlines, but got \"{}\"", io::printable(name))};
    contents.painted = name == "painted";
  };
  command.add_option_function<std::string>("--look", look, "painted or outlines [painted in a window]")
      ->type_name("NAME");
  command.add_option("--layout", contents.layout, "A DXF's layout [model space]")->type_name("NAME");
  for (const bool shows : {false, true}) {
    command
        .add_option_function<std::string>(
            shows ? "--show" : "--hide",
            [&contents, shows](const std::string& name) { contents.visibility.emplace_back(name, shows); },
            shows ? "Show one that the file hides" : "Hide an object or a layer; info --tree lists them")
        ->type_name("NAME")
        ->trigger_on_parse();
  }
}

void add_page_options(CLI::App& command, Options& options) {
  add_content_options(command, options);
  command.add_flag("--page", options.camera.shows_page, "Show an SVG's own viewport, as a browser would");
  const auto background = [&](const std::string& text) {
    options.has_clear_background = text == "none";
    if (options.has_clear_background) return options.background.reset();
    const std::string digits = text.substr(text.starts_with('#') ? 1 : 0);
    if (digits.size() != 6 || digits.find_first_not_of("0123456789abcdefABCDEF") != std::string::npos)
      throw WrongCall{fmt::format("--background takes RRGGBB or none, but got \"{}\"", io::printable(text))};
    options.background = Color::from_hex(static_cast<std::uint32_t>(std::stoul(digits, nullptr, 16)));
  };
  command
      .add_option_function<std::string>("--background", background,
                                        "A colour, or none [white for a painted SVG, else dark]")
      ->type_name("RRGGBB");
}

void add_scene_option(CLI::App& command, Options& options, CLI::Option* files) {
  const auto choose = [&](const std::string& name) {
    options.built_in = std::find_if(built_in_scenes.begin(), built_in_scenes.end(),
                                    [&](const BuiltIn& scene) { return scene.name == name; });
    if (options.built_in == built_in_scenes.end()) {
      throw WrongCall{fmt::format("--scene takes curves or surfaces, but got \"{}\"", io::printable(name))};
    }
  };
  command.add_option_function<std::string>("--scene", choose, "In place of files: curves or surfaces [curves]")
      ->type_name("NAME")
      ->excludes(files);
}

CLI::Option* add_files(CLI::App& command, Options& options) {
  const auto store = [&](const std::vector<std::string>& names) {
    options.files.insert(options.files.end(), names.begin(), names.end());
  };
  return command
      .add_option_function<std::vector<std::string>>("FILE", store, "STEP, IGES, DXF, SVG, OBJ, G2, BPT or geomdl JSON")
      ->type_name("");
}

void finish(Options& options) {
  if (options.camera.window && options.camera.is_perspective())
    throw WrongCall{"--window excludes --eye, --target, --up and --fov"};
  if (options.camera.shows_page && (options.camera.window || options.camera.is_perspective()))
    throw WrongCall{"--page excludes --window, --eye, --target, --up and --fov"};
  if (Contents& contents = options.contents; options.camera.shows_page || !contents.layout.empty()) {
    if (contents.painted == false) options.settings.look = Look::outlines;
    contents.painted = true;
  }
  if (options.background) set_background(options.style, *options.background);
  check_stats(options);
  options.settings.margin_px = margin_for(options.style);
  if (const double least = least_tolerance_px(options.camera.size); options.settings.tolerance_px < least) {
    throw WrongCall{fmt::format("at this --size, --tolerance must be at least {}", least)};
  }
}

}  // namespace

int run_command_line(int argc, const char* const* argv) {
  Options options;
  GivenSettings given;
  CLI::App program{
      "Draws B-spline and NURBS curves and surfaces of any degree in real time, never over a tolerance in pixels.\n"
      "Without a command it opens the viewer.",
      "greville"};
  program.set_version_flag("--version", [] { return "greville " GREVILLE_VERSION "\n" + describe_opengl(); });
  program.require_subcommand(0, 1);
  program.option_defaults()->take_last();
  program.get_formatter()->column_width(32);

  CLI::App& render = *program.add_subcommand("render", "Draw a picture without a window");
  add_scene_option(render, options, add_files(render, options)->take_all());
  render.add_option("-o,--output", options.output, "The picture; with %04d in its name, one a frame")
      ->required()
      ->type_name("OUT.png");
  add_frame_options(render, options, given);
  add_overlay_options(render, options);
  add_page_options(render, options);

  CLI::App& demo = *program.add_subcommand("demo", "Play an animated scene, or list them");
  demo.add_option("NAME", options.demo, "Without one, the demos are listed")->type_name("");
  demo.add_option("-o,--output", options.output, "Draw without a window; with %04d in its name, each frame")
      ->type_name("OUT.png");
  add_number(demo, "--first-frame", "N", "Start at frame N, with --no-reuse and no budget", options.first_frame, 0,
             1e9);
  add_frame_options(demo, options, given);
  add_overlay_options(demo, options);

  CLI::App& refine = *program.add_subcommand("refine", "Refine without OpenGL, and write what would be drawn");
  add_files(refine, options)->take_all()->required();
  refine
      .add_option("-o,--output", options.output,
                  "A .obj, .json, .svg, .stl or .glb; with %04d in its name, one a frame")
      ->type_name("OUT");
  add_number(refine, "--within", "D", "Mesh all of it to this distance in its own units, with no view", options.within,
             1e-300, 1e100);
  add_frame_options(refine, options, given);
  add_page_options(refine, options);

  CLI::App& compare =
      *program.add_subcommand("compare", "Run the methods side by side, each just fine enough for the tolerance");
  add_files(compare, options)->take_all();
  compare.add_option("-o,--output", options.output, "Also plot error against vertices")->type_name("OUT.svg");
  compare.add_flag("--json", options.json, "Print JSON");
  add_frame_options(compare, options, given);

  CLI::App& info = *program.add_subcommand("info", "List the splines of a file, and what was skipped");
  add_files(info, options)->take_all()->required();
  info.add_flag("--json", options.json, "Print JSON");
  info.add_flag("--tree", options.tree, "List the objects in place of the splines");
  add_content_options(info, options);

  EditCommandLine edits{program};

  add_scene_option(program, options, add_files(program, options)->take_all());
  add_frame_options(program, options, given);
  add_overlay_options(program, options);
  add_page_options(program, options);

  try {
    program.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return program.exit(request);
  } catch (const CLI::ParseError& error) {
    const bool wants_output =
        program.get_subcommands().empty() && std::string_view{error.what()}.find(" -o") != std::string_view::npos;
    throw WrongCall{
        fmt::format("{} ({})", error.what(), wants_output ? "render and refine write files" : "see --help")};
  }
  if (edits.run()) return 0;
  given.apply(options.settings);
  options.settings_file = given.file();
  options.has_method = given.has("method");
  if (render || refine) given.warn_of_idle_options(options.settings);
  finish(options);
  (render    ? render_command
   : demo    ? demo_command
   : refine  ? refine_command
   : compare ? compare_command
   : info    ? info_command
             : view_command)(options);
  return 0;
}

}  // namespace greville::app
