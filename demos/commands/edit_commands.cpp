#include "commands/edit_commands.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <type_traits>
#include <utility>

#include <greville/edit.h>
#include <greville/io.h>

#include "commands/inputs.h"
#include "commands/saving.h"

namespace greville::app {
namespace {

std::string names_of(const std::vector<std::filesystem::path>& files) {
  std::string names;
  for (const std::filesystem::path& file : files) names += (names.empty() ? "" : " and ") + file.string();
  return names;
}

Opened load_inputs(const EditOptions& options) {
  check_spline_ending(options.output);
  LoadReport report;
  Opened input = open_all(options.files, {}, Objects::never, report);
  const auto check = [&](const std::optional<int>& index, std::size_t count, std::string_view kind) {
    if (index && std::cmp_greater_equal(*index, count)) {
      throw FileError{fmt::format("{}: there is no {} {}: it has {}, counted from 0", names_of(options.files), kind,
                                  *index, count)};
    }
  };
  check(options.curve, input.scene().curves.size(), "curve");
  check(options.surface, input.scene().surfaces.size(), "surface");
  return input;
}

struct Edited {
  Scene scene;
  Origins origins;
  /// How many curves of a drawing were passed over, as they are no SPLINEs.
  std::size_t passed_over = 0;
};

void save_and_report(const EditOptions& options, std::span<const Source> sources, const Edited& edited,
                     const std::string& summary) {
  const Saving saving{options.output, edited.scene, edited.origins, sources};
  for (const Source& source : sources) {
    const auto replaces_it = [&](const std::filesystem::path& file) { return io::is_same_file(file, source.path); };
    if (const std::string loss = saving.loss_over(source);
        !loss.empty() && std::ranges::any_of(saving.files(), replaces_it)) {
      throw FileError{
          fmt::format("{}: it holds more than greville would write back, and would lose {}; give -o another name",
                      source.path.string(), loss)};
    }
  }
  saving.write();
  if (!saving.loss().empty())
    warn(fmt::format("{}: left out of {}: {}", names_of(options.files), options.output.string(), saving.loss()));
  const std::string rest = edited.passed_over == 0
                               ? ""
                               : fmt::format("; curves of other entities, left as they are: {}", edited.passed_over);
  print(fmt::format("{}: {}{}\n", names_of(saving.files()), summary, rest));
}

/// Calls `edit()` for a curve, and `edit(direction)` for a surface, in each direction asked for.
template <class Edit>
void in_each_direction(const EditOptions& /*options*/, const Curve& /*kind*/, const Edit& edit) {
  edit();
}

template <class Edit>
void in_each_direction(const EditOptions& options, const Surface& /*kind*/, const Edit& edit) {
  for (const Direction direction : directions) {
    if (options.direction.value_or(direction) == direction) edit(direction);
  }
}

/// Puts in place of each chosen spline those that `change(spline, name)` returns.
template <class Change>
Edited changed_scene(const EditOptions& options, const Opened& input, const Change& change) {
  const bool has_choice = options.curve || options.surface;
  const auto changed = [&](const auto& items, const auto& is_chosen, std::string_view kind, Origins::Numbers& origins) {
    std::remove_cvref_t<decltype(items)> result;
    for (int i = 0; i < std::ssize(items); ++i) {
      const auto& [spline, color] = items[i];
      const std::string name = fmt::format("{}: {} {}", names_of(options.files), kind, i);
      try {
        if (is_chosen(i)) {
          for (auto& part : change(spline, name)) result.push_back({std::move(part), color});
        } else {
          result.push_back(items[i]);
        }
      } catch (const InvalidSpline& error) {
        throw FileError{fmt::format("{}: {}", name, error.what())};
      }
      origins.resize(result.size(), i);
    }
    return result;
  };
  const std::vector<bool> usual = has_choice ? std::vector<bool>{} : usual_curves(options.output, input);
  Edited edited;
  edited.scene.curves = changed(
      input.scene().curves, [&](int i) { return has_choice ? options.curve == i : usual[i]; }, "curve",
      edited.origins.curves);
  edited.scene.surfaces = changed(
      input.scene().surfaces, [&](int i) { return !has_choice || options.surface == i; }, "surface",
      edited.origins.surfaces);
  edited.passed_over = std::ranges::count(usual, false);
  return edited;
}

std::string point_counts(const Scene& before, const Scene& after) {
  const auto count = [](const Scene& scene) {
    std::size_t points = 0;
    for (const SceneCurve& item : scene.curves) points += item.curve.points().size();
    for (const SceneSurface& item : scene.surfaces) points += item.surface.points().size();
    return points;
  };
  return fmt::format("{} control points, from {}", count(after), count(before));
}

void elevate_span_by_span(const EditOptions& options) {
  const Opened input = load_inputs(options);
  int clamped = 0;
  const Edited result = changed_scene(options, input, [&](const auto& spline, const std::string& /*name*/) {
    std::vector parts{spline};
    in_each_direction(options, spline, [&](auto... direction) {
      for (const auto& part : std::exchange(parts, {})) {
        const auto spans = elevate_spans(options.knots.empty() ? part : insert_knots(part, direction..., options.knots),
                                         direction..., options.by);
        parts.insert(parts.end(), spans.splines.begin(), spans.splines.end());
        clamped += spans.clamped;
      }
    });
    return parts;
  });
  if (clamped > 0) {
    warn(fmt::format(
        "{} of the spans got Bézier knots: on their own they would need a negative weight, or lose accuracy", clamped));
  }
  save_and_report(options, input.sources, result,
                  fmt::format("one spline a span, with {}", point_counts(input.scene(), result.scene)));
}

}  // namespace

void insert_command(const EditOptions& options) {
  const Opened input = load_inputs(options);
  const Edited result = changed_scene(options, input, [&](auto spline, const std::string& /*name*/) {
    in_each_direction(options, spline,
                      [&](auto... direction) { spline = insert_knots(spline, direction..., options.knots); });
    return std::array{std::move(spline)};
  });
  save_and_report(options, input.sources, result, point_counts(input.scene(), result.scene));
}

void elevate_command(const EditOptions& options) {
  if (options.uniform) return elevate_span_by_span(options);
  const Opened input = load_inputs(options);
  const Edited result = changed_scene(options, input, [&](auto spline, const std::string& /*name*/) {
    in_each_direction(options, spline,
                      [&](auto... direction) { spline = elevate(spline, direction..., options.by, options.knots); });
    return std::array{std::move(spline)};
  });
  save_and_report(options, input.sources, result, point_counts(input.scene(), result.scene));
}

void reduce_command(const EditOptions& options) {
  const Opened input = load_inputs(options);
  double largest = 0;
  double largest_refused = 0;
  std::string worst;
  const Edited result = changed_scene(options, input, [&](auto spline, const std::string& name) {
    double moved = 0;
    bool refused = false;
    in_each_direction(options, spline, [&](auto... direction) {
      const auto reduce_within = [&](double within) {
        auto reduced = reduce(spline, direction..., options.by, within);
        spline = std::move(reduced.spline);
        moved += reduced.distance;
      };
      try {
        reduce_within(std::max(0.0, options.within - moved));
      } catch (const TooFar& too_far) {
        // Going on finds the distance that would do for the whole file.
        reduce_within(too_far.distance());
        refused = true;
      }
    });
    largest = std::max(largest, moved);
    if (refused && moved > largest_refused) std::tie(largest_refused, worst) = std::pair{moved, name};
    return std::array{std::move(spline)};
  });
  if (!worst.empty()) {
    throw FileError{fmt::format("{}: the lower degree cannot stay within {}: the best distance is {:.3g}", worst,
                                options.within, rounded_up(largest_refused))};
  }
  save_and_report(options, input.sources, result,
                  fmt::format("{}; distance {:.3g}", point_counts(input.scene(), result.scene), rounded_up(largest)));
}

void simplify_command(const EditOptions& options) {
  const Opened input = load_inputs(options);
  int removed = 0;
  double largest = 0;
  double needed = INFINITY;
  const Edited result = changed_scene(options, input, [&](auto spline, const std::string& /*name*/) {
    int turns = 0;
    in_each_direction(options, spline, [&](auto... /*direction*/) { ++turns; });
    double moved = 0;
    // Two directions share the distance at first, and then each may have what is left.
    for (int sharing = turns; sharing > 0; --sharing) {
      in_each_direction(options, spline, [&](auto... direction) {
        auto simplified =
            simplify(spline, direction..., std::clamp(options.within - moved, 0.0, options.within / sharing));
        spline = std::move(simplified.spline);
        moved += simplified.distance;
        removed += simplified.removed;
        needed = std::min(needed, simplified.needed.value_or(needed));
      });
    }
    largest = std::max(largest, moved);
    return std::array{std::move(spline)};
  });
  const std::string hint = std::isfinite(needed) ? fmt::format("; the first needs a distance of {:.3g}", needed) : "";
  save_and_report(options, input.sources, result,
                  removed == 0
                      ? fmt::format("no knot can be removed within {}{}", options.within, hint)
                      : fmt::format("removed {} {}; {}; distance {:.3g}", removed, removed == 1 ? "knot" : "knots",
                                    point_counts(input.scene(), result.scene), rounded_up(largest)));
}

void extend_command(const EditOptions& options) {
  if (options.targets.empty() && !options.close) throw WrongCall{"extend needs --to or --close"};
  auto [model, sources] = load_inputs(options);
  Scene scene = model.own().scene;
  const std::string file = names_of(options.files);
  if (scene.curves.empty()) throw FileError{fmt::format("{}: there is no curve to extend", file)};
  if (scene.curves.size() > 1 && !options.curve) {
    throw FileError{fmt::format("{}: it has {} curves; choose one with --curve", file, scene.curves.size())};
  }
  Curve& curve = scene.curves[options.curve.value_or(0)].curve;
  std::vector<Target> targets = options.targets;
  if (options.close)
    targets.push_back({evaluate(curve, options.from == CurveEnd::end ? curve.domain().start : curve.domain().end)});
  try {
    Extension extension =
        extend(curve, targets, options.from, options.published ? ExtensionMethod::published : ExtensionMethod::stable);
    curve = std::move(extension.curve);
    save_and_report(options, sources, {scene, Origins::of(scene)},
                    fmt::format("{} control points; the targets are at {}", curve.points().size(),
                                fmt::join(extension.parameters, ", ")));
  } catch (const InvalidSpline& error) {
    throw FileError{fmt::format("{}: curve {}: {}", file, options.curve.value_or(0), error.what())};
  }
}

void skin_command(const EditOptions& options) {
  for (const std::filesystem::path& file : options.files) {
    if (io::is_same_file(file, options.output)) {
      throw WrongCall{fmt::format("{}: the skin would overwrite its own sections", file.string())};
    }
  }
  const Scene scene = load_inputs(options).scene();
  if (!scene.surfaces.empty()) warn("only curves are sections, so the surfaces are left out");
  std::vector<Curve> sections;
  sections.reserve(scene.curves.size());
  for (const SceneCurve& item : scene.curves) sections.push_back(item.curve);
  try {
    const auto [surface, parameters] = skin(sections, options.skin);
    save_and_report(options, {}, {{.surfaces = {{surface, scene.curves.front().color}}}, {}},
                    fmt::format("degree {} × {}, {} × {} control points; the sections are at v = {}",
                                surface.degree(Direction::u), surface.degree(Direction::v), surface.size(Direction::u),
                                surface.size(Direction::v), fmt::join(parameters, ", ")));
  } catch (const InvalidSpline& error) {
    throw FileError{fmt::format("{}: {}", names_of(options.files), error.what())};
  }
}

}  // namespace greville::app
