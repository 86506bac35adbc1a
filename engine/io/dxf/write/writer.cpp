#include "io/dxf/write/writer.h"

#include "io/common/file.h"
#include "io/dxf/write/tag_writer.h"

namespace greville {
namespace io::dxf {
namespace {

/// With the tables that the version requires.
class Writer {
 public:
  explicit Writer(const Inheritance& inheritance) : inheritance_(inheritance) {}

  std::string document(std::span<const SceneCurve> curves) {
    section("CLASSES", [] {});
    section("TABLES", [&] { tables(); });
    section("BLOCKS", [&] {
      block("*Model_Space", model_space_);
      block("*Paper_Space", model_space_ + 1);
    });
    section("ENTITIES", [&] {
      const auto& layers = inheritance_.curve_layers;
      for (std::size_t i = 0; i < curves.size(); ++i) spline(curves[i], layers.empty() ? Layer{"0"} : *layers[i]);
    });
    section("OBJECTS", [&] { dictionaries(); });
    out_.add(0, "EOF");
    // The header holds the next free handle, so it is written last.
    const std::string body = out_.take();
    out_.add(999, "greville");
    section("HEADER", [&] {
      out_.add(9, "$ACADVER", 1, "AC1018", 9, "$HANDSEED", 5, hex(next_handle_), 9, "$INSUNITS", 70,
               inheritance_.units);
      if (!inheritance_.code_page.empty()) out_.add(9, "$DWGCODEPAGE", 3, inheritance_.code_page);
    });
    return out_.take() + body;
  }

 private:
  static std::string hex(int handle) { return fmt::format("{:X}", handle); }

  /// Returns its handle.
  int begin(std::string_view type, int owner) {
    out_.add(0, type, type == "DIMSTYLE" ? 105 : 5, hex(next_handle_), 330, hex(owner));
    return next_handle_++;
  }

  template <class Content>
  void section(std::string_view name, const Content& content) {
    out_.add(0, "SECTION", 2, name);
    content();
    out_.add(0, "ENDSEC");
  }

  /// Returns its handle.
  int begin_table(std::string_view type, std::size_t entries) {
    out_.add(0, "TABLE", 2, type, 5, hex(next_handle_), 330, 0, 100, "AcDbSymbolTable", 70, entries);
    return next_handle_++;
  }

  void layers() {
    const int handle = begin_table("LAYER", inheritance_.layers.size());
    for (const Layer& layer : inheritance_.layers) {
      begin("LAYER", handle);
      out_.add(100, "AcDbSymbolTableRecord", 100, "AcDbLayerTableRecord", 2, layer.name, 70, layer.frozen ? 1 : 0, 62,
               layer.color_index, 6, "Continuous", 390, 0);
    }
    out_.add(0, "ENDTAB");
  }

  /// `fields` are the tags that each entry has after its name.
  void table(std::string_view type, std::string_view subclass, std::initializer_list<std::string_view> names,
             std::initializer_list<std::pair<int, std::string_view>> fields = {{70, "0"}}) {
    const int handle = begin_table(type, names.size());
    if (type == "DIMSTYLE") out_.add(100, "AcDbDimStyleTable");
    for (const std::string_view name : names) {
      begin(type, handle);
      out_.add(100, "AcDbSymbolTableRecord", 100, subclass, 2, name);
      for (const auto& [code, value] : fields) out_.add(code, value);
    }
    out_.add(0, "ENDTAB");
  }

  void tables() {
    table("VPORT", "", {});
    table("LTYPE", "AcDbLinetypeTableRecord", {"ByBlock", "ByLayer", "Continuous"},
          {{70, "0"}, {3, ""}, {72, "65"}, {73, "0"}, {40, "0"}});
    layers();
    table("STYLE", "AcDbTextStyleTableRecord", {"Standard"}, {{70, "0"}, {40, "0"}, {41, "1"}, {3, "txt"}});
    table("VIEW", "", {});
    table("UCS", "", {});
    table("APPID", "AcDbRegAppTableRecord", {"ACAD"});
    table("DIMSTYLE", "AcDbDimStyleTableRecord", {"Standard"});
    model_space_ = next_handle_ + 1;
    table("BLOCK_RECORD", "AcDbBlockTableRecord", {"*Model_Space", "*Paper_Space"}, {});
  }

  void block(std::string_view name, int record) {
    begin("BLOCK", record);
    out_.add(100, "AcDbEntity", 8, 0, 100, "AcDbBlockBegin", 2, name, 70, 0, 10, 0, 20, 0, 30, 0, 3, name, 1, "");
    begin("ENDBLK", record);
    out_.add(100, "AcDbEntity", 8, 0, 100, "AcDbBlockEnd");
  }

  void spline(const SceneCurve& item, const Layer& layer) {
    begin("SPLINE", model_space_);
    out_.add(100, "AcDbEntity", 8, layer.name);
    out_.add_color(item.color, indexed_color(std::abs(layer.color_index)), true);
    out_.add_spline(item.curve);
  }

  void dictionaries() {
    const int root = begin("DICTIONARY", 0);
    out_.add(100, "AcDbDictionary", 281, 1, 3, "ACAD_GROUP", 350, hex(next_handle_));
    begin("DICTIONARY", root);
    out_.add(100, "AcDbDictionary", 281, 1);
  }

  const Inheritance& inheritance_;
  TagWriter out_;
  int next_handle_ = 1;
  int model_space_ = 0;
};

}  // namespace

std::string new_drawing(std::span<const SceneCurve> curves, const Inheritance& inheritance) {
  return Writer{inheritance}.document(curves);
}

void check_only_curves(const std::filesystem::path& path, const Scene& scene) {
  if (!scene.surfaces.empty()) {
    throw FileError{fmt::format("{}: DXF takes only curves, and there are surfaces; save as .json", path.string())};
  }
}

}  // namespace io::dxf

void save_dxf(const std::filesystem::path& path, const Scene& scene) {
  io::dxf::check_only_curves(path, scene);
  io::write_file(path, io::dxf::new_drawing(scene.curves));
}

}  // namespace greville
