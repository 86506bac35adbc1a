// Wavefront OBJ: an object for each spline that is drawn, with `l` lines for a curve and triangles for a surface.
#include <fmt/compile.h>
#include <fmt/format.h>
#include <greville/io.h>

#include <unordered_map>

#include <glm/gtx/hash.hpp>

#include "io/common/file.h"
#include "io/common/file_order.h"

namespace greville {
namespace {

class ObjText {
 public:
  ObjText() { fmt::format_to(out(), "# written by greville\n"); }

  void add_polylines(const Frame& frame) {
    std::optional<std::uint32_t> object;
    for (const std::size_t index : io::file_order(frame.polylines, &Polyline::curve)) {
      if (object != frame.polylines[index].curve) {
        object = frame.polylines[index].curve;
        fmt::format_to(out(), "o curve-{}\n", *object);
      }
      const std::size_t first = point_count_ + 1;
      for (const glm::dvec3& point : frame.details[index].points) add_point(point);
      text_.push_back('l');
      for (std::size_t i = first; i <= point_count_; ++i) fmt::format_to(out(), FMT_COMPILE(" {}"), i);
      text_.push_back('\n');
    }
  }

  void add_meshes(const Frame& frame) {
    std::optional<std::uint32_t> object;
    for (const std::size_t index : io::file_order(frame.meshes, &Mesh::surface)) {
      if (object != frame.meshes[index].surface) {
        object = frame.meshes[index].surface;
        fmt::format_to(out(), "o surface-{}\n", *object);
        object_points_ = Numbers{};
      }
      add_mesh(frame.meshes[index], frame.mesh_details[index]);
    }
  }

  [[nodiscard]] std::string_view text() const { return {text_.data(), text_.size()}; }

 private:
  using Numbers = std::unordered_map<glm::dvec3, std::size_t>;

  fmt::appender out() { return fmt::appender{text_}; }

  void add_point(const glm::dvec3& point) {
    fmt::format_to(out(), FMT_COMPILE("v {} {} {}\n"), point.x, point.y, point.z);
    ++point_count_;
  }

  void add_mesh(const Mesh& mesh, const MeshDetail& detail) {
    std::vector<std::size_t> numbers;
    for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
      const auto [entry, is_new] = object_points_.try_emplace(detail.points[i], point_count_ + 1);
      if (is_new) add_point(detail.points[i]);
      numbers.push_back(entry->second);
      const glm::vec3 normal = mesh.vertices[i].normal;
      fmt::format_to(out(), FMT_COMPILE("vt {} {}\nvn {} {} {}\n"), detail.parameters[i].x, detail.parameters[i].y,
                     normal.x, normal.y, normal.z);
    }
    for (const glm::uvec3& triangle : mesh.triangles) {
      text_.push_back('f');
      for (const std::uint32_t corner : {triangle.x, triangle.y, triangle.z}) {
        const std::size_t own = normal_count_ + corner + 1;
        fmt::format_to(out(), FMT_COMPILE(" {}/{}/{}"), numbers[corner], own, own);
      }
      text_.push_back('\n');
    }
    normal_count_ += mesh.vertices.size();
  }

  fmt::memory_buffer text_;
  std::size_t point_count_ = 0;
  std::size_t normal_count_ = 0;
  /// The meshes of one surface share their points, so that the object is connected for whoever reads it.
  Numbers object_points_;
};

}  // namespace

void save_obj(const std::filesystem::path& path, const Frame& frame) {
  if (frame.details.size() != frame.polylines.size() || frame.mesh_details.size() != frame.meshes.size()) {
    throw std::invalid_argument("the frame was refined without Settings::details");
  }
  ObjText obj;
  obj.add_polylines(frame);
  obj.add_meshes(frame);
  io::write_file(path, obj.text());
}

}  // namespace greville
