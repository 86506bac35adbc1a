// The parts of the module, and what they take from each other. greville/_core.pyi documents what they add.
#pragma once

#include <greville/refiner.h>

#include "python/arrays.h"

namespace greville::python {

void bind_errors(py::module_& module);
void bind_curves(py::module_& module);
void bind_surfaces(py::module_& module);
void bind_scenes(py::module_& module);
void bind_views(py::module_& module);
void bind_refinement(py::module_& module);
void bind_pictures(py::module_& module);

/// Each as a `UserWarning`.
void warn(const std::vector<std::string>& notes);

/// Of a curve, a surface, a scene, a model, or an iterable of those. Throws a `TypeError`.
[[nodiscard]] Scene scene_of(py::handle splines);
[[nodiscard]] Box bounds_of(py::handle splines);

/// From keywords that are named as the command line's options.
[[nodiscard]] Settings settings_of(const py::dict& keywords);

/// The points of each polyline, in the model.
[[nodiscard]] std::vector<py::array> flatten(py::handle splines, double within, const py::kwargs& keywords);

/// What Jupyter shows.
[[nodiscard]] py::bytes notebook_picture(py::handle splines);

}  // namespace greville::python
