#include "gl/even_steps.h"

#include <cstring>

#include "embedded/even_vert.h"
#include "gl/common/saved_state.h"
#include "gl/common/store.h"
#include "gl/line_point.h"
#include "spline/color.h"

namespace greville::gl {
namespace {

constexpr std::uint32_t starts_polyline = 1;
constexpr std::uint32_t ends_polyline = 2;

GLsizeiptr bytes_of(std::size_t words) {
  return static_cast<GLsizeiptr>(words * sizeof(std::uint32_t));
}

}  // namespace

StepBuffers::~StepBuffers() {
  open(true);
  if (feedback_ != 0) gl_.DeleteTransformFeedbacks(1, &feedback_);
  gl_.DeleteTextures(1, &texture_);
  gl_.DeleteVertexArrays(1, &vertex_array_);
}

void StepBuffers::open(bool forget) {
  for (auto& [revision, kept] : kept_) kept.is_used = false;
  if (forget) close();
  added_.clear();
  written_bytes_ = 0;
}

void StepBuffers::close() {
  std::erase_if(kept_, [&](const auto& entry) {
    if (!entry.second.is_used) gl_.DeleteBuffers(1, &entry.second.buffer);
    return !entry.second.is_used;
  });
}

std::size_t StepBuffers::add(const PolylineGroup& group, const Style& style) {
  Kept& kept = kept_[group.steps->spans->revision];
  if (kept.buffer == 0) send_spans(*group.steps->spans, style, kept);
  if (std::exchange(kept.revision, group.revision) != group.revision) send_steps(*group.steps, kept);
  kept.is_used = true;
  added_.push_back(&kept);
  return kept.point_count;
}

void StepBuffers::send_spans(const even::Spans& spans, const Style& style, Kept& kept) {
  const std::size_t count = spans.count();
  const int rows = (spans.degree + 1) * spans.channels();
  words_.resize((rows + 1) * count);
  std::size_t column = 0;
  for (std::size_t run = 0; run < spans.runs.size(); ++run) {
    const std::uint32_t color = bits_of(legible(spans.colors[run], style.ink, style.background));
    for (; column < spans.runs[run].end; ++column)
      words_[column] = color | static_cast<std::uint32_t>(spans.degrees[column]) << 24U;
  }
  for (int row = 0; row < rows; ++row) {
    std::memcpy(&words_[(row + 1) * count], spans.row(even::Spans::coefficients + row), count * sizeof(float));
  }
  gl_.GenBuffers(1, &kept.buffer);
  gl_.BindBuffer(GL_ARRAY_BUFFER, kept.buffer);
  gl_.BufferData(GL_ARRAY_BUFFER, bytes_of(count + 1 + words_.size() + 3), nullptr, GL_DYNAMIC_DRAW);
  gl_.BufferSubData(GL_ARRAY_BUFFER, bytes_of(count + 1), bytes_of(words_.size()), words_.data());
  written_bytes_ += bytes_of(words_.size());
  kept.span_count = spans.count();
  kept.degree = spans.degree;
  kept.dimension = spans.dimension;
  kept.rational = spans.rational;
  kept.tight = spans.polygon == Polygon::tight;
}

void StepBuffers::send_steps(const EvenSteps& steps, Kept& kept) {
  words_.resize(kept.span_count + 1);
  std::uint32_t next = 0;
  auto word = words_.begin();
  steps.for_each_polyline([&](std::uint32_t /*curve*/, std::uint32_t first, std::uint32_t end) {
    std::fill(word, words_.begin() + first, next << 2U);
    for (std::uint32_t column = first; column < end; ++column) {
      words_[column] = next << 2U;
      next += even::edges_of(steps.keys[column]);
    }
    words_[first] |= starts_polyline;
    words_[end - 1] |= ends_polyline;
    word = words_.begin() + end;
    ++next;
  });
  std::fill(word, words_.end(), next << 2U);
  gl_.BindBuffer(GL_ARRAY_BUFFER, kept.buffer);
  gl_.BufferSubData(GL_ARRAY_BUFFER, 0, bytes_of(words_.size()), words_.data());
  written_bytes_ += bytes_of(words_.size());
  kept.point_count = next;
  kept.to_screen = steps.to_screen;
}

void StepBuffers::evaluate(GLuint buffer, std::span<const std::size_t> first_points) {
  if (!program_) {
    program_.emplace(gl_, embedded::even_vert, Program::Captured{"line_point"});
    gl_.GenVertexArrays(1, &vertex_array_);
    gl_.GenTextures(1, &texture_);
    if (gl_.ARB_transform_feedback2 != 0) gl_.GenTransformFeedbacks(1, &feedback_);
  }
  const SavedFeedback saved{gl_, feedback_};
  program_->use();
  program_->set("texels", 0);
  gl_.BindVertexArray(vertex_array_);
  gl_.BindTexture(GL_TEXTURE_BUFFER, texture_);
  for (std::size_t i = 0; i < added_.size(); ++i) {
    const Kept& kept = *added_[i];
    gl_.TexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, kept.buffer);
    program_->set("span_count", kept.span_count);
    program_->set("degree", kept.degree);
    program_->set("dimension", kept.dimension);
    program_->set("rational", kept.rational);
    program_->set("tight", kept.tight);
    program_->set("to_screen", kept.to_screen);
    gl_.BindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer,
                        static_cast<GLintptr>(first_points[i] * sizeof(LinePoint)),
                        static_cast<GLsizeiptr>(kept.point_count * sizeof(LinePoint)));
    gl_.BeginTransformFeedback(GL_POINTS);
    gl_.DrawArrays(GL_POINTS, 0, static_cast<GLsizei>(kept.point_count));
    gl_.EndTransformFeedback();
  }
}

}  // namespace greville::gl
