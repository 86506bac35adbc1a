#include "io/cad/occt/geometry.h"

#include <GeomConvert.hxx>
#include <GeomConvert_ApproxCurve.hxx>
#include <GeomConvert_ApproxSurface.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ElementarySurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Hyperbola.hxx>
#include <Geom_Line.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_Parabola.hxx>
#include <Geom_Plane.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <gp_Elips.hxx>

#include "io/common/reading.h"
#include "io/geometry/sweeps.h"
#include "spline/piece.h"

namespace greville::io::cad {
namespace {

template <class Kind, class Base>
Handle(Kind) as(const Handle(Base) & object) {
  return Handle(Kind)::DownCast(object);
}

void check_bounded(Interval range) {
  if (!(range.start < range.end && range.end - range.start < 1e50))
    throw BadEntity{"a range is empty or has no bounds"};
}

/// Knots, and for each control point the index of the pole that it repeats.
struct Unrolled {
  std::vector<double> knots;
  std::vector<int> poles;
};

/// A periodic spline is repeated until it covers `range`.
Unrolled unrolled(const TColStd_Array1OfReal& sequence, int degree, int pole_count, bool periodic, Interval range) {
  const int size = sequence.Length() - degree - 1;
  const double start = sequence(sequence.Lower() + degree);
  const double period = sequence(sequence.Lower() + size) - start;
  const double before = periodic ? std::floor((range.start - start) / period + 1e-9) : 0;
  const double after = periodic ? std::max(before, std::ceil((range.end - start) / period - 1 - 1e-9)) : 0;
  if (!(std::abs(before) < 1000 && after - before < 10)) throw BadEntity{"a range winds round its spline too often"};
  Unrolled result;
  for (int i = 0; i < sequence.Length() + static_cast<int>(after - before) * pole_count; ++i) {
    const int turns = periodic ? i / pole_count : 0;
    const double knot = sequence(sequence.Lower() + i - turns * pole_count) + (before + turns) * period;
    result.knots.push_back(knot);
    if (i > degree) result.poles.push_back((i - degree - 1) % pole_count + 1);
  }
  return result;
}

Curve whole_spline(const Geom_BSplineCurve& spline, Interval range) {
  Unrolled basis = unrolled(spline.KnotSequence(), spline.Degree(), spline.NbPoles(), spline.IsPeriodic(), range);
  std::vector<glm::dvec3> points;
  std::vector<double> weights;
  for (const int pole : basis.poles) {
    points.push_back(vector_of(spline.Pole(pole).XYZ()));
    weights.push_back(spline.Weight(pole));
  }
  return {spline.Degree(), std::move(basis.knots), std::move(points), std::move(weights)};
}

Surface whole_spline(const Geom_BSplineSurface& spline, Interval range_u, Interval range_v) {
  Unrolled u = unrolled(spline.UKnotSequence(), spline.UDegree(), spline.NbUPoles(), spline.IsUPeriodic(), range_u);
  Unrolled v = unrolled(spline.VKnotSequence(), spline.VDegree(), spline.NbVPoles(), spline.IsVPeriodic(), range_v);
  std::vector<glm::dvec3> points;
  std::vector<double> weights;
  for (const int i : u.poles) {
    for (const int j : v.poles) {
      points.push_back(vector_of(spline.Pole(i, j).XYZ()));
      weights.push_back(spline.Weight(i, j));
    }
  }
  return {spline.UDegree(),   spline.VDegree(),  std::move(u.knots),
          std::move(v.knots), std::move(points), std::move(weights)};
}

Conic conic_of(const Handle(Geom_Conic) & conic) {
  const glm::dvec3 center = vector_of(conic->Location().XYZ());
  const glm::dvec3 x = vector_of(conic->Position().XDirection().XYZ());
  const glm::dvec3 y = vector_of(conic->Position().YDirection().XYZ());
  if (const auto parabola = as<Geom_Parabola>(conic))
    return {Conic::Kind::parabola, center, x / (4 * parabola->Focal()), y};
  if (const auto hyperbola = as<Geom_Hyperbola>(conic)) {
    return {Conic::Kind::hyperbola, center, hyperbola->MajorRadius() * x, hyperbola->MinorRadius() * y};
  }
  const auto circle = as<Geom_Circle>(conic);
  const gp_Elips ellipse = circle ? gp_Elips{{}, circle->Radius(), circle->Radius()} : as<Geom_Ellipse>(conic)->Elips();
  return {Conic::Kind::ellipse, center, ellipse.MajorRadius() * x, ellipse.MinorRadius() * y};
}

/// Over about `range`, or more.
Curve covering_spline(const Handle(Geom_Curve) & curve, Interval range, double tolerance) {
  check_bounded(range);
  if (const auto trimmed = as<Geom_TrimmedCurve>(curve))
    return covering_spline(trimmed->BasisCurve(), range, tolerance);
  if (const auto spline = as<Geom_BSplineCurve>(curve)) return whole_spline(*spline, range);
  if (as<Geom_BezierCurve>(curve)) return whole_spline(*GeomConvert::CurveToBSplineCurve(curve), range);
  if (const auto conic = as<Geom_Conic>(curve)) return conic_spline(conic_of(conic), range);
  if (const auto line = as<Geom_Line>(curve)) {
    return line_spline(vector_of(line->Position().Location().XYZ()), vector_of(line->Position().Direction().XYZ()),
                       range);
  }
  const Handle(Geom_Curve) part = new Geom_TrimmedCurve{curve, range.start, range.end, true, false};
  const GeomConvert_ApproxCurve approximation{part, tolerance, GeomAbs_C2, 1000, 7};
  if (!approximation.HasResult()) throw BadEntity{"no spline follows an offset curve"};
  return whole_spline(*approximation.Curve(), range);
}

Surface revolved_about(const gp_Ax1& axis, const Curve& profile, Interval angles) {
  return revolved(profile, vector_of(axis.Location().XYZ()), vector_of(axis.Direction().XYZ()), angles);
}

}  // namespace

Curve spline_of(const Handle(Geom_Curve) & curve, Interval range, double tolerance) {
  const Curve whole = covering_spline(curve, range, tolerance);
  const auto snapped = [&](double t) {
    const double reach = 1e-10 * (range.end - range.start);
    const auto knot = std::lower_bound(whole.knots().begin(), whole.knots().end(), t - reach);
    return std::clamp(knot != whole.knots().end() && *knot <= t + reach ? *knot : t, whole.domain().start,
                      whole.domain().end);
  };
  range = {snapped(range.start), snapped(range.end)};
  check_bounded(range);
  Piece piece;
  piece.assign(whole, range);
  return piece.to_curve(false);
}

Surface spline_of(const Handle(Geom_Surface) & surface, Interval u, Interval v, double tolerance) {
  check_bounded(u);
  check_bounded(v);
  if (const auto trimmed = as<Geom_RectangularTrimmedSurface>(surface)) {
    return spline_of(trimmed->BasisSurface(), u, v, tolerance);
  }
  if (const auto spline = as<Geom_BSplineSurface>(surface)) return whole_spline(*spline, u, v);
  if (as<Geom_BezierSurface>(surface)) return whole_spline(*GeomConvert::SurfaceToBSplineSurface(surface), u, v);
  if (const auto plane = as<Geom_Plane>(surface)) {
    return extruded(covering_spline(plane->VIso(0), u, tolerance), vector_of(plane->Position().YDirection().XYZ()), v);
  }
  if (const auto round = as<Geom_ElementarySurface>(surface)) {
    const gp_Ax3& frame = round->Position();
    const gp_Ax1 axis{frame.Location(), frame.XDirection().Crossed(frame.YDirection())};
    return revolved_about(axis, covering_spline(round->UIso(0), v, tolerance), u);
  }
  if (const auto revolution = as<Geom_SurfaceOfRevolution>(surface)) {
    return revolved_about(revolution->Axis(), covering_spline(revolution->BasisCurve(), v, tolerance), u);
  }
  if (const auto extrusion = as<Geom_SurfaceOfLinearExtrusion>(surface)) {
    return extruded(covering_spline(extrusion->BasisCurve(), u, tolerance), vector_of(extrusion->Direction().XYZ()), v);
  }
  if (const auto offset = as<Geom_OffsetSurface>(surface); offset && offset->Surface()) {
    return spline_of(offset->Surface(), u, v, tolerance);
  }
  const Handle(Geom_Surface) part = new Geom_RectangularTrimmedSurface{surface, u.start, u.end, v.start, v.end};
  const GeomConvert_ApproxSurface approximation{part, tolerance, GeomAbs_C1, GeomAbs_C1, 7, 7, 1000, 1};
  if (!approximation.HasResult()) throw BadEntity{"no spline follows an offset surface"};
  return whole_spline(*approximation.Surface(), u, v);
}

}  // namespace greville::io::cad
