// Changes to some entities of a DXF file, which leave all its other bytes as they are.
#pragma once

#include "io/dxf/drawing.h"
#include "io/dxf/write/tag_writer.h"

namespace greville::io::dxf {

/// A new value for one of the drawing's tags.
struct Change {
  const Tag* tag;
  double value;
};

class TextPatch {
 public:
  /// `original` has the drawing's tags at the same offsets as its file, and may differ from it in its line ends.
  TextPatch(const Drawing& drawing, std::string_view original);

  void change(const Change& change);
  /// Puts SPLINEs in the entity's place, with its layer, look and extended data. The first takes over its handle.
  void replace(Entity entity, std::span<const Curve> curves);
  /// A new SPLINE, in the same space as the entity.
  void add_after(Entity entity, const SceneCurve& item, const Layer& layer);

  [[nodiscard]] bool has_written_splines() const { return has_written_splines_; }
  /// The whole file.
  [[nodiscard]] std::string finish();

 private:
  struct Splice {
    std::size_t start;
    std::size_t end;
    std::string bytes;
  };

  [[nodiscard]] std::size_t start_of(const Tag& tag) const;
  [[nodiscard]] std::size_t end_of(const Tag& tag) const;
  void copy(std::span<const Tag* const> tags);
  void add_new_handle();

  const Drawing& drawing_;
  std::string_view original_;
  Spelling spelling_;
  TagWriter out_{spelling_};
  std::vector<Splice> splices_;
  /// Both are 0 in a drawing without handles.
  std::uint64_t first_free_handle_ = 0;
  std::uint64_t next_handle_ = 0;
  bool has_written_splines_ = false;
};

}  // namespace greville::io::dxf
