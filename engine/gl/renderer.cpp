#include <fmt/format.h>
#include <greville/renderer.h>

#include <algorithm>
#include <utility>

#include "gl/batches.h"
#include "gl/common/saved_state.h"
#include "gl/meshes.h"
#include "gl/paint_buffers.h"
#include "gl/surface_target.h"

namespace greville {
namespace {

constexpr Color control_color = Color::from_hex(0x66748A);
constexpr Color control_point_color = Color::from_hex(0x9AA8BE);
/// Lighter, as a net is seen against its surface.
constexpr Color net_color = Color::from_hex(0x5CB8FF);
constexpr Color net_point_color = Color::from_hex(0xD6ECFF);
constexpr Color knot_color = Color::from_hex(0xFF5C8A);

/// The surfaces that an overlay is shown for: all of them, or else the selected one.
std::span<const SceneSurface> shown_surfaces(const Scene& scene, const Style& style, bool all) {
  if (all) return scene.surfaces;
  if (style.selected && *style.selected < scene.surfaces.size()) return {&scene.surfaces[*style.selected], 1};
  return {};
}

/// Whether each kind is either absent or has enough for the frame.
bool are_fit_for(const Frame& frame, std::span<const float> errors, std::span<const float> triangle_errors) {
  std::size_t vertices = 0;
  std::size_t triangles = 0;
  for (const Polyline& polyline : frame.polylines) vertices += polyline.vertices.size();
  for (const Mesh& mesh : frame.meshes) triangles += mesh.triangles.size();
  return (errors.empty() || errors.size() >= vertices) &&
         (triangle_errors.empty() || triangle_errors.size() == triangles);
}

}  // namespace

struct Renderer::State {
  State(FunctionLoader loader, Streaming wanted)
      : gl(gl::load_functions(loader)), lines(gl, wanted), meshes(gl, wanted) {}

  /// Starts an upload, with the lines that lie under the overlays.
  void begin(const Frame& frame, const Style& given) {
    const auto is_plane = [](const glm::dvec4& plane) {
      return glm::length(glm::dvec3{plane}) > 0 && std::isfinite(glm::length(plane));
    };
    if (given.sections.size() > gl::most_sections || !std::ranges::all_of(given.sections, is_plane)) {
      throw std::invalid_argument{"a style has at most four sections, and each needs a finite plane"};
    }
    const bool is_stranger = std::exchange(lineage, frame.lineage) != frame.lineage;
    const bool has_moved =
        std::exchange(mesh_to_model, frame.mesh_to_model) != frame.mesh_to_model && !frame.meshes.empty();
    if (has_moved || is_stranger || given.background != style.background) meshes.forget();
    const bool forgets = is_stranger || given.ink != style.ink || given.background != style.background;
    if (forgets) lines.store().forget();
    lines.steps().open(forgets);
    style = given;
    // A curve on a surface and the mesh both stray from it, and on a slope that is several times as much in depth.
    slack_px = 2 + 6 * std::min(frame.error_px.value_or(1), 4.0);
    is_uploaded = has_unfit_errors = false;
    batches.clear();
    layers.clear();
    if (style.edges) gl::add_mesh_edges(batches, frame, style);
    add_layer(0, {.width_px = 0.7 * style.line_width_px, .slack_px = 1.5, .in_space = true});
  }

  /// Of the batches from `first` on.
  void add_layer(std::size_t first, gl::DrawCall layer) {
    layer.first = first;
    layer.count = batches.size() - first;
    if (!layer.in_space) layer.slack_px = slack_px;
    if (layer.count > 0) layers.push_back(layer);
  }

  void add_overlay(gl::Strokes strokes, const gl::DrawCall& layer) {
    if (strokes.empty()) return;
    batches.push_back(gl::batch_of(std::move(strokes)));
    add_layer(batches.size() - 1, layer);
  }

  void add_controls(std::span<const SceneCurve> curves, std::span<const SceneSurface> surfaces, const View& view,
                    Color edge, Color point) {
    const double scale = style.marker_scale;
    add_overlay(gl::control_edges(curves, surfaces, view), {.width_px = scale, .tint = edge, .hidden_opacity = 0.25});
    add_overlay(gl::control_points(curves, surfaces, view),
                {.width_px = 5 * scale, .dots = true, .tint = point, .hidden_opacity = 0.3});
  }

  /// Returns the first of their batches.
  std::size_t add_polylines(const Frame& frame, std::span<const float> errors) {
    const std::size_t first = batches.size();
    const gl::SavedBuffer saved{gl, GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING};
    gl::add_polylines(batches, frame, style, errors, lines);
    gl::add_instance_curves(batches, frame, style, lines);
    lines.steps().close();
    add_layer(first, {.width_px = style.line_width_px});
    return first;
  }

  void finish(const Frame& frame, std::span<const float> triangle_errors) {
    const gl::SavedBuffer saved{gl, GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING};
    lines.upload(batches);
    batches.clear();
    has_meshes = !frame.meshes.empty() ||
                 std::ranges::any_of(frame.instances, [](const Instance& own) { return !own.frame->meshes.empty(); });
    has_paint = frame.painting != nullptr;
    if (has_paint && !paint) paint.emplace(gl, lines.store().buffer().streaming());
    if (has_paint) paint->upload(*frame.painting);
    if (has_meshes) meshes.upload(frame, style, triangle_errors);
    is_uploaded = true;
  }

  void draw_among_surfaces(const View& view, glm::ivec4 viewport) {
    if (!target || (!style.sections.empty() && !target->has_stencil())) target.emplace(gl, !style.sections.empty());
    const glm::ivec2 size = target->fit({viewport.z, viewport.w});
    const glm::dmat4 to_screen = Projection{view}.from_mesh(mesh_to_model);
    const gl::DepthScale depth{view, meshes.depths(to_screen), style.sections};
    for (int y = 0; y < viewport.w; y += size.y) {
      for (int x = 0; x < viewport.z; x += size.x) {
        const glm::ivec4 tile{viewport.x + x, viewport.y + y, std::min(size.x, viewport.z - x),
                              std::min(size.y, viewport.w - y)};
        target->paint(viewport, tile, [&] { meshes.draw(view, depth, style, true); });
        const gl::Occluders occluders{depth, to_screen, tile, target->sample_position()};
        lines.draw(layers, view, viewport, &occluders);
      }
    }
  }

  void draw_among_hosts(const View& view, const gl::SavedState& saved) {
    glm::dvec2 range{0};
    gl.GetDoublev(GL_DEPTH_RANGE, &range.x);
    const gl::DepthScale depth{view, saved.has_depth_from_zero(), range, style.sections};
    const gl::SavedHostDepth host{gl, saved.has_depth_from_zero()};
    if (has_meshes) meshes.draw(view, depth, style, false);
    gl::begin_blending(gl);
    gl.Enable(GL_DEPTH_TEST);
    const gl::Occluders occluders{depth, Projection{view}.from_mesh(mesh_to_model), {}, {}, true};
    lines.draw(layers, view, saved.viewport(), &occluders);
  }

  gl::Functions gl;
  gl::LineBuffers lines;
  gl::MeshBuffers meshes;
  /// Made for the first surface.
  std::optional<gl::SurfaceTarget> target;
  std::optional<gl::PaintBuffers> paint;
  std::vector<gl::LineBatch> batches;
  Refiner knot_lines{Scene{}};

  // Of what was uploaded.
  std::vector<gl::DrawCall> layers;
  Style style;
  std::uint64_t lineage = 0;
  glm::dmat4 mesh_to_model{1};
  double slack_px = 0;
  bool has_meshes = false;
  bool has_paint = false;
  bool has_unfit_errors = false;
  bool is_uploaded = false;
};

Renderer::Renderer(FunctionLoader loader, Streaming wanted) : state_(std::make_unique<State>(loader, wanted)) {}
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

void Renderer::upload(const Frame& frame, const Style& style) {
  state_->begin(frame, style);
  state_->add_polylines(frame, {});
  state_->finish(frame, {});
}

void Renderer::upload(const Frame& frame, const Style& style, const Scene& scene, const View& view,
                      std::span<const float> errors, std::span<const float> triangle_errors) {
  State& state = *state_;
  const double scale = style.marker_scale;
  const double dot_px = style.line_width_px + 2.5 * scale;
  state.begin(frame, style);
  state.add_overlay(gl::knot_lines(shown_surfaces(scene, style, style.knots), view, state.knot_lines),
                    {.width_px = 1.25 * scale, .tint = knot_color});
  if (style.control_polygons) state.add_controls(scene.curves, {}, view, control_color, control_point_color);
  state.add_controls({}, shown_surfaces(scene, style, style.control_polygons), view, net_color, net_point_color);
  const std::size_t polylines = state.add_polylines(frame, style.errors ? errors : std::span<const float>{});
  if (style.vertices) state.add_layer(polylines, {.width_px = dot_px, .dots = true, .tint = style.ink});
  if (style.knots) {
    state.add_overlay(gl::refined_knots(scene, frame, view), {.width_px = dot_px, .dots = true, .tint = knot_color});
    state.add_overlay(gl::own_knots(scene, view), {.width_px = dot_px + 4 * scale, .dots = true, .tint = knot_color});
  }
  state.has_unfit_errors = style.errors && !are_fit_for(frame, errors, triangle_errors);
  state.finish(frame, style.errors ? triangle_errors : std::span<const float>{});
}

void Renderer::draw(const View& view) {
  if (!state_->is_uploaded) return;
  if (state_->style.depth == Depth::host && !view.host)
    throw std::invalid_argument{"the host's depth needs a view from View::from_matrices"};
  const gl::Functions& gl = state_->gl;
  const gl::SavedState saved{gl};
  const glm::ivec4 viewport = saved.viewport();
  state_->lines.evaluate();
  if (state_->has_paint && state_->paint) state_->paint->draw(gl::ImageMap{view}, viewport, state_->style);
  if (state_->style.depth == Depth::host) return state_->draw_among_hosts(view, saved);
  if (state_->has_meshes) return state_->draw_among_surfaces(view, viewport);
  gl::begin_blending(gl);
  state_->lines.draw(state_->layers, view, viewport, nullptr);
}

void Renderer::draw(const Frame& frame, const View& view, const Style& style) {
  upload(frame, style);
  draw(view);
}

std::string Renderer::note() const {
  if (state_->has_unfit_errors)
    return "the errors are not as many as the frame's vertices or triangles, so are not shown";
  if (state_->style.depth == Depth::host)
    return state_->style.sections.empty() ? "" : "in the host's depth buffer, sections are not capped";
  const std::optional<gl::SurfaceTarget>& target = state_->target;
  if (!state_->has_meshes || !target || target->samples() == 0 || target->samples() == target->most_samples())
    return "";
  return fmt::format("OpenGL is short of memory, so surfaces are drawn with {} of the usual {} samples a pixel",
                     target->samples(), target->most_samples());
}

Streaming Renderer::streaming() const {
  return state_->lines.store().buffer().streaming();
}

std::size_t Renderer::uploaded_bytes() const {
  return state_->lines.store().written_bytes() + state_->lines.steps().written_bytes() +
         (state_->has_meshes ? state_->meshes.written_bytes() : 0) +
         (state_->has_paint && state_->paint ? state_->paint->written_bytes() : 0);
}

}  // namespace greville
