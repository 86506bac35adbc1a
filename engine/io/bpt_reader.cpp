// BPT: the number of Bézier patches, and for each its two degrees and its control points, row by row.
#include <fmt/format.h>

#include "io/common/reading.h"
#include "io/common/words.h"

namespace greville::io {
namespace {

std::array<int, 2> read_degrees(Words& words) {
  return {static_cast<int>(words.whole_number("the first degree", 1, max_degree)),
          static_cast<int>(words.whole_number("the second degree", 1, max_degree))};
}

/// Leaves `words` where they were, unless it throws at a fault.
void count_patches(Words& words, const Reading& reading) {
  const Words start = words;
  for (Amount amount; words.more();) {
    const auto [degree_u, degree_v] = read_degrees(words);
    const int size = (degree_u + 1) * (degree_v + 1);
    amount.surfaces += 1;
    amount.points += size;
    reading.check_room(amount);
    words.skip("a coordinate", 3 * size);
  }
  words = start;
}

Surface read_patch(Words& words) {
  const auto [degree_u, degree_v] = read_degrees(words);
  std::vector<glm::dvec3> points((degree_u + 1) * (degree_v + 1));
  for (glm::dvec3& point : points) {
    for (int axis = 0; axis < 3; ++axis) point[axis] = words.number("a coordinate");
  }
  return Surface::bezier(degree_u, degree_v, std::move(points));
}

}  // namespace

void read_bpt(std::string_view text, Reading& reading) {
  Words words{text};
  try {
    const long long count = words.whole_number("the number of patches", 0, max_entities);
    count_patches(words, reading);
    long long found = 0;
    for (; words.more(); ++found) {
      reading.add(read_patch(words));
      reading.advance(words.share_read());
    }
    const std::string mismatch = fmt::format("the file announces {} patches, but has {}", count, found);
    if (found < count) throw BadEntity{mismatch};
    if (found > count) reading.warn(words.place(), mismatch);
  } catch (const std::invalid_argument& error) {
    reading.fail(words.place(), error.what());
  }
}

}  // namespace greville::io
