// Chooses a file's reader.
#include <greville/io.h>

#include <cfenv>
#include <utility>

#include "io/common/file.h"
#include "io/common/reading.h"
#include "io/common/text.h"
#include "io/common/unpack.h"
#include "io/common/words.h"

namespace greville {
namespace {

using Reader = void (*)(std::string_view, io::Reading&);

/// Readers meet infinities, and Open CASCADE clears the thread's traps. The host gets its own settings back.
class DefaultFloatingPoint {
 public:
  DefaultFloatingPoint() {
    std::fegetenv(&hosts_);
    std::fesetenv(FE_DFL_ENV);
  }
  DefaultFloatingPoint(const DefaultFloatingPoint&) = delete;
  DefaultFloatingPoint& operator=(const DefaultFloatingPoint&) = delete;
  ~DefaultFloatingPoint() { std::fesetenv(&hosts_); }

 private:
  std::fenv_t hosts_{};
};

/// How many numbers each of the first lines holds, or 0 for a line that holds anything else.
std::array<int, 3> numbers_in_first_lines(io::Words lines) {
  std::array<int, 3> counts{};
  for (int& count : counts) {
    for (io::Words words{lines.peek_line()}; words.more(); ++count) {
      const std::string_view word = words.next();
      if (count < 100 && io::to_number(word.substr(0, word.find(',')))) continue;
      count = 0;
      break;
    }
    lines.skip_line();
  }
  return counts;
}

Reader reader_for(std::string_view text, const std::string& ending) {
  const std::string_view content = io::trim(text);
  if (io::is_iges(text)) return io::read_iges;
  if (io::is_step(content)) return io::read_step;
  if (content.starts_with('{')) return io::read_geomdl;
  if (content.starts_with('<')) return io::read_svg;
  io::Words lines{content};
  if (io::is_g2_header(lines.peek_line())) return io::read_g2;
  if (io::is_obj_statement(lines.peek_line())) return io::read_obj;
  const std::array<int, 3> numbers = numbers_in_first_lines(lines);
  if (numbers == std::array{1, 2, 3}) return io::read_bpt;
  // The ending only says whose error message suits a file that starts like none of them.
  const std::map<std::string, Reader> by_ending{
      {".json", io::read_geomdl}, {".svg", io::read_svg},  {".dxf", io::read_dxf},   {".obj", io::read_obj},
      {".g2", io::read_g2},       {".bpt", io::read_bpt},  {".step", io::read_step}, {".stp", io::read_step},
      {".iges", io::read_iges},   {".igs", io::read_iges}, {".svgz", io::read_svg},  {".stpz", io::read_step}};
  if (const auto found = by_ending.find(ending); found != by_ending.end()) return found->second;
  return numbers[0] == 1 ? io::read_dxf : nullptr;
}

void read_with(Reader reader, std::string_view content, io::Reading& reading) {
  const LoadOptions& options = reading.options();
  if (!options.layout.empty() && reader != io::read_dxf) reading.fail("only a DXF has layouts");
  if (options.painted && reader == io::read_dxf) return io::paint_dxf(content, reading);
  if (options.painted && reader == io::read_svg) return io::paint_svg(content, reading);
  if (options.editable && reader != io::read_step && reader != io::read_iges) reading.drop_objects();
  reader(content, reading);
}

void read_text(std::string_view text, const std::string& ending, io::Reading& reading) {
  if (io::trim(text).empty()) reading.fail("the file is empty");
  const Reader reader = reader_for(text, ending);
  if (reader == nullptr) {
    reading.fail("the format is not one that greville reads: geomdl JSON, DXF, SVG, OBJ, G2, BPT, STEP or IGES");
  }
  read_with(reader, text, reading);
}

}  // namespace

void io::read_any(std::string bytes, const std::string& ending, Reading& reading) {
  const DefaultFloatingPoint arithmetic;
  if (is_packed(bytes)) bytes = unpacked(bytes, reading);
  if (bytes.starts_with("AC10")) reading.fail("the file is DWG; save it as DXF first");
  if (bytes.starts_with("version https://git-lfs")) reading.fail("the file only points into Git LFS; run git lfs pull");
  if (is_binary_dxf(bytes)) return read_with(read_dxf, bytes, reading);
  read_text(decode(std::move(bytes)), ending, reading);
}

namespace {

void read_path(const std::filesystem::path& path, io::Reading& reading) {
  reading.advance(0);
  try {
    io::read_any(io::read_file(path), io::lower_case(path.extension().string()), reading);
  } catch (const std::bad_alloc&) {
    // The message needs the memory that the scene holds.
    reading = {path.string(), {}};
    reading.fail("there is not enough memory to read it");
  }
}

}  // namespace

Scene load(const std::filesystem::path& path, LoadReport& report, const LoadProgress& progress) {
  io::Reading reading{path.string(), progress};
  read_path(path, reading);
  return reading.finish(report);
}

Model load_model(const std::filesystem::path& path, LoadReport& report, const LoadOptions& options) {
  io::Reading reading{path.string(), options.progress};
  reading.keep_objects(options);
  read_path(path, reading);
  return reading.finish_model(path.stem().string(), report);
}

Model load_model(const std::filesystem::path& path, const LoadOptions& options) {
  LoadReport report;
  return load_model(path, report, options);
}

Scene load(const std::filesystem::path& path, LoadReport& report) {
  return load(path, report, {});
}

Scene load(const std::filesystem::path& path) {
  LoadReport report;
  return load(path, report);
}

}  // namespace greville
