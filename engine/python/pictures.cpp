// Drawing into an array, and for a notebook.
#include <fmt/format.h>
#include <greville/io.h>

#include <mutex>

#include "io/common/file.h"
#include "offscreen/offscreen.h"
#include "python/bindings.h"
#include "spline/color.h"

namespace greville::python {
namespace {

constexpr glm::ivec2 usual_size{800, 600};

struct Picture {
  glm::ivec2 size;
  /// With the top row first.
  std::vector<std::uint8_t> rgb;
  std::vector<std::string> notes;
};

Picture draw(Model model, const View& view, const Style& style, Settings settings) {
  settings.margin_px = margin_for(style);
  settings.details = style.knots;
  Refiner refiner{std::move(model)};
  const Frame& frame = refiner.refine(view, settings);
  const std::ptrdiff_t row = std::ptrdiff_t{3} * view.size.x;
  Picture picture{view.size, std::vector<std::uint8_t>(row * view.size.y), frame.notes};

  // Ending a context closes the display, which all threads share.
  static std::mutex one_at_a_time;
  const std::scoped_lock lock{one_at_a_time};
  const offscreen::Offscreen target{view.size};
  const gl::Functions& gl = target.gl();
  const glm::vec3 background = glm::vec3{style.background.red, style.background.green, style.background.blue} / 255.0F;
  gl.ClearColor(background.x, background.y, background.z, 1);
  gl.Clear(GL_COLOR_BUFFER_BIT);
  Renderer renderer{offscreen::Offscreen::loader()};
  renderer.upload(frame, style, refiner.scene(), view);
  renderer.draw(view);
  if (!renderer.note().empty()) picture.notes.push_back(renderer.note());
  for (int y = 0; y < view.size.y; ++y) {
    gl.ReadPixels(0, view.size.y - 1 - y, view.size.x, 1, GL_RGB, GL_UNSIGNED_BYTE, &picture.rgb[y * row]);
  }
  if (const GLenum error = gl.GetError(); error != GL_NO_ERROR) {
    throw GraphicsError{fmt::format("OpenGL error {:#06x}", error)};
  }
  return picture;
}

Picture picture_of(py::handle splines, const std::optional<View>& view, Style style, std::optional<Color> background,
                   const Settings& settings) {
  Model model = py::isinstance<Model>(splines) ? splines.cast<Model>() : Model{Part{.scene = scene_of(splines)}};
  const bool is_paper = model.page && model.page->is_white && !model.paths().empty();
  style.background = background.value_or(is_paper ? Color::from_hex(0xFFFFFF) : style.background);
  if (lightness(style.background) > 0.5) style.ink = {};
  Picture picture = without_gil([&] {
    const View shown = view ? *view : View::fit(usual_size, model.bounds());
    return draw(std::move(model), shown, style, settings);
  });
  warn(picture.notes);
  return picture;
}

py::array render(py::handle splines, const std::optional<View>& view, double line_width,
                 std::optional<std::array<std::uint8_t, 3>> background, bool edges, bool wireframe,
                 bool control_polygons, bool knots, const py::kwargs& keywords) {
  if (!(line_width > 0 && line_width <= max_image_side)) {
    throw py::value_error{
        fmt::format("line_width must be above 0 and at most {}, but is {}", max_image_side, line_width)};
  }
  const Style style{.line_width_px = line_width,
                    .control_polygons = control_polygons,
                    .knots = knots,
                    .edges = edges,
                    .wireframe = wireframe};
  std::optional<Color> color;
  if (background) color = Color{(*background)[0], (*background)[1], (*background)[2]};
  const Picture picture = picture_of(splines, view, style, color, settings_of(keywords));
  return to_array<std::uint8_t>(picture.rgb, {picture.size.y, picture.size.x, 3});
}

}  // namespace

py::bytes notebook_picture(py::handle splines) {
  const Picture picture = picture_of(splines, std::nullopt, {.edges = true}, std::nullopt, {});
  return without_gil([&] {
    const io::TemporaryFile file{""};
    save_png(file.path(), picture.size, picture.rgb);
    return io::read_file(file.path());
  });
}

void bind_pictures(py::module_& module) {
  module.def("render", &render, "splines"_a, "view"_a = py::none(), py::kw_only(),
             "line_width"_a = Style{}.line_width_px, "background"_a = py::none(), "edges"_a = false,
             "wireframe"_a = false, "control_polygons"_a = false, "knots"_a = false,
             "Draws without a window, into an array of rows, columns and RGB with the top row first.");
}

}  // namespace greville::python
