#include "inspect/object_tree.h"

#include <greville/widgets.h>

#include <cfloat>

#include "commands/messages.h"

namespace greville::app {
namespace {

std::set<ObjectId> layers_of(const Model& model) {
  std::set<ObjectId> layers;
  for (const Object& object : model.objects()) {
    if (object.layer) layers.insert(*object.layer);
    for (const Shape& shape : object.shapes) {
      if (shape.layer) layers.insert(*shape.layer);
    }
  }
  return layers;
}

}  // namespace

void isolate(Model& model, ObjectId object) {
  const std::set<ObjectId> layers = layers_of(model);
  for (std::optional<ObjectId> kept = object; kept; kept = model.object(*kept).parent) {
    for (const ObjectId sibling : model.children(model.object(*kept).parent)) {
      if (layers.contains(sibling) == layers.contains(object)) model.set_visible(sibling, false);
    }
    model.set_visible(*kept, true);
  }
}

std::string ObjectTree::name_of(ObjectId id) const {
  const std::string& name = model().object(id).name;
  return name.empty() ? fmt::format("object {}", static_cast<std::size_t>(id)) : name;
}

std::string ObjectTree::path_of(ObjectId id) const {
  const std::optional<ObjectId> parent = model().object(id).parent;
  // Copies often share a name.
  const std::span<const ObjectId> siblings = model().children(parent);
  const auto rank = std::count_if(siblings.begin(), std::ranges::find(siblings, id), [&](ObjectId other) {
    return model().object(other).name == model().object(id).name;
  });
  return fmt::format("{}/{}#{}", parent ? path_of(*parent) : "", model().object(id).name, rank);
}

bool ObjectTree::is_listed(ObjectId id) const {
  const Object& object = model().object(id);
  // A DXF's anonymous blocks have names such as *X12.
  return (!object.name.empty() && !object.name.starts_with('*')) || (object.part && model().paths().empty());
}

bool ObjectTree::has_rows_below(std::optional<ObjectId> id) const {
  return std::ranges::any_of(model().children(id),
                             [&](ObjectId child) { return is_listed(child) || has_rows_below(child); });
}

std::optional<ObjectId> ObjectTree::row_of(std::optional<ObjectId> id) const {
  while (id && !is_listed(*id)) id = model().object(*id).parent;
  return id;
}

bool ObjectTree::is_open(ObjectId id) const {
  const bool starts_open = !model().object(id).parent && model().children().size() == 1;
  return search_[0] != 0 || toggled_.contains(id) != starts_open;
}

void ObjectTree::select(std::optional<ObjectId> id) {
  id = row_of(id);
  if (id == selected_) return;
  if (selected_) stage_.edit().model().set_color(*selected_, own_color_);
  selected_ = id;
  if (!id) return;
  own_color_ = model().object(*id).color;
  stage_.edit().model().set_color(*id, ui::palette::violet);
  for (auto above = model().object(*id).parent; above; above = model().object(*above).parent) {
    if (!is_open(*above) && toggled_.erase(*above) == 0) toggled_.insert(*above);
  }
  must_scroll_ = true;
}

void ObjectTree::select_at(const Hit& hit) {
  if (!hit.object || row_of(hit.object)) return select(hit.object);
  // What has no row of its own goes by its layer.
  const Object& object = model().object(*hit.object);
  for (const Shape& shape : object.shapes) {
    const Path& path = model().path(shape.path);
    const auto has_curve = [&](const Contour& contour) {
      return std::ranges::count(contour.curves, hit.spline->index) > 0;
    };
    if (hit.spline && !path.part && std::ranges::any_of(path.contours, has_curve)) return select(shape.layer);
  }
  select(object.layer);
}

void ObjectTree::set_visible(ObjectId id, bool visible) {
  stage_.edit().model().set_visible(id, visible);
  visible ? void(hidden_.erase(id)) : void(hidden_.insert(id));
}

void ObjectTree::hide_selected() {
  if (selected_) set_visible(*selected_, false);
  select(std::nullopt);
}

void ObjectTree::isolate_selected() {
  if (!selected_) return;
  std::vector<bool> showed;
  for (const Object& object : model().objects()) showed.push_back(object.visible);
  isolate(stage_.edit().model(), *selected_);
  for (std::size_t i = 0; i < showed.size(); ++i) {
    if (showed[i] != model().objects()[i].visible) set_visible(static_cast<ObjectId>(i), !showed[i]);
  }
  select(std::nullopt);
}

void ObjectTree::show_all() {
  while (!hidden_.empty()) set_visible(*hidden_.begin(), true);
}

std::set<std::string> ObjectTree::hidden_paths() const {
  std::set<std::string> paths;
  for (const ObjectId id : hidden_) paths.insert(path_of(id));
  return paths;
}

void ObjectTree::hide(const std::set<std::string>& paths) {
  for (std::size_t i = 0; !paths.empty() && i < model().objects().size(); ++i) {
    const auto id = static_cast<ObjectId>(i);
    if (is_listed(id) && paths.contains(path_of(id))) set_visible(id, false);
  }
}

void ObjectTree::add_rows(std::optional<ObjectId> parent, int depth, bool may_show, std::vector<Row>& rows) const {
  const std::string wanted = io::lower_case(search_.data());
  for (const ObjectId id : model().children(parent)) {
    if (!is_listed(id)) {
      add_rows(id, depth, may_show && model().object(id).visible, rows);
      continue;
    }
    rows.push_back({id, depth, may_show});
    const std::size_t count = rows.size();
    if (is_open(id)) add_rows(id, depth + 1, may_show && model().object(id).visible, rows);
    if (rows.size() == count && !wanted.empty() && io::lower_case(name_of(id)).find(wanted) == std::string::npos)
      rows.pop_back();
  }
}

void ObjectTree::show_row(const Row& row) {
  const Object& object = model().object(row.id);
  const float side = ImGui::GetFrameHeight();
  ImGui::PushID(static_cast<int>(row.id));
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + 0.7F * side * static_cast<float>(row.depth));
  ImGui::PushStyleColor(ImGuiCol_Button, 0);
  if (!has_rows_below(row.id)) {
    ImGui::Dummy({side, side});
  } else if (ImGui::ArrowButton("open", is_open(row.id) ? ImGuiDir_Down : ImGuiDir_Right) &&
             toggled_.erase(row.id) == 0) {
    toggled_.insert(row.id);
  }
  ImGui::PopStyleColor();
  ImGui::SameLine(0, side / 8);
  if (bool visible = object.visible; ImGui::Checkbox("##visible", &visible)) set_visible(row.id, visible);
  ImGui::SameLine();
  const float name_x = ImGui::GetCursorPosX();
  ImGui::PushStyleColor(ImGuiCol_Header, ui::packed(mixed(ui::palette::panel, ui::palette::violet, 0.5)));
  const bool is_clicked = ImGui::Selectable("##row", row.id == selected_);
  ImGui::PopStyleColor();
  ImGui::SameLine(name_x);
  ImGui::TextColored(ui::unpacked(row.may_show && object.visible ? ui::palette::text : ui::palette::muted), "%s",
                     name_of(row.id).c_str());
  ImGui::PopID();
  if (!is_clicked) return;
  select(row.id == selected_ ? std::nullopt : std::optional{row.id});
  must_scroll_ = false;
}

void ObjectTree::show() {
  if (!has_rows_below(std::nullopt)) return ui::text("This scene has no named objects or layers.", ui::palette::muted);
  ImGui::SetNextItemWidth(-5.2F * ImGui::GetFontSize());
  ImGui::InputTextWithHint("##search", "Search", search_.data(), search_.size());
  ImGui::SameLine();
  ImGui::BeginDisabled(!has_hidden());
  if (ImGui::Button("Show all", {-FLT_MIN, 0})) show_all();
  ImGui::EndDisabled();
  std::vector<Row> rows;
  add_rows(std::nullopt, 0, true, rows);
  if (rows.empty()) return ui::text("Nothing matches.", ui::palette::muted);

  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {ImGui::GetStyle().ItemSpacing.x, ImGui::GetFontSize() / 8});
  ImGui::BeginChild("rows", {0, 0}, false, ImGuiWindowFlags_HorizontalScrollbar);
  const float height = ImGui::GetFrameHeightWithSpacing();
  if (const auto row = std::ranges::find(rows, selected_, &Row::id);
      std::exchange(must_scroll_, false) && row != rows.end())
    ImGui::SetScrollY(std::max(height * static_cast<float>(row - rows.begin()) - ImGui::GetWindowHeight() / 3, 0.0F));
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(rows.size()), height);
  while (clipper.Step()) {
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) show_row(rows[i]);
  }
  ImGui::EndChild();
  ImGui::PopStyleVar();
}

}  // namespace greville::app
