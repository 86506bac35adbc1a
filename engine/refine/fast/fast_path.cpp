#include "refine/fast/fast_path.h"

#include <algorithm>
#include <utility>

#include "spline/knots.h"

namespace greville::fast {
namespace {

/// A block closes at the first end of a curve past this much work, in spans times degree: about 50 µs.
constexpr std::size_t block_work = 1536;
/// A curve with more than this is shared among blocks, and becomes one polyline in each.
constexpr std::size_t max_block_work = 16 * block_work;

}  // namespace

FastPath::FastPath(const Scene& scene) {
  Piece piece;
  for (std::uint32_t index = 0; index < scene.curves.size(); ++index) add(scene.curves[index].curve, index, piece);
  // A batch has one degree, so a drawing that alternates lines and arcs would otherwise have one strand in each.
  const auto kind = [&](const Strand& strand) {
    return std::pair{strand.degree, scene.curves[strand.source.curve].curve.rational()};
  };
  for (Block& block : blocks_) {
    std::stable_sort(block.strands.begin(), block.strands.end(),
                     [&](const Strand& a, const Strand& b) { return kind(a) < kind(b); });
  }
  outputs_.resize(blocks_.size());
}

void FastPath::add(const Curve& curve, std::uint32_t index, Piece& piece) {
  if (blocks_.empty() || blocks_.back().work >= block_work) blocks_.emplace_back();
  for (const Source& source : strand_sources(curve, index)) {
    if (blocks_.back().work >= max_block_work) blocks_.emplace_back();
    Block& block = blocks_.back();
    const glm::dvec3 origin = curve.points()[span_after(curve.knots(), curve.degree(), source.range.start)];
    piece.assign(curve, source.range, origin);
    const Strand& strand = block.strands.emplace_back(block.store.add(piece, origin, source));
    block.work += static_cast<std::size_t>(strand.point_count - strand.degree) * strand.degree;
    block.box.include(strand.center - strand.extent);
    block.box.include(strand.center + strand.extent);
  }
}

std::span<Output> FastPath::refine(const Job& job, Workers& workers) {
  feeders_.resize(workers.count());
  workers.run(blocks_.size(), [&](std::size_t index, int worker) {
    const Block& block = blocks_[index];
    outputs_[index].clear();
    if (!job.frustum.hides(block.box)) feeders_[worker].refine(job, block.store, block.strands, outputs_[index]);
  });
  return outputs_;
}

}  // namespace greville::fast
