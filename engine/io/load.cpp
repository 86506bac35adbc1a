// Chooses a file's reader.
#include <greville/io.h>

#include <utility>

#include "io/file.h"
#include "io/reading.h"
#include "io/text.h"

namespace greville {
namespace {

void read_text(std::string_view text, const std::string& ending, io::Reading& reading) {
  const std::string_view content = io::trim(text);
  if (content.empty()) reading.fail("the file is empty");
  const std::string_view first_line = io::trim(content.substr(0, content.find('\n')));
  const bool starts_with_group_code = first_line.size() <= 4 && io::to_number(first_line);
  // The ending only says whose error message suits a file that starts like none of them.
  if (content.starts_with('{')) return io::read_geomdl(text, reading);
  if (content.starts_with('<')) return io::read_svg(text, reading);
  if (ending == ".json") return io::read_geomdl(text, reading);
  if (ending == ".svg") return io::read_svg(text, reading);
  if (ending == ".dxf" || (starts_with_group_code && ending != ".bpt")) return io::read_dxf(text, reading);
  reading.fail("the format is not one that greville reads: geomdl JSON, DXF or SVG");
}

}  // namespace

Scene load(const std::filesystem::path& path, LoadReport& report) {
  io::Reading reading{path.string()};
  std::string bytes = io::read_file(path);
  if (bytes.starts_with("\x1F\x8B")) reading.fail("the file is compressed with gzip; unpack it first");
  if (bytes.starts_with("AC10")) reading.fail("the file is DWG; save it as DXF first");
  if (io::is_binary_dxf(bytes)) {
    io::read_dxf(bytes, reading);
  } else {
    read_text(io::decode(std::move(bytes)), io::lower_case(path.extension().string()), reading);
  }
  return reading.finish(report);
}

Scene load(const std::filesystem::path& path) {
  LoadReport report;
  return load(path, report);
}

}  // namespace greville
