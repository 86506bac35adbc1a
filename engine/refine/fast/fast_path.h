// The method `predict`: a scene prepared as blocks of strands, which threads refine independently.
#pragma once

#include <vector>

#include "refine/fast/feeder.h"
#include "refine/workers.h"

namespace greville::fast {

class FastPath {
 public:
  explicit FastPath(const Scene& scene);

  /// Returns one output for each block.
  [[nodiscard]] std::span<Output> refine(const Job& job, Workers& workers);

 private:
  /// Blocks depend on the scene alone, which is why the output does not depend on the threads.
  struct Block {
    StrandStore store;
    std::vector<Strand> strands;
    Box box;
    std::size_t work = 0;
  };

  void add(const Curve& curve, std::uint32_t index, Piece& piece);

  std::vector<Block> blocks_;
  std::vector<Output> outputs_;
  std::vector<Feeder> feeders_;
};

}  // namespace greville::fast
