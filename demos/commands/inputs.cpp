#include "commands/inputs.h"

#include <algorithm>
#include <chrono>

#include <greville/io.h>

#include "commands/progress_bar.h"

namespace greville::app {
namespace {

/// Calls `load_one(file, progress)` for each.
template <class Load>
void load_each(std::span<const std::filesystem::path> files, const LoadProgress& progress, const Load& load_one) {
  const auto start = std::chrono::steady_clock::now();
  std::optional<ProgressBar> bar;
  for (std::size_t i = 0; i < files.size(); ++i) {
    load_one(files[i], [&](double share) {
      const double whole = (static_cast<double>(i) + share) / static_cast<double>(files.size());
      if (progress) return progress(whole);
      if (!bar && std::chrono::steady_clock::now() - start > std::chrono::milliseconds{300}) bar.emplace();
      if (bar) bar->show(whole, "loading");
      return true;
    });
  }
}

Scene load_flat(std::span<const std::filesystem::path> files, LoadReport& report, const LoadProgress& progress) {
  Scene scene;
  load_each(files, progress,
            [&](const auto& file, const LoadProgress& share) { append(scene, load(file, report, share)); });
  return scene;
}

Model load_objects(std::span<const std::filesystem::path> files, LoadOptions options, LoadReport& report) {
  Model all;
  load_each(files, LoadProgress{options.progress}, [&](const std::filesystem::path& file, const LoadProgress& share) {
    options.progress = share;
    Model model = load_model(file, report, options);
    if (files.size() == 1) return void(all = std::move(model));
    all.add_model(model, {.name = file.filename().string()});
    if (!all.meters_per_unit) all.meters_per_unit = model.meters_per_unit;
    if (!all.page) all.page = model.page;
  });
  return all;
}

void set_visibility(Model& model, const std::string& name, bool visible) {
  if (!model.find(name)) {
    throw WrongCall{fmt::format("no object or layer is named \"{}\"; info --tree lists them", io::printable(name))};
  }
  for (std::size_t i = 0; i < model.objects().size(); ++i) {
    if (model.objects()[i].name == name) model.set_visible(static_cast<ObjectId>(i), visible);
  }
}

bool keeps(Objects objects, const Model& model) {
  if (objects == Objects::always || !model.paths().empty()) return true;
  if (objects == Objects::never) return false;
  std::vector<bool> is_placed(model.part_count());
  for (const Object& object : model.objects()) {
    if (object.opacity < 1) return true;
    if (!object.part) continue;
    const auto index = static_cast<std::size_t>(*object.part);
    if (is_placed[index] ||
        std::ranges::any_of(model.part(*object.part).opacities, [](float share) { return share < 1; }))
      return true;
    is_placed[index] = true;
  }
  return objects == Objects::if_several && model.part_count() > 1;
}

std::filesystem::file_time_type time_of_change(const std::filesystem::path& file) {
  std::error_code ignored;
  return std::filesystem::last_write_time(file, ignored);
}

}  // namespace

Scene load_all(std::span<const std::filesystem::path> files, LoadReport& report) {
  Scene scene = load_flat(files, report, {});
  for (const std::string& warning : report.warnings) warn(warning);
  return scene;
}

Scene load_all(std::span<const std::filesystem::path> files) {
  LoadReport report;
  return load_all(files, report);
}

Model without_objects(Model model) {
  if (model.objects().empty()) return model;
  bool is_solid = model.part_count() > 0;
  for (std::size_t i = 0; i < model.part_count(); ++i)
    is_solid = is_solid && model.part(static_cast<PartId>(i)).is_solid;
  Model flat{Part{.scene = model.paths().empty() ? model.flattened() : model.own().scene, .is_solid = is_solid}};
  flat.meters_per_unit = model.meters_per_unit;
  return flat;
}

Model load_contents(std::span<const std::filesystem::path> files, const Contents& contents, Objects objects,
                    LoadReport& report, const LoadProgress& progress) {
  const bool painted = contents.painted.value_or(false);
  const bool needs_objects = objects == Objects::always || !contents.visibility.empty();
  Model model = !needs_objects && !painted && (objects == Objects::never || files.size() > 1)
                    ? Model{Part{.scene = load_flat(files, report, progress)}}
                    : load_objects(files, {painted, contents.layout, progress, !needs_objects}, report);
  for (const std::string& warning : report.warnings) warn(warning);
  for (const auto& [name, visible] : contents.visibility) set_visibility(model, name, visible);
  return keeps(objects, model) ? std::move(model) : without_objects(std::move(model));
}

Opened open_all(std::span<const std::filesystem::path> files, const Contents& contents, Objects objects,
                LoadReport& report, const LoadProgress& progress) {
  std::vector<std::filesystem::file_time_type> times;
  std::ranges::transform(files, std::back_inserter(times), time_of_change);
  Opened opened{load_contents(files, contents, objects, report, progress), {}};
  for (std::size_t i = 0; i < files.size(); ++i) {
    Source& source = opened.sources.emplace_back(Source{files[i], std::nullopt});
    if (std::filesystem::is_regular_file(files[i])) source.bytes = io::read_file(files[i]);
    if (time_of_change(files[i]) != times[i]) source.bytes.reset();
  }
  return opened;
}

}  // namespace greville::app
