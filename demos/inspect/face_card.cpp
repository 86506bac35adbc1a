#include "inspect/face_card.h"

#include <fmt/format.h>

#include <algorithm>

#include <greville/widgets.h>

namespace greville::app {
namespace {

/// Each distinct knot, with its multiplicity where that is above 1. Dear ImGui's own wrapping would break a number at
/// its point.
void show_knots(std::span<const double> knots) {
  const float right = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
  const float gap = ImGui::GetFontSize();
  for (auto knot = knots.begin(); knot != knots.end();) {
    const auto next = std::upper_bound(knot, knots.end(), *knot);
    const std::string text =
        fmt::format("{:.6g}{}", *knot + 0.0, next - knot > 1 ? fmt::format(" (×{})", next - knot) : "");
    const bool fits = ImGui::GetItemRectMax().x + gap + ImGui::CalcTextSize(text.c_str()).x < right;
    if (knot != knots.begin() && fits) ImGui::SameLine(0, gap);
    ui::text(text, ui::palette::muted);
    knot = next;
  }
}

std::string trimming_text(const Surface& surface) {
  const std::size_t loops = surface.loops().size();
  std::size_t curves = 0;
  for (const TrimLoop& loop : surface.loops()) curves += loop.curves.size();
  return loops == 0
             ? "none"
             : fmt::format("{} loop{}, {} curve{}", loops, loops == 1 ? "" : "s", curves, curves == 1 ? "" : "s");
}

}  // namespace

void show_face_card(const Surface& surface) {
  const auto figure = [](const char* name, const std::string& value, const char* explanation) {
    ui::figure(name, value, ui::palette::text, explanation);
  };
  figure("Degree",
         fmt::format("{} × {}{}", surface.degree(Direction::u), surface.degree(Direction::v),
                     surface.rational() ? ", rational" : ""),
         "In u and in v.");
  figure("Control net", fmt::format("{} × {}", surface.size(Direction::u), surface.size(Direction::v)),
         "Drawn in blue, and faintly where it is hidden.");
  figure("Trimming", trimming_text(surface), "The loops in (u, v) that bound what is kept.");
  for (const Direction direction : directions) {
    ui::text(direction == Direction::u ? "Knots in u" : "Knots in v", ui::palette::rose);
    show_knots(surface.knots(direction));
  }
}

}  // namespace greville::app
