// Open CASCADE keeps its settings, its printers and its handling of faults for the whole process.
#pragma once

#include <Message_ProgressIndicator.hxx>
#include <Message_SequenceOfPrinters.hxx>
#include <OSD.hxx>
#include <Standard_CLocaleSentry.hxx>
#include <csignal>
#include <exception>
#include <mutex>

#include "io/common/reading.h"

namespace greville::io::cad {

/// While it lives, no other import runs, Open CASCADE has its default settings and prints nothing, and a crash inside
/// it becomes a `Standard_Failure`: damaged files make its readers follow null pointers.
class Session {
 public:
  Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

 private:
  std::unique_lock<std::mutex> lock_;
  /// Its reader of IGES would take numbers by the locale.
  Standard_CLocaleSentry locale_;
  Message_SequenceOfPrinters printers_;
  /// The host's.
  std::vector<std::pair<const char*, std::string>> settings_;
  double length_unit_ = 1;
#ifndef _WIN32
  OSD_SignalMode signal_mode_ = OSD_SignalMode_AsIs;
  std::map<int, struct sigaction> handlers_;
#endif
};

/// Passes Open CASCADE's progress on. What the listener throws is kept, because Open CASCADE would swallow it.
class Indicator : public Message_ProgressIndicator {
 public:
  explicit Indicator(Reading& reading) : reading_(reading) {}

  void throw_if_stopped() const;

 private:
  bool UserBreak() override { return stop_ != nullptr; }
  void Show(const Message_ProgressScope& scope, bool forced) override;

  Reading& reading_;
  std::exception_ptr stop_;
};

}  // namespace greville::io::cad
