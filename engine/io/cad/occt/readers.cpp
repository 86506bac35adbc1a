// STEP and IGES through Open CASCADE's plain readers, which, unlike its document readers, open no file that one names.
#include <fmt/format.h>

#include <IFSelect_WorkLibrary.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>
#include <Interface_Protocol.hxx>
#include <Message_ProgressScope.hxx>
#include <STEPControl_Reader.hxx>
#include <Standard_ErrorHandler.hxx>
#include <Standard_Version.hxx>
#include <StepData_StepModel.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <sstream>

#include "io/cad/exchange_text.h"
#include "io/cad/occt/iges_entities.h"
#include "io/cad/occt/losses.h"
#include "io/cad/occt/session.h"
#include "io/cad/occt/step_styles.h"
#include "io/cad/occt/structure.h"
#include "io/common/file.h"
#include "io/common/text.h"

namespace greville::io::cad {
namespace {

/// The parser drops a record that it cannot follow. One of the header says nothing of the picture.
void warn_of_bad_syntax(const Interface_Check& check, std::string_view text, Reading& reading) {
  const auto header_lines = static_cast<double>(std::ranges::count(text.substr(0, text.find("ENDSEC")), '\n'));
  for (int i = 1; i <= check.NbFails(); ++i) {
    constexpr std::string_view label = "Line ";
    std::string_view fault = check.CFail(i);
    const std::size_t at = fault.find(label);
    if (at == std::string_view::npos) continue;
    fault.remove_prefix(at + label.size());
    if (const std::optional<double> line = take_number(fault); line > header_lines) {
      return reading.warn(fmt::format("line {}", *line), "a record is damaged, and is left out");
    }
  }
}

/// The reader's own way in would follow a cycle of entities before anything could check for one.
void parse(Exchange format, std::string_view text, XSControl_Reader& reader, Reading& reading) {
  const Handle(XSControl_WorkSession) session = reader.WS();
  Handle(Interface_InterfaceModel) entities;
  int status = 0;
  if (format == Exchange::step) {
#if OCC_VERSION_HEX >= 0x070800
    const Handle(StepData_StepModel) empty = new StepData_StepModel;
    empty->InternalParameters.InitFromStatic();
    empty->InternalParameters.ReadTessellated = decltype(empty->InternalParameters)::RWMode_Tessellated_Off;
    empty->SetSourceCodePage(empty->InternalParameters.ReadCodePage);
    entities = empty;
#endif
    std::istringstream stream{std::string{text}};
    status = session->WorkLibrary()->ReadStream("", stream, entities, session->Protocol());
  } else {
    const TemporaryFile file{text};
    status = session->WorkLibrary()->ReadFile(file.path().string().c_str(), entities, session->Protocol());
  }
  if (status != 0 || entities.IsNull()) reading.fail("the file is damaged: it cannot be parsed");
  if (format == Exchange::step) warn_of_bad_syntax(*entities->GlobalCheck(true), text, reading);
  check_structure(Interface_Graph{entities, session->Protocol()}, reading);
  session->SetModel(entities);
  constexpr int for_a_new_model = 4;
  session->InitTransferReader(for_a_new_model);
}

Model transfer(Exchange format, XSControl_Reader& reader, Reading& reading, const Message_ProgressRange& progress) {
  reader.TransferRoots(progress);
  Model model{reader.OneShape()};
  const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  if (process.IsNull() || progress.UserBreak()) return model;
  const Entities entities{reader.WS()->Graph(), process};
  format == Exchange::step ? read_step_styles(entities, model, reading) : read_iges_styles(entities, model);
  report_losses(entities, TopExp_Explorer{model.shape, TopAbs_EDGE}.More(), reading);
  return model;
}

void note_step_unit(STEPControl_Reader& reader, Reading& reading) {
  TColStd_SequenceOfAsciiString lengths;
  TColStd_SequenceOfAsciiString angles;
  reader.FileUnits(lengths, angles, angles);
  const std::string name = lengths.IsEmpty() ? "" : lower_case(lengths.First().ToCString());
  for (const auto& [unit, meters] : {std::pair{"micrometre", 1e-6},
                                     {"millimetre", 1e-3},
                                     {"centimetre", 0.01},
                                     {"metre", 1.0},
                                     {"inch", 0.0254},
                                     {"foot", 0.3048}}) {
    if (name == unit) reading.note_file_unit(meters);
  }
}

Model step_model(std::string_view text, Reading& reading, const Message_ProgressRange& progress) {
  STEPControl_Reader reader;
  parse(Exchange::step, text, reader, reading);
  note_step_unit(reader, reading);
  reader.SetSystemLengthUnit(1);
  return transfer(Exchange::step, reader, reading, progress);
}

Model iges_model(std::string_view text, Reading& reading, const Message_ProgressRange& progress) {
  IGESControl_Reader reader;
  parse(Exchange::iges, text, reader, reading);
  reading.note_file_unit(reader.IGESModel()->GlobalSection().UnitValue() / 1000);
  cut_to_ranges(reader.WS()->Graph(), reading);
  return transfer(Exchange::iges, reader, reading, progress);
}

}  // namespace

extern "C" void greville_read_with_occt(Exchange format, std::string_view text, Reading& reading) {
  const Session session;
  Indicator indicator{reading};
  try {
    OCC_CATCH_SIGNALS
    Message_ProgressScope steps{indicator.Start(), nullptr, 2};
    const Model model = (format == Exchange::step ? step_model : iges_model)(text, reading, steps.Next());
    if (steps.More()) add_shapes(model, reading, steps.Next());
  } catch (const Standard_Failure&) {
    indicator.throw_if_stopped();
    reading.fail("the file is damaged: its shapes cannot be built");
  }
  indicator.throw_if_stopped();
}

}  // namespace greville::io::cad
