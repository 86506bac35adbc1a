#include "support/sample_files.h"

#include <fmt/format.h>

#include <stdexcept>

namespace greville::test {
namespace {

/// Each @ is the copy's number, all of one width, so that a file's size is in proportion to its copies.
std::string numbered(std::string_view text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += replaced(text, "@", fmt::format("{}", 1'000'000 + i));
  return all;
}

constexpr std::string_view json_splines = R"({"degree": 2, "knotvector": [0, 0, 0, 1, 1, 1], "color": "#102030",
 "control_points": {"points": [[@, 0], [1.5, 1], [0, -2.5e-1]], "weights": [1, 0.5, 1]}},
{"degree_u": 1, "degree_v": 1, "knotvector_u": [0, 0, 1, 1], "knotvector_v": [0, 0, 1, 1],
 "control_points": {"points": [[0, 0, 0], [0, 1, 0], [@, 0, 0], [1, 1, 0.5]]},
 "trims": {"data": [{"type": "freeform", "points": [[0.25, 0.25], [0.75, 0.25], [0.5, 0.75]]}]}},
)";

constexpr std::string_view svg_shapes = R"svg(<g id="é@" class="red" transform="rotate(30)">
<path d="M0 0C1.5 2 3 4 @ 5
a4 4 0 018 0z"/>
</g>
<use href="#é@" x="2.5"/>
)svg";

constexpr std::string_view obj_elements = R"(v 0 0 0
v @ 0 0
v 0 1.5 0 0.5
v 1 1 2.5
vp 0.25 0.25
vp 0.75 0.25
vp 0.5 0.75
cstype rat bspline
deg 2
curv 0 1 -4 -2 \
  -3
parm u 0 0 0 1 1 1
end
deg 1 1
curv2 -3 -2 -1 -3
parm u 0 0 1 2 3 3
end
surf 0 1 0 1 -4 -3 -2 -1
parm u 0 0 1 1
parm v 0 0 1 1
hole 0 3 -1
end
)";

constexpr std::string_view g2_objects = R"(100 1 0 4 255 0 0 255
2 1
3 3
0 0 0 1 1 1
@ 0 1
0.5 0.5 0.5
0 1 1
200 1 0 0
3 0
2 2
0 0 1 1
2 2
0 0 1 1
0 0 0
@ 0 0
0 1 0
1 1 2.5
)";

}  // namespace

std::string sample_text(std::string_view format, std::size_t count) {
  if (format == "json") {
    std::string splines = numbered(json_splines, count);
    splines.resize(splines.size() - 2);
    return "{\"name\": \"é\",\n\"shape\": {\"data\": [\n" + splines + "\n]}}\n";
  }
  if (format == "dxf") {
    return dxf_drawing(
        numbered("0 INSERT 2 é@ 10 2.5 20 @ 50 30 0 LWPOLYLINE 62 1 10 0 20 0 42 0.5 10 @ 20 1.5 ", count),
        numbered("0 BLOCK 2 é@ 1  0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 "
                 "10 @ 20 0 10 1.5 20 1 10 0 20 -0.25 0 ENDBLK ",
                 count));
  }
  if (format == "svg") {
    return "<?xml version=\"1.0\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\">\n<style>\n.red {\nfill: red "
           "}\n</style>\n" +
           numbered(svg_shapes, count) + "</svg>\n";
  }
  if (format == "obj") return "# é\ng é\n" + numbered(obj_elements, count);
  if (format == "g2") return "# é\n" + numbered(g2_objects, count);
  if (format == "bpt")
    return fmt::format("# é\n{}\n", count) + numbered("1 1\n0 0 0\n0 1.5 0\n@ 0 0\n1 1 2.5\n", count);
  throw std::invalid_argument{fmt::format("there is no sample of {}", format)};
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string all;
  all.reserve(text.size() * count);
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    (result += text.substr(0, at)) += to;
    text.remove_prefix(at + from.size());
  }
  return result += text;
}

std::string dxf_drawing(const std::string& entities, const std::string& blocks) {
  return replaced("0 SECTION 2 BLOCKS " + blocks + "0 ENDSEC 0 SECTION 2 ENTITIES " + entities + "0 ENDSEC 0 EOF ", " ",
                  "\n");
}

}  // namespace greville::test
