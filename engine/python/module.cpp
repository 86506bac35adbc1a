#include "python/bindings.h"

PYBIND11_MODULE(_core, module) {
  using namespace greville::python;
  module.attr("__version__") = GREVILLE_VERSION;
  bind_errors(module);
  bind_curves(module);
  bind_surfaces(module);
  bind_scenes(module);
  bind_views(module);
  bind_refinement(module);
  bind_pictures(module);
}
