// What the left button does in the editor. One tool is in use at a time.
#pragma once

#include <memory>

#include "editor/aim.h"
#include "graphics/marker.h"
#include "viewer/notice.h"

namespace greville::app {

/// What the tools work on.
class Workpiece {
 public:
  /// The style holds the selected surface.
  Workpiece(History steps, Style& style, Notice& messages)
      : history(std::move(steps)), notice(messages), style_(style) {}

  [[nodiscard]] const Scene& scene() const { return history.scene(); }
  [[nodiscard]] const Style& style() const { return style_; }
  [[nodiscard]] std::optional<SplineId> selected() const;
  void select(std::optional<SplineId> id);
  /// Whether the control points of all splines are on screen, or only the selected one's.
  [[nodiscard]] bool shows_all_points() const { return style_.control_polygons; }

  History history;
  Notice& notice;

 private:
  Style& style_;
  std::optional<std::size_t> curve_;
};

class Tool {
 public:
  Tool() = default;
  Tool(const Tool&) = delete;
  Tool& operator=(const Tool&) = delete;
  virtual ~Tool() = default;

  /// Looks at what is under the pointer, and leaves the scene alone. Without an aim, the pointer is off the picture.
  virtual void hover(const std::optional<Aim>& aim) = 0;
  /// Drafts what a click there would do.
  virtual void preview() {}
  /// The left button goes down. Returns whether the tool takes the drag, which otherwise moves the camera.
  virtual bool grab(const Aim& /*aim*/, bool /*with_control*/) { return false; }
  virtual void drag(const Aim& /*aim*/) {}
  /// Follows a `hover` with the same aim. Returns whether its work is complete.
  virtual bool click(const Aim& aim) = 0;
  /// Takes back the last click, if one is not yet kept.
  virtual bool take_back() { return false; }
  /// Keeps what was dragged or clicked so far.
  virtual void finish() {}

  /// Its controls and advice, in the current Dear ImGui window.
  virtual void show() = 0;
  virtual void mark(const Marker& marker, const Frame& frame) const = 0;
};

[[nodiscard]] std::unique_ptr<Tool> select_tool(Workpiece& work);
[[nodiscard]] std::unique_ptr<Tool> draw_tool(Workpiece& work);
[[nodiscard]] std::unique_ptr<Tool> knot_tool(Workpiece& work);
[[nodiscard]] std::unique_ptr<Tool> extend_tool(Workpiece& work);
[[nodiscard]] std::unique_ptr<Tool> skin_tool(Workpiece& work);

/// Raises or lowers the selected spline's degree, and says how far that moved it.
void step_degree(Workpiece& work, bool up, std::span<const Direction> along);

/// A name, and the degree between two buttons. Returns the step that was asked for, or 0.
[[nodiscard]] int show_degree(const char* name, int degree);

/// With its control polygon.
void mark_curve(const Marker& marker, const Frame& frame, const Scene& scene, std::size_t curve);

}  // namespace greville::app
