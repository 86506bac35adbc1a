#include "commands/saving.h"

#include "commands/frames.h"
// Private, because putting edits back into a file goes by how its reader took it apart.
#include "io/common/file.h"
#include "io/common/unpack.h"
#include "io/dxf/write/rewrite.h"
#include "io/dxf/write/writer.h"
#include "io/geomdl/writer.h"

namespace greville::app {
namespace {

std::vector<std::vector<double>> inherited(const std::vector<std::vector<double>>& steps,
                                           const Origins::Numbers& origins) {
  std::vector<std::vector<double>> result;
  result.reserve(origins.size());
  for (const std::optional<std::size_t>& origin : origins) {
    result.push_back(origin && *origin < steps.size() ? steps[*origin] : std::vector<double>{});
  }
  return result;
}

std::string content_of(const Source& source) {
  return io::is_packed(*source.bytes) ? io::unpacked(*source.bytes, {source.path.string(), {}}) : *source.bytes;
}

/// The DXF file into which the splines go back when they are saved under this name, if there is one.
std::optional<std::string> drawing_to_keep(const std::filesystem::path& path, std::span<const Source> sources) {
  if (ending_of(path.string()) != ".dxf" || sources.size() != 1 || !sources[0].bytes) return std::nullopt;
  std::string content = content_of(sources[0]);
  return io::dxf::is_dxf(content) ? std::optional{std::move(content)} : std::nullopt;
}

}  // namespace

Origins Origins::of(const Scene& scene) {
  const auto numbers = [](std::size_t count) {
    Numbers all(count);
    for (std::size_t i = 0; i < count; ++i) all[i] = i;
    return all;
  };
  return {numbers(scene.curves.size()), numbers(scene.surfaces.size())};
}

void check_spline_ending(const std::filesystem::path& path) {
  if (const std::string ending = ending_of(path.string()); ending != ".json" && ending != ".dxf") {
    throw WrongCall{fmt::format("{}: splines are saved as .json or .dxf", path.string())};
  }
}

std::vector<bool> usual_curves(const std::filesystem::path& output, const Opened& input) {
  using io::dxf::Nature;
  std::vector<bool> changes(input.scene().curves.size(), true);
  const std::optional<std::string> drawing = drawing_to_keep(output, input.sources);
  if (!drawing) return changes;
  const std::vector<Nature> natures = io::dxf::natures_of(*drawing);
  const Nature wanted = std::ranges::count(natures, Nature::spline) > 0 ? Nature::spline : Nature::only_curves;
  for (std::size_t i = 0; i < changes.size(); ++i) changes[i] = natures.at(i) == wanted;
  return changes;
}

Saving::Saving(const std::filesystem::path& path, const Scene& scene, const Origins& origins,
               std::span<const Source> sources) {
  check_spline_ending(path);
  const bool has_one_source = sources.size() == 1 && sources[0].bytes;
  if (ending_of(path.string()) == ".json") {
    const io::GeomdlExtras extras = io::geomdl_extras(has_one_source ? content_of(sources[0]) : "");
    files_ = io::geomdl_paths(path, scene);
    contents_ = io::geomdl_texts(
        scene, {inherited(extras.steps.curves, origins.curves), inherited(extras.steps.surfaces, origins.surfaces)});
    keeps_source_ = !extras.has_others;
    return;
  }
  io::dxf::check_only_curves(path, scene);
  files_ = {path};
  if (const std::optional<std::string> drawing = drawing_to_keep(path, sources)) {
    io::dxf::Rewritten rewritten = io::dxf::rewrite(*drawing, scene.curves, origins.curves);
    contents_.push_back(std::move(rewritten.file));
    loss_ = std::move(rewritten.loss);
    keeps_source_ = true;
    return;
  }
  contents_.push_back(io::dxf::new_drawing(scene.curves));
  const auto may_be_drawing = [](const Source& source) { return !source.bytes || io::dxf::is_dxf(content_of(source)); };
  if (std::ranges::any_of(sources, may_be_drawing)) loss_ = "all but the curves, such as layers and units";
}

std::string Saving::loss_over(const Source& source) const {
  if (files_.size() > 1)
    return io::is_same_file(source.path, files_[0]) ? "the surfaces, which go to a second file"
                                                    : "the curves, which go to a file of their own";
  return keeps_source_ ? loss_ : "whatever it has beside its splines";
}

void Saving::write() const {
  io::write_files(files_, contents_);
}

}  // namespace greville::app
