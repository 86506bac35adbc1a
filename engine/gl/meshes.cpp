#include "gl/meshes.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <glm/matrix.hpp>

#include "embedded/mesh_frag.h"
#include "embedded/mesh_vert.h"
#include "spline/color.h"

namespace greville::gl {
namespace {

/// As shaders/mesh.vert reads it.
struct LitVertex {
  glm::vec3 position;
  glm::vec3 normal;
  Color color;
  std::uint8_t corner = 0;
};

/// OpenGL takes offsets into a buffer as pointers.
const void* as_pointer(std::size_t offset) {
  return std::bit_cast<const void*>(offset);
}

void write_shared(const Mesh& mesh, Color color, LitVertex* out) {
  for (const MeshVertex& vertex : mesh.vertices) *out++ = {vertex.position, vertex.normal, color};
}

void write_faceted(const Mesh& mesh, Color color, const float* errors, LitVertex* out) {
  for (const glm::uvec3& triangle : mesh.triangles) {
    if (errors != nullptr) color = error_color(*errors++);
    for (std::uint8_t corner = 0; corner < 3; ++corner) {
      const MeshVertex& vertex = mesh.vertices[triangle[corner]];
      *out++ = {vertex.position, vertex.normal, color, corner};
    }
  }
}

}  // namespace

Color color_of(const Mesh& mesh, const Style& style) {
  constexpr Color highlight = Color::from_hex(0xFFB84D);
  return mesh.surface == style.selected ? highlight : legible(mesh.color, style.surface, style.background);
}

MeshBuffers::MeshBuffers(const Functions& gl, Streaming wanted)
    : gl_(gl), vertices_(gl, wanted, sizeof(LitVertex)), triangles_(gl, wanted, sizeof(glm::uvec3)) {
  gl.GenVertexArrays(1, &vertex_array_);
}

void MeshBuffers::forget() {
  vertices_.forget();
  triangles_.forget();
}

void MeshBuffers::upload(const Frame& frame, const Style& style, std::span<const float> errors) {
  pieces_.clear();
  corner_counts_.clear();
  std::size_t triangle_count = 0;
  for (const Mesh& mesh : frame.meshes) triangle_count += mesh.triangles.size();
  const bool by_error = errors.size() == triangle_count;
  faceted_ = by_error || style.wireframe;
  for (const Mesh& mesh : frame.meshes) {
    corner_counts_.push_back(static_cast<GLsizei>(3 * mesh.triangles.size()));
    const std::uint32_t look = bits_of(color_of(mesh, style)) | (faceted_ ? 1U << 24U : 0U);
    pieces_.push_back(
        {{by_error ? 0 : mesh.revision, look}, faceted_ ? 3 * mesh.triangles.size() : mesh.vertices.size()});
  }

  glm::vec3 low{std::numeric_limits<float>::max()};
  glm::vec3 high = -low;
  const float* next_errors = by_error ? errors.data() : nullptr;
  vertices_.place(pieces_, [&](std::size_t index, void* memory) {
    const Mesh& mesh = frame.meshes[index];
    for (const MeshVertex& vertex : mesh.vertices) {
      low = glm::min(low, vertex.position);
      high = glm::max(high, vertex.position);
    }
    if (!faceted_) return write_shared(mesh, color_of(mesh, style), static_cast<LitVertex*>(memory));
    write_faceted(mesh, color_of(mesh, style), next_errors, static_cast<LitVertex*>(memory));
    if (by_error) next_errors += mesh.triangles.size();
  });
  if (vertices_.has_only_new_pieces()) box_ = {};
  if (low.x <= high.x) {
    box_.include(low);
    box_.include(high);
  }

  first_vertices_.clear();
  for (std::size_t i = 0; i < pieces_.size(); ++i) {
    first_vertices_.push_back(static_cast<GLint>(pieces_[i].first));
    pieces_[i] = {{frame.meshes[i].revision}, frame.meshes[i].triangles.size()};
  }
  if (faceted_) pieces_.clear();
  triangles_.place(pieces_, [&](std::size_t index, void* memory) {
    const std::span<const glm::uvec3> triangles = frame.meshes[index].triangles;
    std::copy(triangles.begin(), triangles.end(), static_cast<glm::uvec3*>(memory));
  });
  first_indices_.clear();
  for (const Store::Entry& piece : pieces_) first_indices_.push_back(as_pointer(piece.first * sizeof(glm::uvec3)));
}

void MeshBuffers::draw(const View& view, const glm::dmat4& to_screen, const DepthScale& depth, const Style& style) {
  const bool zebra = style.zebra && !style.errors;
  std::optional<Program>& program = programs_[(zebra ? 2 : 0) + (depth.is_logarithmic() ? 1 : 0)];
  if (!program) {
    program.emplace(
        gl_, embedded::mesh_vert, embedded::mesh_frag,
        fmt::format("{}\n{}", zebra ? "#define ZEBRA" : "", depth.is_logarithmic() ? "#define LOGARITHMIC" : ""));
  }
  program->use();
  depth.apply(*program);
  program->set("to_clip", glm::mat4{depth.screen_to_clip() * to_screen});
  program->set("to_screen", glm::mat4{to_screen});
  program->set("to_eye", glm::transpose(glm::mat3{view.right, view.up, -view.ahead()}));
  program->set("background", channels(style.background));
  program->set("haze", style.haze_distance > 0 ? 1 / (style.haze_distance * view.pixels_per_unit) : 0.0);
  program->set("wire", style.wireframe ? 0.8 * style.marker_scale : 0.0);

  gl_.BindVertexArray(vertex_array_);
  gl_.BindBuffer(GL_ARRAY_BUFFER, vertices_.buffer().name());
  gl_.VertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(LitVertex), as_pointer(offsetof(LitVertex, position)));
  gl_.VertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, sizeof(LitVertex), as_pointer(offsetof(LitVertex, normal)));
  gl_.VertexAttribIPointer(2, 4, GL_UNSIGNED_BYTE, sizeof(LitVertex), as_pointer(offsetof(LitVertex, color)));
  for (const GLuint attribute : {0, 1, 2}) gl_.EnableVertexAttribArray(attribute);
  gl_.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, triangles_.buffer().name());
  const auto count = static_cast<GLsizei>(corner_counts_.size());
  if (faceted_) {
    gl_.MultiDrawArrays(GL_TRIANGLES, first_vertices_.data(), corner_counts_.data(), count);
  } else {
    gl_.MultiDrawElementsBaseVertex(GL_TRIANGLES, corner_counts_.data(), GL_UNSIGNED_INT, first_indices_.data(), count,
                                    first_vertices_.data());
  }
  vertices_.buffer().fence();
  triangles_.buffer().fence();
}

}  // namespace greville::gl
