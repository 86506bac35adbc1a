// The algorithms that the papers on elevation and extension measure themselves against.
//
// They get every advantage that greville's own have: the same point type, results that keep their memory, tables made
// in advance, and no checks. All take clamped curves whose inner knots are simple, as the papers' set-ups have.
#pragma once

#include "spline/edit/common/lifted.h"

namespace greville::benchmark {

/// Splits off one Bézier span at a time, raises it, and removes the knots between again.
class PieglTiller {
 public:
  PieglTiller(int degree, int by);

  void elevate(const edit::Lifted& curve, edit::Lifted& raised) const;

 private:
  int degree_;
  int by_;
  /// For each raised Bézier point, the shares of the `degree + 1` old ones.
  std::vector<double> shares_;
};

/// Raises the degree by one, with two knot insertions for each knot. `refined` is scratch.
void elevate_by_prautzsch_piper(const edit::Lifted& curve, std::vector<glm::dvec4>& refined, edit::Lifted& raised);

/// Böhm's rule for all of the ascending knots, in one pass from the right. The curve's knots may repeat.
void insert_by_boehm(const edit::Lifted& curve, std::span<const double> added, edit::Lifted& refined);

/// Hu, Tai and Zhang: unclamps the end, and runs de Boor's algorithm backwards from each target. It takes the knots
/// of Lu et al. in place of chord lengths, which spares it their square roots and makes the two curves the same.
void extend_by_inverse_de_boor(edit::Lifted& curve, std::span<const glm::dvec4> targets);

}  // namespace greville::benchmark
