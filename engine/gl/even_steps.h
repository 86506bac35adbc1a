// Even steps that the vertex shader works out. A group's coefficients stay in a buffer, and a frame sends only where
// each span's vertices start. Transform feedback then makes the points that lines are drawn from, once each.
#pragma once

#include <unordered_map>
#include <vector>

#include "gl/common/program.h"
#include "refine/curve/even/steps.h"

namespace greville::gl {

/// Its calls change what `SavedState` saves.
class StepBuffers {
 public:
  explicit StepBuffers(const Functions& gl) : gl_(gl) {}
  StepBuffers(const StepBuffers&) = delete;
  StepBuffers& operator=(const StepBuffers&) = delete;
  ~StepBuffers();

  /// Starts an upload. With `forget`, nothing is kept.
  void open(bool forget);
  /// Sends what is new of a group that has steps, and returns its number of points.
  [[nodiscard]] std::size_t add(const PolylineGroup& group, const Style& style);
  /// Frees the groups that were not added.
  void close();
  [[nodiscard]] std::size_t written_bytes() const { return written_bytes_; }

  /// Writes the `LinePoint`s of each group that was added, from its first one in the buffer on.
  void evaluate(GLuint buffer, std::span<const std::size_t> first_points);

 private:
  /// The buffer of shaders/even.vert, with its uniforms.
  struct Kept {
    GLuint buffer = 0;
    /// That of the group whose steps it has.
    std::uint64_t revision = 0;
    bool is_used = false;
    std::size_t point_count = 0;
    int span_count = 0;
    int degree = 0;
    int dimension = 0;
    bool rational = false;
    bool tight = false;
    glm::mat4 to_screen{1};
  };

  void send_spans(const even::Spans& spans, const Style& style, Kept& kept);
  void send_steps(const EvenSteps& steps, Kept& kept);

  const Functions& gl_;
  std::optional<Program> program_;
  GLuint vertex_array_ = 0;
  GLuint texture_ = 0;
  /// Of its own where OpenGL allows, as the host's may be paused in the middle.
  GLuint feedback_ = 0;
  /// By the revision of their spans.
  std::unordered_map<std::uint64_t, Kept> kept_;
  std::vector<const Kept*> added_;
  std::vector<std::uint32_t> words_;
  std::size_t written_bytes_ = 0;
};

}  // namespace greville::gl
