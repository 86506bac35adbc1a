// The model's objects and layers as a tree to search, hide, isolate and select in.
#pragma once

#include <array>
#include <set>

#include "graphics/stage.h"

namespace greville::app {

/// Hides all that is not the object, above it or below it. For a layer, that is only the other layers.
void isolate(Model& model, ObjectId object);

class ObjectTree {
 public:
  explicit ObjectTree(Stage& stage) : stage_(stage) {}

  [[nodiscard]] std::optional<ObjectId> selected() const { return selected_; }
  [[nodiscard]] std::string name_of(ObjectId id) const;
  /// It is tinted in the picture, and the tree opens up to it.
  void select(std::optional<ObjectId> id);
  void select_at(const Hit& hit);
  void hide_selected();
  void isolate_selected();
  /// What the file itself hides stays hidden.
  void show_all();
  [[nodiscard]] bool has_hidden() const { return !hidden_.empty(); }

  /// The names from the root down to each object that the user has hidden, to hide them again in another model.
  [[nodiscard]] std::set<std::string> hidden_paths() const;
  void hide(const std::set<std::string>& paths);

  /// Fills the rest of the current Dear ImGui window.
  void show();

 private:
  struct Row {
    ObjectId id;
    int depth = 0;
    /// Whether nothing above it hides it.
    bool may_show = true;
  };

  [[nodiscard]] const Model& model() const { return stage_.model(); }
  [[nodiscard]] std::string path_of(ObjectId id) const;
  /// Those with a name or a part. The rest only group, and what is below them takes their place.
  [[nodiscard]] bool is_listed(ObjectId id) const;
  [[nodiscard]] bool has_rows_below(std::optional<ObjectId> id) const;
  /// The first that is listed, from this one up.
  [[nodiscard]] std::optional<ObjectId> row_of(std::optional<ObjectId> id) const;
  [[nodiscard]] bool is_open(ObjectId id) const;
  void set_visible(ObjectId id, bool visible);
  void add_rows(std::optional<ObjectId> parent, int depth, bool may_show, std::vector<Row>& rows) const;
  void show_row(const Row& row);

  Stage& stage_;
  std::optional<ObjectId> selected_;
  /// The colour that the tint covers.
  std::optional<Color> own_color_;
  /// Those whose rows are not as they start: open if it is the only one at the root.
  std::set<ObjectId> toggled_;
  std::set<ObjectId> hidden_;
  std::array<char, 256> search_{};
  bool must_scroll_ = false;
};

}  // namespace greville::app
