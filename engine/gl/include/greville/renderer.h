// Draws frames with OpenGL 3.3 core, in the caller's context, framebuffer and viewport.
#pragma once

#include <greville/refiner.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>

namespace greville {

/// OpenGL is missing, too old, or out of room.
class GraphicsError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Which depth buffer surfaces and lines are tested against.
enum class Depth : std::uint8_t {
  /// The renderer's own. What it draws goes over the host's picture.
  own,
  /// The framebuffer's, by the host's depth function, so that the host's geometry and the splines hide each other. The
  /// view must come from `View::from_matrices`.
  host,
};

struct Style {
  /// In framebuffer pixels.
  double line_width_px = 1.5;
  /// For curves without a colour.
  Color ink = Color::from_hex(0xE8ECF2);
  /// What the curves are drawn on. A colour that would vanish against it is mixed with ink.
  Color background = Color::from_hex(0x11151C);

  // The overlays, which need the scene.
  /// And the surfaces' control nets.
  bool control_polygons = false;
  /// Of the polylines.
  bool vertices = false;
  /// The curves' own knots, and the inserted ones if the frame has details. The surfaces' knot lines.
  bool knots = false;
  /// Colours each segment and triangle by the errors that are uploaded with it.
  bool errors = false;
  /// Framebuffer pixels for each pixel of a marker: the window's content scale.
  double marker_scale = 1;

  /// For surfaces without a colour.
  Color surface = Color::from_hex(0xB9C6D8);
  /// Borders, trim curves and creases, as dark lines.
  bool edges = false;
  /// The sides of all triangles.
  bool wireframe = false;
  /// Reflected stripes in place of colour, which show how smoothly surfaces meet.
  bool zebra = false;
  /// The index of a surface to highlight. With the scene, its control net and knot lines are shown.
  std::optional<std::uint32_t> selected = std::nullopt;
  /// Surfaces fade into the background, to 1/e at this depth in model units. 0 is clear air.
  double haze_distance = 0;
  Depth depth = Depth::own;
  /// Up to four planes (a, b, c, d) of the model. Surfaces, and lines among them, are cut away where ax + by + cz + d
  /// is above 0, and under `Depth::own` solids are capped.
  std::vector<glm::dvec4> sections = {};

  bool operator==(const Style&) const = default;
};

/// The `Settings::margin_px` with which lines in this style do not end early at the edge of the image.
[[nodiscard]] inline double margin_for(const Style& style) {
  return std::max(Settings{}.margin_px, style.line_width_px / 2 + 1);
}

/// How vertices reach OpenGL.
enum class Streaming : std::uint8_t {
  /// A persistently mapped ring guarded by fences, where the driver has one.
  persistent,
  /// A fresh store for the buffer each time.
  orphaning,
};

/// Make, use and destroy it with the same context current. Each call leaves OpenGL's state as it found it.
/// Surfaces get a multisampled depth buffer of the renderer's own, so the framebuffer needs only colour.
class Renderer {
 public:
  /// Such as `glfwGetProcAddress` or `eglGetProcAddress`.
  using FunctionLoader = void (*(*)(const char*))();

  /// Without a loader it opens the system's OpenGL library. Throws `GraphicsError`.
  explicit Renderer(FunctionLoader loader = nullptr, Streaming wanted = Streaming::persistent);
  Renderer(Renderer&& other) noexcept;
  Renderer& operator=(Renderer&& other) noexcept;
  ~Renderer();

  /// Streams the frame, in place of whatever was uploaded before. Meshes and groups of polylines whose revision is
  /// still in the buffers are not written again.
  void upload(const Frame& frame, const Style& style = {});
  /// The same, with the overlays that the style asks for. `errors` has, for each vertex, the error of the segment that
  /// starts there, as a share of the tolerance: blue at 0, amber at 1, and red above. `triangle_errors` has the same
  /// for each triangle.
  void upload(const Frame& frame, const Style& style, const Scene& scene, const View& view,
              std::span<const float> errors = {}, std::span<const float> triangle_errors = {});
  /// Draws what was uploaded, so that the view fills the viewport: one draw call for curves, two for surfaces, and one
  /// or two for each overlay.
  void draw(const View& view);
  /// Uploads and draws.
  void draw(const Frame& frame, const View& view, const Style& style = {});

  /// What the last upload and draw had to give up, such as samples for lack of memory, in words for the user.
  /// Empty if they gave up nothing.
  [[nodiscard]] std::string note() const;
  [[nodiscard]] Streaming streaming() const;
  /// What the last upload wrote.
  [[nodiscard]] std::size_t uploaded_bytes() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace greville
