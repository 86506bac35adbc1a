#include "support/exchange_files.h"

#include <fmt/format.h>

#include <sstream>

namespace greville::test {

std::string step_file(const std::string& entities) {
  return "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
         "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;\n" +
         entities + "ENDSEC;END-ISO-10303-21;\n";
}

std::string iges_file(const std::vector<IgesEntity>& entities) {
  std::string directory;
  std::string parameters;
  int number = 1;
  int record_count = 0;
  for (const IgesEntity& entity : entities) {
    const int first = record_count + 1;
    std::istringstream lines{entity.parameters};
    for (std::string line; std::getline(lines, line);)
      parameters += fmt::format("{:64}{:8}P{:7}\n", line, number, ++record_count);
    const std::string type = entity.parameters.substr(0, 3);
    directory += fmt::format("{:>8}{:8}{:16}{:>40}D{:7}\n", type, first, entity.line_font, entity.status, number);
    directory += fmt::format("{:>8}{:16}{:8}{:8}{:32}D{:7}\n", type, entity.color, record_count + 1 - first,
                             entity.form, "", number + 1);
    number += 2;
  }
  return fmt::format("{0:72}S      1\n{1:72}G      1\n{2}{3}{0:72}T      1\n", "",
                     ",,,,,,32,308,15,308,15,,1.,2,2HMM,1,0.01,,1E-07,11.,,,11,0;", directory, parameters);
}

}  // namespace greville::test
