// Open CASCADE's sewing, without the step that takes it longest: making an edge keep pace with its curves on its faces.
// The edge tracer needs those only as a first guess.
#pragma once

#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <TopoDS_Edge.hxx>
#include <cmath>

namespace greville::io::cad {

class Sewing : public BRepBuilderAPI_Sewing {
 public:
  explicit Sewing(double tolerance) : BRepBuilderAPI_Sewing(tolerance) { SetSameParameterMode(false); }

 protected:
  void SameParameter(const TopoDS_Edge& edge) const override {
    has_good_guesses(edge) ? BRep_Builder{}.SameParameter(edge, true) : BRepBuilderAPI_Sewing::SameParameter(edge);
  }

 private:
  /// Whether each face's curve stays within two of these steps of the edge's own.
  static bool has_good_guesses(const TopoDS_Edge& edge) {
    constexpr int steps = 24;
    double start = 0;
    double end = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, start, end);
    if (curve.IsNull()) return false;
    const auto point_at = [&](double step) { return curve->Value(std::lerp(start, end, step / steps)); };
    double length = 0;
    for (int i = 0; i < steps; ++i) length += point_at(i).Distance(point_at(i + 1));
    for (int index = 1;; ++index) {
      Handle(Geom2d_Curve) guess;
      Handle(Geom_Surface) surface;
      TopLoc_Location location;
      double first = 0;
      double last = 0;
      BRep_Tool::CurveOnSurface(edge, guess, surface, location, first, last, index);
      if (guess.IsNull()) return true;
      for (int step = 0; step <= steps; ++step) {
        const gp_Pnt2d uv = guess->Value(std::lerp(first, last, static_cast<double>(step) / steps));
        if (surface->Value(uv.X(), uv.Y()).Transformed(location).Distance(point_at(step)) > 2 * length / steps)
          return false;
      }
    }
  }
};

}  // namespace greville::io::cad
