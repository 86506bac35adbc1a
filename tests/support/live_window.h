// The real viewer on an X server of its own, driven by xdotool and watched through --stats.
#pragma once

#include <functional>
#include <nlohmann/json.hpp>

#include "support/folder.h"

namespace greville::test {

/// A shell command in the background. It is ended, if it has not ended by itself, when this goes.
class Process {
 public:
  explicit Process(const std::string& command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Its exit code, or -1 if it crashed or did not end in time.
  int wait();

 private:
  int id_;
};

/// In a window of 1200 by 900 pixels: where the picture starts, and its size.
inline constexpr glm::ivec2 live_picture_corner{352, 56};
inline constexpr glm::ivec2 live_picture_size{848, 844};

/// In the window, of a point that this view of its picture shows.
[[nodiscard]] glm::ivec2 place_in_window(const View& view, const glm::dvec3& point);

class LiveWindow {
 public:
  /// Returns once the first frame is drawn. `resources` are X resources for the viewer, such as Xft.dpi, and
  /// `variables` are assignments for its environment.
  LiveWindow(const Folder& folder, const std::string& arguments, const std::string& resources = "",
             const std::string& variables = "");

  /// setxkbmap's arguments.
  void set_layout(const std::string& layout);

  /// xdotool's commands.
  void send(const std::string& commands);
  /// Returns once frames have been drawn that saw them.
  void send_and_settle(const std::string& commands);
  /// The pointer rests and the button is held for some frames each, as a hand would.
  void click(int x, int y);
  void press(const std::string& keys) { send_and_settle("key " + keys); }
  /// Types a name into the dialog that is open, and presses Enter.
  void answer(const std::string& name);
  /// Waits until the window has this title. Returns whether it got it.
  [[nodiscard]] bool is_titled(const std::string& title) const;
  /// A file of the folder.
  void drop(const std::string& name);

  /// The latest frame's stats, once they meet the condition. Throws if they do not within half a minute.
  nlohmann::json await(const std::function<bool(const nlohmann::json&)>& condition);
  /// The vertex count, once it is other than this.
  int await_other_than(int vertices);
  [[nodiscard]] int vertices() const { return latest().value("vertices", -1); }

  /// By Ctrl+Q. Any OpenGL error is among the errors.
  Outcome quit();
  /// For the viewer to end.
  Outcome wait();

 private:
  [[nodiscard]] nlohmann::json latest() const;

  const Folder& folder_;
  Process server_;
  std::string display_;
  std::unique_ptr<Process> viewer_;
};

}  // namespace greville::test
