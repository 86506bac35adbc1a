#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "commands/commands.h"
#include "commands/inputs.h"

namespace greville::app {
namespace {

using Json = nlohmann::ordered_json;

const char* kind_of(const Curve& curve) {
  return curve.dimension() == 1 ? "function" : "curve";
}

Json json_of(const Box& box) {
  return {{"min", {box.low.x, box.low.y, box.low.z}}, {"max", {box.high.x, box.high.y, box.high.z}}};
}

Json json_of(const std::optional<Color>& color) {
  return color ? Json(fmt::format("#{:02x}{:02x}{:02x}", color->red, color->green, color->blue)) : Json();
}

Json json_of(Interval domain) {
  return {domain.start, domain.end};
}

std::string as_json(const Scene& scene, const LoadReport& report) {
  Json splines = Json::array();
  for (const auto& [curve, color] : scene.curves) {
    splines.push_back({{"kind", kind_of(curve)},
                       {"dimension", curve.dimension()},
                       {"rational", curve.rational()},
                       {"degree", curve.degree()},
                       {"control_points", curve.points().size()},
                       {"domain", json_of(curve.domain())},
                       {"bounds", json_of(bounds(curve))},
                       {"color", json_of(color)}});
  }
  for (const auto& [surface, color] : scene.surfaces) {
    splines.push_back({{"kind", "surface"},
                       {"dimension", 3},
                       {"rational", surface.rational()},
                       {"degree", {surface.degree(Direction::u), surface.degree(Direction::v)}},
                       {"control_points", {surface.size(Direction::u), surface.size(Direction::v)}},
                       {"domain", {json_of(surface.domain(Direction::u)), json_of(surface.domain(Direction::v))}},
                       {"trim_loops", surface.loops().size()},
                       {"bounds", json_of(bounds(surface))},
                       {"color", json_of(color)}});
  }
  const Json document{{"splines", splines},
                      {"bounds", json_of(bounds(scene))},
                      {"skipped", report.skipped},
                      {"warnings", report.warnings}};
  return document.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string text_of(const Box& box) {
  const auto point = [flat = box.low.z == 0 && box.high.z == 0](const glm::dvec3& p) {
    return fmt::format("({:.7g})", fmt::join(&p.x, &p.x + (flat ? 2 : 3), ", "));
  };
  return point(box.low) + " to " + point(box.high);
}

std::string text_of(Interval domain) {
  return fmt::format("[{:.7g}, {:.7g}]", domain.start, domain.end);
}

std::string curve_table(const std::vector<SceneCurve>& curves) {
  constexpr std::string_view row = "{:>6}  {:<17}  {:>6}  {:>14}  {:<22}  {}\n";
  std::string text = fmt::format(row, "spline", "kind", "degree", "control points", "domain", "bounds");
  for (std::size_t i = 0; i < curves.size(); ++i) {
    const Curve& curve = curves[i].curve;
    const std::string kind = curve.dimension() == 1
                                 ? "function"
                                 : fmt::format("{}{}D curve", curve.rational() ? "rational " : "", curve.dimension());
    text += fmt::format(row, i, kind, curve.degree(), curve.points().size(), text_of(curve.domain()),
                        text_of(bounds(curve)));
  }
  return text;
}

std::string surface_table(const std::vector<SceneSurface>& surfaces) {
  constexpr std::string_view row = "{:>6}  {:<17}  {:>7}  {:>14}  {:>10}  {:<44}  {}\n";
  std::string text = fmt::format(row, "spline", "kind", "degree", "control points", "trim loops", "domain", "bounds");
  for (std::size_t i = 0; i < surfaces.size(); ++i) {
    const Surface& surface = surfaces[i].surface;
    const auto both = [](const auto& u, const auto& v) { return fmt::format("{} x {}", u, v); };
    text += fmt::format(row, i, surface.rational() ? "rational surface" : "surface",
                        both(surface.degree(Direction::u), surface.degree(Direction::v)),
                        both(surface.size(Direction::u), surface.size(Direction::v)), surface.loops().size(),
                        both(text_of(surface.domain(Direction::u)), text_of(surface.domain(Direction::v))),
                        text_of(bounds(surface)));
  }
  return text;
}

std::string as_table(const Scene& scene, const LoadReport& report) {
  std::string text;
  if (!scene.curves.empty()) text += curve_table(scene.curves);
  if (!scene.surfaces.empty()) text += surface_table(scene.surfaces);
  text += fmt::format("{} in all, within {}\n", scene.curves.size() + scene.surfaces.size(), text_of(bounds(scene)));
  for (const auto& [kind, count] : report.skipped) text += fmt::format("skipped: {} {}\n", count, kind);
  return text;
}

/// An object without a name that only holds paint is no part of the file's tree.
bool is_listed(const Object& object) {
  return !object.is_template && (!object.name.empty() || object.part);
}

/// Calls `visit(object, depth, number of its listed parent)` for each that is listed, parents first.
template <class Visit>
void walk(const Model& model, std::optional<ObjectId> parent, int depth, std::optional<std::size_t> above,
          std::size_t& count, const Visit& visit) {
  for (const ObjectId id : model.children(parent)) {
    const Object& object = model.object(id);
    const bool listed = is_listed(object);
    if (listed) visit(object, depth, above);
    walk(model, id, depth + (listed ? 1 : 0), listed ? std::optional{count++} : above, count, visit);
  }
}

std::string tree_as_json(const Model& model, const LoadReport& report) {
  Json objects = Json::array();
  std::size_t count = 0;
  walk(model, std::nullopt, 0, std::nullopt, count,
       [&](const Object& object, int /*depth*/, std::optional<std::size_t> parent) {
         objects.push_back({{"name", object.name},
                            {"parent", parent ? Json(*parent) : Json()},
                            {"visible", object.visible},
                            {"color", json_of(object.color)},
                            {"part", object.part ? Json(static_cast<std::size_t>(*object.part)) : Json()}});
       });
  const Json document{{"parts", model.part_count()},
                      {"objects", objects},
                      {"meters_per_unit", model.meters_per_unit ? Json(*model.meters_per_unit) : Json()},
                      {"warnings", report.warnings}};
  return document.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string tree_as_text(const Model& model) {
  std::string text;
  std::size_t count = 0;
  walk(model, std::nullopt, 0, std::nullopt, count,
       [&](const Object& object, int depth, std::optional<std::size_t> /*parent*/) {
         const std::string part = object.part ? fmt::format("  [part {}]", static_cast<std::size_t>(*object.part)) : "";
         text += fmt::format("{:{}}{}{}{}\n", "", 2 * depth,
                             object.name.empty() ? "(no name)" : io::printable(object.name, 200), part,
                             object.visible ? "" : "  (hidden)");
       });
  return text + fmt::format("objects: {}, parts: {}\n", count, model.part_count());
}

}  // namespace

void info_command(const Options& options) {
  LoadReport report;
  const Model model =
      load_contents(options.files, options.contents, options.tree ? Objects::always : Objects::never, report);
  if (options.tree) return print(options.json ? tree_as_json(model, report) : tree_as_text(model));
  const Scene& scene = model.own().scene;
  print(options.json ? as_json(scene, report) : as_table(scene, report));
}

}  // namespace greville::app
