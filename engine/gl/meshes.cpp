#include "gl/meshes.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <glm/matrix.hpp>
#include <map>

#include "embedded/cap_frag.h"
#include "embedded/mesh_frag.h"
#include "embedded/mesh_vert.h"
#include "embedded/rectangle_vert.h"
#include "gl/common/saved_state.h"
#include "spline/color.h"
#include "spline/construct/placed.h"

namespace greville::gl {
namespace {

// As shaders/mesh.vert reads them.
struct LitVertex {
  glm::vec3 position;
  glm::vec3 normal;
  Color color;
  /// The corner of a triangle whose vertices are its own, plus 4 for each 63rd of transparency.
  std::uint8_t corner = 0;
};

struct CopyPlacement {
  glm::mat3x4 rows;
  /// The colour, or -1 for the meshes' own, and the opacity.
  glm::vec4 tint;
};

/// OpenGL takes offsets into a buffer as pointers.
const void* as_pointer(std::size_t offset) {
  return std::bit_cast<const void*>(offset);
}

/// `errors` is null, or moves on past the mesh's.
LitVertex* write_vertices(const Mesh& mesh, Color color, bool faceted, const float*& errors, LitVertex* out) {
  const auto clearness = static_cast<std::uint8_t>(4 * std::ceil(63 * (1 - mesh.opacity)));
  if (!faceted) {
    for (const MeshVertex& vertex : mesh.vertices) *out++ = {vertex.position, vertex.normal, color, clearness};
    return out;
  }
  for (const glm::uvec3& triangle : mesh.triangles) {
    if (errors != nullptr) color = error_color(*errors++);
    for (int corner = 0; corner < 3; ++corner) {
      const MeshVertex& vertex = mesh.vertices[triangle[corner]];
      *out++ = {vertex.position, vertex.normal, color, static_cast<std::uint8_t>(clearness + corner)};
    }
  }
  return out;
}

glm::vec4 tint_of(const Instance& copy) {
  return {copy.color ? channels(*copy.color) : glm::vec3{-1}, copy.opacity};
}

}  // namespace

Color color_of(const Mesh& mesh, const Style& style, bool is_own) {
  constexpr Color highlight = Color::from_hex(0xFFB84D);
  return is_own && mesh.surface == style.selected ? highlight : legible(mesh.color, style.surface, style.background);
}

MeshBuffers::MeshBuffers(const Functions& gl, Streaming wanted)
    : gl_(gl),
      vertices_(gl, wanted, sizeof(LitVertex)),
      triangles_(gl, wanted, sizeof(glm::uvec3)),
      placements_(gl, wanted, sizeof(CopyPlacement)) {
  gl.GenVertexArrays(2, vertex_arrays_.data());
}

void MeshBuffers::forget() {
  vertices_.forget();
  triangles_.forget();
}

void MeshBuffers::list_calls(const Frame& frame, const Style& style) {
  copies_.clear();
  if (!frame.meshes.empty()) copies_.push_back({.frame = &frame, .is_shared = false, .radius = INFINITY});
  std::ranges::copy_if(frame.instances, std::back_inserter(copies_),
                       [](const Instance& copy) { return !copy.frame->meshes.empty(); });
  // By their lineage and not their address, so that each run draws them in the same order.
  const auto key_of = [&](const Instance& copy) {
    return std::tuple{copy.frame != &frame, copy.part, copy.frame->lineage, copy.opacity < 1};
  };
  if (!std::ranges::is_sorted(copies_, {}, key_of)) std::ranges::stable_sort(copies_, {}, key_of);
  calls_.clear();
  for (std::size_t i = 0; i < copies_.size(); ++i) {
    Instance& copy = copies_[i];
    if (copy.color) copy.color = legible(copy.color, style.surface, style.background);
    if (i > 0 && key_of(copy) == key_of(copies_[i - 1])) {
      ++calls_.back().copy_count;
      continue;
    }
    const std::span<const Mesh> meshes = copy.frame->meshes;
    const auto is_clear = [&](const Mesh& mesh) { return mesh.opacity * copy.opacity < 1; };
    calls_.push_back({copy.frame, 0, 0, i, 1, copy.is_shared, copy.frame->is_solid,
                      !std::ranges::all_of(meshes, is_clear), std::ranges::any_of(meshes, is_clear),
                      copy.frame->mesh_to_model, color_of(meshes[0], style, false)});
  }
}

void MeshBuffers::upload_vertices(const Style& style, std::span<const float> errors) {
  struct Source {
    std::span<const Mesh> meshes;
    bool is_own;
  };
  std::vector<Source> sources;
  pieces_.clear();
  corner_counts_.clear();
  const std::uint32_t facets = faceted_ ? 1U << 24U : 0U;
  const auto add = [&](std::span<const Mesh> meshes, Store::Key key, bool is_own) {
    std::size_t vertex_count = 0;
    std::size_t corner_count = 0;
    for (const Mesh& mesh : meshes) {
      vertex_count += mesh.vertices.size();
      corner_count += 3 * mesh.triangles.size();
    }
    sources.push_back({meshes, is_own});
    corner_counts_.push_back(static_cast<GLsizei>(corner_count));
    pieces_.push_back({key, faceted_ ? corner_count : vertex_count});
  };
  for (Call& call : calls_) {
    const Frame& frame = *call.frame;
    const bool is_own = std::isinf(copies_[call.first_copy].radius);
    const bool repeats = &call != calls_.data() && (&call)[-1].frame == call.frame;
    call.first_piece = pieces_.size() - (repeats ? 1 : 0);
    if (call.is_shared && !repeats) add(frame.meshes, {1, bits_of(style.surface) | facets, frame.lineage}, false);
    for (const Mesh& mesh : call.is_shared ? std::span<const Mesh>{} : frame.meshes) {
      add({&mesh, 1},
          {is_own && !errors.empty() ? 0 : mesh.revision, bits_of(color_of(mesh, style, is_own)) | facets,
           frame.lineage},
          is_own);
    }
    call.piece_count = pieces_.size() - call.first_piece;
  }

  Box box;
  const float* next_errors = errors.empty() ? nullptr : errors.data();
  vertices_.place(pieces_, [&](std::size_t index, void* memory) {
    const auto [meshes, is_own] = sources[index];
    const float* none = nullptr;
    auto* out = static_cast<LitVertex*>(memory);
    for (const Mesh& mesh : meshes)
      out = write_vertices(mesh, color_of(mesh, style, is_own), faceted_, is_own ? next_errors : none, out);
    for (const MeshVertex& vertex : is_own ? meshes[0].vertices : std::span<const MeshVertex>{})
      box.include(vertex.position);
  });
  if (vertices_.has_only_new_pieces()) box_ = {};
  box_ = {glm::min(box_.low, box.low), glm::max(box_.high, box.high)};
  first_vertices_.clear();
  for (std::size_t i = 0; i < pieces_.size(); ++i) {
    first_vertices_.push_back(static_cast<GLint>(pieces_[i].first));
    pieces_[i] = {{pieces_[i].key.revision, 0, pieces_[i].key.lineage},
                  static_cast<std::size_t>(corner_counts_[i]) / 3};
  }

  if (faceted_) pieces_.clear();
  triangles_.place(pieces_, [&](std::size_t index, void* memory) {
    auto* out = static_cast<glm::uvec3*>(memory);
    std::uint32_t first = 0;
    for (const Mesh& mesh : sources[index].meshes) {
      for (const glm::uvec3& triangle : mesh.triangles) *out++ = triangle + first;
      first += static_cast<std::uint32_t>(mesh.vertices.size());
    }
  });
  first_indices_.clear();
  for (const Store::Entry& piece : pieces_) first_indices_.push_back(as_pointer(piece.first * sizeof(glm::uvec3)));
}

void MeshBuffers::upload_placements(const View& view) {
  const Projection projection{view};
  copy_depths_ = {INFINITY, -INFINITY};
  for (const Instance& copy : copies_) {
    if (std::isinf(copy.radius)) continue;
    const double depth = projection.depth(copy.center);
    const double reach = copy.radius * view.pixels_per_unit;
    copy_depths_ = {std::min(copy_depths_.start, depth - reach), std::max(copy_depths_.end, depth + reach)};
  }
  std::array piece{Store::Entry{{}, std::ranges::any_of(calls_, &Call::is_shared) ? copies_.size() : 0}};
  placements_.place(piece, [&](std::size_t /*index*/, void* memory) {
    auto* out = static_cast<CopyPlacement*>(memory);
    for (const Instance& copy : copies_) {
      *out++ = {glm::mat3x4{glm::transpose(glm::mat4{projection.from_mesh(copy.to_model * copy.frame->mesh_to_model)})},
                tint_of(copy)};
    }
  });
  first_placement_ = piece[0].first;
}

void MeshBuffers::upload(const Frame& frame, const Style& style, std::span<const float> errors) {
  std::size_t triangle_count = 0;
  for (const Mesh& mesh : frame.meshes) triangle_count += mesh.triangles.size();
  const bool by_error = !errors.empty() && errors.size() == triangle_count;
  faceted_ = by_error || style.wireframe;
  list_calls(frame, style);
  upload_vertices(style, by_error ? errors : std::span<const float>{});
  upload_placements(frame.view);
}

Interval MeshBuffers::depths(const glm::dmat4& to_screen) const {
  const Box own = transformed(box_, to_screen);
  return {std::min(own.low.z, copy_depths_.start), std::max(own.high.z, copy_depths_.end)};
}

void MeshBuffers::draw(const Call& call, std::size_t first_copy, std::size_t count, int pass, const View& view,
                       const DepthScale& depth, const Style& style) {
  const bool zebra = style.zebra && !style.errors;
  std::optional<Program>& program =
      programs_[(call.is_shared ? 4 : 0) + (zebra ? 2 : 0) + (depth.is_logarithmic() ? 1 : 0)];
  if (!program) {
    program.emplace(gl_, embedded::mesh_vert, embedded::mesh_frag,
                    fmt::format("{}\n{}\n{}", call.is_shared ? "#define INSTANCED" : "", zebra ? "#define ZEBRA" : "",
                                depth.is_logarithmic() ? "#define LOGARITHMIC" : ""));
  }
  const Instance& copy = copies_[first_copy];
  const glm::dmat4 to_screen =
      call.is_shared ? glm::dmat4{1} : Projection{view}.from_mesh(copy.to_model * call.mesh_to_model);
  program->use();
  depth.apply(*program);
  program->set("to_clip", glm::mat4{depth.screen_to_clip() * to_screen});
  program->set("to_screen", glm::mat4{to_screen});
  program->set("to_eye", glm::mat3{glm::transpose(glm::dmat3{view.right, view.up, -view.ahead()}) *
                                   glm::dmat3{copy.to_model} / glm::length(copy.to_model[0])});
  program->set("tint", tint_of(copy));
  program->set("pass", pass);
  program->set("background", channels(style.background));
  program->set("haze", style.haze_distance > 0 ? 1 / (style.haze_distance * view.pixels_per_unit) : 0.0);
  program->set("wire", style.wireframe ? 0.8 * style.marker_scale : 0.0);

  gl_.BindVertexArray(vertex_arrays_[call.is_shared ? 1 : 0]);
  gl_.BindBuffer(GL_ARRAY_BUFFER, vertices_.buffer().name());
  gl_.VertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(LitVertex), as_pointer(offsetof(LitVertex, position)));
  gl_.VertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, sizeof(LitVertex), as_pointer(offsetof(LitVertex, normal)));
  gl_.VertexAttribIPointer(2, 4, GL_UNSIGNED_BYTE, sizeof(LitVertex), as_pointer(offsetof(LitVertex, color)));
  for (const GLuint attribute : {0, 1, 2}) gl_.EnableVertexAttribArray(attribute);
  gl_.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, triangles_.buffer().name());
  const std::size_t piece = call.first_piece;
  if (!call.is_shared) {
    const auto pieces = static_cast<GLsizei>(call.piece_count);
    if (faceted_) return gl_.MultiDrawArrays(GL_TRIANGLES, &first_vertices_[piece], &corner_counts_[piece], pieces);
    return gl_.MultiDrawElementsBaseVertex(GL_TRIANGLES, &corner_counts_[piece], GL_UNSIGNED_INT,
                                           &first_indices_[piece], pieces, &first_vertices_[piece]);
  }
  gl_.BindBuffer(GL_ARRAY_BUFFER, placements_.buffer().name());
  for (GLuint column = 0; column < 4; ++column) {
    gl_.VertexAttribPointer(
        3 + column, 4, GL_FLOAT, GL_FALSE, sizeof(CopyPlacement),
        as_pointer((first_placement_ + first_copy) * sizeof(CopyPlacement) + column * sizeof(glm::vec4)));
    gl_.VertexAttribDivisor(3 + column, 1);
    gl_.EnableVertexAttribArray(3 + column);
  }
  const auto copies = static_cast<GLsizei>(count);
  if (faceted_) return gl_.DrawArraysInstanced(GL_TRIANGLES, first_vertices_[piece], corner_counts_[piece], copies);
  gl_.DrawElementsInstancedBaseVertex(GL_TRIANGLES, corner_counts_[piece], GL_UNSIGNED_INT, first_indices_[piece],
                                      copies, first_vertices_[piece]);
}

void MeshBuffers::clip_to(unsigned sections) const {
  for (unsigned i = 0; i < most_sections; ++i)
    ((sections >> i & 1U) != 0 ? gl_.Enable : gl_.Disable)(GL_CLIP_DISTANCE0 + i);
}

void MeshBuffers::draw_caps(const View& view, const DepthScale& depth, const Style& style) {
  if (!caps_) caps_.emplace(gl_, embedded::rectangle_vert, embedded::cap_frag);
  const SavedStencil saved{gl_};
  const Projection projection{view};
  const ImageMap& map = depth.map();
  for (unsigned section = 0; section < style.sections.size(); ++section) {
    const glm::dvec4& plane = style.sections[section];
    for (const Call& call : calls_) {
      for (std::size_t i = call.first_copy; call.is_solid && i < call.first_copy + call.copy_count; ++i) {
        const Instance& copy = copies_[i];
        if (std::abs(glm::dot(plane, glm::dvec4{copy.center, 1})) > copy.radius * glm::length(glm::dvec3{plane}))
          continue;
        // A line of sight meets the plane inside the solid if it crosses what is left an odd number of times.
        clip_to(1U << section);
        gl_.Disable(GL_DEPTH_TEST);
        gl_.ColorMaski(0, GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
        gl_.StencilFunc(GL_ALWAYS, 0, 1);
        gl_.StencilOp(GL_KEEP, GL_KEEP, GL_INVERT);
        draw(call, i, 1, 0, view, depth, style);
        clip_to(0);
        gl_.Enable(GL_DEPTH_TEST);
        gl_.ColorMaski(0, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
        gl_.StencilFunc(GL_EQUAL, 1, 1);
        gl_.StencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
        const glm::dvec3 center = projection.clip(copy.center);
        const glm::dvec3 reach = projection.reach(glm::dvec3{copy.radius});
        glm::dvec4 rectangle{-1, -1, 1, 1};
        if (center.z > 2 * reach.z) {
          const glm::dvec2 middle = glm::dvec2{center} / center.z;
          const glm::dvec2 half = (glm::dvec2{reach} + glm::abs(middle) * reach.z) / (center.z - reach.z) + 2.0;
          rectangle = glm::clamp(
              glm::dvec4{middle - half - map.center, middle + half - map.center} * 2.0 / glm::dvec4{map.size, map.size},
              -1.0, 1.0);
        }
        caps_->use();
        depth.apply(*caps_);
        caps_->set("rectangle", glm::vec4{rectangle});
        caps_->set("to_pixels", glm::vec4{map.size / 2.0, map.center});
        caps_->set("plane", depth.sections()[section]);
        caps_->set("color", channels(copy.color.value_or(call.color)));
        gl_.DrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        const GLint clear = 0;
        gl_.ClearBufferiv(GL_STENCIL, 0, &clear);
      }
    }
  }
}

void MeshBuffers::draw_clear(const View& view, const DepthScale& depth, const Style& style) {
  std::multimap<double, std::pair<const Call*, std::size_t>, std::greater<>> from_the_back;
  for (const Call& call : calls_) {
    for (std::size_t i = call.first_copy; call.has_clear && i < call.first_copy + call.copy_count; ++i) {
      // Its nearest point, so that a cover comes after what it holds.
      from_the_back.emplace(glm::dot(copies_[i].center, view.ahead()) - copies_[i].radius, std::pair{&call, i});
    }
  }
  if (from_the_back.empty()) return;
  const GLint culled = integer(gl_, GL_CULL_FACE_MODE);
  begin_blending(gl_);
  gl_.Enable(GL_DEPTH_TEST);
  gl_.DepthMask(GL_FALSE);
  gl_.Enable(GL_CULL_FACE);
  for (const auto& [distance, copy] : from_the_back) {
    const bool mirrors = glm::determinant(glm::dmat3{copies_[copy.second].to_model}) < 0;
    for (const bool is_far_side : {true, false}) {
      gl_.CullFace(is_far_side != mirrors ? GL_FRONT : GL_BACK);
      draw(*copy.first, copy.second, 1, -1, view, depth, style);
    }
  }
  gl_.Disable(GL_CULL_FACE);
  gl_.CullFace(culled);
  gl_.DepthMask(GL_TRUE);
}

void MeshBuffers::draw(const View& view, const DepthScale& depth, const Style& style, bool with_caps) {
  const unsigned all_sections = (1U << style.sections.size()) - 1;
  clip_to(all_sections);
  for (const Call& call : calls_) {
    if (call.has_opaque) draw(call, call.first_copy, call.copy_count, 1, view, depth, style);
  }
  if (with_caps && !style.sections.empty()) draw_caps(view, depth, style);
  clip_to(all_sections);
  draw_clear(view, depth, style);
  clip_to(0);
  vertices_.buffer().fence();
  triangles_.buffer().fence();
  placements_.buffer().fence();
}

}  // namespace greville::gl
