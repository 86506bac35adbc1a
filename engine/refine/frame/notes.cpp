#include "refine/common/notes.h"

#include <fmt/format.h>

#include <cmath>

#include <greville/options.h>

#include "refine/thesis/adaptive/plan.h"

namespace greville {

std::string uncertified_note(std::size_t count, std::uint32_t surface, glm::dvec2 uv) {
  return fmt::format("{} trimmed cell{} may be filled wrongly, first in surface {} around (u, v) = ({}, {})", count,
                     count == 1 ? "" : "s", surface, uv.x, uv.y);
}

std::vector<std::string> write_notes(const NoteCounts& counts, const Settings& settings, const Frame& frame,
                                     bool cut_short) {
  const std::optional<double> error_px = frame.error_px;
  std::vector<std::string> notes = frame.notes;
  const auto counted = [&](Note note, std::string_view noun) -> std::optional<std::string> {
    const std::size_t count = counts[static_cast<std::size_t>(note)];
    if (count == 0) return std::nullopt;
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
  };
  const auto curves = [&](Note note) { return counted(note, "curve"); };
  if (const auto capped = curves(Note::capped)) {
    notes.push_back(fmt::format("{} reached the cap of {} knots", *capped, adaptive::Plan{settings}.max_knots));
  }
  if (const auto others = curves(Note::not_chaikin_limit)) {
    notes.push_back(
        fmt::format("chaikin does not converge to {}: its limit is the spline only at degree 2, with even, "
                    "unclamped knots, equal weights and a cutting ratio of 0.25",
                    *others));
  }
  if (const auto others = curves(Note::not_lane_riesenfeld)) {
    notes.push_back(
        fmt::format("lane-riesenfeld does not apply to {}, left unrefined: it needs even, unclamped knots or "
                    "Bézier segments",
                    *others));
  }
  if (const auto broken = curves(Note::lost_part)) {
    notes.push_back(fmt::format(
        "a part is missing of {}: this zoom, or these weights or knots, need more digits than a double has", *broken));
  }
  if (counts[static_cast<std::size_t>(Note::out_of_floats)] > 0) {
    notes.emplace_back("predict ran out of knots in single precision before the tolerance was met; try subdivide");
  }
  if (const auto full = counted(Note::full_net, "surface")) {
    notes.push_back(
        fmt::format("{} reached the most cells that a global net may have; a local net needs fewer", *full));
  }
  for (const auto& [note, cause] :
       {std::pair{Note::full_block, "it bends or folds so sharply that a frame has no room for the cells"},
        {Note::rough_trims, "its trim curves come near each other too often to be told apart"},
        {Note::moved_trims, "a trim curve is moved by more than that, to meet the next one or the border"}}) {
    if (const auto some = counted(note, "surface"))
      notes.push_back(fmt::format("the tolerance is missed on {}: {}", *some, cause));
  }
  if (frame.coarsest) {
    notes.push_back(
        fmt::format("the budget of {:.3g} ms is below the least that a frame costs, so this is the coarsest",
                    settings.budget->count()));
  }
  if (notes.empty() && error_px > settings.tolerance_px && holds_tolerance(settings) &&
      (!cut_short || std::isinf(*error_px))) {
    const std::string outcome =
        std::isinf(*error_px) ? "a part is missing" : fmt::format("proved only within {:.3g} px", *error_px);
    notes.push_back(outcome + ": this zoom, or these weights or knots, need more digits than a double has");
  }
  if (const auto parted = counted(Note::parted, "surface")) {
    notes.push_back(
        fmt::format("a gap shows beside {}: the parts that meet there are further apart than the tolerance", *parted));
  }
  return notes;
}

}  // namespace greville
