#include "io/cad/occt/session.h"

#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <UnitsMethods.hxx>
#include <array>

namespace greville::io::cad {
namespace {

/// Those that change what a file becomes, as Open CASCADE starts with them.
constexpr std::array<std::pair<const char*, const char*>, 22> default_settings{{
    {"xstep.cascade.unit", "MM"},
    {"step.angleunit.mode", "File"},
    {"read.precision.mode", "File"},
    {"read.maxprecision.mode", "Preferred"},
    {"read.maxprecision.val", "1."},
    {"read.stdsameparameter.mode", "Off"},
    {"read.surfacecurve.mode", "Default"},
    {"read.iges.bspline.approxd1.mode", "Off"},
    {"read.iges.bspline.continuity", "1"},
    {"read.iges.faulty.entities", "Off"},
    {"read.iges.onlyvisible", "Off"},
    {"read.iges.sequence", "FromIGES"},
    {"read.step.all.shapes", "Off"},
    {"read.step.assembly.level", "all"},
    {"read.step.constructivegeom.relationship", "OFF"},
    {"read.step.nonmanifold", "Off"},
    {"read.step.product.context", "all"},
    {"read.step.product.mode", "ON"},
    {"read.step.root.transformation", "ON"},
    {"read.step.sequence", "FromSTEP"},
    {"read.step.shape.relationship", "ON"},
    {"read.step.shape.repr", "All"},
}};

}  // namespace

Session::Session() {
  static std::mutex one_at_a_time;
  lock_ = std::unique_lock{one_at_a_time};
  printers_.Append(Message::DefaultMessenger()->ChangePrinters());
  length_unit_ = UnitsMethods::GetCasCadeLengthUnit();
  UnitsMethods::SetCasCadeLengthUnit(1.0);
  for (const auto& [name, value] : default_settings) {
    if (!Interface_Static::IsPresent(name)) continue;
    settings_.emplace_back(name, Interface_Static::CVal(name));
    Interface_Static::SetCVal(name, value);
  }
#ifndef _WIN32
  signal_mode_ = OSD::SignalMode();
  // Open CASCADE takes all of these, but those that come from outside must stay with the host.
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGSYS, SIGHUP, SIGINT, SIGQUIT}) {
    sigaction(signal, nullptr, &handlers_[signal]);
  }
  OSD::SetSignal(OSD_SignalMode_Set, false);
  for (const int signal : {SIGSYS, SIGHUP, SIGINT, SIGQUIT}) sigaction(signal, &handlers_[signal], nullptr);
#endif
}

Session::~Session() {
#ifndef _WIN32
  OSD::SetSignal(signal_mode_, false);
  for (const auto& [signal, handler] : handlers_) sigaction(signal, &handler, nullptr);
#endif
  for (const auto& [name, value] : settings_) Interface_Static::SetCVal(name, value.c_str());
  UnitsMethods::SetCasCadeLengthUnit(length_unit_);
  Message::DefaultMessenger()->ChangePrinters().Prepend(printers_);
}

void Indicator::throw_if_stopped() const {
  if (stop_) std::rethrow_exception(stop_);
}

void Indicator::Show(const Message_ProgressScope& /*scope*/, bool /*forced*/) {
  try {
    if (!stop_) reading_.advance(GetPosition());
  } catch (...) {
    stop_ = std::current_exception();
  }
}

}  // namespace greville::io::cad
