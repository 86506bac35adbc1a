// Meshes and polylines, to a distance in the model or for a view.
#include <fmt/format.h>

#include <mutex>

#include "io/common/file_order.h"
#include "python/bindings.h"
#include "python/joined_mesh.h"

namespace greville::python {
namespace {

struct MeshArrays {
  explicit MeshArrays(const JoinedMesh& mesh)
      : vertices(to_array(mesh.vertices)),
        normals(to_array(mesh.normals)),
        triangles(to_array<std::int32_t>(mesh.triangles, {std::ssize(mesh.triangles), 3})),
        corner_normals(to_array<float>(mesh.corner_normals, {std::ssize(mesh.triangles), 3, 3})),
        surfaces(to_array<std::int32_t>(mesh.surfaces, {std::ssize(mesh.surfaces)})) {}

  py::array vertices;
  py::array normals;
  py::array triangles;
  py::array corner_normals;
  py::array surfaces;
};

struct PolylineArrays {
  std::uint32_t curve = 0;
  py::array points;
  py::array pixels;
};

/// A copy of a frame, which outlives the next one.
struct FrameArrays {
  MeshArrays mesh;
  py::list polylines;
  std::optional<double> error_px;
  double refine_ms = 0;
  bool unfinished = false;
};

/// Of the settings, `Refiner::refine_within` heeds only these.
Settings settings_without_view(const py::kwargs& keywords) {
  for (const auto& [key, value] : keywords) {
    const auto name = key.cast<std::string>();
    if (name != "threads" && name != "polygon" && name != "net") {
      throw py::type_error{fmt::format("without a view the settings are threads, polygon and net, not '{}'", name)};
    }
  }
  return settings_of(keywords);
}

MeshArrays tessellate(py::handle splines, double within, const py::kwargs& keywords) {
  Scene scene = scene_of(splines);
  if (scene.surfaces.empty()) throw py::value_error{"there are no surfaces; greville.flatten takes curves"};
  scene.curves.clear();
  const Settings settings = settings_without_view(keywords);
  std::vector<std::string> notes;
  const JoinedMesh mesh = without_gil([&] {
    Refiner refiner{std::move(scene)};
    const Frame& frame = refiner.refine_within(within, settings);
    notes = frame.notes;
    return join_meshes(refiner.scene(), frame);
  });
  warn(notes);
  return MeshArrays{mesh};
}

/// Any of Python's threads may call it: they take turns.
class SharedRefiner {
 public:
  explicit SharedRefiner(py::handle splines)
      : refiner_(without_gil([scene = scene_of(splines)] { return Refiner{scene}; })) {}

  FrameArrays refine(const View& view, const py::kwargs& keywords) {
    Settings settings = settings_of(keywords);
    settings.details = true;
    std::unique_lock lock = take_turn();
    const Frame& frame = *without_gil([&] { return &refiner_.refine(view, settings); });
    FrameArrays copy{MeshArrays{without_gil([&] { return join_meshes(refiner_.scene(), frame); })}, py::list{},
                     frame.error_px, frame.refine_ms, frame.unfinished};
    for (const std::size_t index : io::file_order(frame.polylines, &Polyline::curve)) {
      const Polyline& line = frame.polylines[index];
      copy.polylines.append(PolylineArrays{line.curve, to_array(frame.details[index].points),
                                           to_array<float>(line.vertices, {std::ssize(line.vertices), 2})});
    }
    const std::vector<std::string> notes = frame.notes;
    lock.unlock();
    warn(notes);
    return copy;
  }

  void replace_curve(std::size_t index, const Curve& curve) {
    const std::unique_lock lock = take_turn();
    refiner_.replace(index, SceneCurve{curve, item_at(refiner_.scene().curves, index).color});
  }

  void replace_surface(std::size_t index, const Surface& surface) {
    const std::unique_lock lock = take_turn();
    refiner_.replace(index, SceneSurface{surface, item_at(refiner_.scene().surfaces, index).color});
  }

 private:
  template <class Item>
  static const Item& item_at(const std::vector<Item>& items, std::size_t index) {
    if (index < items.size()) return items[index];
    throw py::index_error{fmt::format("the index is {}, but there are only {}", index, items.size())};
  }

  /// The thread whose turn it is needs the GIL to finish.
  std::unique_lock<std::mutex> take_turn() {
    return without_gil([&] { return std::unique_lock{turn_}; });
  }

  std::mutex turn_;
  Refiner refiner_;
};

std::string describe_mesh(const MeshArrays& mesh) {
  return fmt::format("<Mesh of {} vertices and {} triangles>", mesh.vertices.shape(0), mesh.triangles.shape(0));
}

}  // namespace

std::vector<py::array> flatten(py::handle splines, double within, const py::kwargs& keywords) {
  Scene scene = scene_of(splines);
  if (scene.curves.empty()) throw py::value_error{"there are no curves; greville.tessellate takes surfaces"};
  scene.surfaces.clear();
  const Settings settings = settings_without_view(keywords);
  Refiner refiner = without_gil([&] { return Refiner{std::move(scene)}; });
  const Frame& frame = *without_gil([&] { return &refiner.refine_within(within, settings); });
  warn(frame.notes);
  std::vector<py::array> polylines;
  for (const std::size_t index : io::file_order(frame.polylines, &Polyline::curve)) {
    polylines.push_back(to_array(frame.details[index].points));
  }
  return polylines;
}

void bind_refinement(py::module_& module) {
  py::class_<MeshArrays>{module, "Mesh", "Triangles, which share their vertices wherever surfaces meet."}
      .def_readonly("vertices", &MeshArrays::vertices)
      .def_readonly("normals", &MeshArrays::normals)
      .def_readonly("triangles", &MeshArrays::triangles)
      .def_readonly("corner_normals", &MeshArrays::corner_normals)
      .def_readonly("surfaces", &MeshArrays::surfaces)
      .def("__repr__", &describe_mesh);
  py::class_<PolylineArrays>{module, "Polyline", "A connected, visible part of one curve."}
      .def_readonly("curve", &PolylineArrays::curve)
      .def_readonly("points", &PolylineArrays::points)
      .def_readonly("pixels", &PolylineArrays::pixels);
  py::class_<FrameArrays>{module, "Frame", "What one view needs. It stays valid after the next."}
      .def_readonly("mesh", &FrameArrays::mesh)
      .def_readonly("polylines", &FrameArrays::polylines)
      .def_readonly("error_px", &FrameArrays::error_px)
      .def_readonly("refine_ms", &FrameArrays::refine_ms)
      .def_readonly("unfinished", &FrameArrays::unfinished);
  py::class_<SharedRefiner>{module, "Refiner", "Refines the same splines view after view, and reuses what it can."}
      .def(py::init<py::handle>(), "splines"_a)
      .def("refine", &SharedRefiner::refine, "view"_a)
      .def("replace", &SharedRefiner::replace_curve, "index"_a, "spline"_a)
      .def("replace", &SharedRefiner::replace_surface, "index"_a, "spline"_a);
  module.def("tessellate", &tessellate, "splines"_a, "within"_a,
             "One mesh of all surfaces, within a distance of them.");
  module.def("flatten", &flatten, "splines"_a, "within"_a, "The polylines of all curves, within a distance of them.");
}

}  // namespace greville::python
