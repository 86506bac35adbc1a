// Reading scenes from files, and writing scenes, frames and pictures.
#pragma once

#include <greville/refiner.h>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace greville {

/// A file cannot be read or written. `what()` names the file, the place in it and the cause.
class FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What a file holds that its scene does not.
struct LoadReport {
  /// How many there are of each kind of thing that is not drawn, such as text.
  std::map<std::string, std::size_t> skipped;
  /// Messages for the user: one for each bad entity, one that sums up `skipped`, and one for the effects, such as
  /// masks and transparency, that what is drawn goes without.
  std::vector<std::string> warnings;
  /// Whether it is a drawing that would look different if it were painted.
  bool has_paint = false;
  /// Of STEP and IGES, whose splines are in millimetres whatever unit the file has.
  std::optional<double> meters_per_file_unit = std::nullopt;
};

/// Hears, on the loading thread, what share of the work is done, from 0 to 1. It returns false to cancel.
using LoadProgress = std::function<bool(double share)>;

class LoadCancelled : public std::runtime_error {
 public:
  LoadCancelled() : std::runtime_error("loading was cancelled") {}
};

/// Reads geomdl JSON, DXF, SVG, free-form OBJ, G2, BPT, STEP or IGES, told apart by their content, and
/// packed with gzip or zip or not.
/// Throws `FileError`, also if there is nothing to draw. Any thread may call it.
[[nodiscard]] Scene load(const std::filesystem::path& path);
[[nodiscard]] Scene load(const std::filesystem::path& path, LoadReport& report);
/// Throws `LoadCancelled` once `progress` has returned false.
[[nodiscard]] Scene load(const std::filesystem::path& path, LoadReport& report, const LoadProgress& progress);

struct LoadOptions {
  /// Whether an SVG or a DXF becomes shapes, as its own program shows it, and not parts that are drawn as thin lines.
  bool painted = false;
  /// Of a DXF that is painted. Empty for model space.
  std::string layout = {};
  LoadProgress progress = {};
  /// Whether what is neither painted nor STEP nor IGES gives no objects, but the model's own splines, as `load` has
  /// them.
  bool editable = false;
};

/// The same files, with their assemblies, blocks, layers and groups as named objects, and each part stored once.
[[nodiscard]] Model load_model(const std::filesystem::path& path, const LoadOptions& options = {});
[[nodiscard]] Model load_model(const std::filesystem::path& path, LoadReport& report, const LoadOptions& options = {});

/// Puts the curves and surfaces of `more` after the scene's own, and gives its shared edges numbers of their own.
void append(Scene& scene, Scene more);

/// Reads what `save_settings` wrote, in this release or an earlier one. Throws `FileError`.
[[nodiscard]] Settings load_settings(const std::filesystem::path& path);

// Each of these writes its file whole, or throws `FileError` and leaves what was there.

/// The splines, as geomdl JSON. That holds one kind, so the surfaces of a scene that also has curves go to
/// NAME-surfaces.json beside it. Returns the files written.
std::vector<std::filesystem::path> save_json(const std::filesystem::path& path, const Scene& scene);
/// The curves, as SPLINE entities. A scene with surfaces is refused.
void save_dxf(const std::filesystem::path& path, const Scene& scene);
/// The tolerance, the method and the methods' options, as JSON with a version.
void save_settings(const std::filesystem::path& path, const Settings& settings);
/// The polylines and meshes in model coordinates. The frame must have details.
void save_obj(const std::filesystem::path& path, const Frame& frame);
/// The meshes in model coordinates, as binary STL. The frame must have details.
void save_stl(const std::filesystem::path& path, const Frame& frame);
/// The polylines as seen on screen, in colours that show on white. Rounded corners are arcs if the frame has details.
void save_svg(const std::filesystem::path& path, const Frame& frame, const View& view, double line_width_px);
/// The model's splines within a distance in its own units, as binary glTF with its tree, names and colours. Each part
/// is stored once. Of the settings, those count that do for `Refiner::refine_within`. Returns notes for the user.
std::vector<std::string> save_glb(const std::filesystem::path& path, const Model& model, double within,
                                  const Settings& settings = {});
/// Three bytes a pixel, or four with an opacity that the colour is not multiplied by, with the top row first.
void save_png(const std::filesystem::path& path, glm::ivec2 size, std::span<const std::uint8_t> rgb);

// Whole files, for a program that writes formats of its own as safely.
namespace io {

/// Throws `FileError`.
[[nodiscard]] std::string read_file(const std::filesystem::path& path);

/// Whether writing to one would replace the other, under any spelling or link. They need not exist.
[[nodiscard]] bool is_same_file(const std::filesystem::path& one, const std::filesystem::path& other);

/// Writes beside the file first, so that a failure leaves the old one. It keeps its other names, its owner and its
/// attributes. Throws `FileError`.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Where greville keeps a user's settings: under XDG_CONFIG_HOME, APPDATA or ~/.config. It need not exist.
[[nodiscard]] std::filesystem::path configuration_folder();

/// The files that `save_json` writes: two for a scene of curves and surfaces.
[[nodiscard]] std::vector<std::filesystem::path> geomdl_paths(const std::filesystem::path& path, const Scene& scene);

}  // namespace io
}  // namespace greville
