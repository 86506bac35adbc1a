// Scenes and models, and their files.
#include <fmt/format.h>
#include <greville/io.h>
#include <pybind11/stl/filesystem.h>

#include "io/common/text.h"
#include "python/bindings.h"

namespace greville::python {
namespace {

namespace fs = std::filesystem;

void gather(py::handle splines, Scene& scene, bool may_be_list) {
  if (py::isinstance<Curve>(splines)) {
    scene.curves.push_back({splines.cast<Curve>()});
  } else if (py::isinstance<Surface>(splines)) {
    scene.surfaces.push_back({splines.cast<Surface>()});
  } else if (py::isinstance<Scene>(splines)) {
    append(scene, splines.cast<Scene>());
  } else if (py::isinstance<Model>(splines)) {
    append(scene, without_gil([&model = splines.cast<const Model&>()] { return model.flattened(); }));
  } else if (may_be_list && py::isinstance<py::iterable>(splines)) {
    for (const py::handle item : splines) gather(item, scene, false);
  } else {
    throw py::type_error{fmt::format("a Curve, Surface, Scene or Model, or a list of those, is needed, not {}",
                                     Py_TYPE(splines.ptr())->tp_name)};
  }
}

/// Runs `read` without the GIL. Ctrl+C stops it, and what it reports becomes warnings.
auto read_with(const fs::path& path, const auto& read) {
  // Raises `FileNotFoundError` and its kin, as `open` would.
  py::module_::import("os").attr("stat")(py::str{py::cast(path)});
  const LoadProgress progress = [last = std::chrono::steady_clock::now()](double /*share*/) mutable {
    // Each turn at the GIL may have to wait for another thread's.
    if (std::chrono::steady_clock::now() - last < std::chrono::milliseconds{100}) return true;
    const py::gil_scoped_acquire acquire;
    last = std::chrono::steady_clock::now();
    return PyErr_CheckSignals() == 0;
  };
  LoadReport report;
  try {
    auto result = without_gil([&] { return read(report, progress); });
    warn(report.warnings);
    return result;
  } catch (const LoadCancelled&) {
    throw py::error_already_set{};
  }
}

Scene read_scene(const fs::path& path) {
  return read_with(path,
                   [&](LoadReport& report, const LoadProgress& progress) { return load(path, report, progress); });
}

Model read_model(const fs::path& path, bool painted) {
  return read_with(path, [&](LoadReport& report, const LoadProgress& progress) {
    return load_model(path, report, {.painted = painted, .progress = progress});
  });
}

std::vector<fs::path> write_splines(const fs::path& path, py::handle splines) {
  const Scene scene = scene_of(splines);
  const std::string ending = io::lower_case(path.extension().string());
  if (ending != ".json" && ending != ".dxf") throw py::value_error{"save writes .json or .dxf"};
  return without_gil([&] {
    if (ending == ".json") return save_json(path, scene);
    save_dxf(path, scene);
    return std::vector{path};
  });
}

/// Views into the scene, which they keep alive.
py::tuple splines_of(py::handle scene, const auto& items, auto spline) {
  py::tuple splines{items.size()};
  for (std::size_t i = 0; i < items.size(); ++i) {
    splines[i] = py::cast(&(items[i].*spline), py::return_value_policy::reference_internal, scene);
  }
  return splines;
}

py::tuple scene_curves(py::handle scene) {
  return splines_of(scene, scene.cast<const Scene&>().curves, &SceneCurve::curve);
}

py::tuple scene_surfaces(py::handle scene) {
  return splines_of(scene, scene.cast<const Scene&>().surfaces, &SceneSurface::surface);
}

std::string describe_scene(const Scene& scene) {
  return fmt::format("<Scene of {} curves and {} surfaces>", scene.curves.size(), scene.surfaces.size());
}

std::string describe_model(const Model& model) {
  return fmt::format("<Model of {} parts and {} objects>", model.part_count(), model.objects().size());
}

}  // namespace

Scene scene_of(py::handle splines) {
  Scene scene;
  gather(splines, scene, true);
  return scene;
}

Box bounds_of(py::handle splines) {
  if (!py::isinstance<Model>(splines)) return without_gil([scene = scene_of(splines)] { return bounds(scene); });
  return without_gil([&model = splines.cast<const Model&>()] { return model.bounds(); });
}

void bind_scenes(py::module_& module) {
  py::class_<Scene>{module, "Scene",
                    "Curves and surfaces, with the colours and shared edges that their file gave them."}
      .def(py::init(&scene_of), "splines"_a)
      .def_property_readonly("curves", &scene_curves)
      .def_property_readonly("surfaces", &scene_surfaces)
      .def("__repr__", &describe_scene)
      .def("_repr_png_", &notebook_picture);
  py::class_<Model>{module, "Model", "A file's parts, each stored once, the objects that place them, and its paint."}
      .def_readonly("meters_per_unit", &Model::meters_per_unit)
      .def("__repr__", &describe_model)
      .def("_repr_png_", &notebook_picture);
  module.def("load", &read_scene, "path"_a, "The splines of a STEP, IGES, DXF, SVG, geomdl JSON, OBJ, G2 or BPT file.");
  module.def("load_model", &read_model, "path"_a, py::kw_only(), "painted"_a = false,
             "The same files with their instances, and if `painted` with the fills, strokes and text of a drawing.");
  module.def("save", &write_splines, "path"_a, "splines"_a,
             "Writes geomdl JSON or DXF, and returns the files written.");
  module.def(
      "bounds", [](py::handle splines) { return to_array(bounds_of(splines)); }, "splines"_a,
      "The lowest and the highest corner of the box around the shapes.");
}

}  // namespace greville::python
