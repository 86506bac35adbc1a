// Cuts a curve down to the view in double precision, by halving. This is what makes deep zooms, far origins and the
// eye plane safe for whatever works on the pieces.
//
// Guarantee: the pieces cover all of the range that the frustum sees. Each is clamped, in front of the eye and inside
// the guard band.
#pragma once

#include <deque>

#include "refine/common/frustum.h"
#include "spline/piece.h"

namespace greville {

/// A part of a curve as the rational spline that it is on screen.
struct ScreenPiece {
  /// Positions are in pixels, with z = 0.
  Piece piece;
  Box box;
  /// How far double-precision round-off may have moved it.
  double round_off_px = 0;
};

class Cutter {
 public:
  /// Offers the pieces in order to `bool take(const ScreenPiece&)`, and halves those that it refuses.
  /// The curve must not break inside `range`. Returns false if a piece was lost: refused, and too short in the
  /// parameter to halve.
  template <class Take>
  [[nodiscard]] bool cut(const Curve& curve, Interval range, const Frustum& frustum, const Take& take) {
    start(curve, range, frustum.projection());
    bool whole = true;
    for (std::size_t open = 1; open > 0;) {
      const Piece& piece = stack_[open - 1];
      if (hidden(piece, frustum) || (project(piece, frustum) && take(screen_))) {
        --open;
      } else if (halve(open)) {
        ++open;
      } else {
        whole = false;
        --open;
      }
    }
    return whole;
  }

 private:
  void start(const Curve& curve, Interval range, const Projection& projection);
  [[nodiscard]] static bool hidden(const Piece& piece, const Frustum& frustum);
  /// Fills `screen_`, and tells whether the piece meets the guarantee.
  [[nodiscard]] bool project(const Piece& piece, const Frustum& frustum);
  /// Replaces the top of the `open` pieces by its second half, and pushes its first, if there is a knot between them.
  [[nodiscard]] bool halve(std::size_t open);

  /// Pieces in clip coordinates.
  std::deque<Piece> stack_{1};
  Piece whole_;
  glm::dvec3 clip_round_off_{0};
  ScreenPiece screen_;
};

}  // namespace greville
