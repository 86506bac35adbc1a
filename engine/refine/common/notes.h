// What a frame tells its user beside its vertices.
#pragma once

#include <greville/refiner.h>

#include <array>

namespace greville {

enum class Note : std::uint8_t {
  capped,
  not_chaikin_limit,
  not_lane_riesenfeld,
  lost_part,
  out_of_floats,
  full_net,
  full_block,
  rough_trims,
  moved_trims,
  parted,
  count
};

/// How many curves or surfaces each note is about.
using NoteCounts = std::array<std::size_t, static_cast<std::size_t>(Note::count)>;

/// For trimmed cells whose triangles failed their check, and the place of the first.
[[nodiscard]] std::string uncertified_note(std::size_t count, std::uint32_t surface, glm::dvec2 uv);

/// The frame's own notes, and those for the counts. With `cut_short`, the budget kept the frame from its tolerance.
[[nodiscard]] std::vector<std::string> write_notes(const NoteCounts& counts, const Settings& settings,
                                                   const Frame& frame, bool cut_short);

}  // namespace greville
