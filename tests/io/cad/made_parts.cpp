#include "io/cad/made_parts.h"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <IGESCAFControl_Writer.hxx>
#include <IGESControl_Controller.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Quantity_Color.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <TDocStd_Document.hxx>
#include <UnitsMethods.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <gp_Circ.hxx>
#include <numbers>

namespace greville::test {
namespace {

TopoDS_Shape without(const TopoDS_Shape& stock, const TopoDS_Shape& tool) {
  return BRepAlgoAPI_Cut{stock, tool}.Shape();
}

TopoDS_Shape solid_of(Made part) {
  if (part == Made::sphere) return BRepPrimAPI_MakeSphere{7}.Shape();
  // From its tip, as Open CASCADE 8 leaves a cone that narrows out of a STEP file.
  if (part == Made::cone) return BRepPrimAPI_MakeCone{gp_Ax2{{0, 0, 4}, -gp::DZ()}, 0, 3, 4}.Shape();
  if (part == Made::torus) return BRepPrimAPI_MakeTorus{10, 2}.Shape();
  if (part == Made::wedge) {
    return without(BRepPrimAPI_MakeCylinder{4, 20}, BRepPrimAPI_MakeCylinder{{{0, 0, 10}, {0, 1, 1}}, 50, 50});
  }
  return without(BRepPrimAPI_MakeBox{40, 30, 10}, BRepPrimAPI_MakeCylinder{{{20, 15, -1}, gp::DZ()}, 5, 12});
}

void add_assembly(XCAFDoc_ShapeTool& shapes, XCAFDoc_ColorTool& colors) {
  BRepPrimAPI_MakeBox box{1, 1, 1};
  const TDF_Label cube = shapes.AddShape(box.Shape(), false);
  colors.SetColor(cube, Quantity_Color{Quantity_NOC_RED}, XCAFDoc_ColorSurf);
  colors.SetColor(shapes.AddSubShape(cube, box.TopFace()), Quantity_Color{Quantity_NOC_BLUE}, XCAFDoc_ColorSurf);
  const TDF_Label ring = shapes.AddShape(BRepBuilderAPI_MakeEdge{gp_Circ{{{0, 0, 5}, gp::DZ()}, 2}}.Shape(), false);
  colors.SetColor(ring, Quantity_Color{Quantity_NOC_GREEN}, XCAFDoc_ColorCurv);
  gp_Trsf placement;
  placement.SetRotation(gp::OX(), std::numbers::pi / 2);
  placement.SetTranslationPart({10, 0, 0});
  const TDF_Label assembly = shapes.NewShape();
  shapes.AddComponent(assembly, cube, {});
  shapes.AddComponent(assembly, cube, placement);
  shapes.AddComponent(assembly, ring, {});
  shapes.UpdateAssemblies();
}

void add_painted_copies(XCAFDoc_ShapeTool& shapes, XCAFDoc_ColorTool& colors) {
  const TDF_Label cube = shapes.AddShape(BRepPrimAPI_MakeBox{1, 1, 1}.Shape(), false);
  colors.SetColor(cube, Quantity_Color{Quantity_NOC_RED}, XCAFDoc_ColorSurf);
  const TDF_Label assembly = shapes.NewShape();
  const auto copy_at = [&](double x) {
    gp_Trsf shift;
    shift.SetTranslation(gp_Vec{x, 0, 0});
    return shapes.AddComponent(assembly, cube, shift);
  };
  copy_at(0);
  colors.SetColor(copy_at(10), Quantity_Color{Quantity_NOC_GREEN}, XCAFDoc_ColorSurf);
  colors.SetVisibility(copy_at(20), false);
  shapes.UpdateAssemblies();
}

void set_host_unit(const char* name, double millimetres) {
  IGESControl_Controller::Init();
  Interface_Static::SetCVal("xstep.cascade.unit", name);
  UnitsMethods::SetCasCadeLengthUnit(millimetres);
}

void write_document(const std::filesystem::path& path, const Handle(TDocStd_Document) & document, const char* unit) {
  Message::DefaultMessenger()->ChangePrinters().Clear();
  STEPCAFControl_Controller::Init();
  IGESControl_Controller::Init();
  const bool is_step = path.extension() == ".step";
  Interface_Static::SetCVal(is_step ? "write.step.unit" : "write.iges.unit", unit);
  if (!(is_step ? STEPCAFControl_Writer{}.Perform(document, path.c_str())
                : IGESCAFControl_Writer{}.Perform(document, path.c_str()))) {
    throw std::runtime_error{"cannot write " + path.string()};
  }
}

}  // namespace

void write_part(const std::filesystem::path& path, Made part, const char* unit) {
  const Handle(TDocStd_Document) document = new TDocStd_Document{"XmlXCAF"};
  const Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
  if (part == Made::assembly) {
    add_assembly(*shapes, *XCAFDoc_DocumentTool::ColorTool(document->Main()));
  } else if (part == Made::painted_copies) {
    add_painted_copies(*shapes, *XCAFDoc_DocumentTool::ColorTool(document->Main()));
  } else {
    shapes->AddShape(solid_of(part), false);
  }
  write_document(path, document, unit);
}

void write_plates(const std::filesystem::path& path, int count) {
  const Handle(TDocStd_Document) document = new TDocStd_Document{"XmlXCAF"};
  const TopoDS_Shape plate = solid_of(Made::plate);
  for (int i = 0; i < count; ++i) {
    gp_Trsf shift;
    shift.SetTranslation(gp_Vec{50.0 * i, 0, 0});
    XCAFDoc_DocumentTool::ShapeTool(document->Main())->AddShape(BRepBuilderAPI_Transform{plate, shift, true}, false);
  }
  write_document(path, document, "MM");
}

HostInMetres::HostInMetres() {
  set_host_unit("M", 1000);
}

HostInMetres::~HostInMetres() {
  set_host_unit("MM", 1);
}

bool HostInMetres::still_is() {
  return Interface_Static::CVal("xstep.cascade.unit") == std::string_view{"M"} &&
         UnitsMethods::GetCasCadeLengthUnit() == 1000;
}

}  // namespace greville::test
