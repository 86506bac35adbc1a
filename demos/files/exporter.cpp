#include "files/exporter.h"

#include <fmt/ranges.h>

#include <glm/geometric.hpp>

#include "commands/frames.h"
#include "commands/inputs.h"
#include "commands/outputs.h"
#include "files/dialog.h"

namespace greville::app {
namespace {

struct Format {
  const char* ending;
  const char* content;
  bool is_mesh = false;
};

constexpr std::array formats{Format{".png", "The picture as it is on screen."},
                             Format{".svg", "The curves as they are on screen, as lines."},
                             Format{".glb", "A mesh with the tree, names and colours, as binary glTF.", true},
                             Format{".obj", "Meshes and polylines.", true},
                             Format{".stl", "The surfaces' meshes, as binary STL.", true},
                             Format{".json", "The splines alone, without objects or paint, as geomdl JSON."}};

const Format* format_of(const std::filesystem::path& path) {
  for (const Format& format : formats) {
    if (ending_of(path.string()) == format.ending) return &format;
  }
  return nullptr;
}

}  // namespace

void Exporter::start(Subject subject) {
  std::filesystem::path path = subject.sources.empty() ? "untitled" : subject.sources.front();
  if (!folder_.empty()) path = folder_ / path.filename();
  chooser_.start(free_name(path.replace_extension(".png")));
  const Box box = subject.model.bounds();
  const double size = box.empty() ? 0 : glm::length(box.size()) / subject.unit.size;
  within_ = size > 0 ? std::pow(10, std::round(std::log10(size / 5000))) : 1;
  warned_.clear();
  subject_ = std::move(subject);
}

std::vector<std::string> Exporter::write(const Subject& subject, const std::filesystem::path& path) const {
  const std::string ending = ending_of(path.string());
  if (ending == ".glb") return save_glb(path, subject.model, within_ * subject.unit.size, subject.settings);
  Refiner refiner{without_objects(subject.model)};
  std::vector<std::string> notes = check_kinds(path.string(), refiner.scene());
  if (ending == ".json") {
    const std::vector<std::filesystem::path> files = save_json(path, refiner.scene());
    if (files.size() > 1) notes.push_back("the surfaces are in " + files.back().filename().string());
    return notes;
  }
  Settings whole = subject.settings;
  whole.budget.reset();
  whole.details = true;
  const Frame& frame = ending == ".svg" ? refiner.refine(subject.view, whole)
                                        : refiner.refine_within(within_ * subject.unit.size, whole);
  if (ending == ".svg") save_svg(path, frame, subject.view, subject.line_width_px);
  if (ending == ".obj") save_obj(path, frame);
  if (ending == ".stl") save_stl(path, frame);
  notes.insert(notes.end(), frame.notes.begin(), frame.notes.end());
  return notes;
}

bool Exporter::attempt(const Subject& subject, const std::filesystem::path& path) {
  try {
    if (format_of(path) == nullptr) throw FileError{"The name must end in one of the formats below."};
    const std::string ending = ending_of(path.string());
    const std::vector<std::filesystem::path> files =
        ending == ".json" ? io::geomdl_paths(path, without_objects(subject.model).own().scene) : std::vector{path};
    for (const std::filesystem::path& file : files) {
      const std::string name = file.filename().string();
      if (std::ranges::any_of(subject.sources, [&](const auto& source) { return io::is_same_file(source, file); }))
        throw FileError{name + " is the file that is open. Take another name."};
      if (!std::filesystem::exists(file) || warned_ == path) continue;
      warned_ = path;
      throw FileError{name + " exists. Export again to replace it."};
    }
    if (ending == ".png") return true;
    const std::vector<std::string> notes = write(subject, path);
    notice_.tell(fmt::format("Exported {}{}{}", path.string(), notes.empty() ? "" : "; ", fmt::join(notes, "; ")));
    return true;
  } catch (const std::exception& error) {
    chooser_.refuse(error.what());
    return false;
  }
}

void Exporter::show_formats(const Subject& subject) {
  const Format* chosen = format_of(chooser_.name());
  for (const Format& format : formats) {
    if (&format != formats.data()) ImGui::SameLine();
    if (ImGui::RadioButton(format.ending, &format == chosen))
      chooser_.set_name(chooser_.name().replace_extension(format.ending));
  }
  ui::text(chosen != nullptr ? chosen->content : "The name's ending chooses the format.", ui::palette::muted);
  ImGui::BeginDisabled(chosen == nullptr || !chosen->is_mesh);
  ImGui::AlignTextToFramePadding();
  ui::label(subject.unit.name.empty() ? "Within" : fmt::format("Within, in {}", subject.unit.name).c_str());
  ImGui::InputDouble("##within", &within_, 0, 0, "%g");
  ImGui::EndDisabled();
  ui::explain("No point of a mesh is further than this from its spline.");
}

std::optional<std::filesystem::path> Exporter::show() {
  std::optional<std::filesystem::path> picture;
  show_dialog(
      "export", [&] { return is_asking(); },
      [&] {
        if (!subject_) return;
        ui::text("Export", ui::palette::accent);
        const std::optional<std::filesystem::path> path = chooser_.show({ending_of(chooser_.name().string())});
        show_formats(*subject_);
        const bool is_done = path && attempt(*subject_, *path);
        if (is_done) folder_ = path->parent_path();
        if (is_done && ending_of(path->string()) == ".png") picture = path;
        if (ImGui::Button("Export (Enter)")) confirm();
        ImGui::SameLine();
        if (ImGui::Button("Cancel (Esc)") || is_done) cancel();
      });
  return picture;
}

}  // namespace greville::app
