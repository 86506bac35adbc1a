// A part's shared meshes: all of it, at distances a factor of two apart. Every object and every view may use them.
#pragma once

#include "refine/frame/scene_refiner.h"

namespace greville {

class PartLevels {
 public:
  /// Level k is within `radius` / 2ᵏ of the part. Floats hold none finer than this.
  static constexpr int finest = 18;

  struct Level {
    /// As `SceneRefiner::refine_whole` gives it. It points into the rest.
    Frame frame;
    std::vector<MeshVertex> vertices;
    std::vector<glm::uvec3> triangles;
    std::vector<glm::uvec2> edges;
    std::vector<glm::vec2> points;
    std::vector<float> depths;
    double taken_ms = 0;
  };

  /// The part must outlive it.
  explicit PartLevels(const Part& part);

  /// Those of the other polygon go, as do those that are long unused.
  void follow(Polygon polygon);
  /// Null if it is not made.
  [[nodiscard]] const std::shared_ptr<const Level>& level(int number) const { return levels_[number]; }
  void make(int number, Workers& workers, const Clock& clock);
  /// From the nearest that is made, or 0.
  [[nodiscard]] double expected_ms(int number) const;

  /// Around the part, whose `radius` is half its diagonal.
  Box box;
  double radius = 0;

 private:
  const Part& part_;
  Polygon polygon_ = Polygon::control;
  std::unique_ptr<SceneRefiner> refiner_;
  std::array<std::shared_ptr<const Level>, finest + 1> levels_;
  /// How many frames in a row each has not been held by any.
  std::array<int, finest + 1> idle_{};
};

}  // namespace greville
