#include "io/dxf/drawing.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "io/common/text.h"
#include "io/dxf/tags.h"

namespace greville::io::dxf {
namespace {

bool is_set(const Record& record, int code) {
  const Tag* tag = record.find(code);
  return tag != nullptr && tag->value().value_or(0) > 0;
}

/// An object's reactors have the same code, and come first.
std::string_view last_pointer(const Record& record) {
  const std::vector<Record> pointers = record.split(330);
  return pointers.empty() ? std::string_view{} : pointers.back().type();
}

bool follows_an_entity(std::string_view type) {
  return type == "VERTEX" || type == "ATTRIB" || type == "SEQEND";
}

/// R12 has a dollar sign for the star.
bool names_a_space(std::string_view block, std::string_view space) {
  return (block.starts_with('*') || block.starts_with('$')) && lower_case(block.substr(1)).starts_with(space);
}

}  // namespace

Drawing::Drawing(std::string_view file, Reading& reading)
    : file_(file), reading_(reading), tags_(read_tags(file, reading)), records_(Record{tags_}.split(0)) {
  // The last stands for the end.
  records_.pop_back();
  sort_records();
  read_tables();
  read_objects();
  gather_spaces();
  constexpr std::array<double, 17> meters{0,       0.0254, 0.3048, 1609.344, 1e-3, 1e-2, 1,  1e3, 2.54e-8,
                                          2.54e-5, 0.9144, 1e-10,  1e-9,     1e-6, 0.1,  10, 100};
  if (const double unit = number("$INSUNITS", 0); reading.builder() != nullptr && unit >= 1 && unit < meters.size()) {
    reading.builder()->meters_per_unit = meters[static_cast<std::size_t>(unit)];
  }
}

const Tag* Drawing::variable(std::string_view name) const {
  if (!header_) return nullptr;
  const std::span<const Tag> tags = header_->tags();
  const auto found = std::ranges::find_if(tags, [&](const Tag& tag) { return tag.code == 9 && tag.text() == name; });
  return tags.end() - found > 1 && found[1].code != 9 ? &found[1] : nullptr;
}

std::string_view Drawing::version() const {
  const Tag* tag = variable("$ACADVER");
  return tag != nullptr ? tag->text() : std::string_view{};
}

const Layer& Drawing::layer(std::string_view name) {
  const Layer* found = layers_.find(name, page_);
  return found != nullptr ? *found : layers_.define(name, {name}, page_);
}

Ink Drawing::ink(const Record& entity) {
  const std::string_view name = entity.text(8);
  return ink_of(entity, name.empty() || name == "0" ? nullptr : &layer(name), is_dashed(entity.text(6)));
}

void Drawing::put_in_draw_order(std::vector<Entity>& entities) const {
  if (reordered_.empty() || std::ranges::none_of(entities, [&](Entity entity) { return is_reordered(entity.front()); }))
    return;
  std::ranges::stable_sort(entities, {}, [&](Entity entity) {
    const auto found = reordered_.find(entity.front().text(5));
    const std::string_view handle = found != reordered_.end() ? found->second : entity.front().text(5);
    return std::pair{handle == "0" ? SIZE_MAX : handle.size(), handle};
  });
}

const Record* Drawing::table_entry(std::string_view table, std::string_view name) const {
  const auto found = tables_.find(table);
  const Record* const* entry = found != tables_.end() ? found->second.find(name, page_) : nullptr;
  return entry != nullptr ? *entry : nullptr;
}

const Record* Drawing::by_handle(std::string_view handle) const {
  const auto found = handles_.find(handle);
  return found != handles_.end() ? found->second : nullptr;
}

double Drawing::number(std::string_view name, double absent) const {
  const Tag* tag = variable(name);
  const double value = tag != nullptr ? tag->value().value_or(absent) : absent;
  return std::isfinite(value) ? value : absent;
}

std::string Drawing::shown(std::string_view name) const {
  return printable(page_.decoded(name));
}

void Drawing::warn(const Record& record, std::string_view cause) const {
  if (!reading_.wants_warning(record.type().data() - file_.data())) return;
  reading_.warn(place_of(file_, record.tags().front()), fmt::format("{} {}", printable(record.type()), cause));
}

void Drawing::sort_records() {
  // A fragment without a SECTION is taken as entities.
  std::vector<Entity>* owner = &model_;
  for (auto next = records_.cbegin(); next != records_.cend();) {
    const auto first = next++;
    const std::string_view type = first->type();
    if (type == "SECTION" || type == "ENDSEC" || (type == "ENDBLK" && owner != &model_)) {
      owner = type == "SECTION" && first->text(2) == "ENTITIES" ? &model_ : nullptr;
      if (type != "SECTION" || first->text(2) != "HEADER" || header_) continue;
      header_ = *first;
      const Tag* page = variable("$DWGCODEPAGE");
      if (version() < "AC1021") page_ = CodePage{page != nullptr ? page->text() : "ANSI_1252"};
    } else if (type == "BLOCK" && owner != &model_) {
      const std::string_view name = first->text(2);
      if (blocks_.has_spelling(name) && !names_a_space(name, "model_space") && !names_a_space(name, "paper_space")) {
        warn(*first, fmt::format("\"{}\" is defined again, and the last one is drawn", shown(name)));
      }
      owner = &blocks_.define(name, {*first}, page_).entities;
    } else if (owner == nullptr) {
      others_.push_back(*first);
    } else if (type != "SEQEND") {
      next =
          std::find_if(next, records_.cend(), [](const Record& record) { return !follows_an_entity(record.type()); });
      owner->emplace_back(first, next);
    }
  }
}

bool Drawing::is_dashed(std::string_view linetype) const {
  if (linetype.empty()) return false;
  if (const Record* defined = table_entry("LTYPE", linetype)) return defined->find(49) != nullptr;
  // Many programs know the usual patterns by their names.
  const std::string name = lower_case(linetype);
  return name != "continuous" && name != "bylayer" && name != "byblock";
}

void Drawing::read_tables() {
  for (const Record& record : others_) {
    const std::string_view type = record.type();
    if (type == "LTYPE" || type == "STYLE" || type == "DIMSTYLE") tables_[type].define(record.text(2), &record, page_);
    if (type == "LAYER" || type == "STYLE") handles_[record.text(5)] = &record;
  }
  for (const Record& record : others_) {
    try {
      if (record.type() == "LAYER") layers_.define(record.text(2), layer_of(record, is_dashed(record.text(6))), page_);
    } catch (const BadEntity& error) {
      warn(record, fmt::format("left out: {}", error.what()));
    }
  }
}

void Drawing::read_objects() {
  std::map<std::string_view, std::string_view> dictionary_owners;
  for (const Record& record : others_) {
    if (record.type() == "DICTIONARY") dictionary_owners[record.text(5)] = last_pointer(record.before(100));
  }
  for (const Record& record : others_) {
    // A clip is in a dictionary of filters, within the dictionary that extends its INSERT.
    if (record.type() == "SPATIAL_FILTER" && is_set(record, 71)) {
      clipped_.insert(dictionary_owners[dictionary_owners[last_pointer(record.before(100))]]);
    } else if (record.type() == "SORTENTSTABLE") {
      for (const Record& entry : record.split(331)) {
        if (entry.text(5) != entry.type()) reordered_[entry.type()] = entry.text(5);
      }
    }
  }
  clipped_.erase("");
  reordered_.erase("");
}

void Drawing::gather_spaces() {
  std::map<std::string_view, std::string> block_names;
  for (const Record& record : others_) {
    if (record.type() == "BLOCK_RECORD") block_names[record.text(5)] = lower_case(record.text(2));
  }
  // The sheet that was open is among the entities, and the others are blocks. Without tabs, it comes first.
  constexpr int last_tab = 0x7FFF;
  std::map<std::string, Layout> sheets{{"*paper_space", {"", 0}}};
  for (const Record& record : others_) {
    if (record.type() != "LAYOUT" || record.find(100) == nullptr) continue;
    const Record own = record.split(100).back();
    const double tab = own.find(71) != nullptr ? own.find(71)->value().value_or(0) : 0;
    sheets[block_names[last_pointer(own)]] = {shown(own.text(1)),
                                              tab > 0 && tab < last_tab ? static_cast<int>(tab) : last_tab};
  }
  const auto is_on_paper = [](Entity entity) { return is_set(entity.front(), 67); };
  std::ranges::copy_if(model_, std::back_inserter(sheets["*paper_space"].entities), is_on_paper);
  std::erase_if(model_, is_on_paper);
  for (const BlockSource& block : blocks_.items()) {
    const std::string_view name = block.header.text(2);
    std::vector<Entity>* space = names_a_space(name, "model_space") ? &model_ : nullptr;
    if (names_a_space(name, "paper_space")) {
      space = &sheets.try_emplace("*" + lower_case(name.substr(1)), Layout{"", last_tab}).first->second.entities;
    }
    if (space != nullptr) space->insert(space->end(), block.entities.begin(), block.entities.end());
  }
  for (auto& [block, sheet] : sheets) layouts_.push_back(std::move(sheet));
  std::ranges::stable_sort(layouts_, {}, &Layout::tab);
}

}  // namespace greville::io::dxf
