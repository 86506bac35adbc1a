#include "io/obj/statements.h"

#include <algorithm>

#include "io/common/text.h"
#include "io/common/words.h"

namespace greville::io::obj {

std::size_t statement_end(std::string_view text, std::size_t from) {
  while (true) {
    const std::size_t end = std::min(text.find('\n', from), text.size());
    const std::string_view line = trim(text.substr(from, end - from));
    // In Shift JIS, GBK and Big5, the second byte of a name's last letter can be that of a backslash.
    const bool continued =
        line.ends_with('\\') && (line.size() < 2 || static_cast<unsigned char>(line[line.size() - 2]) < 0x80);
    if (end == text.size() || !continued || line.find('#') != std::string_view::npos) return end;
    from = std::min(text.find_first_not_of(" \t\n", end), text.size());
  }
}

void check_counts(std::string_view text, const Reading& reading) {
  std::size_t vertices = 0;
  std::size_t parameter_vertices = 0;
  Amount amount;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = statement_end(text, at);
    Words words{text.substr(0, end), at};
    const std::string_view keyword = words.next();
    const auto is = [&](std::string_view name) { return equal_but_for_case(keyword, name); };
    if (is("v")) reading.check_points(++vertices);
    if (is("vp")) reading.check_points(++parameter_vertices);
    const bool is_element = is("l") || is("curv") || is("curv2") || is("surf");
    if (!is_element && end - at < max_control_points) continue;
    std::size_t count = 0;
    // No list is longer than a knot vector, and the letter of its direction.
    for (; !words.next().empty(); ++count) {
      if (count > max_control_points) reading.check_points(count - max_degree - 1);
    }
    if (!is_element) continue;
    const std::size_t range_words = is("surf") ? 4 : is("curv") ? 2 : 0;
    amount.entities += is("l") ? 0 : 1;
    amount.curves += is("l") || is("curv") ? 1 : 0;
    amount.points += static_cast<double>(count - std::min(count, range_words));
    reading.check_room(amount);
  }
}

}  // namespace greville::io::obj
