#include "support/past_limits.h"

#include <fmt/format.h>

#include "support/exchange_files.h"
#include "support/packed.h"
#include "support/sample_files.h"

namespace greville::test {
namespace {

constexpr const char* too_deep = "limit of 256 levels";
constexpr const char* too_many_points = "limit of 20000000 control points";
constexpr const char* too_many_entities = "limit of 4000000 entities";
constexpr const char* too_many_steps = "limit of 100000000 steps";
constexpr const char* too_many_curves = "limit of 4000000 curves";

/// Each level is `link` with % as its own number and @ as that of the one before.
std::string chain(std::string_view link, int levels) {
  std::string text;
  for (int i = 1; i <= levels; ++i)
    text += replaced(replaced(link, "%", std::to_string(i)), "@", std::to_string(i - 1));
  return text;
}

std::string nested_blocks(const std::string& innermost, int copies, int levels) {
  return dxf_drawing(fmt::format("0 INSERT 2 B{} ", levels),
                     "0 BLOCK 2 B0 " + innermost + "0 ENDBLK " +
                         chain("0 BLOCK 2 B% " + repeated("0 INSERT 2 B@ ", copies) + "0 ENDBLK ", levels));
}

std::string nested_uses(const std::string& path, int copies, int levels) {
  return fmt::format("<svg><defs><path id='g0' d='{}'/>{}</defs><use href='#g{}'/></svg>", path,
                     chain("<g id='g%'>" + repeated("<use href='#g@'/>", copies) + "</g>", levels), levels);
}

std::string geomdl_curve(std::string_view degree, const std::string& points) {
  return fmt::format(
      R"({{"shape": {{"data": [{{"degree": {}, "control_points": {{"points": [{}]}}, "knotvector": [0, 0, 1, 1]}}]}}}})",
      degree, points);
}

std::string nested_assemblies(int copies, int levels) {
  std::string level = "#1%0=PRODUCT_DEFINITION('','',$,$);\n";
  for (int i = 1; i <= copies; ++i)
    level += fmt::format("#1%{}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#1%0,#1@0,$);\n", i);
  return step_file("#100=PRODUCT_DEFINITION('','',$,$);\n" + chain(level, levels));
}

std::string nested_subfigures(int copies, int levels) {
  std::vector<IgesEntity> entities{{"110,0.,0.,0.,1.,1.,1.;"}};
  for (int i = 0; i < levels; ++i) {
    entities.push_back({fmt::format("308,0,1HA,{}{};", copies, repeated(fmt::format(",{}", 4 * i + 1), copies))});
    entities.push_back({fmt::format("408,{},1.,0.,0.,1.;", 4 * i + 3)});
  }
  return iges_file(entities);
}

constexpr const char* dxf_line = "0 LINE 10 0 20 0 11 1 21 1 ";

}  // namespace

std::vector<PastLimit> small_files_past_limits() {
  return {
      {"degree.json", "from 1 to 100", [] { return geomdl_curve("101", "[0, 0], [1, 1]"); }},
      {"degree.dxf", "100", [] { return dxf_drawing("0 SPLINE 71 101 " + repeated("10 0 20 0 ", 102)); }},
      {"degree.obj", "from 1 to 100", [] { return "cstype bezier\ndeg 101\n"; }},
      {"degree.g2", "from 2 to 101", [] { return "100 1 0 0\n2 0\n102 102\n"; }},
      {"degree.bpt", "from 1 to 100", [] { return "1\n101 1\n0 0 0\n"; }},
      {"coordinate.json", "1e+100", [] { return geomdl_curve("1", "[0, 0], [1, 1e101]"); }},
      {"points.g2", too_many_points,
       [] { return "200 1 0 0\n3 0\n" + repeated("5000 2\n" + chain("% ", 5002) + "\n", 2); }},
      {"patches.bpt", "to 4000000", [] { return "4000001\n1 1\n0 0 0\n"; }},
      {"nesting.json", too_deep, [] { return "{\"a\": " + repeated("[", 100'000); }},
      {"nesting.svg", too_deep,
       [] { return "<svg>" + repeated("<g>", 100'000) + repeated("</g>", 100'000) + "</svg>"; }},
      {"nested-use.svg", too_deep, [] { return nested_uses("M0 0 1 1", 1, 10'000); }},
      {"nested-insert.dxf", too_deep, [] { return nested_blocks(dxf_line, 1, 10'000); }},
      {"cycle.svg", "contains itself",
       [] { return "<svg><g id='a'><use href='#b'/></g><use id='b' href='#a'/></svg>"; }},
      {"cycle.dxf", "contains itself", [] { return nested_blocks("0 INSERT 2 B3 ", 2, 3); }},
      {"copies.svg", too_many_entities, [] { return nested_uses("M0 0 1 1", 10, 30); }},
      {"copied-path.svg", "limit of 256 MiB", [] { return nested_uses("M0 0" + repeated(" ", 40'000) + "h1", 10, 5); }},
      {"entities.svg", "limit of 64 MiB",
       [] {
         return "<!DOCTYPE svg [<!ENTITY e0 'h1v1h1v1'>" + chain("<!ENTITY e% '&e@;&e@;'>", 40) +
                "]><svg><path d='M0 0&e40;'/></svg>";
       }},
      {"copied-points.svg", too_many_points, [] { return nested_uses("M0 0" + repeated("h1", 1000), 10, 5); }},
      {"styles.svg", too_many_steps,
       [] {
         return "<svg><style>" + chain(".a% line{}", 20'000) + "</style>" + repeated("<line/>", 20'000) + "</svg>";
       }},
      {"variables.svg", too_many_steps,
       [] { return "<svg style='--v0:red" + chain(";--v%:var(--v@)var(--v@)", 60) + "' fill='var(--v60)'/>"; }},
      {"unpacked.svgz", "limit of 256 MiB", [] { return repeated(gzipped(std::string(1U << 20U, ' ')), 2000); }},
      {"unpacked.zip", "limit of 256 MiB",
       [] {
         std::string archive = zipped({{"a.svg", "<svg/>"}});
         // The highest byte of the size that its directory states.
         archive[archive.find("PK\x01\x02") + 27] = 0x40;
         return archive;
       }},
      {"copies.dxf", too_many_entities, [] { return nested_blocks(dxf_line, 10, 30); }},
      {"array.dxf", too_many_entities,
       [] { return dxf_drawing("0 INSERT 2 A 70 30000 71 30000 44 1 45 1 ", "0 BLOCK 2 A 0 ENDBLK "); }},
      {"copied-points.dxf", too_many_points,
       [] { return nested_blocks("0 SPLINE " + chain("10 % 20 0 ", 1000), 10, 5); }},
  };
}

std::vector<PastLimit> parts_past_limits() {
  return {
      {"brackets.step", too_deep, [] { return step_file("#1=CARTESIAN_POINT(''," + repeated("(", 200'000) + ";"); }},
      {"nesting.step", too_deep, [] { return nested_assemblies(1, 1000); }},
      {"nesting.iges", too_deep, [] { return nested_subfigures(1, 1000); }},
      {"copies.step", too_many_entities, [] { return nested_assemblies(9, 30); }},
      {"copies.iges", too_many_entities, [] { return nested_subfigures(9, 30); }},
      {"cycle.step", "contains itself", [] { return replaced(nested_assemblies(1, 3), ",#100,", ",#130,"); }},
      {"edge-cycle.step", "#1: this entity contains itself",
       [] { return step_file("#1=ORIENTED_EDGE('',*,*,#1,.F.);#2=EDGE_LOOP('',(#1));"); }},
      {"cycle.iges", "contains itself",
       [] {
         return iges_file({{"308,0,1HA,1,3;"}, {"408,1,1.,0.,0.,1.;"}});
       }},
  };
}

std::vector<PastLimit> large_files_past_limits() {
  constexpr std::size_t points = 20'001'000;
  constexpr std::size_t curves = 4'000'001;
  return {
      {"points.json", too_many_points, [] { return geomdl_curve("1", repeated("[0,1,2],", points) + "[0,1,2]"); }},
      {"points.dxf", too_many_points, [] { return dxf_drawing("0 LWPOLYLINE " + repeated("10 0 20 0 ", points)); }},
      {"points.svg", too_many_points, [] { return "<svg><path d='M0 0" + repeated("h1", points) + "'/></svg>"; }},
      {"points.obj", too_many_points, [] { return repeated("v 0 1 2\n", points); }},
      {"references.obj", too_many_points, [] { return "v 0 1 2\nl" + repeated(" 1", points); }},
      {"points.bpt", too_many_points,
       [] { return "2000\n" + repeated("100 100\n" + repeated("0 1 2\n", 101 * 101), 2000); }},
      {"curves.json", too_many_curves,
       [] {
         return R"({"shape":{"data":[)" +
                repeated(R"({"degree":1,"knotvector":[0,0,1,1],"control_points":{"points":[[0,0],[1,1]]}},)", curves);
       }},
      {"curves.dxf", too_many_entities, [] { return dxf_drawing(repeated(dxf_line, curves)); }},
      {"circles.dxf", too_many_points, [] { return dxf_drawing(repeated("0 CIRCLE 10 0 20 0 40 1 ", 2'300'000)); }},
      {"bulges.dxf", too_many_curves,
       [] { return dxf_drawing("0 LWPOLYLINE " + repeated("10 0 20 0 42 0.1 10 1 20 0 ", 2'100'000)); }},
      {"curves.svg", too_many_curves, [] { return "<svg><path d='" + repeated("M0 0h1", curves) + "'/></svg>"; }},
      {"elements.svg", too_many_entities, [] { return "<svg>" + repeated("<line x2='1'/>", curves) + "</svg>"; }},
      {"curves.obj", too_many_curves, [] { return "v 0 0 0\nv 1 1 1\n" + repeated("l 1 2\n", curves); }},
      {"curves.g2", too_many_entities, [] { return repeated("100 1 0 0\n2 0\n2 2\n0 0 1 1\n0 0\n1 1\n", curves); }},
      {"surfaces.bpt", "limit of 4000000 surfaces",
       [] { return "1\n" + repeated("1 1\n0 0 0\n0 1 0\n1 0 0\n1 1 1\n", curves); }},
      {"points.g2", too_many_points,
       [] {
         return repeated("100 1 0 0\n2 0\n1000 2\n" + chain("% ", 1002) + repeated("\n0 1", 1000) + "\n",
                         points / 1000);
       }},
      {"spheres.g2", too_many_points,
       [] { return repeated("270 1 0 0\n3\n1\n0 0 0\n0 0 1\n1 0 0\n0 6\n-1 1\n0\n", points / 45); }},
      {"elements.svgz", too_many_entities,
       [] { return gzipped("<svg>" + repeated("<line x2='1'/>", curves) + "</svg>"); }},
      {"ancestors.svg", too_many_steps,
       [] {
         return "<svg><style>" + chain(".a% line{}", 2000) + "</style>" + repeated("<g class='b'>", 200) +
                repeated("<line/>", 2000) + repeated("</g>", 200) + "</svg>";
       }},
  };
}

}  // namespace greville::test
