// Keywords as settings, by the table that the command line and the panel use.
#include <fmt/format.h>
#include <greville/options.h>

#include <algorithm>

#include "python/bindings.h"

namespace greville::python {
namespace {

std::optional<double> value_for(const Option& option, const py::object& given) {
  if (given.is_none() && option.can_be_open) return std::nullopt;
  if (option.kind == Option::Kind::choice) return option.choose(std::string{py::str{given}});
  const double value = PyFloat_AsDouble(given.ptr());
  if (PyErr_Occurred() != nullptr) {
    PyErr_Clear();
    throw py::type_error{fmt::format("{} must be a number, not {}", option.name, Py_TYPE(given.ptr())->tp_name)};
  }
  option.check(value);
  return value;
}

}  // namespace

Settings settings_of(const py::dict& keywords) {
  Settings settings;
  if (keywords.contains("movement")) settings.adaptive.stopping = StoppingRule::movement;
  if (keywords.contains("threshold")) settings.adaptive.stopping = StoppingRule::threshold;
  std::vector<const Option*> given;
  for (const auto& [key, value] : keywords) {
    const auto keyword = key.cast<std::string>();
    std::string name = keyword;
    std::ranges::replace(name, '_', '-');
    const auto option = std::ranges::find(options(), name, &Option::name);
    if (option != options().end()) {
      option->set(settings, value_for(*option, keywords[key]));
      given.push_back(&*option);
    } else if (name == "threads") {
      const Option threads{.name = "threads",
                           .label = {},
                           .group = {},
                           .help = {},
                           .applies = nullptr,
                           .kind = Option::Kind::whole,
                           .most = 4096};
      settings.threads = static_cast<int>(*value_for(threads, keywords[key]));
    } else {
      throw py::type_error{fmt::format("there is no setting '{}'", keyword)};
    }
  }
  for (const Option* option : given) {
    if (!option->applies(settings))
      warn({fmt::format("{} has no effect with this method and stopping rule", option->name)});
  }
  return settings;
}

}  // namespace greville::python
