// A DXF file's records, sorted: its header, its tables, and the entities of its spaces and blocks.
#pragma once

#include <set>

#include "io/dxf/look.h"
#include "io/dxf/names.h"

namespace greville::io::dxf {

struct BlockSource {
  Record header;
  std::vector<Entity> entities = {};
};

/// A sheet of paper space.
struct Layout {
  std::string name;
  int tab = 0;
  std::vector<Entity> entities = {};
};

class Drawing {
 public:
  /// The file and the reading must outlive it.
  Drawing(std::string_view file, Reading& reading);
  Drawing(const Drawing&) = delete;
  Drawing& operator=(const Drawing&) = delete;

  [[nodiscard]] std::string_view file() const { return file_; }
  [[nodiscard]] std::span<const Tag> tags() const { return tags_; }
  /// The first value of a variable of the header, such as $ACADVER.
  [[nodiscard]] const Tag* variable(std::string_view name) const;
  /// Such as AC1018, or empty.
  [[nodiscard]] std::string_view version() const;
  [[nodiscard]] std::span<const Entity> model() const { return model_; }
  /// In the order of their tabs.
  [[nodiscard]] std::span<const Layout> layouts() const { return layouts_; }
  [[nodiscard]] const std::deque<Layer>& layers() const { return layers_.items(); }

  [[nodiscard]] const BlockSource* block(std::string_view name) const { return blocks_.find(name, page_); }
  /// A layer that the table lacks is made when it is first used, as CAD programs do.
  [[nodiscard]] const Layer& layer(std::string_view name);
  [[nodiscard]] Ink ink(const Record& entity);
  /// Whether an object of the drawing cuts this INSERT to an outline.
  [[nodiscard]] bool is_clipped(const Record& entity) const { return clipped_.contains(entity.text(5)); }
  /// Whether one has it drawn before or after its turn.
  [[nodiscard]] bool is_reordered(const Record& entity) const { return reordered_.contains(entity.text(5)); }
  /// Sorts the entities of a space or a block as its table of draw order says.
  void put_in_draw_order(std::vector<Entity>& entities) const;
  /// Of the table STYLE, LTYPE or DIMSTYLE. Null if it is not there.
  [[nodiscard]] const Record* table_entry(std::string_view table, std::string_view name) const;
  /// A layer or a style, or null.
  [[nodiscard]] const Record* by_handle(std::string_view handle) const;
  /// A variable of the header.
  [[nodiscard]] double number(std::string_view name, double absent) const;
  /// In UTF-8.
  [[nodiscard]] std::string decoded(std::string_view text) const { return page_.decoded(text); }
  /// For a message.
  [[nodiscard]] std::string shown(std::string_view name) const;

  /// Warns of the record, by its place and its type.
  void warn(const Record& record, std::string_view cause) const;

 private:
  void sort_records();
  void read_tables();
  void read_objects();
  void gather_spaces();
  [[nodiscard]] bool is_dashed(std::string_view linetype) const;

  std::string_view file_;
  Reading& reading_;
  std::vector<Tag> tags_;
  std::vector<Record> records_;
  std::optional<Record> header_;
  CodePage page_;
  /// The records that are neither entities nor blocks.
  std::vector<Record> others_;
  std::vector<Entity> model_;
  std::vector<Layout> layouts_;
  NameTable<BlockSource> blocks_;
  NameTable<Layer> layers_;
  std::map<std::string_view, NameTable<const Record*>> tables_;
  std::map<std::string_view, const Record*> handles_;
  /// By their handles.
  std::set<std::string_view> clipped_;
  /// Each with the handle that it is sorted by.
  std::map<std::string_view, std::string_view> reordered_;
};

}  // namespace greville::io::dxf
