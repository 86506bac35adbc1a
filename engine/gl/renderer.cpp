#include <greville/renderer.h>

#include <algorithm>

#include "gl/line_program.h"
#include "gl/overlays.h"
#include "gl/saved_state.h"
#include "gl/stream_buffer.h"
#include "spline/color.h"

namespace greville {
namespace {

constexpr Color control_color = Color::from_hex(0x66748A);
constexpr Color control_point_color = Color::from_hex(0x9AA8BE);
constexpr Color knot_color = Color::from_hex(0xFF5C8A);

/// A vertex's colour as the shader reads it.
struct Paint {
  Color color;
  std::uint8_t leads_on = 0;
};

/// The overlays' vertices, which follow the frame's in the buffer.
struct Extras {
  std::size_t first = 0;
  gl::Points points;

  gl::Layer add(const gl::Points& more, double width_px, bool dots, Color color) {
    const gl::Layer layer{first + points.size(), more.size(), width_px, dots, color};
    points.insert(points.end(), more.begin(), more.end());
    return layer;
  }
};

}  // namespace

struct Renderer::State {
  State(FunctionLoader loader, Streaming wanted) : gl(gl::load_functions(loader)), program(gl), buffer(gl, wanted) {}

  /// Each even one of the `extras` leads on to the next.
  void stream(const Frame& frame, const Style& style, const gl::Points& extras, std::span<const float> errors) {
    data = {};
    const std::size_t count = frame.vertex_count + extras.size();
    if (count == 0) return;
    const gl::SavedState saved{gl};
    std::byte* memory = buffer.begin_writing(count * (sizeof(glm::vec2) + sizeof(Paint)));
    auto* positions = static_cast<glm::vec2*>(static_cast<void*>(memory));
    auto* paints = static_cast<Paint*>(static_cast<void*>(positions + count));
    for (const Polyline& polyline : frame.polylines) {
      positions = std::copy(polyline.vertices.begin(), polyline.vertices.end(), positions);
      const Color color = legible(polyline.color, style.ink, style.background);
      const std::size_t segments = polyline.vertices.size() - 1;
      if (errors.size() > segments) {
        paints = std::transform(errors.begin(), errors.begin() + static_cast<std::ptrdiff_t>(segments), paints,
                                [](float error) {
                                  return Paint{error_color(error), 255};
                                });
        errors = errors.subspan(segments + 1);
      } else {
        paints = std::fill_n(paints, segments, Paint{color, 255});
      }
      *paints++ = {color, 0};
    }
    std::copy(extras.begin(), extras.end(), positions);
    for (std::size_t i = 0; i < extras.size(); ++i) paints[i] = {{}, static_cast<std::uint8_t>(i % 2 == 0 ? 255 : 0)};
    buffer.end_writing();
    data = {buffer.name(), buffer.offset(), count};
  }

  gl::Functions gl;
  gl::LineProgram program;
  gl::StreamBuffer buffer;
  gl::VertexData data;
  std::vector<gl::Layer> layers;
};

Renderer::Renderer(FunctionLoader loader, Streaming wanted) : state_(std::make_unique<State>(loader, wanted)) {}
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

void Renderer::upload(const Frame& frame, const Style& style) {
  state_->layers.assign(1, {.count = frame.vertex_count, .width_px = style.line_width_px});
  state_->stream(frame, style, {}, {});
}

void Renderer::upload(const Frame& frame, const Style& style, const Scene& scene, const View& view,
                      std::span<const float> errors) {
  const double scale = style.marker_scale;
  const double dot_px = style.line_width_px + 2.5 * scale;
  Extras extras{frame.vertex_count, {}};
  std::vector<gl::Layer>& layers = state_->layers;
  layers.clear();
  if (style.control_polygons) {
    layers.push_back(extras.add(gl::control_edges(scene, view), scale, false, control_color));
    layers.push_back(extras.add(gl::control_points(scene, view), 5 * scale, true, control_point_color));
  }
  layers.push_back({.count = frame.vertex_count, .width_px = style.line_width_px});
  if (style.vertices) layers.push_back({0, frame.vertex_count, dot_px, true, style.ink});
  if (style.knots) {
    layers.push_back(extras.add(gl::refined_knots(scene, frame, view), dot_px, true, knot_color));
    layers.push_back(extras.add(gl::own_knots(scene, view), dot_px + 4 * scale, true, knot_color));
  }
  state_->stream(frame, style, extras.points, style.errors ? errors : std::span<const float>{});
}

void Renderer::draw(const View& view) {
  if (state_->data.count == 0) return;
  const gl::SavedState saved{state_->gl};
  state_->program.draw(state_->data, state_->layers, view.size);
  state_->buffer.fence();
}

void Renderer::draw(const Frame& frame, const View& view, const Style& style) {
  upload(frame, style);
  draw(view);
}

Streaming Renderer::streaming() const {
  return state_->buffer.streaming();
}

}  // namespace greville
