// The viewer's Export: a picture, a mesh, or the splines, by the name's ending.
#pragma once

#include <greville/renderer.h>

#include <functional>

#include "files/chooser.h"
#include "inspect/units.h"
#include "viewer/notice.h"

namespace greville::app {

class Exporter {
 public:
  /// What is on screen.
  struct Subject {
    /// With what is hidden as the user has left it.
    Model model;
    View view;
    Settings settings;
    double line_width_px = 0;
    std::vector<std::filesystem::path> sources;
    Unit unit;
  };

  explicit Exporter(Notice& notice) : notice_(notice) {}

  void start(Subject subject);
  [[nodiscard]] bool is_asking() const { return subject_.has_value(); }
  void confirm() { chooser_.submit(); }
  void cancel() { subject_.reset(); }
  /// Its dialog. Returns where to save the picture, which only the one who draws it can.
  [[nodiscard]] std::optional<std::filesystem::path> show();

 private:
  /// Returns whether it is done, or for a picture may go ahead.
  bool attempt(const Subject& subject, const std::filesystem::path& path);
  void show_formats(const Subject& subject);
  /// Returns notes for the user.
  [[nodiscard]] std::vector<std::string> write(const Subject& subject, const std::filesystem::path& path) const;

  Notice& notice_;
  std::optional<Subject> subject_;
  Chooser chooser_;
  /// In the subject's unit.
  double within_ = 0;
  /// The file that the user has been told exists.
  std::filesystem::path warned_;
  /// Of the last export.
  std::filesystem::path folder_;
};

}  // namespace greville::app
