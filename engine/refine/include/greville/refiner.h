// Model + view + settings → vertices. Needs no OpenGL.
#pragma once

#include <greville/methods.h>
#include <greville/model.h>
#include <greville/view.h>

#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <glm/ext/matrix_double4x4.hpp>
#include <glm/ext/vector_float2.hpp>
#include <glm/ext/vector_float3.hpp>
#include <glm/ext/vector_uint2.hpp>
#include <glm/ext/vector_uint3.hpp>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace greville {

inline constexpr std::size_t max_vertices = 50'000'000;

/// How the knots of a surface are shared.
enum class Net : std::uint8_t {
  /// Blocks of the surface are refined on their own, on the fast path.
  local,
  /// One knot vector a direction: the thesis's form (§4.1).
  global,
};

/// Where the vertices stand.
enum class Polygon : std::uint8_t {
  /// On the control points of the refined spline.
  control,
  /// On both sides of the shape, so that the fewest are needed.
  tight,
};

/// Where the method `even` works out its vertices.
enum class Evaluation : std::uint8_t {
  cpu,
  /// In the renderer's vertex shader. A frame then has groups without polylines, which only a `Renderer` can read.
  /// With `Settings::details`, and for a group with a span that `even` leaves to `predict`, it is still the CPU.
  gpu,
};

/// How a model's shapes are drawn.
enum class Look : std::uint8_t {
  painted,
  /// The model's own curves as thin lines, where they are, and no paint.
  outlines,
  /// Those lines over the paint.
  both,
};

using Milliseconds = std::chrono::duration<double, std::milli>;

/// Gives the time since any fixed moment. Any of a refiner's threads may call it.
using Clock = std::function<Milliseconds()>;

struct Settings {
  /// How far apart the visible curve and its polyline may be on screen, or a surface and its mesh in space, in pixels
  /// at that depth. At least `least_tolerance_px`.
  double tolerance_px = 0.25;
  /// How far outside the image a curve still counts as visible: at least half the width of its line.
  double margin_px = 4;
  /// 0 takes all cores. Without a budget, the output does not depend on it.
  int threads = 0;
  /// Whether a frame may keep what earlier ones refined.
  bool reuse = true;
  /// Whether to fill `Frame::details`, which costs many times the refinement itself.
  bool details = false;
  Method method = Method::predict;
  AdaptiveSettings adaptive = {};
  ClassicSettings classic = {};
  /// Unset, it is global under an adaptive method, and otherwise local.
  std::optional<Net> net = std::nullopt;
  Polygon polygon = Polygon::control;
  /// The time for one call of `Refiner::refine`, details apart. Where it is short, the whole scene is drawn more
  /// coarsely, and `Frame::error_px` says by how much. It binds the methods that hold the tolerance.
  std::optional<Milliseconds> budget = std::nullopt;
  /// Where the budget is short, the error may be `1 + falloff * d` times that at the focus, at a distance from it of
  /// `d` half diagonals of the image.
  double falloff = 1;
  /// In pixels from the centre of the image, with y up: the cursor, for instance. Moving it alone undoes nothing.
  glm::dvec2 focus{0};
  Evaluation evaluation = Evaluation::cpu;
  Look look = Look::painted;

  bool operator==(const Settings&) const = default;
};

/// The finest tolerance that single-precision vertices can hold in an image of this size: 0.001 px up to 2048 pixels
/// a side, and more in proportion beyond.
[[nodiscard]] double least_tolerance_px(glm::ivec2 size);

/// A connected, visible part of one curve.
struct Polyline {
  /// The index in the scene.
  std::uint32_t curve = 0;
  std::optional<Color> color;
  /// Two or more, in pixels from the centre of the image with y up.
  std::span<const glm::vec2> vertices;
  /// One for each vertex if the scene has surfaces, and otherwise none: the distance along `View::ahead()` from the
  /// eye, or in an orthographic view from the target, times `View::pixels_per_unit`.
  std::span<const float> depths = {};
};

struct EvenSteps;

/// Polylines that were refined together, in the form in which a vertex buffer can keep them from frame to frame.
struct PolylineGroup {
  /// A range of `Frame::polylines`, empty only with `steps`.
  std::size_t first_polyline = 0;
  std::size_t polyline_count = 0;
  /// Those of its polylines, end to end, on the screen of the frame that refined them.
  std::span<const glm::vec2> vertices;
  std::span<const float> depths;
  /// Takes their (x, y, depth, 1) to this frame's. It is affine, and x and y do not depend on the depth.
  glm::dmat4 to_screen{1};
  /// Groups of one refiner that have the same revision have the same vertices and depths, in polylines of the same
  /// lengths and colours. It is never 0, and no two groups of a frame share one.
  std::uint64_t revision = 0;
  /// Under `Evaluation::gpu`: what the renderer makes the polylines from.
  const EvenSteps* steps = nullptr;
};

/// A rounded corner: the polyline's vertices from `first` to `last` lie on a circle.
struct Arc {
  std::size_t first = 0;
  std::size_t last = 0;
  /// Positive for a turn to the left.
  double radius_px = 0;
};

/// A polyline in the model's own terms, in double precision.
struct Detail {
  /// One for each vertex.
  std::vector<glm::dvec3> points;
  /// The clamped knot vector on which `points` are the curve's control points. Empty where they are not.
  /// Where extreme weights or knots call for knots closer than doubles can be, these are the nearest doubles.
  std::vector<double> knots;
  std::vector<Arc> arcs;
};

struct MeshVertex {
  /// `Frame::mesh_to_model` takes it to the model. Meshes that meet have the same bits here.
  glm::vec3 position;
  /// The surface's own unit normal, in the model's axes.
  glm::vec3 normal;
  /// The surface's parameters, as shares of its domain.
  glm::vec2 uv;
};

/// A part of one surface, without creases inside.
struct Mesh {
  /// The index in the scene.
  std::uint32_t surface = 0;
  std::optional<Color> color;
  std::span<const MeshVertex> vertices;
  /// Counterclockwise in (u, v).
  std::span<const glm::uvec3> triangles;
  /// The sides of triangles that lie on the surface's border, a trim curve or a crease.
  std::span<const glm::uvec2> edges;
  /// Meshes of one refiner that have the same revision have the same vertices, triangles and edges.
  std::uint64_t revision = 0;
  float opacity = 1;
};

/// A mesh in the model's own terms, in double precision.
struct MeshDetail {
  // One of each for each vertex.
  std::vector<glm::dvec3> points;
  std::vector<glm::dvec2> parameters;
  /// For each block of the mesh, the clamped knot vectors of its refined net, in u and in v. None where the vertices
  /// are not control points.
  std::vector<std::array<std::vector<double>, 2>> blocks;
};

/// A number that belongs to a place on screen.
struct Mark {
  glm::vec2 position;
  double value = 0;
};

/// A number that no other call gives.
[[nodiscard]] std::uint64_t new_lineage();

struct Frame;
struct Painting;

/// An object whose part is in view.
struct Instance {
  ObjectId object{};
  PartId part{};
  /// The part, in a frame of its own.
  const Frame* frame = nullptr;
  /// If so, that is all of the part, and other instances may have it too. Its polylines' (x, y, depth) are then
  /// positions as its meshes have them, and its lineage stands for all its revisions. If not, it is for this view.
  bool is_shared = true;
  /// After the frame's own `mesh_to_model`.
  glm::dmat4 to_model{1};
  /// A ball that holds it, in the model.
  glm::dvec3 center{0};
  double radius = 0;
  // With what the object inherits. A width of 0 is the style's.
  std::optional<Color> color = std::nullopt;
  float opacity = 1;
  float line_width_px = 0;
};

/// Valid until its refiner's next frame.
struct Frame {
  /// In the scene's order, and along each curve. Only a run of curves with one colour and more than 1,500,000 spans
  /// times degree, where the order cannot show, is grouped by place.
  std::vector<Polyline> polylines;
  /// One for each polyline, if the settings ask for them.
  std::vector<Detail> details;
  /// Of polylines and meshes.
  std::size_t vertex_count = 0;
  /// A proved bound on this frame's error, for a method that has one. Where the method holds the tolerance and the
  /// bound is above it all the same, `notes` says why.
  std::optional<double> error_px;
  double refine_ms = 0;
  /// Whether nothing had changed, so that this is the previous frame again.
  bool reused = false;
  /// For the user: a cap that was reached, or a method that does not apply.
  std::vector<std::string> notes;
  /// While an adaptive method is paused: the criterion's values at the points that they blame, and each curve's next
  /// knot where it lies on the curve.
  std::vector<Mark> ratings;
  std::vector<Mark> next_knots;
  /// The same in all frames of one refiner. Revisions can be compared only within a lineage.
  std::uint64_t lineage = new_lineage();
  /// Those of one surface follow each other.
  std::vector<Mesh> meshes;
  /// One for each mesh, if the settings ask for them.
  std::vector<MeshDetail> mesh_details;
  std::size_t triangle_count = 0;
  /// Affine. Meshes are kept near the view, where floats are precise, and it changes only with all their revisions.
  glm::dmat4 mesh_to_model{1};
  /// In a refiner's frame they cover `polylines`, in order.
  std::vector<PolylineGroup> groups;
  /// Whether the budget cut it short, and another frame of the same view would be finer. A window should not go idle.
  bool unfinished = false;
  /// Whether the budget is below the least that a frame can cost, so that this is the coarsest one. `notes` says so.
  bool coarsest = false;
  /// In the order of the model's tree. The frame's figures include theirs, and its polylines and meshes do not.
  std::vector<Instance> instances;
  /// The model's shapes, for a `Renderer`.
  const Painting* painting = nullptr;
  /// What it was refined for.
  View view;
  /// As `Part::is_solid`, of its meshes.
  bool is_solid = false;
};

struct SplineHit {
  bool is_surface = false;
  /// Among the scene's curves, or its surfaces.
  std::size_t index = 0;
  /// A curve has only the first.
  glm::dvec2 parameters{0};
  /// On the spline itself.
  glm::dvec3 point{0};
};

struct Hit {
  /// None for one of the model's own splines that no object paints.
  std::optional<ObjectId> object = std::nullopt;
  /// Of the object's part, or of the model's own splines, with its point in their coordinates. None inside paint.
  std::optional<SplineHit> spline = std::nullopt;
  /// In the model.
  glm::dvec3 point{0};
};

/// Refines one model, frame after frame. Use it from one thread at a time.
class Refiner {
 public:
  explicit Refiner(Scene scene);
  /// The budget and `Frame::refine_ms` go by this clock, in place of the steady one.
  Refiner(Scene scene, Clock clock);
  /// A template only so that braces go on meaning a scene.
  template <std::same_as<Model> Given>
  explicit Refiner(Given model, Clock clock = {}) : Refiner(of(std::move(model), std::move(clock))) {}
  Refiner(Refiner&& other) noexcept;
  Refiner& operator=(Refiner&& other) noexcept;
  ~Refiner();

  /// Throws `std::invalid_argument` for a view or settings that cannot be used, and `std::length_error` where the
  /// frame would pass `max_vertices`.
  const Frame& refine(const View& view, const Settings& settings = {});

  /// All of the model's own splines, within a distance in their own units, for no view. The frame has details, and its
  /// `error_px` is the distance that was reached. Of the settings, only the threads, the net and the polygon count.
  const Frame& refine_within(double distance, const Settings& settings = {});

  /// What the last frame shows at a position, in pixels from the middle of the viewport with y up: the nearest curve
  /// within `reach_px` that no surface hides, or else the surface or paint there. `sections` are the style's.
  [[nodiscard]] std::optional<Hit> pick(glm::dvec2 position, double reach_px = 4,
                                        std::span<const glm::dvec4> sections = {});

  /// A refiner with frames of its own, which shares the model, its changes and its parts' meshes. Use the two from one
  /// thread at a time.
  [[nodiscard]] Refiner another_view();

  /// The last frame, with the same vertices and figures, and with its details. A second `refine` could differ from it,
  /// under a budget. Throws `std::logic_error` if there is none, or the scene has changed since.
  const Frame& add_details();

  [[nodiscard]] const Model& model() const;
  /// Its objects may be added, changed and removed between frames. Do not assign another model to it.
  [[nodiscard]] Model& model();
  void set_transform(ObjectId object, const glm::dmat4& transform) { model().set_transform(object, transform); }
  /// The model's own splines.
  [[nodiscard]] const Scene& scene() const;

  // Changes to the scene. Each ends the last frame's life, and the next frame pays only for what changed.
  // An index that is not in the scene throws `std::out_of_range`, and bad positions throw `InvalidSpline`.

  void move_curve_points(std::size_t index, std::span<const glm::dvec3> points);
  void move_surface_points(std::size_t index, std::span<const glm::dvec3> points);
  void replace(std::size_t index, SceneCurve curve);
  void replace(std::size_t index, SceneSurface surface);
  /// It goes last.
  void add(SceneCurve curve);
  void add(SceneSurface surface);
  /// The last one takes its index.
  void remove_curve(std::size_t index);
  void remove_surface(std::size_t index);
  /// Undoes the last `remove_curve`: the curve there goes last again, and this one gets its paths back.
  void restore_curve(std::size_t index, SceneCurve curve);

 private:
  struct State;
  struct OfState {
    explicit OfState() = default;
  };

  Refiner(std::unique_ptr<State> state, OfState tag);
  [[nodiscard]] static Refiner of(Model model, Clock clock);
  void append_curve(SceneCurve curve);

  std::unique_ptr<State> state_;
};

/// The scene with the frame's knots inserted: the same shapes, whose control points are the vertices drawn.
/// What is off screen stays unrefined. A surface becomes one for each of its blocks, unless it is trimmed. Throws
/// `std::invalid_argument` unless the frame's details have knots.
[[nodiscard]] Scene refined_scene(const Scene& scene, const Frame& frame);

}  // namespace greville
