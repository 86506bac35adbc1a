// A leaf's vertices once it has met the others, in double precision, before they are joined into triangles.
#pragma once

#include "refine/surface/tree/block.h"

namespace greville::surface {

/// A vertex on a line of the grid, between two of its own.
struct LineVertex {
  /// The side of a cell that it lies on, as `LeafVertices::cell_side` numbers them.
  std::uint32_t side;
  double along;
  std::uint32_t vertex;
};

/// A chord of a trim curve.
struct TrimChord {
  std::uint32_t cell;
  glm::uvec2 vertices;
  const TrimPath* path;
};

class LeafVertices {
 public:
  /// Also sets the leaf's `moved` and `parted`.
  void assign(Block& block);
  std::uint32_t add_vertex(glm::dvec2 uv, const SurfacePoint& own);

  /// The grid's own come first.
  std::vector<glm::dvec3> points;
  std::vector<glm::vec3> normals;
  std::vector<glm::dvec2> parameters;
  /// By cell, with v running fastest, and with what is kept on their left.
  std::vector<TrimChord> chords;

  /// The vertices inside one side of a cell, as the parameter along it rises.
  [[nodiscard]] std::span<const LineVertex> vertices_on(glm::ivec2 cell, int side) const {
    const std::uint32_t number = cell_side(side / 2, cell[side / 2] + side % 2, cell[1 - side / 2]);
    return {line_vertices_.data() + starts_[number], line_vertices_.data() + starts_[number + 1]};
  }

 private:
  /// A station of a trim run, at the position that it has agreed with the others.
  struct Visit {
    const TrimRun* run;
    glm::dvec2 uv;
    SurfacePoint point;
    /// Where the run goes on from here.
    glm::ivec2 cell;
    /// The vertex that it shares with other runs or cells: at an end, between two cells, or on a cell's corner.
    std::optional<std::uint32_t> joint = std::nullopt;
  };
  /// What has placed a joint. Both blocks on a side have the same ends of runs there, so those come first.
  enum class Claim : std::uint8_t { none, passing_run, end_of_run };

  /// On the line where `axis` has its foot number `line`.
  [[nodiscard]] std::uint32_t cell_side(int axis, int line, int cell) const {
    return axis == 0 ? line * size_.y + cell : size_.x * size_.y + line * size_.x + cell;
  }
  void meet_side(Block& block, int side);
  void meet_corners(Block& block);
  void meet_run(Block& block, const TrimRun& run);
  std::uint32_t joint_at(const Grid& grid, const Visit& visit, glm::ivec2 cell, bool ends_run);
  void claim(std::uint32_t joint, const glm::dvec3& position, Claim strength);
  void add_chords();
  void index_lines(std::size_t first_trim_vertex);

  glm::ivec2 size_{0};
  std::vector<LineVertex> line_vertices_;
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> run_ends_;
  std::vector<Visit> visits_;
  /// For each vertex.
  std::vector<Claim> claims_;
  std::vector<Meeting> meetings_;
  std::vector<Meeting> spare_;
  /// For each side, what its seam has at its start and end.
  std::array<std::array<glm::dvec3, 2>, side_count> side_ends_{};
};

}  // namespace greville::surface
