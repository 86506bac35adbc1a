// The engine's exceptions and notes, as Python's exceptions and warnings.
#include <greville/edit.h>
#include <greville/io.h>
#include <greville/renderer.h>

#include "python/bindings.h"

namespace greville::python {
namespace {

/// A message may quote a file or its name, which need not be UTF-8.
py::str decoded(std::string_view message) {
  return py::bytes{message.data(), message.size()}.attr("decode")("utf-8", "replace");
}

void set_error(const char* name, const std::exception& cause, const py::dict& attributes = {}) {
  const py::object type = py::module_::import("greville._core").attr(name);
  const py::object error = type(decoded(cause.what()));
  error.attr("__dict__").attr("update")(attributes);
  PyErr_SetObject(type.ptr(), error.ptr());
}

void translate(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param): pybind11's signature.
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const TooFar& error) {
    set_error("TooFar", error, py::dict{"distance"_a = error.distance()});
  } catch (const InvalidSpline& error) {
    set_error("InvalidSpline", error);
  } catch (const FileError& error) {
    set_error("FileError", error);
  } catch (const GraphicsError& error) {
    set_error("GraphicsError", error);
  }
}

}  // namespace

void warn(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) py::module_::import("warnings").attr("warn")(decoded(note));
}

void bind_errors(py::module_& module) {
  const py::exception<InvalidSpline> invalid{module, "InvalidSpline", PyExc_ValueError};
  const py::exception<TooFar> too_far{module, "TooFar", invalid};
  const py::exception<FileError> file{module, "FileError", PyExc_OSError};
  const py::exception<GraphicsError> graphics{module, "GraphicsError", PyExc_RuntimeError};
  py::register_local_exception_translator(translate);
}

}  // namespace greville::python
