#include "commands/commands.h"
#include "commands/messages.h"
#include "viewer/viewer.h"

namespace greville::app {

void view_command(const Options& options) {
  if (const auto& files = options.files;
      !files.empty() && !files.front().has_extension() && !std::filesystem::exists(files.front())) {
    throw FileError{fmt::format("{}: there is no such file, nor such a command (see --help)", files.front().string())};
  }
  const Display display;
  if (!display.is_open()) {
    Options picture = options;
    picture.output = "greville.png";
    if (options.files.size() == 1) picture.contents.painted = options.contents.painted.value_or(true);
    render_command(picture);
    return say("there is no display, so the picture is in greville.png");
  }
  Importer importer{options};
  run_viewer(options, importer);
}

}  // namespace greville::app
